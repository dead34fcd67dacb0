-- One sample of each construct that GHDL 2.0 translates wrongly, and one that it translates well.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

entity traps is
  generic (
    trap : string
  );
  port (
    clk    : in    std_logic;
    a      : in    unsigned(39 downto 0);
    b      : in    unsigned(1 downto 0);
    result : out   unsigned(39 downto 0)
  );
end entity traps;

architecture rtl of traps is

  type words_t is array (0 to 3) of unsigned(result'range);

  component timer is
    generic (
      -- vsg_disable_next_line generic_007
      CLKIN_PERIOD : real
    );
    port (
      q : out   unsigned(39 downto 0)
    );
  end component timer;

  component shifter is
    generic (
      phase : real
    );
    port (
      q : out   unsigned(39 downto 0)
    );
  end component shifter;

begin

  real_period : if trap = "real_period" generate

    box : component timer
      generic map (
        clkin_period => 37.037
      )
      port map (
        q => result
      );

  end generate real_period;

  other_real : if trap = "other_real" generate

    box : component shifter
      generic map (
        phase => 90.0
      )
      port map (
        q => result
      );

  end generate other_real;

  harmless : if trap = "harmless" generate
    result <= shift_right(a, to_integer(b)) when b /= 0 else
              a + 1;
  end generate harmless;

  wide_constant : if trap = "wide_constant" generate
    result <= a xor x"8000000001";
  end generate wide_constant;

  wide_initial_value : if trap = "wide_initial_value" generate
    signal total : unsigned(result'range) := x"8000000001";
  begin
    total  <= total + a when rising_edge(clk);
    result <= total;
  end generate wide_initial_value;

  case_others : if trap = "case_others" generate

    choose : process (a, b) is
    begin

      case b is

        when "00" =>

          result <= a;

        when "01" =>

          result <= not a;

        when others =>

          result <= a + 1;

      end case;

    end process choose;

  end generate case_others;

  select_others : if trap = "select_others" generate
    with b select result <=
      a when "00",
      not a when "01",
      a + 1 when others;
  end generate select_others;

  indexed_write : if trap = "indexed_write" generate
    signal words : words_t;
  begin
    words(to_integer(b)) <= a when rising_edge(clk);
    result               <= words(0) xor words(1) xor words(2) xor words(3);
  end generate indexed_write;

  signed_shift : if trap = "signed_shift" generate
    result <= unsigned(shift_right(signed(a), to_integer(b)));
  end generate signed_shift;

  signed_division : if trap = "signed_division" generate
    result <= unsigned(signed(a) / signed(b));
  end generate signed_division;

  signed_remainder : if trap = "signed_remainder" generate
    result <= unsigned(signed(a) rem signed(not a));
  end generate signed_remainder;

  signed_modulo : if trap = "signed_modulo" generate
    result <= unsigned(signed(a) mod signed(not a));
  end generate signed_modulo;

  absolute : if trap = "absolute" generate
    result <= unsigned(abs signed(a));
  end generate absolute;

  rotation_left : if trap = "rotation_left" generate
    result <= rotate_left(a, to_integer(b));
  end generate rotation_left;

  rotation_right : if trap = "rotation_right" generate
    result <= rotate_right(a, to_integer(b));
  end generate rotation_right;

end architecture rtl;
