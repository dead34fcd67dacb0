-- Stands in for the part of the Virtex-5's PLL that virtex5_clock uses, and stops at settings beyond its limits.
--
-- It measures its input and scales that. It knows nothing of jitter, phase or a lost lock.

library ieee;
  use ieee.std_logic_1164.all;

library work;
  use work.pll_model_pkg.all;

entity pll_base is
  generic (
    clkin_period   : real;
    divclk_divide  : integer range 1 to 52;
    clkfbout_mult  : integer range 1 to 64;
    clkout0_divide : integer range 1 to 128
  );
  port (
    clkin    : in    std_logic;
    clkfbin  : in    std_logic;
    rst      : in    std_logic;
    clkfbout : out   std_logic;
    clkout0  : out   std_logic;
    locked   : out   std_logic
  );
end entity pll_base;

architecture model of pll_base is

begin

  clkfbout <= clkin;

  oscillate : process is

    variable input_period : time;
    variable vco_period   : time;
    variable period       : time;

  begin

    locked       <= '0';
    clkout0      <= '0';
    wait until rising_edge(clkin);
    input_period := now;
    wait until rising_edge(clkin);
    input_period := now - input_period;
    vco_period   := input_period * divclk_divide / clkfbout_mult;

    assert abs (input_period - clkin_period * 1 ns) < 1 ps
      report "FAIL: CLKIN_PERIOD is not the input's period"
      severity failure;
    assert input_period * divclk_divide <= 1 us / 19
      report "FAIL: the PLL's reference is below 19 MHz"
      severity failure;
    assert vco_period >= 1 ns and vco_period <= 2.5 ns
      report "FAIL: the VCO is outside 400 to 1000 MHz"
      severity failure;

    -- The output stops with the input, which lets a simulation end.
    while clkin'last_event <= input_period loop

      period := input_period * divclk_divide * clkout0_divide / clkfbout_mult;

      if (now >= lock_time and rst = '0' and clkfbin'last_event <= input_period) then
        locked <= '1';
      else
        locked <= '0';
        period := period * unlocked_slowdown;
      end if;

      clkout0 <= '1', '0' after period / 2;
      wait for period;

    end loop;

    wait;

  end process oscillate;

end architecture model;
