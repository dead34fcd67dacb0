-- Plays a file of commands into the core and compares its replies with the model's (core_vectors.cpp).
--
-- Also, in every cycle: a stalled reply holds, and no output follows a stream input within the cycle. While only
-- hits have come since the core was idle, and no reply has stalled, it takes a command in every cycle and answers
-- each hit within eight. The command bus is noise while not valid.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library std;
  use std.textio.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.vector_pkg.all;

entity tb_fcec_core is
  generic (
    vectors        : string   := "core"; -- the files' path, less .commands and .replies
    entries        : positive := 16;
    source_percent : positive := 100;    -- the chance in each cycle that a command is offered
    sink_percent   : positive := 100;    -- and that a reply is taken
    least_hit_run  : natural  := 0;      -- timed hits on one key that must be taken in successive cycles
    seed           : positive := 1;
    pin_log        : string   := ""
  );
end entity tb_fcec_core;

architecture bench of tb_fcec_core is

  signal clk              : std_logic;
  signal rst              : std_logic;
  signal command_valid    : std_logic;
  signal command_ready    : std_logic;
  signal command_opcode   : std_logic_vector(opcode_t'range);
  signal command_key      : std_logic_vector(key_bits - 1 downto 0);
  signal command_size     : std_logic_vector(size_bits - 1 downto 0);
  signal command_cost     : std_logic_vector(cost_bits - 1 downto 0);
  signal command_distance : std_logic_vector(code_bits - 1 downto 0);
  signal reply_valid      : std_logic;
  signal reply_ready      : std_logic;
  signal reply_status     : std_logic_vector(status_t'range);
  signal reply_value      : std_logic_vector(key_bits - 1 downto 0);
  signal reply_size       : std_logic_vector(size_bits - 1 downto 0);
  signal activity         : std_logic_vector(event_kinds - 1 downto 0);

  signal reply : unsigned(status_t'length + key_bits + size_bits - 1 downto 0);

begin

  run_clock(clk, 100_000_000);
  log_pins(clk, pin_log,
           rst & command_valid & unsigned(command_opcode) & unsigned(command_key) & unsigned(command_size) &
           unsigned(command_cost) & unsigned(command_distance) & reply_ready,
           command_ready & reply_valid & unsigned(reply_status) & unsigned(reply_value) & unsigned(reply_size) &
           unsigned(activity));

  dut : entity work.fcec_core(rtl)
    generic map (
      entries => entries
    )
    port map (
      clk              => clk,
      rst              => rst,
      command_valid    => command_valid,
      command_ready    => command_ready,
      command_opcode   => command_opcode,
      command_key      => command_key,
      command_size     => command_size,
      command_cost     => command_cost,
      command_distance => command_distance,
      reply_valid      => reply_valid,
      reply_ready      => reply_ready,
      reply_status     => reply_status,
      reply_value      => reply_value,
      reply_size       => reply_size,
      activity         => activity
    );

  reply <= unsigned(reply_status) & unsigned(reply_value) & unsigned(reply_size);

  main : process is

    constant hit_cycles : natural := 8;
    constant stages     : natural := 4;
    constant waking     : natural := 2; -- cycles for the first reset to pass from `rst` to the search's registers
    constant patience   : natural := 2000 + 2 * entries;

    -- The cycle in which each command under way was taken, or `untimed`.

    type cycles_t is array (0 to 31) of integer;

    constant untimed : integer := -1;

    file commands : text open read_mode is vectors & ".commands";
    file replies  : text open read_mode is vectors & ".replies";

    -- The next of each file.
    variable command  : vector_t;
    variable expected : vector_t;

    variable cycle       : natural := 0;
    variable taken       : natural := 0;
    variable taken_at    : cycles_t;
    variable stalled_at  : natural := 0;
    variable reset_at    : natural := 0;
    variable progress_at : natural := 0;
    variable unanswered  : natural := 0;
    variable victims     : natural := 0;
    variable hit_run     : natural := 0;
    variable longest_run : natural := 0;
    variable last_key    : key_t;
    variable offering    : boolean := false;
    variable stalled     : boolean := false;
    variable unhindered  : boolean := false;
    -- The first rules go in with no stalls, which saves most of a short case's cycles.
    variable loading    : boolean := true;
    variable held_reply : unsigned(reply'range);
    -- Cycles until the reset that `command` asks for, once its moment has come.
    variable fuse : integer := -1;
    -- Resets under load, and those of them that found enough commands under way to fill every stage.
    variable loaded_resets : natural := 0;
    variable full_resets   : natural := 0;

    impure function outputs return std_logic_vector is
    begin

      return reply_valid & std_logic_vector(reply) & activity;

    end function outputs;

    impure function moment_has_come return boolean is
    begin

      case command.kind is

        when anywhere =>

          return unanswered <= 1;

        when in_search =>

          return unanswered = 1 and activity(activity_inference_start) = '1';

        when in_evictions =>

          return unanswered = 1 and victims > 0;

        when in_stall =>

          return unanswered = 1 and stalled;

        when under_load | in_clearing =>

          return true;

        when beat_kind_t | pause | end_of_file =>

          return false;

      end case;

    end function moment_has_come;

    procedure drive is

      constant noise : std_logic_vector(command_key'range) := std_logic_vector(random_bits(key_bits));

    begin

      if (command.kind = pause and unanswered = 0) then
        read_vector(commands, command);
      end if;

      loading       := loading and command.code = opcode_write;
      offering      := offering or (command.kind <= beat_kind_t'high and (loading or chance(source_percent) = '1'));
      command_valid <= to_logic(offering);
      reply_ready   <= (to_logic(loading) or chance(sink_percent)) and
                       to_logic(command.kind /= in_stall or unanswered > 1);

      if (offering) then
        command_opcode   <= std_logic_vector(command.code(opcode_t'range));
        command_key      <= std_logic_vector(command.value);
        command_size     <= std_logic_vector(command.size);
        command_cost     <= std_logic_vector(command.cost);
        command_distance <= std_logic_vector(command.distance);
      elsif (command_valid /= '0' or chance(20) = '1') then
        command_opcode   <= noise(2 downto 0);
        command_key      <= noise;
        command_size     <= noise(63 downto 32);
        command_cost     <= noise(39 downto 8);
        command_distance <= noise(15 downto 8);
      end if;

    end procedure drive;

    procedure watch_reply is

      constant asked_at : integer := taken_at((taken - unanswered) mod taken_at'length);

    begin

      check(reply_valid = '1' or (reply_valid = '0' and not stalled), "reply_valid is unknown, or fell in a stall");

      if (reply_valid = '0') then
        return;
      elsif (stalled) then
        check(reply, held_reply, "a stalled reply");
      else
        check(expected.kind = beat and unanswered > 0, "a reply that no command asked for: " & image(reply));
        check(reply, expected.code & expected.value & expected.size,
              "status & value & size at " & vectors & ".replies:" & integer'image(expected.line_number));
        if (asked_at > stalled_at) then
          check(cycle - asked_at <= hit_cycles, "a hit took " & integer'image(cycle - asked_at) & " cycles");
        end if;
      end if;

      held_reply := reply;
      stalled    := reply_ready = '0';

      if (stalled) then
        stalled_at := cycle;
      else
        victims := victims + 1;
        if (expected.code /= status_evicted) then
          unanswered := unanswered - 1;
          victims    := 0;
        end if;
        progress_at := cycle;
        read_vector(replies, expected);
      end if;

    end procedure watch_reply;

    procedure watch_command is
    begin

      check(command_ready = '0' or (command_ready = '1' and cycle > reset_at + entries / ways),
            "command_ready is unknown, or high before the directory is cleared");

      check(command_ready = '1' or not unhindered, "command_ready is low with nothing but hits under way");
      unhindered := (unhindered or (unanswered = 0 and command_ready = '1')) and not stalled;

      if (not offering or command_ready = '0') then
        hit_run := 0;
        return;
      end if;

      unhindered := unhindered and command.kind = hit;

      if (not unhindered or command.value /= last_key) then
        hit_run := 0;
      end if;

      if (unhindered) then
        taken_at(taken mod taken_at'length) := cycle;

        hit_run := hit_run + 1;
      else
        taken_at(taken mod taken_at'length) := untimed;
      end if;

      if (hit_run > longest_run) then
        longest_run := hit_run;
      end if;

      last_key   := command.value;
      offering   := false;
      taken      := taken + 1;
      unanswered := unanswered + 1;
      check(unanswered <= taken_at'length, "more commands are under way than the core can hold");
      read_vector(commands, command);

    end procedure watch_command;

    -- One cycle long, with the next command on offer if the source is willing.

    procedure reset is
    begin

      read_vector(commands, command);
      read_vector(replies, expected);
      drive;
      rst         <= '1';
      settle;
      check(command_ready, false, "command_ready in a reset");
      next_cycle(clk);
      rst         <= '0';
      reset_at    := cycle;
      progress_at := cycle;
      unanswered  := 0;
      victims     := 0;
      stalled     := false;
      unhindered  := false;
      fuse        := -1;

    end procedure reset;

    procedure interrupt is
    begin

      if (command.kind = in_clearing) then
        check(command_ready, false, "command_ready at a reset that should interrupt the clearing");
      elsif (command.kind = under_load) then
        loaded_resets := loaded_resets + 1;
        full_resets   := full_resets + boolean'pos(unanswered >= stages);
      elsif (command.kind /= anywhere) then
        check(unanswered = 1, "the reset " & kind_t'image(command.kind) & " came after the last reply");
      end if;

      while expected.kind = beat loop

        read_vector(replies, expected);

      end loop;

      reset;

    end procedure interrupt;

    procedure run_cycle is

      constant before    : std_logic_vector := outputs;
      constant was_ready : std_logic        := command_ready;

    begin

      drive;
      settle;
      check(outputs = before and command_ready = was_ready, "an output follows a stream input within the cycle");
      check(cycle <= waking or not is_x(activity), "activity is unknown");
      check(cycle < progress_at + patience, "the core has stopped replying");
      watch_reply;
      watch_command;
      next_cycle(clk);

    end procedure run_cycle;

  begin

    use_seed(seed);

    reset;

    while command.kind /= end_of_file or unanswered > 0 loop

      cycle := cycle + 1;
      settle;

      if (fuse < 0 and moment_has_come) then
        fuse := to_integer(command.value);
      end if;

      if (fuse = 0) then
        interrupt;
      else
        fuse := fuse - 1;
        run_cycle;
      end if;

    end loop;

    for i in 1 to 40 loop

      cycle := cycle + 1;
      run_cycle;

    end loop;

    check(expected.kind = end_of_file, "replies are left over");
    check(longest_run >= least_hit_run, "the longest run of timed hits on one key was " & integer'image(longest_run));
    check(2 * full_resets >= loaded_resets, "most resets under load found the pipeline less than full");
    finish;

  end process main;

end architecture bench;
