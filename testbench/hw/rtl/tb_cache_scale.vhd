-- The clock, the means and the horizon in every cycle, for caches of every size, with ticks as close as they may
-- come and presets next to both wraps.
--
-- Generics: index_bits=13

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_cache_scale is
  generic (
    index_bits : positive := 13;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_cache_scale;

architecture bench of tb_cache_scale is

  signal clk        : std_logic;
  signal rst        : std_logic := '0';
  signal used       : bytes_t;
  signal residents  : unsigned(index_bits downto 0);
  signal tick       : std_logic := '0';
  signal log_cost   : log_t;
  signal remember   : std_logic := '0';
  signal set_clock  : std_logic := '0';
  signal set_serial : std_logic := '0';
  signal new_value  : unsigned(clock_bits - 1 downto 0);
  signal clock      : unsigned(clock_bits - 1 downto 0);
  signal now        : stamp_t;
  signal means      : means_t;
  signal serial     : serial_t;
  signal horizon    : serial_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           rst & used & residents & tick & log_cost & remember & set_clock & set_serial & new_value,
           clock & now & flat(means) & serial & horizon);

  dut : entity work.cache_scale(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk        => clk,
      rst        => rst,
      used       => used,
      residents  => residents,
      tick       => tick,
      log_cost   => log_cost,
      remember   => remember,
      set_clock  => set_clock,
      set_serial => set_serial,
      new_value  => new_value,
      clock      => clock,
      now        => now,
      means      => means,
      serial     => serial,
      horizon    => horizon
    );

  main : process is

    type arrival_t is record
      ticked        : boolean;
      residents     : natural;
      log_residents : natural;
      log_used      : natural;
    end record arrival_t;

    type arrivals_t is array (0 to 2) of arrival_t;

    -- So many cycles ago.
    variable past : arrivals_t;

    variable expected_clock  : unsigned(clock'range) := (others => '0');
    variable expected_serial : serial_t              := (others => '0');
    variable has_means       : boolean               := false;
    variable mean_size       : integer;
    variable cost_64ths      : natural;

    -- 2 ** 28 over the number that has this logarithm, to 13 significant bits.

    function step_of (
      logarithm : natural
    ) return natural is
    begin

      return 65536 / (16 + logarithm mod 16) * 65536 / 2 ** (logarithm / 16);

    end function step_of;

  begin

    use_seed(seed);

    -- The first newcomer finds the cache empty, which gives the mean cost its first value.
    rst       <= '1';
    residents <= (others => '0');
    next_cycle(clk);

    for i in 0 to 5000 loop

      rst        <= chance(boolean'pos(i > 2));
      used       <= corner_bits(capacity_bits);
      log_cost   <= corner_bits(log_t'length);
      new_value  <= corner_bits(clock_bits);
      set_clock  <= chance(10) and not tick;
      remember   <= '0';
      set_serial <= '0';
      tick       <= '0';

      if (tick = '0' and traffic(i) = '1') then
        tick <= '1';
      else
        residents <= corner_bits(index_bits + 1);
      end if;

      if (chance(60) = '1') then
        remember <= '1';
      else
        set_serial <= chance(20);
      end if;

      next_cycle(clk);
      past := arrival_t'(tick = '1', to_integer(residents), log_of(residents), log_of(used)) & past(0 to 1);
      check(horizon, bits_of(real_of(expected_serial) - 3.0 * real_of(residents), serial_bits), "horizon");

      if (past(1).ticked) then
        expected_clock := expected_clock + step_of(past(1).log_residents);
      elsif (set_clock = '1') then
        expected_clock := new_value;
      end if;

      if (past(2).ticked) then
        has_means  := true;
        mean_size  := past(2).log_used - past(2).log_residents;
        cost_64ths := cost_64ths + to_integer(log_cost) - cost_64ths / 64;
      end if;

      if (past(2).ticked and past(2).residents = 0) then
        cost_64ths := 64 * to_integer(log_cost);
      end if;

      if (remember = '1') then
        expected_serial := expected_serial + 1;
      elsif (set_serial = '1') then
        expected_serial := new_value(serial_t'range);
      end if;

      if (rst = '1') then
        expected_clock  := (others => '0');
        expected_serial := (others => '0');
        past(0).ticked  := false;
        past(1).ticked  := false;
      end if;

      check(clock, expected_clock, "clock");
      check(now, expected_clock(39 downto 8), "now");
      check(serial, expected_serial, "serial");

      if (has_means) then
        check(means.log_size, mean_size, "means.log_size");
        check(means.log_cost, cost_64ths / 64, "means.log_cost");
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
