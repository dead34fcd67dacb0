-- Looks codes up between writes to this table, to those of the other inputs and to the coefficients.
--
-- Generics: number=2

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_fuzzifier is
  generic (
    number  : natural  := 2;
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_fuzzifier;

architecture bench of tb_fuzzifier is

  signal clk         : std_logic;
  signal table_write : table_write_t;
  signal enables     : std_logic_vector(number + 1 downto 0) := (others => '0');
  signal code        : code_t;
  signal set_group   : unsigned(2 downto 0);
  signal side        : std_logic;
  signal weight      : code_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, flat(table_write) & unsigned(enables) & code, set_group & side & weight);

  dut : entity work.fuzzifier(rtl)
    generic map (
      number => number
    )
    port map (
      clk         => clk,
      table_write => table_write,
      enables     => enables,
      code        => code,
      set_group   => set_group,
      side        => side,
      weight      => weight
    );

  main : process is

    constant group_values : integers_t(0 to fuzzy_inputs - 1) := (4, 1, 8, 1, 1);

    -- The latest code's word as of so many cycles ago.
    variable due   : integers_t(1 to number + 2);
    variable comes : std_logic;
    variable word  : table_write_t;

  begin

    use_seed(seed);

    load_memberships(clk, table_write, number, (0, 1, 2, 3, 4, 5, 6, 7));

    for i in 1 to 5000 loop

      comes              := traffic(i);
      enables            <= stepped(enables, comes);
      code               <= random_bits(code_bits);
      word               := (chance(70) and not comes, '0', '0', '0' & random_bits(14), random_bits(16));
      word.coefficient   := chance(50) and not word.membership;
      write_word(clk, table_write, word);
      due(2 to due'high) := due(1 to due'high - 1);

      if (comes = '1') then
        due(1) := membership_of(number, to_integer(code));
      end if;

      check(set_group, due(1) / 512 mod group_values(number), "set_group");
      check(side, due(1) / 256 mod 2 = 1, "side");

      if (i >= due'high) then
        check(weight, due(due'high) mod 256, "weight");
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
