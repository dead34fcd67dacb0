-- Scans, sweeps and picks in every window, over a list whose length changes, against a hand that moves place by place.
--
-- Generics: index_bits=6

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;

entity tb_scanner is
  generic (
    index_bits : positive := 6;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_scanner;

architecture bench of tb_scanner is

  constant block_size : natural := 2 ** block_bits;

  type read_t is record
    valid : boolean;
    row   : natural;
    banks : lane_flags_t;
  end record read_t;

  -- Element i is due in i cycles.

  type reads_t is array (0 to 5) of read_t;

  constant no_read : read_t := (false, 0, "0000");

  signal clk          : std_logic;
  signal rst          : std_logic                           := '0';
  signal window       : window_t                            := (others => '0');
  signal samples      : unsigned(samples_bits - 1 downto 0) := (others => '0');
  signal residents    : unsigned(index_bits downto 0)       := (others => '0');
  signal rewind       : std_logic                           := '0';
  signal sweeping     : std_logic                           := '0';
  signal picking      : std_logic                           := '0';
  signal target       : unsigned(index_bits - 1 downto 0)   := (others => '0');
  signal step         : std_logic                           := '0';
  signal hand_block   : unsigned(index_bits - block_bits - 1 downto 0);
  signal ends_scan    : std_logic;
  signal ends_sweep   : std_logic;
  signal will_be_busy : std_logic;
  signal read_valid   : std_logic;
  signal read_banks   : lane_flags_t;
  signal read_row     : unsigned(index_bits - 3 downto 0);

begin

  run_clock(clk, 40000);
  log_pins(clk, pin_log,
           rst & window & samples & residents & rewind & sweeping & picking & target & step,
           hand_block & ends_scan & ends_sweep & will_be_busy & read_valid & unsigned(read_banks) & read_row);

  dut : entity work.scanner(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk          => clk,
      rst          => rst,
      window       => window,
      samples      => samples,
      residents    => residents,
      rewind       => rewind,
      sweeping     => sweeping,
      picking      => picking,
      target       => target,
      step         => step,
      hand_block   => hand_block,
      ends_scan    => ends_scan,
      ends_sweep   => ends_sweep,
      will_be_busy => will_be_busy,
      read_valid   => read_valid,
      read_banks   => read_banks,
      read_row     => read_row
    );

  main : process is

    variable reads      : reads_t;
    variable row_cycles : positive := 1;
    variable too_soon   : natural  := 0;
    variable hand       : natural;
    variable origin     : natural;
    variable count      : natural;
    variable left       : natural;
    variable passes     : natural;
    variable places     : std_logic_vector(block_size - 1 downto 0);

    procedure end_cycle is
    begin

      settle;
      check(will_be_busy, too_soon > 1, "will_be_busy");
      check(read_valid, reads(0).valid, "read_valid");
      check(unsigned(read_banks), unsigned(reads(0).banks), "read_banks");
      check(not reads(0).valid or read_row = reads(0).row, "read_row is not " & integer'image(reads(0).row));
      reads    := reads(1 to reads'high) & no_read;
      too_soon := larger(too_soon, 1) - 1;
      next_cycle(clk);
      step     <= '0';
      rewind   <= '0';

    end procedure end_cycle;

    procedure await_turn is
    begin

      while too_soon > 0 or chance(20) = '1' loop

        end_cycle;

      end loop;

    end procedure await_turn;

    procedure start_step (
      place : natural
    ) is
    begin

      step                  <= '1';
      too_soon              := 2 * row_cycles;
      reads(1)              := (true, place / block_size * 2, places(3 downto 0));
      reads(1 + row_cycles) := (true, place / block_size * 2 + 1, places(7 downto 4));
      settle;

    end procedure start_step;

    -- Covers up to `left` places, to the end of the hand's block at most.

    procedure move_hand is

      constant first : natural := hand;

    begin

      check(hand_block, hand / block_size, "hand_block");
      places := (others => '0');

      loop

        places(hand mod block_size) := to_logic(hand < count);
        hand                        := hand + 1;
        left                        := left - 1;
        exit when left = 0 or hand mod block_size = 0;

      end loop;

      if (hand >= count) then
        hand := 0;
      end if;

      start_step(first);

    end procedure move_hand;

    procedure resize_list is
    begin

      count := to_integer(corner_bits(index_bits)) + random_below(2);

      if (chance(50) = '1') then
        count := random_below(2 ** index_bits + 1);
      end if;

      residents <= to_unsigned(count, residents'length);

    end procedure resize_list;

    procedure scan is
    begin

      left := 1 + random_below(24);

      if (chance(30) = '1') then
        left := block_size * (1 + random_below(2));
      elsif (chance(3) = '1') then
        left := 250 + random_below(20);
      end if;

      samples <= to_unsigned(left, samples_bits);
      end_cycle;
      end_cycle;

      -- Some scans follow the last at once.
      for repeat in 0 to random_below(3) loop

        left := to_integer(samples);

        while left > 0 loop

          await_turn;

          if (chance(15) = '1') then
            resize_list;
          end if;

          move_hand;
          check(ends_scan, left = 0, "ends_scan");
          end_cycle;

        end loop;

      end loop;

    end procedure scan;

    procedure sweep is
    begin

      resize_list;
      end_cycle;
      rewind   <= '1';
      end_cycle;
      sweeping <= '1';
      end_cycle;

      if (origin = 0 or origin >= count) then
        hand   := 0;
        passes := 1;
        origin := count;
      else
        hand   := origin;
        passes := 2;
      end if;

      while passes > 0 loop

        await_turn;
        left   := block_size;
        move_hand;
        passes := passes - boolean'pos(hand = 0);
        check(ends_sweep, passes = 0, "ends_sweep");
        end_cycle;

      end loop;

      sweeping <= '0';

    end procedure sweep;

    procedure pick is

      constant place : natural := random_below(2 ** index_bits);

    begin

      picking                      <= '1';
      await_turn;
      target                       <= to_unsigned(place, index_bits);
      places                       := (others => '0');
      places(place mod block_size) := '1';
      start_step(place);
      end_cycle;
      picking                      <= '0';
      target                       <= random_bits(index_bits);

    end procedure pick;

  begin

    use_seed(seed);

    for round in 0 to 29 loop

      -- The reset comes with a step, which it must drop.
      rst        <= '1';
      step       <= '1';
      row_cycles := 2 ** (round mod 3);
      window     <= shift_left(three_inputs, round mod 3);
      resize_list;
      next_cycle(clk);
      rst        <= '0';
      step       <= '0';
      reads      := (others => no_read);
      too_soon   := 0;
      hand       := 0;
      origin     := 0;
      end_cycle;

      for job in 1 to 12 loop

        if (chance(50) = '1') then
          scan;
        elsif (chance(60) = '1') then
          sweep;
        else
          pick;
        end if;

      end loop;

    end loop;

    finish;

  end process main;

end architecture bench;
