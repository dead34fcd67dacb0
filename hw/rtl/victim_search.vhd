-- Keeps a next victim ready, so that no request waits for a search.
--
--   scanner -> resident_list -> scorer -> tournament -> candidate_queue -> victim_pool -> the next victim
--
-- Each newcomer orders a scan, and the best of each block becomes a candidate; so does the newcomer itself.
-- An exact search goes the same way, after a flush, and the sequencer waits for it.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;

entity victim_search is
  generic (
    index_bits : positive range 4 to 24
  );
  port (
    clk         : in    std_logic;
    control     : in    control_t;                           -- `clearing` and `flush` reset it
    table_write : in    table_write_t;                       -- from table_loader
    window      : in    window_t;                            -- likewise
    samples     : in    unsigned(samples_bits - 1 downto 0); -- as in scanner
    pace        : in    pace_t;                              -- as in candidate_queue
    residents   : in    unsigned(index_bits downto 0);       -- from list_cursor
    target      : in    unsigned(index_bits - 1 downto 0);   -- likewise
    now         : in    stamp_t;                             -- from cache_scale
    means       : in    means_t;                             -- likewise

    hand_block : out   unsigned(index_bits - block_bits - 1 downto 0); -- these five join it to resident_list
    scan_banks : out   lane_flags_t;
    scan_row   : out   unsigned(index_bits - 3 downto 0);
    row        : in    row_t;
    row_slots  : in    unsigned(lanes * index_bits - 1 downto 0);

    log_size       : in    log_t;                                  -- these five are as in scorer
    log_cost       : in    log_t;
    frequency      : in    code_t;
    distance       : in    code_t;
    probe_inputs   : in    inputs_t;
    newcomer_facts : in    unsigned(2 * index_bits + 43 downto 0); -- at +5 of admit

    ends_scan     : out   std_logic; -- these ten are as in findings_t
    ends_sweep    : out   std_logic;
    will_be_busy  : out   std_logic;
    will_accept   : out   std_logic;
    is_ready      : out   std_logic;
    is_empty      : out   std_logic;
    is_scored     : out   std_logic;
    scores_lower  : out   std_logic;
    has_candidate : out   std_logic;
    has_victim    : out   std_logic;

    victim_index : out   unsigned(index_bits - 1 downto 0); -- these four are as in victim_pool
    victim_slot  : out   unsigned(index_bits - 1 downto 0);
    victim_level : out   level_t;
    victim_size  : out   size_t;

    probe_score : out   score_t; -- these three are as in scorer
    inferring   : out   std_logic;
    inferred    : out   std_logic
  );
end entity victim_search;

architecture rtl of victim_search is

  signal scanned_block : unsigned(hand_block'range);
  signal issued_block  : unsigned(hand_block'range);
  signal read_valid    : std_logic;
  signal read_banks    : lane_flags_t;
  signal read_row      : unsigned(scan_row'range);

  signal row_valid      : std_logic;
  signal row_ages       : row_ages_t;
  signal row_ending     : std_logic;
  signal row_scores     : row_scores_t;
  signal newcomer_score : score_t;
  signal newcomer_rank  : rank_t;

  signal decided     : std_logic;
  signal found       : std_logic;
  signal block_rank  : rank_t;
  signal block_facts : unsigned(newcomer_facts'range);

  signal joins        : std_logic;
  signal alive        : std_logic;
  signal rank         : rank_t;
  signal facts        : unsigned(newcomer_facts'range);
  signal victim_score : unsigned(score_bits - 1 downto 0);

begin

  hand_block <= scanned_block;
  scan_banks <= read_banks;
  scan_row   <= read_row;

  issued_block <= target(target'high downto block_bits) when control.picking = '1' or control.replying = '1' else
                  scanned_block;

  newcomer_rank <= rank_of(newcomer_score, (others => '0'));
  scores_lower  <= is_below(newcomer_rank(rank_t'high downto stamp_t'length), victim_score);

  hand : entity work.scanner(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk          => clk,
      rst          => control.clearing,
      window       => window,
      samples      => samples,
      residents    => residents,
      rewind       => control.rewind,
      sweeping     => control.sweeping,
      picking      => control.picking,
      target       => target,
      step         => control.scan,
      hand_block   => scanned_block,
      ends_scan    => ends_scan,
      ends_sweep   => ends_sweep,
      will_be_busy => will_be_busy,
      read_valid   => read_valid,
      read_banks   => read_banks,
      read_row     => read_row
    );

  scoring : entity work.scorer(rtl)
    port map (
      clk            => clk,
      rst            => control.clearing,
      table_write    => table_write,
      window         => window,
      now            => now,
      means          => means,
      row_valid      => row_valid,
      row            => row,
      row_ages       => row_ages,
      row_ending     => row_ending,
      row_scores     => row_scores,
      arrive         => control.arrive,
      log_size       => log_size,
      log_cost       => log_cost,
      frequency      => frequency,
      distance       => distance,
      probe          => control.probe,
      probe_inputs   => probe_inputs,
      is_scored      => is_scored,
      newcomer_score => newcomer_score,
      probe_score    => probe_score,
      inferring      => inferring,
      inferred       => inferred
    );

  rounds : entity work.tournament(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk        => clk,
      rst        => control.clearing,
      read_valid => read_valid,
      read_banks => read_banks,
      read_row   => read_row,
      row_valid  => row_valid,
      row        => row,
      row_slots  => row_slots,
      row_ages   => row_ages,
      row_ending => row_ending,
      row_scores => row_scores,
      decided    => decided,
      found      => found,
      rank       => block_rank,
      facts      => block_facts
    );

  tickets : entity work.candidate_queue(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk            => clk,
      rst            => control.flush,
      pace           => pace,
      issue          => control.issue,
      for_newcomer   => control.replying,
      issued_block   => issued_block,
      collect        => control.collect,
      cancel         => control.cancel,
      target         => target,
      will_accept    => will_accept,
      is_ready       => is_ready,
      is_empty       => is_empty,
      decided        => decided,
      found          => found,
      block_rank     => block_rank,
      block_facts    => block_facts,
      newcomer_facts => newcomer_facts,
      newcomer_score => newcomer_score,
      joins          => joins,
      alive          => alive,
      rank           => rank,
      facts          => facts
    );

  pool : entity work.victim_pool(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk           => clk,
      rst           => control.flush,
      joins         => joins,
      alive         => alive,
      rank          => rank,
      facts         => facts,
      draw          => control.draw,
      cancel        => control.cancel,
      target        => target,
      has_candidate => has_candidate,
      has_victim    => has_victim,
      victim_score  => victim_score,
      victim_index  => victim_index,
      victim_slot   => victim_slot,
      victim_level  => victim_level,
      victim_size   => victim_size
    );

end architecture rtl;
