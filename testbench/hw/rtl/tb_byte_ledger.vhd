-- Newcomers within a byte of each threshold claim room, and evict or are refused until it is enough. Between them
-- residents are removed, the capacity moves to either side of the bytes in use, and the cache is emptied.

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

entity tb_byte_ledger is
  generic (
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_byte_ledger;

architecture bench of tb_byte_ledger is

  signal clk           : std_logic;
  signal rst           : std_logic := '0';
  signal empty         : std_logic := '0';
  signal advance       : std_logic := '0';
  signal compared_size : size_t;
  signal upcoming_size : size_t;
  signal victim_size   : size_t;
  signal too_large     : std_logic;
  signal fits          : std_logic;
  signal one_is_enough : std_logic;
  signal outsized      : std_logic;
  signal claim         : std_logic := '0';
  signal with_victim   : std_logic := '0';
  signal evict         : std_logic := '0';
  signal give_back     : std_logic := '0';
  signal returned      : size_t;
  signal short         : std_logic;
  signal stays_short   : std_logic;
  signal set_capacity  : std_logic := '0';
  signal new_capacity  : bytes_t;
  signal holds_used    : std_logic;
  signal capacity      : bytes_t;
  signal used          : bytes_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           rst & empty & advance & compared_size & upcoming_size & victim_size & claim & with_victim & evict &
           give_back & returned & set_capacity & new_capacity,
           too_large & fits & one_is_enough & outsized & short & stays_short & holds_used & capacity & used);

  dut : entity work.byte_ledger(rtl)
    port map (
      clk           => clk,
      rst           => rst,
      empty         => empty,
      advance       => advance,
      compared_size => compared_size,
      upcoming_size => upcoming_size,
      victim_size   => victim_size,
      too_large     => too_large,
      fits          => fits,
      one_is_enough => one_is_enough,
      outsized      => outsized,
      claim         => claim,
      with_victim   => with_victim,
      evict         => evict,
      give_back     => give_back,
      returned      => returned,
      short         => short,
      stays_short   => stays_short,
      set_capacity  => set_capacity,
      new_capacity  => new_capacity,
      holds_used    => holds_used,
      capacity      => capacity,
      used          => used
    );

  main : process is

    constant largest_size : real := 2.0 ** size_bits - 1.0;

    -- A newcomer's bytes are in use from its claim.
    variable limit  : real := 0.0;
    variable in_use : real := 0.0;
    variable size   : real;
    variable victim : real;

    impure function near (
      value : real;
      most : real
    ) return real is
    begin

      return realmax(0.0, realmin(most, value + real(random_below(3) - 1)));

    end function near;

    impure function size_within (
      bytes : real
    ) return real is
    begin

      return realmin(bytes, real_of(corner_bits(size_bits)));

    end function size_within;

    -- Ends the step that the caller has asked for, if any.

    procedure pass_cycle is
    begin

      next_cycle(clk);
      rst           <= '0';
      empty         <= '0';
      advance       <= '0';
      claim         <= '0';
      with_victim   <= chance(50);
      evict         <= '0';
      give_back     <= '0';
      set_capacity  <= '0';
      compared_size <= random_bits(size_bits);
      upcoming_size <= random_bits(size_bits);
      check(short, in_use > limit, "short");
      check(capacity, bits_of(limit, capacity_bits), "capacity");

    end procedure pass_cycle;

    procedure empty_cache is
    begin

      empty  <= '1';
      in_use := 0.0;
      pass_cycle;

    end procedure empty_cache;

    procedure reset is
    begin

      rst   <= '1';
      next_cycle(clk);
      rst   <= '0';
      limit := 0.0;
      empty_cache;

    end procedure reset;

    procedure offer_capacity is

      constant most   : real := 2.0 ** capacity_bits - 1.0;
      variable wanted : real := real_of(corner_bits(capacity_bits));

    begin

      if (chance(30) = '1') then
        wanted := near(in_use, most);
      elsif (chance(50) = '1') then
        wanted := realmin(most, in_use + size_within(most));
      end if;

      -- holds_used is made from `used`, which follows the room by a cycle.
      pass_cycle;
      new_capacity <= bits_of(wanted, capacity_bits);
      pass_cycle;
      check(holds_used, wanted >= in_use, "holds_used");

      if (wanted >= in_use) then
        set_capacity <= '1';
        limit        := wanted;
        pass_cycle;
      end if;

    end procedure offer_capacity;

    procedure free (
      bytes : real
    ) is
    begin

      returned  <= bits_of(bytes, size_bits);
      pass_cycle;
      give_back <= '1';
      in_use    := in_use - bytes;
      pass_cycle;

    end procedure free;

    procedure weigh_newcomer is

      type sizes_t is array (0 to 3) of real;

      constant edges    : sizes_t := (limit - in_use, limit - in_use + victim, 2.0 * victim, size_within(largest_size));
      variable follower : real    := near(limit, largest_size);

    begin

      if (chance(50) = '1') then
        follower := size_within(largest_size);
      end if;

      victim_size   <= bits_of(victim, size_bits);
      pass_cycle;
      check(used, bits_of(in_use, capacity_bits), "used");
      size          := near(edges(random_below(edges'length)), largest_size);
      advance       <= '1';
      compared_size <= bits_of(follower, size_bits);
      upcoming_size <= bits_of(size, size_bits);

      for stall in 0 to random_below(2) loop

        pass_cycle;
        check(too_large, follower > limit, "too_large");
        check(fits, in_use + size <= limit, "fits");
        check(one_is_enough, in_use + size - victim <= limit, "one_is_enough");
        check(outsized, size > 2.0 * victim, "outsized");

      end loop;

    end procedure weigh_newcomer;

    procedure make_room is
    begin

      while in_use > limit and chance(80) = '1' loop

        victim := size_within(in_use - size);

        if (chance(50) = '1') then
          victim := near(in_use - limit, realmin(in_use - size, largest_size));
        end if;

        victim_size <= bits_of(victim, size_bits);
        pass_cycle;
        check(stays_short, in_use - victim > limit, "stays_short");
        evict       <= '1';
        in_use      := in_use - victim;
        pass_cycle;

      end loop;

      if (in_use > limit) then
        free(size);
      end if;

    end procedure make_room;

  begin

    use_seed(seed);

    victim_size  <= (others => '0');
    returned     <= (others => '0');
    new_capacity <= (others => '0');
    reset;

    for i in 1 to 1200 loop

      if (limit = 0.0 or chance(20) = '1') then
        offer_capacity;
      end if;

      victim := size_within(in_use);
      weigh_newcomer;
      claim  <= '1';
      settle;
      in_use := in_use + size - victim * real(boolean'pos(with_victim = '1'));
      pass_cycle;
      make_room;

      if (chance(20) = '1') then
        free(size_within(in_use));
      elsif (chance(3) = '1') then
        empty_cache;
      elsif (chance(1) = '1') then
        reset;
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
