-- Commands reach the core once: through a repeat, a damaged frame, a turn that runs out, a new session and a reset.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.wire_pkg.all;

entity tb_linked_core is
  generic (
    seed : positive := 1
  );
end entity tb_linked_core;

architecture bench of tb_linked_core is

  signal clk       : std_logic;
  signal rst       : std_logic := '1';
  signal rx_valid  : std_logic := '0';
  signal tx_ready  : std_logic := '0';
  signal tx_valid  : std_logic;
  signal connected : std_logic;
  signal busy      : std_logic;
  signal damaged   : std_logic;
  signal rx_data   : unsigned(7 downto 0);
  signal tx_data   : unsigned(7 downto 0);
  signal batches   : unsigned(7 downto 0);

begin

  run_clock(clk, 50000);

  dut : entity work.linked_core(rtl)
    generic map (
      entries      => 1024,
      longest_turn => 100
    )
    port map (
      clk       => clk,
      rst       => rst,
      rx_valid  => rx_valid,
      rx_data   => rx_data,
      tx_valid  => tx_valid,
      tx_ready  => tx_ready,
      tx_data   => tx_data,
      connected => connected,
      busy      => busy,
      damaged   => damaged,
      batches   => batches
    );

  main : process is

    constant identity : octets_t := (70, 67, 69, 67, 1, 1, 10);
    -- Set the capacity to 1,000; request key 300 of size 200, twice.
    constant requests    : octets_t := (16#1D#, 16#E8#, 16#07#, 16#05#, 16#1A#, 16#AC#, 16#02#, 16#C8#, 16#01#, 16#02#);
    constant decisions   : octets_t := (16#00#, 16#03#, 16#41#);
    constant read_hits   : octets_t := (16#16#, 10);
    constant empty_cache : octets_t := (16#1D#, 7, 4);
    variable session     : unsigned(31 downto 0);

    procedure exchange (
      kind    : natural;
      number  : natural;
      payload : octets_t;
      answer  : natural;
      replies : octets_t
    ) is
    begin

      next_cycle(clk, 3);
      check(busy, false, "busy between frames");
      strobe(clk, rx_valid, rx_data, framed(kind, session, number, payload));
      next_cycle(clk);
      check(busy, true, "busy");
      expect(clk, tx_valid, tx_ready, tx_data, framed(answer, session, number, replies), "the answer");

    end procedure exchange;

  begin

    use_seed(seed);
    session := random_bits(32);
    next_cycle(clk, 2);
    rst     <= '0';
    exchange(1, 0, no_octets, 129, identity);
    next_cycle(clk, 128);
    exchange(2, 1, requests, 130, decisions);
    exchange(2, 1, requests, 130, decisions);

    next_cycle(clk, 3);
    check(damaged, false, "damaged at first");
    strobe(clk, rx_valid, rx_data, framed(2, session, 2, requests)(0 to 15));
    exchange(2, 2, read_hits, 130, (16#10#, 1));
    check(damaged, true, "damaged");

    -- Clearing 128 sets outlasts a turn, so the write's reply comes in the next. The read behind it never began.
    exchange(2, 3, read_hits & empty_cache & read_hits, 131, (16#10#, 1));
    -- The count of hits is now the read's own key, 0, so its reply leaves it out.
    exchange(2, 4, read_hits, 130, (0, 0));
    check(batches, 4, "batches");

    exchange(2, 5, empty_cache & read_hits, 131, no_octets);
    session := not session;
    exchange(1, 0, no_octets, 129, identity);
    check(damaged, false, "damaged in a new session");
    exchange(2, 1, no_octets, 130, no_octets);

    rst <= '1';
    next_cycle(clk);
    rst <= '0';
    check(connected, false, "connected after a reset");
    exchange(2, 2, read_hits, 132, no_octets);
    finish;

  end process main;

end architecture bench;
