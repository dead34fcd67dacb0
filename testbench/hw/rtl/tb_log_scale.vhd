-- Every value below 1,024 and then every magnitude, at full rate and with gaps.
--
-- Generics: value_bits=48 cycles=2

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_log_scale is
  generic (
    value_bits : positive := 48;
    cycles     : positive := 2;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_log_scale;

architecture bench of tb_log_scale is

  signal clk       : std_logic;
  signal enables   : std_logic_vector(cycles - 1 downto 0) := (others => '0');
  signal value     : unsigned(value_bits - 1 downto 0);
  signal logarithm : unsigned(9 downto 0);

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, unsigned(enables) & value, logarithm);

  dut : entity work.log_scale(rtl)
    generic map (
      value_bits => value_bits,
      cycles     => cycles
    )
    port map (
      clk       => clk,
      enables   => enables,
      value     => value,
      logarithm => logarithm
    );

  main : process is

    -- The latest value's logarithm as of so many cycles ago.
    variable due : integers_t(1 to cycles);

  begin

    use_seed(seed);

    for i in 0 to 5000 loop

      if (i < 1024) then
        enables <= stepped(enables, '1');
        value   <= resize(to_unsigned(i, 10), value_bits);
      else
        enables <= stepped(enables, traffic(i));
        value   <= corner_bits(value_bits);
      end if;

      next_cycle(clk);
      due(2 to cycles) := due(1 to cycles - 1);

      if (enables(0) = '1') then
        due(1) := log_of(value);
      end if;

      if (i + 1 >= cycles) then
        check(logarithm, due(cycles), "logarithm");
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
