-- The core's opcodes, statuses, register addresses and field widths.
--
-- The build generates the C++ copy (fcec/engine/protocol.hpp) from the `natural` constants, so each keeps
-- to one line with a plain decimal value. docs/core.md says what they mean.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

package fcec_protocol_pkg is

  constant protocol_version : natural := 1;

  constant key_bits      : natural := 64;
  constant size_bits     : natural := 32;
  constant cost_bits     : natural := 32;
  constant capacity_bits : natural := 48;
  constant counter_bits  : natural := 48;
  constant samples_bits  : natural := 16;
  constant score_bits    : natural := 16;
  constant code_bits     : natural := 8;
  constant clock_bits    : natural := 40;
  constant serial_bits   : natural := 32;
  constant way_bits      : natural := 3;

  -- The `samples` register after a reset, and the most that cost the pipeline no more than two cycles.
  constant default_samples   : natural := 16;
  constant streaming_samples : natural := 8;

  constant opcode_lookup  : natural := 0;
  constant opcode_insert  : natural := 1;
  constant opcode_request : natural := 2;
  constant opcode_remove  : natural := 3;
  constant opcode_score   : natural := 4;
  constant opcode_write   : natural := 5;
  constant opcode_read    : natural := 6;

  constant status_done      : natural := 0;
  constant status_hit       : natural := 1;
  constant status_miss      : natural := 2;
  constant status_admitted  : natural := 3;
  constant status_refused   : natural := 4;
  constant status_too_large : natural := 5;
  constant status_evicted   : natural := 6;
  constant status_removed   : natural := 7;
  constant status_invalid   : natural := 8;

  constant register_version          : natural := 0;
  constant register_max_set_bits     : natural := 1;
  constant register_used             : natural := 2;
  constant register_residents        : natural := 3;
  constant register_set_bits         : natural := 4;
  constant register_capacity         : natural := 5;
  constant register_samples          : natural := 6;
  constant register_admission        : natural := 7;
  constant register_clock            : natural := 8;
  constant register_serial           : natural := 9;
  constant register_hits             : natural := 10;
  constant register_misses           : natural := 11;
  constant register_admissions       : natural := 12;
  constant register_refusals         : natural := 13;
  constant register_evictions        : natural := 14;
  constant register_forced_evictions : natural := 15;
  constant register_features         : natural := 16;
  constant register_counting         : natural := 17;

  -- Bits of the `features` register. A core that has none of them answers `invalid` to the read.
  constant feature_victim_pool    : natural := 0;
  constant feature_paged_tables   : natural := 1;
  constant feature_reuse_counters : natural := 2;

  constant input_frequency : natural := 0;
  constant input_occupancy : natural := 1;
  constant input_age       : natural := 2;
  constant input_cost      : natural := 3;
  constant input_mobility  : natural := 4;
  constant fuzzy_inputs    : natural := 5;

  -- Word 256 * input + code holds that code's side (bit 8) and weight.
  constant membership_base : natural := 4096;
  -- Word 32 * corner + sides holds a coefficient of the rule tree.
  constant coefficient_base : natural := 8192;

  -- An input's sets come in overlapping groups of three. Page age_groups * frequency's group + age's group
  -- holds the coefficients for that pair of groups.
  constant frequency_groups : natural := 3;
  constant age_groups       : natural := 8;
  constant rule_pages       : natural := 24;
  -- As from membership_base, with the code's group in bits 9 and up.
  constant grouped_membership_base : natural := 65536;
  -- Rules on the first n inputs, for n from 3 to 5, are written at
  -- n * window_words + 1024 * page + 32 * corner + sides.
  constant window_words : natural := 32768;

  -- Word tally_columns * class + octave holds the reuses of that class at that age in its low tally_bits, and the
  -- objects lost from sight above them. The word after a class's last octave counts those that entered the class.
  constant tally_base        : natural := 12288;
  constant tally_columns     : natural := 16;
  constant tally_bits        : natural := 18;
  constant frequency_classes : natural := 7;
  constant age_octaves       : natural := 15;

  -- The choice of victims, which docs/architecture.md explains: the candidates in the pool, the most that wait to
  -- join it, the fewest, and the number of residents below which every newcomer is judged.
  constant pool_candidates : natural := 4;
  constant longest_lag     : natural := 16;
  constant shortest_lag    : natural := 3;
  constant few_residents   : natural := 32;

  -- Bits of the core's `activity` port; each is high for one cycle per event.
  constant activity_set_read        : natural := 0;
  constant activity_entry_read      : natural := 1;
  constant activity_entry_write     : natural := 2;
  constant activity_resident_read   : natural := 3;
  constant activity_resident_write  : natural := 4;
  constant activity_inference_start : natural := 5;
  constant activity_inference_end   : natural := 6;
  constant event_kinds              : natural := 7;

  subtype opcode_t is unsigned(2 downto 0);

  subtype status_t is unsigned(3 downto 0);

  subtype key_t is unsigned(key_bits - 1 downto 0);

  subtype size_t is unsigned(size_bits - 1 downto 0);

  subtype code_t is unsigned(code_bits - 1 downto 0);

end package fcec_protocol_pkg;
