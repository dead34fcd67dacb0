-- Sweeps, picks and newcomers' scans under random rules. The victims that are then drawn must be the best of the
-- blocks' best, by the reference's scores. The bench stands in for resident_list.
--
-- Tables are slow to load, so a run has rules on three inputs and then on five, or on four if its seed is even.
--
-- Generics: index_bits=5

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_victim_search is
  generic (
    index_bits : positive := 5;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_victim_search;

architecture bench of tb_victim_search is

  constant block_size : natural := 2 ** block_bits;
  -- What the sequencer allows from a step until its candidate is ready.
  constant scoring_cycles : natural   := 26;
  constant no_step        : control_t := (status => x"0", others => '0');

  type candidate_t is record
    alive : boolean;
    score : integer;
    age   : stamp_t;
    index : natural;
    facts : unsigned(2 * index_bits + 43 downto 0);
  end record candidate_t;

  type candidates_t is array (0 to ways) of candidate_t;

  function beats (
    later,
    earlier : candidate_t
  ) return boolean is
  begin

    return later.alive and (not earlier.alive or later.score < earlier.score or
                             (later.score = earlier.score and later.age > earlier.age));

  end function beats;

  function slot_of (
    index : natural
  ) return unsigned is
  begin

    return not to_unsigned(index, index_bits);

  end function slot_of;

  signal clk            : std_logic;
  signal control        : control_t                                 := (status => x"0", others => '0');
  signal table_write    : table_write_t;
  signal window         : window_t                                  := (others => '0');
  signal samples        : unsigned(samples_bits - 1 downto 0)       := (others => '0');
  signal pace           : pace_t                                    := (others => '0');
  signal residents      : unsigned(index_bits downto 0)             := (others => '0');
  signal target         : unsigned(index_bits - 1 downto 0)         := (others => '0');
  signal now            : stamp_t                                   := (others => '0');
  signal means          : means_t;
  signal hand_block     : unsigned(index_bits - block_bits - 1 downto 0);
  signal scan_banks     : lane_flags_t;
  signal scan_row       : unsigned(index_bits - 3 downto 0);
  signal row            : row_t;
  signal row_slots      : unsigned(lanes * index_bits - 1 downto 0) := (others => '0');
  signal log_size       : log_t                                     := (others => '0');
  signal log_cost       : log_t                                     := (others => '0');
  signal frequency      : code_t                                    := (others => '0');
  signal distance       : code_t                                    := (others => '0');
  signal probe_inputs   : inputs_t                                  := (others => '0');
  signal newcomer_facts : unsigned(2 * index_bits + 43 downto 0)    := (others => '0');
  signal ends_scan      : std_logic;
  signal ends_sweep     : std_logic;
  signal will_be_busy   : std_logic;
  signal will_accept    : std_logic;
  signal is_ready       : std_logic;
  signal is_empty       : std_logic;
  signal is_scored      : std_logic;
  signal scores_lower   : std_logic;
  signal has_candidate  : std_logic;
  signal has_victim     : std_logic;
  signal victim_index   : unsigned(index_bits - 1 downto 0);
  signal victim_slot    : unsigned(index_bits - 1 downto 0);
  signal victim_level   : level_t;
  signal victim_size    : size_t;
  signal probe_score    : score_t;
  signal inferring      : std_logic;
  signal inferred       : std_logic;

begin

  run_clock(clk, 20000);
  log_pins(clk, pin_log,
           flat(control) & flat(table_write) & window & samples & pace & residents & target & now & flat(means) &
           flat(row) & row_slots & log_size & log_cost & frequency & distance & probe_inputs & newcomer_facts,
           hand_block & unsigned(scan_banks) & scan_row & ends_scan & ends_sweep & will_be_busy & will_accept &
           is_ready & is_empty & is_scored & scores_lower & has_candidate & has_victim & victim_index & victim_slot &
           victim_level & victim_size & unsigned(probe_score) & inferring & inferred);

  dut : entity work.victim_search(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk            => clk,
      control        => control,
      table_write    => table_write,
      window         => window,
      samples        => samples,
      pace           => pace,
      residents      => residents,
      target         => target,
      now            => now,
      means          => means,
      hand_block     => hand_block,
      scan_banks     => scan_banks,
      scan_row       => scan_row,
      row            => row,
      row_slots      => row_slots,
      log_size       => log_size,
      log_cost       => log_cost,
      frequency      => frequency,
      distance       => distance,
      probe_inputs   => probe_inputs,
      newcomer_facts => newcomer_facts,
      ends_scan      => ends_scan,
      ends_sweep     => ends_sweep,
      will_be_busy   => will_be_busy,
      will_accept    => will_accept,
      is_ready       => is_ready,
      is_empty       => is_empty,
      is_scored      => is_scored,
      scores_lower   => scores_lower,
      has_candidate  => has_candidate,
      has_victim     => has_victim,
      victim_index   => victim_index,
      victim_slot    => victim_slot,
      victim_level   => victim_level,
      victim_size    => victim_size,
      probe_score    => probe_score,
      inferring      => inferring,
      inferred       => inferred
    );

  main : process is

    variable list       : residents_t(0 to 2 ** index_bits - 1);
    variable inputs     : positive;
    variable count      : positive;
    variable candidates : candidates_t;
    variable tickets    : natural;
    variable newcomer   : candidate_t;
    variable may_step   : boolean;
    variable in_lanes   : integer := 0;

    procedure end_cycle is

      variable first : natural;
      variable banks : lane_flags_t;

    begin

      settle;
      banks    := scan_banks;
      first    := lanes * to_integer(scan_row);
      may_step := will_accept = '1' and will_be_busy = '0';
      in_lanes := in_lanes + boolean'pos(inferring = '1') - boolean'pos(inferred = '1');
      next_cycle(clk);
      control  <= no_step;

      for bank in banks'range loop

        if (banks(bank) = '1') then
          row(bank)                                                       <= list(first + bank);
          row_slots((bank + 1) * index_bits - 1 downto bank * index_bits) <= slot_of(first + bank);
        end if;

      end loop;

    end procedure end_cycle;

    procedure start_round is

      constant stamp : stamp_t := random_bits(stamp_t'length);

    begin

      count          := 1 + random_below(list'length);
      tickets        := 0;
      newcomer.alive := false;

      for i in 0 to count - 1 loop

        list(i) := random_resident(stamp);

      end loop;

      now       <= stamp;
      means     <= random_means;
      residents <= to_unsigned(count, residents'length);
      samples   <= to_unsigned(block_size * (1 + random_below((count + block_size - 1) / block_size)), samples_bits);
      pace      <= corner_bits(pace'length);

      for cycle in 1 to 2 loop

        control.clearing <= '1';
        control.flush    <= '1';
        end_cycle;

      end loop;

      end_cycle;
      check(has_victim or has_candidate or not is_empty, false, "something that outlived the flush");

    end procedure start_round;

    procedure await_turn (
      is_sweep : std_logic
    ) is
    begin

      control.sweeping <= is_sweep;

      while not may_step or chance(15) = '1' loop

        end_cycle;
        control.sweeping <= is_sweep;

      end loop;

    end procedure await_turn;

    -- Starts the step that orders the best of these places.

    procedure order (
      first,
      last : natural
    ) is

      variable entrant : candidate_t;

    begin

      candidates(tickets).alive := false;

      for i in first to last loop

        exit when i >= count;
        entrant :=
        (
          true,
          score_of(inputs_of(list(i),
                              now,
                              means)),
          now - list(i).stamp,
          i,
          to_unsigned(i,
                       index_bits) & slot_of(i) & list(i).level & list(i).size
        );

        if (beats(entrant, candidates(tickets))) then
          candidates(tickets) := entrant;
        end if;

      end loop;

      tickets       := tickets + 1;
      control.scan  <= '1';
      control.issue <= '1';
      settle;

    end procedure order;

    procedure cancel (
      index : natural
    ) is
    begin

      control.cancel <= '1';
      target         <= to_unsigned(index, index_bits);

      for i in 0 to tickets - 1 loop

        candidates(i).alive := candidates(i).alive and candidates(i).index /= index;

      end loop;

    end procedure cancel;

    impure function best_ticket return natural is

      variable best : natural := 0;

    begin

      for i in 1 to tickets - 1 loop

        if (beats(candidates(i), candidates(best))) then
          best := i;
        end if;

      end loop;

      return best;

    end function best_ticket;

    procedure sweep is
    begin

      control.rewind <= '1';
      end_cycle;
      may_step       := false;

      for number in 0 to (count - 1) / block_size loop

        await_turn('1');
        check(hand_block, number, "hand_block");
        order(block_size * number, block_size * number + block_size - 1);
        check(ends_sweep, number = (count - 1) / block_size, "ends_sweep");
        end_cycle;

      end loop;

      if (chance(50) = '1') then
        cancel(candidates(best_ticket).index);
      end if;

    end procedure sweep;

    procedure pick is

      constant first : natural := random_below(count);

    begin

      for index in first to first + ways - 1 loop

        exit when index = count;
        await_turn('0');
        control.picking <= '1';
        target          <= to_unsigned(index, index_bits);
        order(index, index);
        end_cycle;

      end loop;

    end procedure pick;

    procedure offer_newcomer is

      constant blocks : positive := to_integer(samples) / block_size;

    begin

      log_size  <= random_bits(log_t'length);
      log_cost  <= random_bits(log_t'length);
      frequency <= random_bits(code_bits);
      distance  <= random_bits(code_bits);

      for number in 0 to blocks - 1 loop

        await_turn('0');
        control.arrive <= to_logic(number = 0);
        order(block_size * number, block_size * number + block_size - 1);
        check(ends_scan, number = blocks - 1, "ends_scan");
        end_cycle;

      end loop;

      await_turn('0');
      newcomer.alive      := true;
      newcomer.score      := score_of(distance &
                                      relative_code(to_integer(log_cost), to_integer(means.log_cost)) & x"00" &
                                      relative_code(to_integer(log_size), to_integer(means.log_size)) & frequency);
      newcomer.age        := (others => '0');
      newcomer.index      := candidates(random_below(tickets)).index;
      newcomer.facts      := to_unsigned(newcomer.index, index_bits) & random_bits(index_bits + 44);
      cancel(newcomer.index);
      candidates(tickets) := newcomer;
      tickets             := tickets + 1;
      newcomer_facts      <= newcomer.facts;
      control.replying    <= '1';
      control.issue       <= '1';

    end procedure offer_newcomer;

    -- The pool keeps the best three for certain, and one of those may have been cancelled.

    procedure check_victims is

      variable best : candidate_t;

    begin

      for cycle in 2 to scoring_cycles loop

        end_cycle;

        -- At the longest lag every ticket still waits, so the pool loses nothing by one more cancellation.
        if (cycle = 2 and pace = lags'high) then
          cancel(candidates(best_ticket).index);
        end if;

      end loop;

      check(is_scored, true, "is_scored");

      while is_empty = '0' loop

        check(is_ready, true, "is_ready");
        control.collect <= '1';
        end_cycle;

      end loop;

      for victim in 1 to 2 loop

        best                          := candidates(best_ticket);
        candidates(best_ticket).alive := false;
        check(has_candidate, best.alive, "has_candidate");
        control.draw                  <= '1';
        end_cycle;
        check(has_victim, best.alive, "has_victim");

        if (best.alive) then
          check(victim_index & victim_slot & victim_level & victim_size, best.facts, "the victim");
        end if;

        if (best.alive and newcomer.alive) then
          check(scores_lower, newcomer.score < best.score, "scores_lower");
        end if;

      end loop;

    end procedure check_victims;

    procedure check_probe is
    begin

      probe_inputs  <= random_bits(inputs_t'length);
      control.probe <= '1';

      loop

        end_cycle;
        exit when is_scored = '1';

      end loop;

      check(probe_score, score_of(probe_inputs), "probe_score");
      check(in_lanes = 0, "inferring and inferred do not pair up");

    end procedure check_probe;

  begin

    use_seed(seed);
    row         <= (others => random_resident(now));
    table_write <= (address => (others => '0'), data => (others => '0'), others => '0');

    for is_wide in boolean loop

      inputs := 3 + boolean'pos(is_wide) * (1 + seed mod 2);
      window <= window_of(inputs);
      start_round;
      load_tables(clk, table_write, inputs, 2 + 7 * random_below(3));

      for round in 0 to 7 loop

        start_round;

        if (round mod 2 = 1) then
          pace <= to_unsigned(lags'high, pace'length);
        end if;

        if (round mod 4 = 0) then
          sweep;
        elsif (round mod 4 = 1) then
          pick;
        else
          offer_newcomer;
        end if;

        check_victims;

      end loop;

      check_probe;

    end loop;

    finish;

  end process main;

end architecture bench;
