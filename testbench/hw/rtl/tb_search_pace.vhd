-- Every number of residents up to twice the last threshold and then every magnitude, with samples around it.
--
-- Generics: index_bits=13

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;
  use ieee.math_real.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_search_pace is
  generic (
    index_bits : positive := 13;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_search_pace;

architecture bench of tb_search_pace is

  signal clk       : std_logic;
  signal advance   : std_logic;
  signal residents : unsigned(index_bits downto 0);
  signal samples   : unsigned(samples_bits - 1 downto 0);
  signal is_exact  : std_logic;
  signal is_small  : std_logic;
  signal pace      : pace_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, advance & residents & samples, is_exact & is_small & pace);

  dut : entity work.search_pace(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk       => clk,
      advance   => advance,
      residents => residents,
      samples   => samples,
      is_exact  => is_exact,
      is_small  => is_small,
      pace      => pace
    );

  main : process is

    constant swept : natural := 32 * longest_lag;

    variable count : natural;
    variable taken : natural;

    function lag_of (
      number : natural
    ) return natural is

      variable lag : natural := longest_lag;

    begin

      while lag > number / 16 loop

        lag := lag / 2;

      end loop;

      return integer(realmax(real(lag), real(shortest_lag)));

    end function lag_of;

  begin

    use_seed(seed);

    for i in 0 to 3000 loop

      if (i <= swept) then
        count   := i mod 2 ** residents'length;
        advance <= '1';
      else
        count   := to_integer(corner_bits(residents'length));
        advance <= chance(50);
      end if;

      residents <= to_unsigned(count, residents'length);
      samples   <= corner_bits(samples_bits);

      if (chance(50) = '1') then
        samples <= bits_of(real(count + random_below(3) - 1), samples_bits);
      end if;

      settle;
      check(is_exact, samples = 0 or to_integer(samples) >= count, "is_exact");
      next_cycle(clk);

      if (advance = '1') then
        taken := count;
      end if;

      check(is_small, taken < few_residents, "is_small");
      check(not is_x(std_logic_vector(pace)) and lags(to_integer(pace)) = lag_of(taken),
            "pace is " & image(pace) & " with " & integer'image(taken) & " residents");

    end loop;

    finish;

  end process main;

end architecture bench;
