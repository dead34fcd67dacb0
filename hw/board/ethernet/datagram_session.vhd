-- Decides what a datagram means: a new session, more of the owner's stream, or a stranger's call.
--
-- A payload is kept only if it starts where the stream ends, which is what makes every command run once and in order.
-- The board's own kinds get no answer, so two boards cannot keep each other talking.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity datagram_session is
  generic (
    lease_cycles : positive -- of silence, after which another host may open a session
  );
  port (
    clk         : in    std_logic;  -- the core's
    rst         : in    std_logic;  -- synchronous; ends the session
    is_datagram : in    std_logic;  -- for one cycle
    packet      : in    incoming_t; -- steady from the cycle before
    received    : in    position_t; -- where the stream of commands ends
    sending     : in    std_logic;  -- replies are going out, so their buffer must not be restarted

    connected   : out   std_logic; -- a session is open
    owner       : out   peer_t;    -- with connected
    restart     : out   std_logic; -- resets the core and both streams, with `rst` and for a new session
    keep        : out   std_logic; -- this and the next three follow is_datagram by a cycle; the payload is the next
    acknowledge : out   std_logic; -- the datagram is the owner's, and says which replies have arrived
    rewind      : out   std_logic; -- the owner asks for the others again
    notify      : out   std_logic; -- the sender gets an answer with no replies in it
    notice_kind : out   byte_t     -- with notify
  );
end entity datagram_session;

architecture rtl of datagram_session is

  signal is_open    : boolean;
  signal host       : peer_t;
  signal same_host  : boolean;
  signal same_run   : boolean;
  signal is_next    : boolean;
  signal is_current : boolean;
  signal opens      : boolean;
  signal streams    : boolean;
  signal renews     : boolean;
  signal is_taken   : boolean;
  signal has_lapsed : boolean;
  signal silence    : natural range 0 to lease_cycles;

begin

  decide : process (clk) is

    variable is_owner : boolean;

  begin

    if rising_edge(clk) then
      same_host  <= packet.sender.mac = host.mac and packet.sender.udp_port = host.udp_port;
      same_run   <= packet.sender.ip = host.ip and packet.sender.session = host.session;
      is_next    <= packet.position = received;
      is_current <= packet.version = datagram_version;
      opens      <= packet.kind = kind_open;
      streams    <= packet.kind = kind_commands or packet.kind = kind_repeat;
      is_owner   := is_open and same_host and same_run;

      restart     <= rst;
      keep        <= '0';
      acknowledge <= '0';
      rewind      <= '0';
      notify      <= '0';
      renews      <= false;
      is_taken    <= false;

      if (is_datagram = '1') then
        if (not is_current) then
          notify      <= to_logic(opens);
          notice_kind <= to_unsigned(kind_wrong_version, 8);
        elsif (is_owner) then
          -- A repeated `open` gets its answer again, and resets nothing.
          renews      <= true;
          notify      <= to_logic(opens);
          notice_kind <= to_unsigned(kind_identity, 8);
          keep        <= to_logic(streams and is_next);
          acknowledge <= to_logic(streams);
          rewind      <= to_logic(packet.kind = kind_repeat);
          is_open     <= packet.kind /= kind_close;
        elsif (not opens) then
          notify      <= to_logic(streams);
          notice_kind <= to_unsigned(kind_no_session, 8);
        elsif ((is_open and not has_lapsed) or sending = '1') then
          notify      <= '1';
          notice_kind <= to_unsigned(kind_busy, 8);
        else
          is_open     <= true;
          is_taken    <= true;
          renews      <= true;
          restart     <= '1';
          notify      <= '1';
          notice_kind <= to_unsigned(kind_identity, 8);
        end if;
      end if;

      if (is_taken) then
        host <= packet.sender;
      end if;

      if (rst = '1') then
        is_open <= false;
      end if;
    end if;

  end process decide;

  time_lease : process (clk) is
  begin

    if rising_edge(clk) then
      if (renews) then
        silence    <= 0;
        has_lapsed <= false;
      elsif (silence = lease_cycles) then
        has_lapsed <= true;
      else
        silence <= silence + 1;
      end if;
    end if;

  end process time_lease;

  connected <= to_logic(is_open);
  owner     <= host;

end architecture rtl;
