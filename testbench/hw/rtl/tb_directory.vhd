-- Random writes, fetches and look-ups under stalls, against an array of entries. Keys differ in only two bits.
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

entity tb_directory is
  generic (
    index_bits : positive := 5;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_directory;

architecture bench of tb_directory is

  type entry_t is record
    key    : key_t;
    state  : entry_state_t;
    level  : level_t;
    amount : serial_t;
  end record entry_t;

  type entries_t is array (natural range <>) of entry_t;

  type look_up_t is record
    is_read : boolean;
    key     : key_t;
    set     : entries_t(0 to ways - 1);
  end record look_up_t;

  type look_ups_t is array (1 to 3) of look_up_t;

  signal clk               : std_logic;
  signal advance           : std_logic;
  signal read_enable       : std_logic;
  signal read_set          : unsigned(index_bits - way_bits - 1 downto 0);
  signal compared_key      : key_t := (others => '0');
  signal upcoming_resident : std_logic;
  signal upcoming_index    : unsigned(index_bits - 1 downto 0);
  signal upcoming_full     : std_logic;
  signal matching          : way_flags_t;
  signal resident          : way_flags_t;
  signal history           : way_flags_t;
  signal levels            : way_levels_t;
  signal amounts           : way_amounts_t;
  signal write             : std_logic;
  signal write_all         : std_logic;
  signal write_key         : std_logic;
  signal fetch_key         : std_logic;
  signal slot              : unsigned(index_bits - 1 downto 0);
  signal new_key           : key_t;
  signal new_state         : entry_state_t;
  signal new_level         : level_t;
  signal new_amount        : serial_t;
  signal written           : std_logic;
  signal written_all       : std_logic;
  signal written_slot      : unsigned(index_bits - 1 downto 0);
  signal fetched_key       : key_t;

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           advance & read_enable & read_set & compared_key & write & write_all & write_key & fetch_key & slot &
           new_key & new_state & new_level & new_amount,
           upcoming_resident & upcoming_index & upcoming_full & unsigned(matching) & unsigned(resident) &
           unsigned(history) & flat(levels) & flat(amounts) & written & written_all & written_slot & fetched_key);

  dut : entity work.directory(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk               => clk,
      advance           => advance,
      read_enable       => read_enable,
      read_set          => read_set,
      compared_key      => compared_key,
      upcoming_resident => upcoming_resident,
      upcoming_index    => upcoming_index,
      upcoming_full     => upcoming_full,
      matching          => matching,
      resident          => resident,
      history           => history,
      levels            => levels,
      amounts           => amounts,
      write             => write,
      write_all         => write_all,
      write_key         => write_key,
      fetch_key         => fetch_key,
      slot              => slot,
      new_key           => new_key,
      new_state         => new_state,
      new_level         => new_level,
      new_amount        => new_amount,
      written           => written,
      written_all       => written_all,
      written_slot      => written_slot,
      fetched_key       => fetched_key
    );

  main : process is

    variable entries     : entries_t(0 to 2 ** index_bits - 1);
    variable stages      : look_ups_t;
    variable stem        : key_t;
    variable place       : natural;
    variable set         : natural;
    variable fetched     : key_t;
    variable was_fetched : boolean := false;

    -- Each way has a byte of its own, so no set holds a key twice.

    impure function key_for (
      way : natural
    ) return key_t is
    begin

      return stem xor shift_left(to_unsigned(1, key_bits), 8 * way + random_below(8));

    end function key_for;

    procedure check_upcoming (
      stage : look_up_t
    ) is

      variable is_resident : boolean := false;
      variable is_full     : boolean := true;

    begin

      for way in stage.set'range loop

        is_full := is_full and stage.set(way).state = entry_resident;

        if (stage.set(way).state = entry_resident and stage.set(way).key = stage.key) then
          is_resident := true;
          check(upcoming_index, stage.set(way).amount(upcoming_index'range), "upcoming_index");
        end if;

      end loop;

      check(upcoming_resident, is_resident, "upcoming_resident");
      check(upcoming_full, is_full, "upcoming_full");

    end procedure check_upcoming;

    procedure check_current (
      stage : look_up_t
    ) is
    begin

      for way in stage.set'range loop

        check(matching(way), stage.set(way).state /= entry_empty and stage.set(way).key = stage.key, "matching");
        check(resident(way), stage.set(way).state = entry_resident, "resident");
        check(history(way), stage.set(way).state = entry_history, "history");
        check(levels(way), stage.set(way).level, "a way's level");
        check(amounts(way), stage.set(way).amount, "a way's amount");

      end loop;

    end procedure check_current;

  begin

    use_seed(seed);
    stem := random_bits(key_bits);

    for cycle in 0 to 2000 loop

      place   := random_below(entries'length);
      set     := random_below(entries'length / ways);
      advance <= chance(70);
      write   <= chance(60) or to_logic(cycle < entries'length);
      settle;

      -- A look-up of the set that is being written is stale, and may find anything.
      read_enable <= advance and chance(85) and to_logic(cycle > entries'length) and
                     not (written and to_logic(written_slot / ways = set));
      write_all   <= write and chance(3);
      write_key   <= write and chance(50);

      if (cycle < entries'length) then
        place     := cycle;
        write_key <= '1';
      end if;

      settle;
      fetch_key  <= write and not write_key and chance(60);
      read_set   <= to_unsigned(set, read_set'length);
      slot       <= to_unsigned(place, index_bits);
      new_key    <= key_for(place mod ways);
      new_state  <= to_unsigned(random_below(3), 2);
      new_level  <= random_bits(level_t'length);
      new_amount <= random_bits(serial_bits);
      next_cycle(clk);

      if (advance = '1') then
        stages(2 to 3) := stages(1 to 2);
        stages(1)      := (read_enable = '1', key_for(place mod ways), entries(ways * set to ways * set + ways - 1));

        if (read_enable = '1' and chance(70) = '1') then
          stages(1).key := stages(1).set(random_below(ways)).key;
        end if;

        compared_key <= stages(1).key;
      end if;

      for other in entries'range loop

        if (write = '1' and (other = place or (write_all = '1' and other / ways = place / ways))) then
          entries(other) := (entries(other).key, new_state, new_level, new_amount);
        end if;

      end loop;

      if (write_key = '1') then
        entries(place).key := new_key;
      end if;

      if (stages(2).is_read) then
        check_upcoming(stages(2));
      end if;

      if (stages(3).is_read) then
        check_current(stages(3));
      end if;

      check(written, write = '1', "written");
      check(written_all, write_all = '1', "written_all");
      check(written_slot, slot, "written_slot");
      check(not was_fetched or fetched_key = fetched, "fetched_key is not the slot's key");
      was_fetched := fetch_key = '1';
      fetched     := entries(place).key;

    end loop;

    finish;

  end process main;

end architecture bench;
