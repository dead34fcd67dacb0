-- Fills and drains the queue by turns, with resets, and checks in which cycle each word is on offer.
--
-- Generics: data_bits=20

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_fifo is
  generic (
    data_bits : positive := 20;
    seed      : positive := 1;
    pin_log   : string   := ""
  );
end entity tb_fifo;

architecture bench of tb_fifo is

  signal clk        : std_logic;
  signal rst        : std_logic;
  signal put        : std_logic;
  signal new_word   : unsigned(data_bits - 1 downto 0);
  signal take       : std_logic;
  signal offering   : std_logic;
  signal will_offer : std_logic;
  signal oldest     : unsigned(data_bits - 1 downto 0);

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, rst & put & new_word & take, offering & will_offer & oldest);

  dut : entity work.fifo(rtl)
    generic map (
      data_bits => data_bits
    )
    port map (
      clk        => clk,
      rst        => rst,
      put        => put,
      new_word   => new_word,
      take       => take,
      offering   => offering,
      will_offer => will_offer,
      oldest     => oldest
    );

  main : process is

    constant most   : natural := 17;
    constant cycles : natural := 4000;

    type words_t is array (0 to cycles) of unsigned(oldest'range);

    -- Every word so far and the cycle of its put. The queue is from `head` to just before `tail`.
    variable words      : words_t;
    variable put_in     : integers_t(words_t'range);
    variable head       : natural := 0;
    variable tail       : natural := 0;
    variable times_full : natural := 0;

    impure function is_on_offer (
      cycle : natural
    ) return boolean is
    begin

      return head < tail and put_in(head) + 2 <= cycle;

    end function is_on_offer;

  begin

    use_seed(seed);

    rst  <= '1';
    put  <= '0';
    take <= '0';
    next_cycle(clk);

    for i in 1 to cycles loop

      check(offering, is_on_offer(i), "offering");

      if (is_on_offer(i)) then
        check(oldest, words(head), "oldest");
      end if;

      rst      <= chance(20) and chance(2);
      take     <= traffic(i / 3);
      new_word <= random_bits(data_bits);
      put      <= '0';
      settle;

      if (take = '1' and is_on_offer(i)) then
        head := head + 1;
      end if;

      if (tail - head < most and traffic(i) = '1') then
        put          <= '1';
        words(tail)  := new_word;
        put_in(tail) := i;
        tail         := tail + 1;
      end if;

      settle;
      check(will_offer, is_on_offer(i + 1), "will_offer");
      times_full := times_full + boolean'pos(tail - head = most);

      if (rst = '1') then
        head := tail;
      end if;

      next_cycle(clk);

    end loop;

    check(times_full > 0, "the queue was never full");

    finish;

  end process main;

end architecture bench;
