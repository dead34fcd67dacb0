-- When replies and notices go, in which order, and to whom.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.wire_pkg.all;
  use work.packet_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity tb_send_scheduler is
  generic (
    seed : positive := 1
  );
end entity tb_send_scheduler;

architecture bench of tb_send_scheduler is

  signal   clk   : std_logic;
  constant owner : peer_t := (x"020000000001", x"0A000001", x"1111", x"00000007");

  signal rst         : std_logic             := '1';
  signal is_quiet    : std_logic             := '1';
  signal connected   : std_logic             := '1';
  signal answer_arp  : std_logic             := '0';
  signal answer_echo : std_logic             := '0';
  signal notify      : std_logic             := '0';
  signal rewind      : std_logic             := '0';
  signal ready       : std_logic             := '0';
  signal echo_locked : std_logic;
  signal sending     : std_logic;
  signal start       : std_logic;
  signal has_work    : std_logic;
  signal packet      : incoming_t;
  signal order       : outgoing_t;
  signal unsent      : unsigned(10 downto 0) := (others => '0');

begin

  run_clock(clk, 20000);

  dut : entity work.send_scheduler(rtl)
    generic map (
      gathering_cycles => 50
    )
    port map (
      clk         => clk,
      rst         => rst,
      packet      => packet,
      answer_arp  => answer_arp,
      answer_echo => answer_echo,
      notify      => notify,
      notice_kind => x"84",
      echo_locked => echo_locked,
      connected   => connected,
      owner       => owner,
      restart     => rst,
      rewind      => rewind,
      is_quiet    => is_quiet,
      position    => x"00000005",
      unsent      => unsent,
      received    => x"00000006",
      room        => x"0007",
      sending     => sending,
      ready       => ready,
      start       => start,
      order       => order,
      has_work    => has_work
    );

  main : process is

    procedure pulse (
      signal strobe_line : out std_logic
    ) is
    begin

      strobe_line <= '1';
      next_cycle(clk);
      strobe_line <= '0';

    end procedure pulse;

    procedure await_start (
      least : natural;
      most  : natural
    ) is

      constant began : time := now;

    begin

      ready <= '1';
      wait until falling_edge(clk) and start = '1';
      check(now - began >= least * 10 ns and now - began <= most * 10 ns, "a start after " & time'image(now - began));
      ready <= '0';
      next_cycle(clk, 5);

    end procedure await_start;

    procedure expect_silence is
    begin

      ready <= '1';
      next_cycle(clk, 3);

      for i in 1 to 60 loop

        check(has_work or start or echo_locked, false, "work");
        next_cycle(clk);

      end loop;

      ready <= '0';

    end procedure expect_silence;

  begin

    use_seed(seed);
    packet.sender      <= (not owner.mac, not owner.ip, not owner.udp_port, not owner.session);
    packet.echo_length <= to_unsigned(60, 11);
    next_cycle(clk, 4);
    rst                <= '0';
    expect_silence;

    pulse(answer_echo);
    check(echo_locked, true, "locked while the answer waits");
    pulse(answer_arp);
    unsent <= to_unsigned(9, 11);
    next_cycle(clk);
    await_start(1, 8);
    check(sending = '1' and order.peer = owner and order.kind = 130 and order.is_echo = '0', "replies come first");
    check(order.payload_length & order.position & order.received & order.room,
          to_unsigned(9, 11) & x"00000005000000060007", "their numbers");

    is_quiet <= '0';
    next_cycle(clk, 4);
    await_start(1, 3);
    check(order.is_echo = '1' and order.payload_length = 60 and order.peer = packet.sender, "then the echo");
    check(echo_locked and not sending, true, "locked while the answer goes");
    await_start(40, 50);
    check(sending, true, "replies that have gathered");
    unsent   <= (others => '0');
    is_quiet <= '1';
    expect_silence;

    pulse(notify);
    await_start(1, 3);
    check(order.kind = 132 and order.payload_length = 0 and order.is_arp = '0', "a notice");
    pulse(rewind);
    await_start(1, 8);
    check(sending = '1' and order.payload_length = 0, "an answer with no replies");
    expect_silence;
    connected <= '0';
    unsent    <= to_unsigned(9, 11);
    expect_silence;
    finish;

  end process main;

end architecture bench;
