-- The core gets 125 MHz and the PHY its inverse, and the reset lasts until the PLL has locked.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.wire_pkg.all;
  use work.packet_pkg.all;

entity tb_virtex5_gmii_clock is
  generic (
    seed : positive := 1
  );
end entity tb_virtex5_gmii_clock;

architecture bench of tb_virtex5_gmii_clock is

  signal clk      : std_logic;
  signal button_n : std_logic := '1';
  signal clk_out  : std_logic;
  signal reset_n  : std_logic;
  signal gtx_clk  : std_logic;

begin

  run_clock(clk, 20000);

  dut : entity work.virtex5_gmii_clock(rtl)
    generic map (
      input_hz => 100_000_000
    )
    port map (
      clk_in   => clk,
      button_n => button_n,
      clk_out  => clk_out,
      reset_n  => reset_n,
      gtx_clk  => gtx_clk
    );

  main : process is

    variable start : time;

  begin

    use_seed(seed);
    next_cycle(clk, 10);
    check(reset_n, false, "reset_n before the lock");
    wait until reset_n = '1';
    wait until rising_edge(clk_out);
    start    := now;
    wait until rising_edge(gtx_clk);
    check(now - start = 4 ns, "the PHY's clock rises in the middle of a byte");
    wait until rising_edge(gtx_clk);
    check(now - start = 12 ns, "and again 8 ns later");
    button_n <= '0';
    settle;
    check(reset_n, false, "reset_n with the button");
    finish;

  end process main;

end architecture bench;
