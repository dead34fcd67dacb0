-- Replies of every status against a list, at full rate and with a host that is slow or stops, and across resets.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;

entity tb_reply_queue is
  generic (
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_reply_queue;

architecture bench of tb_reply_queue is

  type reply_t is record
    step   : natural;
    status : status_t;
    value  : key_t;
    size   : size_t;
  end record reply_t;

  type replies_t is array (natural range <>) of reply_t;

  type percents_t is array (0 to 4) of natural;

  constant phase_cycles    : natural    := 100;
  constant source_percents : percents_t := (100, 100, 100, 30, 70);
  constant sink_percents   : percents_t := (100, 0, 30, 100, 60);

  signal clk          : std_logic;
  signal rst          : std_logic;
  signal has_room     : std_logic;
  signal reply        : std_logic;
  signal status       : status_t;
  signal value        : key_t;
  signal size         : size_t;
  signal victim_key   : key_t;
  signal hit_size     : size_t;
  signal is_tally : std_logic;
  signal tally : unsigned(2 * tally_bits - 1 downto 0);
  signal reply_valid  : std_logic;
  signal reply_ready  : std_logic;
  signal reply_status : status_t;
  signal reply_value  : key_t;
  signal reply_size   : size_t;

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           rst & reply & status & value & size & victim_key & hit_size & is_tally & tally & reply_ready,
           has_room & reply_valid & reply_status & reply_value & reply_size);

  dut : entity work.reply_queue(rtl)
    port map (
      clk          => clk,
      rst          => rst,
      has_room     => has_room,
      reply        => reply,
      status       => status,
      value        => value,
      size         => size,
      victim_key   => victim_key,
      hit_size     => hit_size,
      is_tally => is_tally,
      tally => tally,
      reply_valid  => reply_valid,
      reply_ready  => reply_ready,
      reply_status => reply_status,
      reply_value  => reply_value,
      reply_size   => reply_size
    );

  main : process is

    variable replies     : replies_t(0 to 3000);
    variable head        : natural   := 0;
    variable tail        : natural   := 0;
    variable phase       : natural;
    variable had_room    : std_logic := '0';
    variable is_on_offer : boolean;

  begin

    use_seed(seed);
    rst <= '1';
    next_cycle(clk, 2);

    for cycle in replies'range loop

      phase       := cycle / phase_cycles mod percents_t'length;
      rst         <= to_logic(cycle mod (5 * phase_cycles) = 5 * phase_cycles - 1);
      reply       <= (has_room or had_room) and chance(source_percents(phase));
      reply_ready <= chance(sink_percents(phase));
      status      <= to_unsigned(random_below(status_invalid + 1), status'length);
      value       <= random_bits(key_bits);
      size        <= random_bits(size_bits);
      victim_key  <= random_bits(key_bits);
      hit_size    <= random_bits(size_bits);
      is_tally <= chance(20);
      tally <= random_bits(tally'length);
      had_room    := has_room;
      settle;

      if (reply = '1') then
        replies(tail) := (cycle, status, value, size);
        tail          := tail + 1;
      end if;

      for i in head to tail - 1 loop

        if (replies(i).step + 2 = cycle) then
          if (is_tally = '1') then
            replies(i).value := resize(tally, key_bits);
          end if;

          if (replies(i).status = status_evicted) then
            replies(i).value := victim_key;
          elsif (replies(i).status = status_hit) then
            replies(i).size := hit_size;
          elsif (replies(i).status /= status_removed) then
            replies(i).size := (others => '0');
          end if;
        end if;

      end loop;

      is_on_offer := head < tail and replies(head).step + 4 <= cycle;
      check(reply_valid, is_on_offer, "reply_valid");
      check(has_room = '1' or phase > 0 or cycle mod phase_cycles = 0, "no room, though the host takes every reply");

      if (is_on_offer) then
        check(reply_status, replies(head).status, "reply_status");
        check(reply_value, replies(head).value, "reply_value");
        check(reply_size, replies(head).size, "reply_size");
        head := head + boolean'pos(reply_ready = '1');
      end if;

      if (rst = '1') then
        head := tail;
      end if;

      next_cycle(clk);
      check(has_room = '1' or rst = '1' or tail - head > 8, "no room, though few replies wait");

    end loop;

    finish;

  end process main;

end architecture bench;
