-- Makes the 125 MHz of GMII from a board's oscillator, and sends a copy to the PHY.
--
-- The copy leaves through a Virtex-5's double-rate output register, inverted, so that it rises in the middle of a byte.

library ieee;
  use ieee.std_logic_1164.all;

library work;
  use work.fcec_ethernet_pkg.all;

entity virtex5_gmii_clock is
  generic (
    input_hz : positive
  );
  port (
    clk_in   : in    std_logic; -- the oscillator
    button_n : in    std_logic; -- low when pressed
    clk_out  : out   std_logic; -- for the core and the pins that send
    reset_n  : out   std_logic; -- asynchronous; low with the button, and until the PLL has locked
    gtx_clk  : out   std_logic  -- must go straight to its pin
  );
end entity virtex5_gmii_clock;

architecture rtl of virtex5_gmii_clock is

  -- vsg_off component_008 component_012 port_010
  component ODDR is
    port (
      C  : in    std_logic;
      CE : in    std_logic;
      D1 : in    std_logic;
      D2 : in    std_logic;
      R  : in    std_logic;
      S  : in    std_logic;
      Q  : out   std_logic
    );
  end component ODDR;

  -- vsg_on component_008 component_012 port_010

  signal gmii_clk : std_logic;
  signal locked   : std_logic;

begin

  source : entity work.virtex5_clock(rtl)
    generic map (
      input_hz  => input_hz,
      output_hz => gmii_hz
    )
    port map (
      clk_in  => clk_in,
      clk_out => gmii_clk,
      locked  => locked
    );

  forward : component oddr
    port map (
      c  => gmii_clk,
      ce => '1',
      d1 => '0',
      d2 => '1',
      r  => '0',
      s  => '0',
      q  => gtx_clk
    );

  clk_out <= gmii_clk;
  reset_n <= button_n and locked;

end architecture rtl;
