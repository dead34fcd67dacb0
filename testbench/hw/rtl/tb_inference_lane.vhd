-- Codes in every group and so on every page, for the lowest and the highest part that the lane can hold.
--
-- Generics: lane=1

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_inference_lane is
  generic (
    lane    : natural  := 1;
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_inference_lane;

architecture bench of tb_inference_lane is

  signal clk         : std_logic;
  signal table_write : table_write_t;
  signal part        : unsigned(1 downto 0);
  signal enables     : std_logic_vector(lane_inputs + 1 downto 0) := (others => '0');
  signal inputs      : unsigned(lane_inputs * code_bits - 1 downto 0);
  signal upper_sides : unsigned(1 downto 0);
  signal score       : score_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, flat(table_write) & part & unsigned(enables) & inputs & upper_sides, unsigned(score));

  dut : entity work.inference_lane(rtl)
    generic map (
      lane => lane
    )
    port map (
      clk         => clk,
      table_write => table_write,
      part        => part,
      enables     => enables,
      inputs      => inputs,
      upper_sides => upper_sides,
      score       => score
    );

  main : process is

    procedure stream (
      cycles : positive
    ) is

      variable last_inputs : unsigned(inputs'range);
      -- The latest input's score as of so many cycles ago.
      variable due : integers_t(1 to 4);

    begin

      for i in 0 to cycles + 4 loop

        last_inputs := inputs;
        enables     <= stepped(enables, traffic(i) and logic_of(i < cycles));
        inputs      <= random_bits(inputs'length);
        upper_sides <= random_bits(2);
        next_cycle(clk);
        due(2 to 4) := due(1 to 3);

        if (enables(1) = '1') then
          due(1) := lane_score(last_inputs, to_integer(upper_sides), to_integer(part));
        end if;

        if (i >= 4) then
          check(score, due(4), "score");
        end if;

      end loop;

    end procedure stream;

  begin

    use_seed(seed);

    load_memberships(clk, table_write, input_frequency, (0, 1, 2));
    load_memberships(clk, table_write, input_occupancy, (0 => 0));
    load_memberships(clk, table_write, input_age, (0, 1, 2, 3, 4, 5, 6, 7));

    for highest in 0 to 1 loop

      part <= to_unsigned(highest * lane, 2);

      for page in 0 to rule_pages - 1 loop

        load_part(clk, table_write, page, highest * lane, score_bits);

      end loop;

      stream(1000);

    end loop;

    finish;

  end process main;

end architecture bench;
