-- What every board has in common on Ethernet: the MAC, the network's protocols, the core and eight LEDs.
--
--   gmii_receiver -> packet_parser -> command_buffer -> streaming_core -> reply_buffer
--                         |   '-> echo_buffer ---------------------.          |
--                         v                                        v          v
--                  datagram_session -> send_scheduler ---------> packet_builder -> gmii_transmitter

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity ethernet_board is
  generic (
    entries      : positive range 16 to 2 ** 24 := 8192;
    mac_address  : string                       := default_mac_address;
    ip_address   : string                       := default_ip_address;
    udp_port     : natural range 1 to 65535     := default_udp_port;
    lease_cycles : positive                     := default_lease_cycles -- of silence, before a host may lose the board
  );
  port (
    clk         : in    std_logic;                    -- 125 MHz, for the core and the pins that send
    reset_n     : in    std_logic;                    -- a button, low when pressed
    phy_reset_n : out   std_logic;                    -- low for the first 17 ms after configuration
    phy_rx_clk  : in    std_logic;                    -- 125 MHz from the PHY
    phy_rx_dv   : in    std_logic;                    -- a frame is coming in
    phy_rx_er   : in    std_logic;                    -- the PHY could not decode this byte
    phy_rxd     : in    std_logic_vector(7 downto 0); -- with phy_rx_dv
    phy_tx_en   : out   std_logic;                    -- a frame is going out
    phy_tx_er   : out   std_logic;                    -- always low
    phy_txd     : out   std_logic_vector(7 downto 0); -- with phy_tx_en
    led         : out   std_logic_vector(7 downto 0)  -- docs/ethernet.md says what each shows
  );
end entity ethernet_board;

