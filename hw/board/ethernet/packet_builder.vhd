-- Spells out a frame: the headers from an order, then a payload from a buffer.
--
-- A datagram carries no UDP checksum, which IPv4 allows: it would have to go out before the bytes that it covers.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity packet_builder is
  generic (
    entries  : positive; -- for the identity
    mac      : mac_t;
    ip       : ip_t;
    udp_port : word_t
  );
  port (
    clk        : in    std_logic;  -- the core's
    rst        : in    std_logic;  -- synchronous
    start      : in    std_logic;  -- for one cycle, and not while busy
    order      : in    outgoing_t; -- from start until busy falls
    busy       : out   std_logic;  -- from the cycle after start
    take       : out   std_logic;  -- fetches the payload's next byte
    payload    : in    byte_t;     -- a cycle after take
    byte_valid : out   std_logic;  -- high for the whole frame
    byte_data  : out   byte_t      -- with byte_valid
  );
end entity packet_builder;

architecture rtl of packet_builder is

  constant ethernet_bytes : positive := 14;
  constant ip_bytes       : positive := 20;
  constant arp_bytes      : positive := 42;
  constant echo_bytes     : positive := 38;
  constant datagram_bytes : positive := 42 + datagram_header_bytes;
  -- An identity's payload is two constants, which are sent as part of its header.
  constant longest_header : positive := datagram_bytes + 2;

  constant plain_ipv4   : word_t := x"4500";
  constant never_split  : word_t := x"4000";
  constant time_to_live : byte_t := x"40";

  subtype wide_t is unsigned(18 downto 0);

  constant fixed_sum : wide_t := resize(plain_ipv4, wide_t'length) + never_split + (time_to_live & x"00") +
                                 ip(31 downto 16) + ip(15 downto 0);

  signal header      : unsigned(8 * longest_header - 1 downto 0);
  signal segment     : unsigned(8 * (longest_header - ethernet_bytes - ip_bytes) - 1 downto 0);
  signal protocol    : byte_t;
  signal header_last : natural range 0 to longest_header - 1;
  signal ip_length   : word_t;
  signal udp_length  : word_t;
  signal peer_sum    : wide_t;
  signal own_sum     : wide_t;
  signal ip_sum      : wide_t;
  signal half_folded : wide_t;
  signal ip_checksum : word_t;
  signal echo_sum    : word_t;

  signal in_header    : std_logic;
  signal in_payload   : std_logic;
  signal offset       : natural range 0 to longest_header - 1;
  signal payload_left : length_t;
  signal from_header  : std_logic;
  signal from_payload : std_logic;
  signal header_byte  : byte_t;

  function folded (
    sum : wide_t
  ) return wide_t is
  begin

    return resize(sum(15 downto 0), wide_t'length) + sum(wide_t'high downto 16);

  end function folded;

begin

  -- These settle while the Ethernet header goes out.
  derive_fields : process (clk) is
  begin

    if rising_edge(clk) then
      protocol <= udp_protocol;

      if (order.is_arp = '1') then
        header_last <= arp_bytes - 1;
      elsif (order.is_echo = '1') then
        header_last <= echo_bytes - 1;
        protocol    <= icmp_protocol;
      elsif (order.kind = kind_identity) then
        header_last <= longest_header - 1;
      else
        header_last <= datagram_bytes - 1;
      end if;

      ip_length   <= resize(order.payload_length, 16) + to_unsigned(header_last, 16) - (ethernet_bytes - 1);
      udp_length  <= ip_length - ip_bytes;
      peer_sum    <= resize(order.peer.ip(31 downto 16), wide_t'length) + order.peer.ip(15 downto 0);
      own_sum     <= fixed_sum + ip_length + protocol;
      ip_sum      <= peer_sum + own_sum;
      half_folded <= folded(ip_sum);
      ip_checksum <= not resize(folded(half_folded), 16);
      -- An answer differs from its ping only in its type, which is 0 and not 8.
      echo_sum <= resize(folded(resize(order.echo_checksum, wide_t'length) + 16#0800#), 16);
    end if;

  end process derive_fields;

  segment(segment'high downto segment'length - 32) <= x"0000" & echo_sum when order.is_echo = '1' else
                                                      udp_port & order.peer.udp_port;

  segment(segment'high - 32 downto 0) <= udp_length & x"0000" & swapped(to_unsigned(magic, 32)) &
                                         to_unsigned(datagram_version, 8) & order.kind & swapped(order.room) &
                                         swapped(order.peer.session) & swapped(order.position) &
                                         swapped(order.received) & to_unsigned(protocol_version, 8) &
                                         to_unsigned(index_bits_of(entries), 8);

  lay_out : process (order, ip_length, protocol, ip_checksum, segment) is
  begin

    header <= order.peer.mac & mac & ipv4_type & plain_ipv4 & ip_length & x"0000" & never_split & time_to_live &
              protocol & ip_checksum & ip & order.peer.ip & segment;

    if (order.is_arp = '1') then
      header(header'high downto header'length - 8 * arp_bytes) <= order.peer.mac & mac & arp_opening & x"0002" &
                                                                  mac & ip & order.peer.mac & order.peer.ip;
    end if;

  end process lay_out;

  spell : process (clk) is

    variable chosen : byte_t;

  begin

    if rising_edge(clk) then
      chosen := (others => '0');

      for i in 0 to longest_header - 1 loop

        if (offset = i) then
          chosen := chosen or header(header'high - 8 * i downto header'high - 8 * i - 7);
        end if;

      end loop;

      header_byte  <= chosen;
      from_header  <= in_header;
      from_payload <= in_payload;
      byte_valid   <= from_header or from_payload;

      if (from_payload = '1') then
        byte_data <= payload;
      else
        byte_data <= header_byte;
      end if;

      if (in_header = '1') then
        payload_left <= order.payload_length;
        if (offset = header_last) then
          in_header  <= '0';
          in_payload <= to_logic(order.payload_length /= 0);
        else
          offset <= offset + 1;
        end if;
      elsif (in_payload = '1') then
        payload_left <= payload_left - 1;
        in_payload   <= to_logic(payload_left /= 1);
      else
        offset    <= 0;
        in_header <= start;
      end if;

      if (rst = '1') then
        in_header  <= '0';
        in_payload <= '0';
      end if;
    end if;

  end process spell;

  take <= in_payload;
  busy <= in_header or in_payload or from_header or from_payload;

end architecture rtl;
