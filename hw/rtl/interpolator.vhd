-- result = base + slope * weight / 256, rounded to nearest, in one cycle and one DSP48E.
--
-- The sum wraps at 16 bits; the rule compiler scales its tables so that it never does.
-- Yosys 0.23 does not infer the DSP48E's adder, so hw/flow/interpolator.v maps this entity by hand.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;

entity interpolator is
  port (
    clk    : in    std_logic;
    enable : in    std_logic; -- the result holds while this is low
    base   : in    score_t;   -- the value at weight 0
    slope  : in    score_t;   -- the rise from there to weight 256
    weight : in    code_t;    -- a degree of membership
    result : out   score_t    -- one cycle after enable
  );
end entity interpolator;

architecture rtl of interpolator is

  constant product_bits : natural := score_bits + code_bits;

begin

  interpolate : process (clk) is

    variable product : unsigned(product_bits + code_bits - 1 downto 0);
    variable sum     : unsigned(product_bits - 1 downto 0);

  begin

    if rising_edge(clk) then
      if (enable = '1') then
        -- Unsigned on purpose: the low bits are the same, and GHDL widens a signed product to three DSP48E.
        product := unsigned(resize(slope, product_bits)) * weight;
        sum     := (unsigned(base) & x"80") + product(sum'range);
        result  <= signed(sum(product_bits - 1 downto code_bits));
      end if;
    end if;

  end process interpolate;

end architecture rtl;