architecture rtl of ethernet_board is

  constant mac      : mac_t  := to_mac(mac_address);
  constant ip       : ip_t   := to_ip(ip_address);
  constant own_port : word_t := to_unsigned(udp_port, word_t'length);

  signal rst     : std_logic;
  signal restart : std_logic;

  signal heard_valid  : std_logic;
  signal heard_data   : byte_t;
  signal frame_end    : std_logic;
  signal is_sound     : std_logic;
  signal forget       : std_logic;
  signal echo_valid   : std_logic;
  signal stream_valid : std_logic;
  signal payload      : byte_t;
  signal is_arp       : std_logic;
  signal is_echo      : std_logic;
  signal is_datagram  : std_logic;
  signal packet       : incoming_t;

  signal connected   : std_logic;
  signal owner       : peer_t;
  signal keep        : std_logic;
  signal acknowledge : std_logic;
  signal rewind      : std_logic;
  signal notify      : std_logic;
  signal notice_kind : byte_t;

  signal received  : position_t;
  signal room      : word_t;
  signal in_valid  : std_logic;
  signal in_ready  : std_logic;
  signal in_data   : byte_t;
  signal has_room  : std_logic;
  signal out_valid : std_logic;
  signal out_data  : byte_t;
  signal is_quiet  : std_logic;
  signal position  : position_t;
  signal unsent    : length_t;
  signal sending   : std_logic;

  signal echo_is_whole : std_logic;
  signal answer_echo   : std_logic;
  signal echo_locked   : std_logic;
  signal take          : std_logic;
  signal take_echo     : std_logic;
  signal take_reply    : std_logic;
  signal echo_byte     : byte_t;
  signal reply_byte    : byte_t;
  signal taken_byte    : byte_t;

  signal order        : outgoing_t;
  signal start        : std_logic;
  signal building     : std_logic;
  signal wire_is_free : std_logic;
  signal may_start    : std_logic;
  signal has_work     : std_logic;
  signal built_valid  : std_logic;
  signal built_data   : byte_t;

  signal uptime    : unsigned(26 downto 0);
  signal damaged   : std_logic;
  signal datagrams : unsigned(3 downto 0);

  -- The button leaves the PHY alone, which would take seconds to bring the link up again.
  -- vsg_off signal_007
  signal phy_is_awake : std_logic := '0';
-- vsg_on signal_007

begin

  synchroniser : entity work.reset_synchroniser(rtl)
    port map (
      clk     => clk,
      reset_n => reset_n,
      rst     => rst
    );

  receiver : entity work.gmii_receiver(rtl)
    port map (
      rx_clk     => phy_rx_clk,
      rx_dv      => phy_rx_dv,
      rx_er      => phy_rx_er,
      rxd        => phy_rxd,
      clk        => clk,
      rst        => rst,
      byte_valid => heard_valid,
      byte_data  => heard_data,
      frame_end  => frame_end,
      is_sound   => is_sound
    );

  parser : entity work.packet_parser(rtl)
    generic map (
      mac      => mac,
      ip       => ip,
      udp_port => own_port
    )
    port map (
      clk          => clk,
      rst          => rst,
      byte_valid   => heard_valid,
      byte_data    => heard_data,
      frame_end    => frame_end,
      is_sound     => is_sound,
      forget       => forget,
      echo_valid   => echo_valid,
      stream_valid => stream_valid,
      payload      => payload,
      is_arp       => is_arp,
      is_echo      => is_echo,
      is_datagram  => is_datagram,
      packet       => packet
    );

  control : entity work.datagram_session(rtl)
    generic map (
      lease_cycles => lease_cycles
    )
    port map (
      clk         => clk,
      rst         => rst,
      is_datagram => is_datagram,
      packet      => packet,
      received    => received,
      sending     => sending,
      connected   => connected,
      owner       => owner,
      restart     => restart,
      keep        => keep,
      acknowledge => acknowledge,
      rewind      => rewind,
      notify      => notify,
      notice_kind => notice_kind
    );

  commands : entity work.command_buffer(rtl)
    port map (
      clk        => clk,
      rst        => restart,
      forget     => forget,
      put        => stream_valid,
      new_byte   => payload,
      keep       => keep,
      received   => received,
      room       => room,
      byte_valid => in_valid,
      byte_ready => in_ready,
      byte_data  => in_data
    );

  link : entity work.streaming_core(rtl)
    generic map (
      entries => entries
    )
    port map (
      clk       => clk,
      rst       => restart,
      in_valid  => in_valid,
      in_ready  => in_ready,
      in_data   => in_data,
      has_room  => has_room,
      out_valid => out_valid,
      out_data  => out_data,
      is_quiet  => is_quiet
    );

  replies : entity work.reply_buffer(rtl)
    port map (
      clk           => clk,
      rst           => restart,
      has_room      => has_room,
      put           => out_valid,
      new_byte      => out_data,
      host_received => packet.received,
      acknowledge   => acknowledge,
      rewind        => rewind,
      sending       => sending,
      position      => position,
      unsent        => unsent,
      take          => take_reply,
      oldest        => reply_byte
    );

  pings : entity work.echo_buffer(rtl)
    port map (
      clk      => clk,
      forget   => forget,
      put      => echo_valid,
      new_byte => payload,
      is_whole => echo_is_whole,
      locked   => echo_locked,
      take     => take_echo,
      oldest   => echo_byte
    );

  answer_echo <= is_echo and echo_is_whole;
  may_start   <= wire_is_free and not building;

  scheduler : entity work.send_scheduler(rtl)
    port map (
      clk         => clk,
      rst         => rst,
      packet      => packet,
      answer_arp  => is_arp,
      answer_echo => answer_echo,
      notify      => notify,
      notice_kind => notice_kind,
      echo_locked => echo_locked,
      connected   => connected,
      owner       => owner,
      restart     => restart,
      rewind      => rewind,
      is_quiet    => is_quiet,
      position    => position,
      unsent      => unsent,
      received    => received,
      room        => room,
      sending     => sending,
      ready       => may_start,
      start       => start,
      order       => order,
      has_work    => has_work
    );

  take_echo  <= take and not sending;
  take_reply <= take and sending;
  taken_byte <= reply_byte when sending = '1' else
                echo_byte;

  builder : entity work.packet_builder(rtl)
    generic map (
      entries  => entries,
      mac      => mac,
      ip       => ip,
      udp_port => own_port
    )
    port map (
      clk        => clk,
      rst        => rst,
      start      => start,
      order      => order,
      busy       => building,
      take       => take,
      payload    => taken_byte,
      byte_valid => built_valid,
      byte_data  => built_data
    );

  transmitter : entity work.gmii_transmitter(rtl)
    port map (
      clk        => clk,
      rst        => rst,
      ready      => wire_is_free,
      byte_valid => built_valid,
      byte_data  => built_data,
      tx_en      => phy_tx_en,
      txd        => phy_txd
    );

  keep_status : process (clk) is
  begin

    if rising_edge(clk) then
      uptime <= uptime + 1;
      -- A core that waits for its host to acknowledge replies is not busy.
      led(led_busy) <= has_work or (has_room and not is_quiet);

      if (uptime(21) = '1') then
        phy_is_awake <= '1';
      end if;

      if (restart = '1') then
        damaged   <= '0';
        datagrams <= (others => '0');
      elsif (frame_end = '1' and is_sound = '0') then
        damaged <= '1';
      elsif (keep = '1') then
        datagrams <= datagrams + 1;
      end if;

      if (rst = '1') then
        uptime <= (others => '0');
      end if;
    end if;

  end process keep_status;

  phy_reset_n        <= phy_is_awake;
  phy_tx_er          <= '0';
  led(led_heartbeat) <= not uptime(uptime'high);
  led(led_session)   <= connected;
  led(led_damage)    <= damaged;
  led(7 downto 4)    <= std_logic_vector(datagrams);

end architecture rtl;
