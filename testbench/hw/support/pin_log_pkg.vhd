-- Records an entity's pins just before each rising edge, for verilog/replay_pins.cpp.
--
-- A line is the inputs but for clk, a space, and the outputs, each in the order of the port list.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library std;
  use std.textio.all;

library work;
  use work.fcec_core_pkg.all;

package pin_log_pkg is

  -- An empty path records nothing.

  procedure log_pins (
    signal clk : in std_logic;
    path       : string;
    inputs     : unsigned;
    outputs    : unsigned
  );

  function flat (
    r : command_t
  ) return unsigned;

  function flat (
    r : resident_t
  ) return unsigned;

  function flat (
    r : means_t
  ) return unsigned;

  function flat (
    r : table_write_t
  ) return unsigned;

  function flat (
    r : control_t
  ) return unsigned;

  function flat (
    r : prospects_t
  ) return unsigned;

  function flat (
    r : findings_t
  ) return unsigned;

  function flat (
    r : row_t
  ) return unsigned;

  function flat (
    r : row_inputs_t
  ) return unsigned;

  function flat (
    r : row_scores_t
  ) return unsigned;

  function flat (
    r : row_ages_t
  ) return unsigned;

  function flat (
    r : way_levels_t
  ) return unsigned;

  function flat (
    r : way_amounts_t
  ) return unsigned;

end package pin_log_pkg;

package body pin_log_pkg is

  file pins : text;

  shared variable is_open : boolean := false;

  function letters (
    bits : unsigned
  ) return string is

    constant names : string(1 to 9) := "UX01ZWLH-";
    alias ordered : unsigned(1 to bits'length) is bits;
    variable result : string(ordered'range);

  begin

    for i in ordered'range loop

      result(i) := names(1 + std_logic'pos(ordered(i)));

    end loop;

    return result;

  end function letters;

  procedure log_pins (
    signal clk : in std_logic;
    path       : string;
    inputs     : unsigned;
    outputs    : unsigned
  ) is

    variable row : line;

  begin

    if (path /= "" and rising_edge(clk)) then
      if (not is_open) then
        file_open(pins, path, write_mode);
        is_open := true;
      end if;
      write(row, letters(inputs) & ' ' & letters(outputs));
      writeline(pins, row);
      deallocate(row);
    end if;

  end procedure log_pins;

  function flat (
    r : command_t
  ) return unsigned is
  begin

    return r.opcode & r.key & r.size & r.cost & r.distance;

  end function flat;

  function flat (
    r : resident_t
  ) return unsigned is
  begin

    return r.stamp & r.level & r.distance & r.size & r.log_cost;

  end function flat;

  function flat (
    r : means_t
  ) return unsigned is
  begin

    return unsigned(r.log_size) & r.log_cost;

  end function flat;

  function flat (
    r : table_write_t
  ) return unsigned is
  begin

    return unsigned'(0 => r.membership) & r.coefficient & r.wipe & r.address & r.data;

  end function flat;

  function flat (
    r : control_t
  ) return unsigned is
  begin

    return unsigned'(0 => r.advance) & r.reply & r.inspect & r.touch & r.arrive & r.scan & r.issue & r.collect &
           r.draw & r.cancel & r.evict & r.regain & r.displace & r.vacate & r.close & r.append & r.admit & r.refuse &
           r.forget & r.give_back & r.rewind & r.flush & r.probe & r.write_table & r.write_register & r.read_tally &
           r.finish & r.recirculating & r.clearing & r.wiping & r.arriving & r.evicts_at_once & r.choosing & r.for_victim &
           r.sweeping & r.picking & r.closing & r.replying & r.storing & r.admitting & r.asks & r.marks &
           r.removes & r.gives_score & r.gives_register & r.status;

  end function flat;

  function flat (
    r : prospects_t
  ) return unsigned is
  begin

    return unsigned'(0 => r.valid) & r.stale & r.opcode & r.is_resident & r.set_is_full & r.too_large & r.is_exact &
           r.is_word & r.needs_wipe & r.is_tally;

  end function flat;

  function flat (
    r : findings_t
  ) return unsigned is
  begin

    return unsigned'(0 => r.admission) & r.is_wide & r.is_small & r.fits & r.one_is_enough & r.outsized & r.short &
           r.stays_short & r.has_victim & r.has_candidate & r.is_scored & r.scores_lower & r.ends_scan &
           r.ends_sweep & r.last_way & r.will_be_busy & r.will_accept & r.is_ready & r.is_empty & r.hand_hazard &
           r.last_hazard & r.is_writing & r.has_room & r.cleared & r.wiped & r.readable & r.writable & r.restart &
           r.is_priming & r.is_settled;

  end function flat;

  function flat (
    r : row_t
  ) return unsigned is

    -- GHDL gives each field of a record port a port of its own, but packs a record in an array last field first.

    function packed (
      resident : resident_t
    ) return unsigned is
    begin

      return resident.log_cost & resident.size & resident.distance & resident.level & resident.stamp;

    end function packed;

  begin

    return packed(r(0)) & packed(r(1)) & packed(r(2)) & packed(r(3));

  end function flat;

  function flat (
    r : row_inputs_t
  ) return unsigned is
  begin

    return r(0) & r(1) & r(2) & r(3);

  end function flat;

  function flat (
    r : row_scores_t
  ) return unsigned is
  begin

    return unsigned(r(0)) & unsigned(r(1)) & unsigned(r(2)) & unsigned(r(3));

  end function flat;

  function flat (
    r : row_ages_t
  ) return unsigned is
  begin

    return r(0) & r(1) & r(2) & r(3);

  end function flat;

  function flat (
    r : way_levels_t
  ) return unsigned is
  begin

    return r(0) & r(1) & r(2) & r(3) & r(4) & r(5) & r(6) & r(7);

  end function flat;

  function flat (
    r : way_amounts_t
  ) return unsigned is
  begin

    return r(0) & r(1) & r(2) & r(3) & r(4) & r(5) & r(6) & r(7);

  end function flat;

end package body pin_log_pkg;
