-- Commands at the edges of every table, with values on both sides of each limit, pass with random stalls. The
-- window changes in each of the six ways, and every wipe must cover every page and all sides.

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

entity tb_table_loader is
  generic (
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_table_loader;

architecture bench of tb_table_loader is

  signal clk           : std_logic;
  signal advance       : std_logic := '0';
  signal compared      : command_t;
  signal current       : command_t;
  signal upcoming_word : std_logic;
  signal upcoming_wipe : std_logic;
  signal wiping        : std_logic := '0';
  signal wiped         : std_logic;
  signal write         : std_logic := '0';
  signal table_write   : table_write_t;
  signal window        : window_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           advance & flat(compared) & flat(current) & wiping & write,
           upcoming_word & upcoming_wipe & wiped & flat(table_write) & window);

  dut : entity work.table_loader(rtl)
    port map (
      clk           => clk,
      advance       => advance,
      compared      => compared,
      current       => current,
      upcoming_word => upcoming_word,
      upcoming_wipe => upcoming_wipe,
      wiping        => wiping,
      wiped         => wiped,
      write         => write,
      table_write   => table_write,
      window        => window
    );

  main : process is

    constant windows : integers_t(0 to 6)                := (5, 3, 4, 5, 4, 3, 5);
    constant groups  : integers_t(0 to fuzzy_inputs - 1) := (frequency_groups, 1, age_groups, 1, 1);
    constant limits  : integers_t(0 to 3)                := (512, 512 * frequency_groups, 512 * age_groups, 65536);

    type kind_t is (other, membership, coefficient);

    type meaning_t is record
      kind   : kind_t;
      word   : natural; -- within its table
      inputs : natural; -- of a coefficient's window
    end record meaning_t;

    variable upcoming : command_t;
    variable meant    : meaning_t;
    variable wipes    : natural := 0;

    function meaning_of (
      command : command_t
    ) return meaning_t is

      constant address : natural := integer(realmin(real_of(command.size), 2.0 ** 30));
      constant value   : natural := integer(realmin(real_of(command.key), 2.0 ** 30));
      constant inputs  : natural := address / window_words;
      constant word    : natural := address mod window_words;

    begin

      if (command.opcode /= opcode_write or value >= 65536) then
        return (other, 0, 0);
      elsif (address >= membership_base and address < membership_base + 1280 and value < 512) then
        return (membership, address - membership_base, 0);
      elsif (address - word = grouped_membership_base and word < 1280 and value < 512 * groups(word / 256)) then
        return (membership, word, 0);
      elsif (address >= coefficient_base and address < coefficient_base + 1024) then
        return (coefficient, address - coefficient_base, 5);
      elsif (inputs >= 3 and inputs <= 5 and word / 1024 < rule_pages and word / 32 mod 32 < 2 ** inputs) then
        return (coefficient, word, inputs);
      end if;

      return (other, 0, 0);

    end function meaning_of;

    impure function random_command return command_t is

      constant bases   : integers_t(0 to 2) := (membership_base, coefficient_base, grouped_membership_base);
      variable address : natural            := bases(random_below(3)) + 256 * random_below(9);
      variable result  : command_t;

    begin

      if (chance(50) = '1') then
        address := window_words * (2 + random_below(5)) + 1024 * random_below(rule_pages + 2) + 256 * random_below(4);
      end if;

      if (chance(50) = '1') then
        address := address + random_below(256);
      else
        address := address - random_below(2);
      end if;

      result :=
      (
        to_unsigned(opcode_write,
                     3),
        to_unsigned(limits(random_below(4)) - random_below(2),
                     key_bits),
        to_unsigned(address,
                     size_bits),
        random_bits(cost_bits),
        random_bits(code_bits)
      );

      if (chance(40) = '1') then
        result.key := resize(corner_bits(score_bits), key_bits);
      end if;

      if (chance(10) = '1') then
        result.opcode := random_bits(3);
      elsif (chance(10) = '1') then
        result.size(random_below(size_bits)) := '1';
      elsif (chance(10) = '1') then
        result.key(random_below(key_bits)) := '1';
      end if;

      return result;

    end function random_command;

    procedure wipe is

      variable covered : std_logic_vector(0 to 32 * rule_pages - 1) := (others => '0');
      variable is_last : boolean                                    := false;

    begin

      advance <= '0';
      write   <= '0';
      wiping  <= '1';

      while not is_last loop

        settle;
        is_last                                                                                  := wiped = '1';
        next_cycle(clk);
        check(table_write.wipe, true, "table_write.wipe");
        check(table_write.membership or table_write.coefficient, false, "a write during a wipe");
        check(table_write.data, 0, "a wiped word");
        covered(to_integer(table_write.address(14 downto 10) & table_write.address(4 downto 0))) := '1';

      end loop;

      check(covered = (covered'range => '1'), "the wipe left words out");
      wiping <= '0';
      wipes  := wipes + 1;

    end procedure wipe;

    procedure check_write is
    begin

      check(table_write.membership, write = '1' and meant.kind = membership, "table_write.membership");
      check(table_write.coefficient, write = '1' and meant.kind = coefficient, "table_write.coefficient");
      check(table_write.wipe, false, "table_write.wipe");

      if (write = '1') then
        check(table_write.data, current.key, "table_write.data");
      end if;

      if (write = '1' and meant.kind = membership) then
        check(table_write.address(10 downto 0), meant.word, "a membership's address");
      elsif (write = '1') then
        check(table_write.address, meant.word, "a coefficient's address");
      end if;

    end procedure check_write;

  begin

    use_seed(seed);

    advance  <= '1';
    upcoming := random_command;
    compared <= upcoming;
    current  <= upcoming;
    next_cycle(clk, 2);

    for i in 1 to 4000 loop

      settle;
      meant := meaning_of(upcoming);
      check(window, window_of(windows(wipes)), "window");
      check(wiped, false, "wiped");
      check(upcoming_word, meant.kind /= other, "upcoming_word at " & image(upcoming.size));

      if (meant.kind /= other) then
        check(upcoming_wipe, meant.kind = coefficient and meant.inputs /= windows(wipes), "upcoming_wipe");
      end if;

      -- Wipes are long, so most of the commands that need one are passed over.
      meant := meaning_of(current);

      if (wipes < windows'high and i > 500 * (wipes + 1) and meant.inputs = windows(wipes + 1)) then
        wipe;
      end if;

      advance <= chance(80);
      write   <= chance(80) and logic_of(meant.kind = membership or meant.inputs = windows(wipes));
      next_cycle(clk);
      check_write;

      if (advance = '1') then
        current  <= upcoming;
        upcoming := compared;
        compared <= random_command;
      end if;

    end loop;

    check(wipes = windows'high, "some changes of window were never made");

    finish;

  end process main;

end architecture bench;
