-- Reads and writes at every register and beyond, with values on both sides of each limit, and as soon as the
-- address allows. Events come in every cycle, and resets between commands.
--
-- Generics: index_bits=6

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;
  use ieee.math_real.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_register_file is
  generic (
    index_bits : positive := 6;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_register_file;

architecture bench of tb_register_file is

  signal clk          : std_logic;
  signal rst          : std_logic := '0';
  signal empty        : std_logic := '0';
  signal address      : size_t;
  signal data         : key_t;
  signal write        : std_logic := '0';
  signal readable     : std_logic;
  signal writable     : std_logic;
  signal read_data    : bytes_t;
  signal events       : events_t  := (others => '0');
  signal capacity     : bytes_t;
  signal used         : bytes_t;
  signal residents    : unsigned(index_bits downto 0);
  signal clock        : unsigned(clock_bits - 1 downto 0);
  signal serial       : serial_t;
  signal holds_used   : std_logic := '0';
  signal set_mask     : unsigned(index_bits - way_bits - 1 downto 0);
  signal samples      : unsigned(samples_bits - 1 downto 0);
  signal admission    : std_logic;
  signal restart      : std_logic;
  signal set_capacity : std_logic;
  signal set_clock    : std_logic;
  signal set_serial   : std_logic;
  signal counting : std_logic;
  signal set_counting : std_logic;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           rst & empty & address & data & write & unsigned(events) & capacity & used & residents & clock & serial &
           counting & holds_used,
           readable & writable & read_data & set_mask & samples & admission & restart & set_capacity & set_clock &
           set_serial & set_counting);

  dut : entity work.register_file(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk          => clk,
      rst          => rst,
      empty        => empty,
      address      => address,
      data         => data,
      write        => write,
      readable     => readable,
      writable     => writable,
      read_data    => read_data,
      events       => events,
      capacity     => capacity,
      used         => used,
      residents    => residents,
      clock        => clock,
      serial       => serial,
      counting => counting,
      holds_used   => holds_used,
      set_mask     => set_mask,
      samples      => samples,
      admission    => admission,
      restart      => restart,
      set_capacity => set_capacity,
      set_clock    => set_clock,
      set_serial   => set_serial,
      set_counting => set_counting
    );

  main : process is

    -- The bits that each register takes; 0 where it is read only.
    constant widths : integers_t(0 to 17) := (0, 0, 0, 0, 5, 48, 16, 1, 40, 32, 48, 48, 48, 48, 48, 48, 0, 1);

    type values_t is array (widths'range) of real;

    variable values   : values_t := (others => 0.0);
    variable place    : natural;
    variable expected : real;
    variable allowed  : boolean;

    -- An event is counted here at once, and so a cycle before the entity counts it.

    procedure pass_cycle is
    begin

      events <= std_logic_vector(random_bits(events'length));
      next_cycle(clk);

      for r in events'range loop

        if (empty = '1') then
          values(r) := 0.0;
        end if;

        if (events(r) = '1') then
          values(r) := realmin(values(r) + 1.0, 2.0 ** counter_bits - 1.0);
        end if;

      end loop;

    end procedure pass_cycle;

    procedure empty_cache is
    begin

      empty <= '1';
      pass_cycle;
      empty <= '0';

    end procedure empty_cache;

    procedure reset is
    begin

      rst                        <= '1';
      pass_cycle;
      rst                        <= '0';
      empty_cache;
      values(register_set_bits)  := real(index_bits - 3);
      values(register_samples)   := 16.0;
      values(register_admission) := 0.0;

    end procedure reset;

    procedure choose_access is
    begin

      place   := random_below(widths'length + 2);
      address <= to_unsigned(place, size_bits);

      if (chance(15) = '1') then
        address(4 + random_below(size_bits - 4)) <= '1';
      end if;

      if (chance(30) = '1') then
        data <= to_unsigned(random_below(index_bits), key_bits);
      elsif (chance(60) = '1') then
        data <= bits_of(2.0 ** widths(place mod widths'length) - real(to_integer(corner_bits(4))), key_bits);
      else
        data <= corner_bits(key_bits);
      end if;

      capacity                   <= random_bits(capacity_bits);
      used                       <= random_bits(capacity_bits);
      residents                  <= random_bits(index_bits + 1);
      clock                      <= random_bits(clock_bits);
      serial                     <= random_bits(serial_bits);
      holds_used                 <= chance(50);
      counting <= chance(50);
      settle;
      place                      := integer(realmin(real_of(address), real(widths'length)));
      values(register_capacity)  := real_of(capacity);
      values(register_used)      := real_of(used);
      values(register_residents) := real_of(residents);
      values(register_clock)     := real_of(clock);
      values(register_serial)    := real_of(serial);
      values(register_counting) := real(boolean'pos(counting = '1'));

    end procedure choose_access;

  begin

    use_seed(seed);

    values(register_version)      := 1.0;
    values(register_max_set_bits) := real(index_bits - 3);
    values(register_features)     := 7.0;
    address                       <= (others => '0');
    data                          <= (others => '0');
    reset;

    for i in 1 to 1500 loop

      choose_access;
      expected   := values(place mod widths'length);
      pass_cycle;
      holds_used <= chance(70);
      pass_cycle;
      check(readable, place < widths'length, "readable at " & image(address));

      if (place < widths'length) then
        check(read_data, bits_of(expected, capacity_bits), "register " & integer'image(place));
      end if;

      allowed    := place < widths'length and widths(place) > 0 and real_of(data) < 2.0 ** widths(place) and
                    (place /= register_capacity or holds_used = '1') and
                    (place /= register_set_bits or data <= index_bits - 3);
      write      <= chance(70);
      holds_used <= chance(50);
      settle;
      check(writable, allowed, "writable at " & image(address));
      allowed    := allowed and write = '1';
      check(restart, allowed and place = register_set_bits, "restart");
      check(set_capacity, allowed and place = register_capacity, "set_capacity");
      check(set_clock, allowed and place = register_clock, "set_clock");
      check(set_serial, allowed and place = register_serial, "set_serial");
      check(set_counting, allowed and place = register_counting, "set_counting");
      pass_cycle;
      write      <= '0';

      if (allowed) then
        values(place) := real_of(data);
      end if;

      check(set_mask, 2 ** integer(values(register_set_bits)) - 1, "set_mask");
      check(samples, integer(values(register_samples)), "samples");
      check(admission, values(register_admission) = 1.0, "admission");
      pass_cycle;

      if (chance(1) = '1') then
        reset;
      elsif (chance(1) = '1') then
        empty_cache;
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
