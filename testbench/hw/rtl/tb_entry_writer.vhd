-- Each step's write to the directory, and clearings of every length, with stray steps and resets in them.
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

entity tb_entry_writer is
  generic (
    index_bits : positive := 6;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_entry_writer;

architecture bench of tb_entry_writer is

  type step_t is (idle, relinking, evicting, admitting, refusing, forgetting);

  signal clk          : std_logic;
  signal rst          : std_logic                                    := '0';
  signal control      : control_t                                    := (status => x"0", others => '0');
  signal set_mask     : unsigned(index_bits - way_bits - 1 downto 0) := (others => '0');
  signal cleared      : std_logic;
  signal own_slot     : unsigned(index_bits - 1 downto 0)            := (others => '0');
  signal own_index    : unsigned(index_bits - 1 downto 0)            := (others => '0');
  signal own_level    : level_t                                      := (others => '0');
  signal victim_slot  : unsigned(index_bits - 1 downto 0)            := (others => '0');
  signal victim_level : level_t                                      := (others => '0');
  signal serial       : serial_t                                     := (others => '0');
  signal relink       : std_logic                                    := '0';
  signal moved_slot   : unsigned(index_bits - 1 downto 0)            := (others => '0');
  signal moved_index  : unsigned(index_bits - 1 downto 0)            := (others => '0');
  signal write        : std_logic;
  signal write_all    : std_logic;
  signal write_key    : std_logic;
  signal slot         : unsigned(index_bits - 1 downto 0);
  signal new_state    : entry_state_t;
  signal new_level    : level_t;
  signal new_amount   : serial_t;

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           rst & flat(control) & set_mask & own_slot & own_index & own_level & victim_slot & victim_level & serial &
           relink & moved_slot & moved_index,
           cleared & write & write_all & write_key & slot & new_state & new_level & new_amount);

  dut : entity work.entry_writer(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk          => clk,
      rst          => rst,
      control      => control,
      set_mask     => set_mask,
      cleared      => cleared,
      own_slot     => own_slot,
      own_index    => own_index,
      own_level    => own_level,
      victim_slot  => victim_slot,
      victim_level => victim_level,
      serial       => serial,
      relink       => relink,
      moved_slot   => moved_slot,
      moved_index  => moved_index,
      write        => write,
      write_all    => write_all,
      write_key    => write_key,
      slot         => slot,
      new_state    => new_state,
      new_level    => new_level,
      new_amount   => new_amount
    );

  main : process is

    variable step : step_t;
    variable set  : natural;

    procedure drive_step is
    begin

      step               := step_t'val(random_below(6));
      relink             <= to_logic(step = relinking);
      control.evict      <= to_logic(step = evicting);
      control.admit      <= to_logic(step = admitting);
      control.refuse     <= to_logic(step = refusing);
      control.forget     <= to_logic(step = forgetting);
      control.for_victim <= to_logic(step = evicting) or (to_logic(step <= relinking) and chance(50));
      control.replying   <= to_logic(step = admitting) or (to_logic(step <= relinking) and chance(50));
      own_slot           <= random_bits(index_bits);
      own_index          <= random_bits(index_bits);
      own_level          <= random_bits(level_t'length);
      victim_slot        <= random_bits(index_bits);
      victim_level       <= random_bits(level_t'length);
      serial             <= random_bits(serial_bits);
      moved_slot         <= random_bits(index_bits);
      moved_index        <= random_bits(index_bits);
      settle;

    end procedure drive_step;

    procedure check_entry (
      place  : unsigned;
      state  : entry_state_t;
      amount : unsigned
    ) is
    begin

      check(slot, place, "slot");
      check(new_state, state, "new_state");
      check(state = entry_empty or new_amount(amount'range) = amount, "new_amount is not " & image(amount));

    end procedure check_entry;

  begin

    use_seed(seed);

    for round in 1 to 150 loop

      control.clearing <= '0';
      rst              <= '0';

      for cycle in 0 to random_below(20) loop

        drive_step;
        check(write, step /= idle, "write");
        check(write_all, false, "write_all");
        check(write_key, step = admitting or step = refusing, "write_key");

        if (step = relinking) then
          check_entry(moved_slot, entry_resident, moved_index);
        elsif (step = evicting) then
          check_entry(victim_slot, entry_history, serial);
          check(new_level, victim_level, "a victim's level");
        elsif (step = admitting) then
          check_entry(own_slot, entry_resident, own_index);
        elsif (step = refusing) then
          check_entry(own_slot, entry_history, serial);
          check(new_level, own_level, "a refused newcomer's level");
        elsif (step = forgetting) then
          check_entry(own_slot, entry_empty, serial);
        end if;

        next_cycle(clk);

      end loop;

      control.clearing <= '1';
      set_mask         <= shift_right(not to_unsigned(0, set_mask'length), random_below(set_mask'length + 1));
      set              := 0;

      loop

        rst <= chance(8);
        drive_step;
        check(write and write_all, true, "write and write_all");
        check(slot(slot'high downto way_bits), set, "the set that is cleared");
        check(new_state, entry_empty, "a cleared entry's state");
        check(cleared, set = set_mask, "cleared");
        next_cycle(clk);
        exit when set = set_mask and rst = '0';
        set := (set + 1) * boolean'pos(rst = '0');

      end loop;

    end loop;

    finish;

  end process main;

end architecture bench;
