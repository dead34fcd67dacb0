-- Random steps and scans, each as early as the hazards allow, against records that change at once.
--
-- Hits often repeat a place, at every distance. The clock jumps so that counts decay and levels wrap.
--
-- Generics: index_bits=4

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_resident_list is
  generic (
    index_bits : positive := 4;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_resident_list;

architecture bench of tb_resident_list is

  type kind_t is (idle, inspecting, touching, closing, arriving, admitting);

  type place_t is record
    is_known   : boolean;
    resident   : resident_t;
    slot       : unsigned(index_bits - 1 downto 0);
    written_at : integer;
    filled_at  : integer;
  end record place_t;

  type places_t is array (natural range <>) of place_t;

  type step_t is record
    kind        : kind_t;
    source      : natural;
    destination : natural;
    fresh       : place_t;
    remembered  : std_logic;
    old_level   : level_t;
    result      : place_t;
  end record step_t;

  -- Element i is the step of i cycles ago.

  type steps_t is array (0 to 5) of step_t;

  function reads (
    step : step_t
  ) return boolean is
  begin

    return step.kind = inspecting or step.kind = touching or step.kind = closing;

  end function reads;

  function writes (
    step : step_t
  ) return boolean is
  begin

    return step.kind = touching or step.kind = closing or step.kind = admitting;

  end function writes;

  function counts (
    step : step_t
  ) return boolean is
  begin

    return step.kind = touching or step.kind = arriving or step.kind = admitting;

  end function counts;

  signal clk          : std_logic;
  signal rst          : std_logic;
  signal inspect      : std_logic;
  signal touch        : std_logic;
  signal close        : std_logic;
  signal arrive       : std_logic;
  signal admit        : std_logic;
  signal target       : unsigned(index_bits - 1 downto 0);
  signal gap          : unsigned(index_bits - 1 downto 0);
  signal distance     : code_t;
  signal size         : size_t;
  signal slot         : unsigned(index_bits - 1 downto 0) := (others => '0');
  signal log_cost     : log_t                             := (others => '0');
  signal remembered   : std_logic                         := '0';
  signal old_level    : level_t                           := (others => '0');
  signal now          : stamp_t                           := (others => '0');
  signal found_size   : size_t;
  signal relink       : std_logic;
  signal found_slot   : unsigned(index_bits - 1 downto 0);
  signal new_index    : unsigned(index_bits - 1 downto 0);
  signal frequency    : code_t;
  signal new_level    : level_t;
  signal scan_banks   : lane_flags_t                      := (others => '0');
  signal scan_row     : unsigned(index_bits - 3 downto 0);
  signal row          : row_t;
  signal row_slots    : unsigned(lanes * index_bits - 1 downto 0);
  signal may_write    : std_logic;
  signal may_close    : std_logic;
  signal hand_block   : unsigned(index_bits - block_bits - 1 downto 0);
  signal last         : unsigned(index_bits - 1 downto 0);
  signal hand_hazard  : std_logic;
  signal last_hazard  : std_logic;
  signal is_writing   : std_logic;
  signal stored_facts : unsigned(2 * index_bits + 43 downto 0);
  signal was_read     : std_logic;
  signal was_written  : std_logic;

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           rst & inspect & touch & close & arrive & admit & target & gap & distance & size & slot & log_cost &
           remembered & old_level & now & unsigned(scan_banks) & scan_row & may_write & may_close & hand_block &
           last,
           found_size & relink & found_slot & new_index & frequency & new_level & flat(row) & row_slots &
           hand_hazard & last_hazard & is_writing & stored_facts & was_read & was_written);

  dut : entity work.resident_list(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk          => clk,
      rst          => rst,
      inspect      => inspect,
      touch        => touch,
      close        => close,
      arrive       => arrive,
      admit        => admit,
      target       => target,
      gap          => gap,
      distance     => distance,
      size         => size,
      slot         => slot,
      log_cost     => log_cost,
      remembered   => remembered,
      old_level    => old_level,
      now          => now,
      found_size   => found_size,
      relink       => relink,
      found_slot   => found_slot,
      new_index    => new_index,
      frequency    => frequency,
      new_level    => new_level,
      scan_banks   => scan_banks,
      scan_row     => scan_row,
      row          => row,
      row_slots    => row_slots,
      may_write    => may_write,
      may_close    => may_close,
      hand_block   => hand_block,
      last         => last,
      hand_hazard  => hand_hazard,
      last_hazard  => last_hazard,
      is_writing   => is_writing,
      stored_facts => stored_facts,
      was_read     => was_read,
      was_written  => was_written
    );

  main : process is

    variable places        : places_t(0 to 2 ** index_bits - 1);
    variable steps         : steps_t;
    variable scanned       : places_t(0 to lanes - 1);
    variable cycle         : natural := 0;
    variable turnovers     : level_t := x"F00";
    variable arrived       : boolean := false;
    variable arrived_level : level_t;

    impure function random_step return step_t is

      variable step  : step_t;
      variable place : place_t;

    begin

      if (not (counts(steps(1)) or counts(steps(2))) and chance(50) = '1') then
        turnovers := turnovers + corner_bits(9);
      end if;

      step.kind        := kind_t'val(random_below(6));
      step.source      := random_below(places'length);
      step.destination := random_below(places'length);

      if (chance(40) = '1') then
        step.kind   := touching;
        step.source := steps(1 + random_below(5)).source;
      end if;

      place := places(step.source);

      if (reads(step) and not place.is_known) then
        step.kind := admitting;
      elsif (reads(step) and cycle < place.filled_at + 5) then
        step.kind := idle;
      elsif (step.kind = closing and cycle < place.written_at + 5) then
        step.kind := idle;
      end if;

      if (step.kind /= closing) then
        step.destination := step.source;
      end if;

      step.remembered     := chance(50);
      step.old_level      := turnovers + corner_bits(9);
      step.fresh.resident := (turnovers & random_bits(20), turnovers, random_bits(8), random_bits(32), random_bits(9));
      step.fresh.slot     := random_bits(index_bits);
      step.result         := place;

      if (step.kind = touching) then
        step.result.resident.stamp    := step.fresh.resident.stamp;
        step.result.resident.distance := step.fresh.resident.distance;
        step.result.resident.level    := level_after_request(true, place.resident.level, step.fresh.resident.stamp);
      elsif (counts(step)) then
        step.result                := step.fresh;
        step.result.resident.level := level_after_request(step.remembered = '1', step.old_level, turnovers & x"00000");
      end if;

      step.result.is_known   := true;
      step.result.written_at := cycle;

      if (step.kind /= touching) then
        step.result.filled_at := cycle;
      end if;

      return step;

    end function random_step;

    procedure drive_steps is
    begin

      inspect   <= to_logic(reads(steps(0)));
      touch     <= to_logic(steps(0).kind = touching);
      close     <= to_logic(steps(0).kind = closing);
      arrive    <= to_logic(steps(0).kind = arriving);
      admit     <= to_logic(steps(0).kind = admitting);
      may_write <= to_logic(steps(0).kind = touching or steps(0).kind = admitting) or
                   (to_logic(steps(0).kind = idle) and chance(30));
      may_close <= to_logic(steps(0).kind = closing) or (to_logic(steps(0).kind = idle) and chance(30));
      target    <= to_unsigned(steps(0).source, index_bits);
      gap       <= random_bits(index_bits);

      if (steps(0).kind = closing) then
        gap <= to_unsigned(steps(0).destination, index_bits);
      end if;

      distance   <= steps(0).fresh.resident.distance;
      size       <= steps(0).fresh.resident.size;
      hand_block <= random_bits(hand_block'length);
      last       <= random_bits(index_bits);

      if (cycle >= 2) then
        slot       <= steps(1).fresh.slot;
        log_cost   <= steps(2).fresh.resident.log_cost;
        now        <= steps(2).fresh.resident.stamp;
        remembered <= steps(2).remembered;
        old_level  <= steps(2).old_level;
      end if;

    end procedure drive_steps;

    procedure drive_scan is

      constant first : natural := lanes * random_below(places'length / lanes);

    begin

      scan_row <= to_unsigned(first / lanes, scan_row'length);
      scanned  := places(first to first + lanes - 1);

      for bank in scanned'range loop

        scan_banks(bank) <= chance(80) and to_logic(not reads(steps(1))) and
                            to_logic(scanned(bank).is_known and cycle > scanned(bank).written_at + 5);

      end loop;

    end procedure drive_scan;

    procedure check_hazards is

      variable at_hand  : boolean;
      variable at_last  : boolean := false;
      variable anywhere : boolean := false;

    begin

      at_hand := (may_write = '1' and target / 2 ** block_bits = hand_block) or
                 (may_close = '1' and gap / 2 ** block_bits = hand_block);

      for i in places'range loop

        if (places(i).is_known and cycle <= places(i).written_at + 3) then
          anywhere := true;
          at_hand  := at_hand or i / 2 ** block_bits = hand_block;
          at_last  := at_last or i = last;
        end if;

      end loop;

      check(hand_hazard, at_hand, "hand_hazard");
      check(last_hazard, at_last, "last_hazard");
      check(is_writing, anywhere, "is_writing");

    end procedure check_hazards;

    procedure check_results is
    begin

      check(was_read, reads(steps(1)) or scan_banks /= "0000", "was_read");
      check(was_written, writes(steps(5)), "was_written");
      check(relink, steps(2).kind = closing and steps(2).source /= steps(2).destination, "relink");

      if (reads(steps(2))) then
        check(found_size, steps(2).result.resident.size, "found_size");
      end if;

      if (relink = '1') then
        check(found_slot, steps(2).result.slot, "found_slot");
        check(new_index, steps(2).destination, "new_index");
      end if;

      if (steps(4).kind = arriving) then
        check(frequency, steps(4).result.resident.level - steps(4).fresh.resident.stamp(31 downto 20), "frequency");
      end if;

      if (counts(steps(5))) then
        arrived       := steps(5).kind = arriving;
        arrived_level := steps(5).result.resident.level;
      end if;

      if (arrived) then
        check(new_level, arrived_level, "new_level");
      end if;

      if (steps(5).kind = admitting) then
        check(stored_facts, to_unsigned(steps(5).source, index_bits) & steps(5).result.slot &
              steps(5).result.resident.level & steps(5).result.resident.size, "stored_facts");
      end if;

    end procedure check_results;

  begin

    use_seed(seed);

    while cycle < 2500 loop

      rst           <= to_logic(cycle mod 600 = 0);
      steps(1 to 5) := steps(0 to 4);
      steps(0)      := random_step;
      drive_steps;
      drive_scan;
      settle;

      if (cycle > 0) then
        check_hazards;
        check_results;
      end if;

      if (writes(steps(0))) then
        places(steps(0).destination) := steps(0).result;
      end if;

      next_cycle(clk);
      cycle := cycle + 1;

      for bank in scanned'range loop

        if (scan_banks(bank) = '1') then
          check(flat(row(bank)), flat(scanned(bank).resident), "a scanned record");
          check(row_slots((bank + 1) * index_bits - 1 downto bank * index_bits), scanned(bank).slot, "a scanned slot");
        end if;

      end loop;

      if (rst = '1') then
        arrived := false;

        for i in steps'range loop

          steps(i).kind := idle;

        end loop;

        for i in places'range loop

          places(i).is_known := false;

        end loop;

      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
