-- Each part that the lane can hold, on every page. Between inputs come writes to any word, most of which are not
-- this lane's and must change nothing. Then some pages are wiped.
--
-- Generics: lane=3

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_rule_tree is
  generic (
    lane    : natural  := 3;
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_rule_tree;

architecture bench of tb_rule_tree is

  signal clk         : std_logic;
  signal table_write : table_write_t;
  signal part        : unsigned(1 downto 0);
  signal enables     : std_logic_vector(lane_inputs downto 0) := (others => '0');
  signal page        : unsigned(4 downto 0);
  signal sides       : unsigned(fuzzy_inputs - 1 downto 0);
  signal weights     : unsigned(lane_inputs * code_bits - 1 downto 0);
  signal result      : score_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, flat(table_write) & part & unsigned(enables) & page & sides & weights, unsigned(result));

  dut : entity work.rule_tree(rtl)
    generic map (
      lane => lane
    )
    port map (
      clk         => clk,
      table_write => table_write,
      part        => part,
      enables     => enables,
      page        => page,
      sides       => sides,
      weights     => weights,
      result      => result
    );

  main : process is

    type weights_t is array (0 to lane_inputs) of unsigned(weights'range);

    procedure stream (
      cycles : positive
    ) is

      -- The weights that were chosen, and the latest input's result, as of so many cycles ago.
      variable chosen  : weights_t := (others => (others => '0'));
      variable due     : integers_t(0 to lane_inputs);
      variable comes   : std_logic;
      variable address : unsigned(14 downto 0);

    begin

      for i in 0 to cycles + lane_inputs loop

        comes          := traffic(i) and logic_of(i < cycles);
        chosen(1 to 3) := chosen(0 to 2);
        chosen(0)      := corner_bits(code_bits) & corner_bits(code_bits) & corner_bits(code_bits);
        due(1 to 3)    := due(0 to 2);
        enables        <= stepped(enables, comes);
        page           <= to_unsigned(random_below(rule_pages), 5);
        sides          <= random_bits(fuzzy_inputs);
        weights        <= chosen(3)(23 downto 16) & chosen(2)(15 downto 8) & chosen(1)(7 downto 0);
        address        := to_unsigned(random_below(1024 * rule_pages), 15);
        write_word(clk, table_write, ('0', not comes, '0', address, random_bits(16)));

        if (comes = '1') then
          due(0) := tree_score(to_integer(page), to_integer(part), sides, chosen(0));
        end if;

        if (i >= lane_inputs) then
          check(result, due(lane_inputs), "result");
        end if;

      end loop;

    end procedure stream;

  begin

    use_seed(seed);

    for held in 0 to lane loop

      next when (to_unsigned(held, 2) and not to_unsigned(lane, 2)) /= 0;
      part <= to_unsigned(held, 2);

      for number in 0 to rule_pages - 1 loop

        load_part(clk, table_write, number, held, score_bits);

      end loop;

      stream(400);

      for word in 0 to 32 * 3 - 1 loop

        write_word(clk, table_write,
                   ('0', '0', '1', to_unsigned(1024 * (10 * (word / 32) + held) + word mod 32, 15), x"0000"));

      end loop;

      stream(100);

    end loop;

    finish;

  end process main;

end architecture bench;
