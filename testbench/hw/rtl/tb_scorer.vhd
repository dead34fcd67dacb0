-- Rows, newcomers and probes through each window, as close together as it allows, and across resets. Every input is
-- random outside the cycle in which it counts.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_scorer is
  generic (
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_scorer;

architecture bench of tb_scorer is

  signal clk            : std_logic;
  signal rst            : std_logic := '0';
  signal table_write    : table_write_t;
  signal window         : window_t;
  signal now            : stamp_t;
  signal means          : means_t;
  signal row_valid      : std_logic := '0';
  signal row            : row_t;
  signal row_ages       : row_ages_t;
  signal row_ending     : std_logic;
  signal row_scores     : row_scores_t;
  signal arrive         : std_logic := '0';
  signal log_size       : log_t;
  signal log_cost       : log_t;
  signal frequency      : code_t;
  signal distance       : code_t;
  signal probe          : std_logic := '0';
  signal probe_inputs   : inputs_t;
  signal is_scored      : std_logic;
  signal newcomer_score : score_t;
  signal probe_score    : score_t;
  signal inferring      : std_logic;
  signal inferred       : std_logic;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           rst & flat(table_write) & window & now & flat(means) & row_valid & flat(row) & arrive & log_size &
           log_cost & frequency & distance & probe & probe_inputs,
           flat(row_ages) & row_ending & flat(row_scores) & is_scored & unsigned(newcomer_score) &
           unsigned(probe_score) & inferring & inferred);

  dut : entity work.scorer(rtl)
    port map (
      clk            => clk,
      rst            => rst,
      table_write    => table_write,
      window         => window,
      now            => now,
      means          => means,
      row_valid      => row_valid,
      row            => row,
      row_ages       => row_ages,
      row_ending     => row_ending,
      row_scores     => row_scores,
      arrive         => arrive,
      log_size       => log_size,
      log_cost       => log_cost,
      frequency      => frequency,
      distance       => distance,
      probe          => probe,
      probe_inputs   => probe_inputs,
      is_scored      => is_scored,
      newcomer_score => newcomer_score,
      probe_score    => probe_score,
      inferring      => inferring,
      inferred       => inferred
    );

  main : process is

    constant widths : integers_t(0 to 2) := (5, 3, 4);

    -- Each hundred cycles end in a lull, with a probe in it. The first cycles are only there to look back on.
    constant first   : natural := 100;
    constant last    : natural := 399;
    constant lull    : natural := 70;
    constant probing : natural := 86;

    type kind_t is (a_row, a_newcomer, a_probe);

    type kinds_t is array (kind_t) of boolean;

    type cycle_t is record
      came     : kinds_t;
      row      : row_t;
      now      : stamp_t;
      means    : means_t;
      relative : unsigned(15 downto 0); -- the codes of the cost and the size on the ports
      single   : integer;               -- the score of the newcomer or probe that came
    end record cycle_t;

    type cycles_t is array (0 to last) of cycle_t;

    variable past        : cycles_t;
    variable phases      : positive;
    variable latency     : positive;
    variable scored_from : natural;
    -- The cycle in which the newcomer came whose score is on show, or 0.
    variable shown : natural;

    impure function rows_came (
      earliest : natural;
      latest : natural
    ) return boolean is
    begin

      for t in earliest to latest loop

        if (past(t).came(a_row)) then
          return true;
        end if;

      end loop;

      return false;

    end function rows_came;

    impure function enters_lanes (
      t : natural
    ) return boolean is
    begin

      return rows_came(t - 3 - phases, t - 4) or past(t - 5).came(a_probe) or
             (phases > 1 and past(t - 5).came(a_newcomer));

    end function enters_lanes;

    procedure drive (
      t : natural
    ) is

      constant is_busy : boolean := t mod 100 < lull;
      constant resets  : boolean := is_busy and t >= 300 and chance(4) = '1';
      variable came    : kinds_t;

    begin

      -- A newcomer in the shared lanes needs the turn of a row in the cycle after it.
      came(a_newcomer) := is_busy and not resets and chance(15) = '1' and not past(t - 1).came(a_newcomer) and
                          (phases = 1 or not rows_came(t + 2 - phases, t - 1));
      came(a_row)      := is_busy and traffic(t - first) = '1' and not rows_came(t + 1 - phases, t - 1) and
                          (phases = 1 or not (came(a_newcomer) or past(t - 1).came(a_newcomer)));
      came(a_probe)    := t mod 100 = probing;
      past(t).came     := came;
      past(t).now      := corner_bits(32);
      past(t).means    := random_means;

      for lane in row'range loop

        past(t).row(lane) := random_resident(past(t).now);

      end loop;

      rst          <= logic_of(resets);
      now          <= past(t).now;
      means        <= past(t).means;
      row_valid    <= logic_of(came(a_row));
      row          <= past(t).row;
      arrive       <= logic_of(came(a_newcomer));
      log_size     <= random_bits(log_t'length);
      log_cost     <= random_bits(log_t'length);
      frequency    <= random_bits(code_bits);
      distance     <= random_bits(code_bits);
      probe        <= logic_of(came(a_probe));
      probe_inputs <= random_bits(inputs_t'length);

    end procedure drive;

    procedure check_outputs (
      t : natural
    ) is

      constant ended : natural := t - 4 - latency - phases;
      constant delay : natural := 9 + 4 * boolean'pos(phases > 1);

    begin

      check(inferring, enters_lanes(t), "inferring");
      check(inferred, enters_lanes(t - latency), "inferred");
      check(row_ending, past(ended + 1).came(a_row), "row_ending");
      check(is_scored, t >= scored_from, "is_scored");

      for lane in row'range loop

        if (past(t - 1).came(a_row)) then
          check(row_ages(lane), past(t - 1).now - past(t - 1).row(lane).stamp, "an age");
        end if;

        if (past(ended).came(a_row)) then
          check(row_scores(lane), score_of(inputs_of(past(ended).row(lane), past(ended).now, past(ended + 1).means)),
                "score " & integer'image(lane) & " of a row");
        end if;

      end loop;

      if (past(t - 13).came(a_probe)) then
        check(probe_score, past(t - 13).single, "probe_score");
      end if;

      -- The shared lanes keep one score, and replace it as soon as they have another.
      if (past(t - delay).came(a_newcomer)) then
        shown := t - delay;
      elsif (phases > 1 and (past(t - 6 - latency).came(a_newcomer) or past(t - 6 - latency).came(a_probe))) then
        shown := 0;
      end if;

      if (shown > 0) then
        check(newcomer_score, past(shown).single, "newcomer_score");
      end if;

    end procedure check_outputs;

    procedure follow (
      t : natural
    ) is
    begin

      past(t).relative := relative_code(to_integer(log_cost), to_integer(means.log_cost)) &
                          relative_code(to_integer(log_size), to_integer(means.log_size));

      if (past(t - 4).came(a_probe)) then
        past(t - 4).single := score_of(probe_inputs);
      elsif (past(t - 4).came(a_newcomer)) then
        past(t - 4).single := score_of(distance & past(t - 1).relative(15 downto 8) & x"00" &
                                       past(t - 1).relative(7 downto 0) & frequency);
      end if;

      if (probe = '1' or (arrive = '1' and phases > 1)) then
        scored_from := t + 13;
      elsif (arrive = '1') then
        scored_from := t + 9;
      end if;

      if (rst = '1') then

        for dropped in t - 20 to t loop

          past(dropped).came := (others => false);

        end loop;

        shown := 0;

        if (scored_from > t + 2) then
          scored_from := t + 2;
        end if;
      end if;

    end procedure follow;

  begin

    use_seed(seed);

    for i in widths'range loop

      rst         <= '1';
      window      <= window_of(widths(i));
      load_tables(clk, table_write, widths(i), score_bits);
      phases      := 2 ** (widths(i) - 3);
      latency     := widths(i) + 2;
      scored_from := 0;
      shown       := 0;

      for t in first to last loop

        check_outputs(t);
        drive(t);
        next_cycle(clk);
        follow(t);

      end loop;

    end loop;

    finish;

  end process main;

end architecture bench;
