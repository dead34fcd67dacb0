-- Turns a button into a synchronous reset, which is also high for the first cycles after configuration.

library ieee;
  use ieee.std_logic_1164.all;

entity reset_synchroniser is
  port (
    clk     : in    std_logic;
    reset_n : in    std_logic; -- asynchronous, active low
    rst     : out   std_logic  -- follows three cycles later
  );
end entity reset_synchroniser;

architecture rtl of reset_synchroniser is

  -- The initial values are the power-on reset.
  -- vsg_off signal_007
  signal released : std_logic_vector(1 downto 0) := "00";
  signal pressed  : std_logic                    := '1';
  -- vsg_on signal_007

  -- A chain folded into a LUT is slow and does not resolve metastability. This stops XST from folding it; the
  -- inversion before the third stage stops Yosys.
  attribute shreg_extract : string;
  attribute shreg_extract of released : signal is "no";

begin

  shift : process (clk) is
  begin

    if rising_edge(clk) then
      released <= released(0) & reset_n;
      pressed  <= not released(1);
    end if;

  end process shift;

  rst <= pressed;

end architecture rtl;
