-- Rules on five, three and four inputs, each over what the last left in the tables. Scores must come after exactly
-- seven, five and six cycles, at full rate, with gaps and across resets.
--
-- Generics: tag_bits=8

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_fuzzy_inference is
  generic (
    tag_bits : positive := 8;
    seed     : positive := 1;
    pin_log  : string   := ""
  );
end entity tb_fuzzy_inference;

architecture bench of tb_fuzzy_inference is

  signal clk          : std_logic;
  signal rst          : std_logic := '0';
  signal table_write  : table_write_t;
  signal window       : window_t;
  signal inputs_valid : std_logic := '0';
  signal inputs       : row_inputs_t;
  signal tag          : unsigned(tag_bits - 1 downto 0);
  signal scores_valid : std_logic;
  signal scores       : row_scores_t;
  signal scored_tag   : unsigned(tag_bits - 1 downto 0);

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           rst & flat(table_write) & window & inputs_valid & flat(inputs) & tag,
           scores_valid & flat(scores) & scored_tag);

  dut : entity work.fuzzy_inference(rtl)
    generic map (
      tag_bits => tag_bits
    )
    port map (
      clk          => clk,
      rst          => rst,
      table_write  => table_write,
      window       => window,
      inputs_valid => inputs_valid,
      inputs       => inputs,
      tag          => tag,
      scores_valid => scores_valid,
      scores       => scores,
      scored_tag   => scored_tag
    );

  main : process is

    constant widths : integers_t(0 to 2) := (5, 3, 4);

    type flight_t is record
      valid  : boolean;
      inputs : row_inputs_t;
      tag    : unsigned(tag'range);
    end record flight_t;

    type flights_t is array (1 to 7) of flight_t;

    variable flights : flights_t;

    procedure stream (
      width  : positive;
      cycles : positive
    ) is

      constant latency : positive := width + 2;
      constant joined  : positive := 2 ** (width - 3);
      variable object  : inputs_t;

    begin

      for i in 0 to cycles + flights'length loop

        rst          <= chance(2 * boolean'pos(i > cycles / 2));
        inputs_valid <= traffic(i) and logic_of(i < cycles);
        tag          <= random_bits(tag_bits);

        for lane in inputs'range loop

          if (lane mod joined = 0) then
            object := random_bits(object'length);
          end if;

          inputs(lane) <= object;

        end loop;

        next_cycle(clk);
        flights := flight_t'(inputs_valid = '1', inputs, tag) & flights(1 to 6);

        for age in flights'range loop

          flights(age).valid := flights(age).valid and rst = '0';

        end loop;

        check(scores_valid, flights(latency).valid, "scores_valid");

        if (flights(latency).valid) then
          check(scored_tag, flights(latency).tag, "scored_tag");

          for lane in scores'range loop

            check(scores(lane), score_of(flights(latency).inputs(lane)), "lane " & integer'image(lane) & "'s score");

          end loop;

        end if;

      end loop;

    end procedure stream;

  begin

    use_seed(seed);

    for i in widths'range loop

      rst    <= '1';
      window <= window_of(widths(i));
      load_tables(clk, table_write, widths(i), score_bits);
      stream(widths(i), 250);

    end loop;

    finish;

  end process main;

end architecture bench;
