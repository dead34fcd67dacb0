-- The Ethernet link's constants and records. docs/ethernet-link.md is the protocol.
--
-- The build generates the C++ copy (fcec/link/udp_protocol.hpp) from the `natural` constants, so each keeps to
-- one line with a plain decimal value.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_link_pkg.all;

package fcec_ethernet_pkg is

  constant datagram_version : natural := 1;

  -- A locally administered address, and one of a private network.
  constant default_mac_address : string  := "02:46:43:45:43:01";
  constant default_ip_address  : string  := "192.168.70.2";
  constant default_udp_port    : natural := 17987;

  -- GMII carries a byte in every cycle of this clock, which is also the core's.
  constant gmii_hz : natural := 125000000;

  constant datagram_header_bytes : natural := 20;
  -- What a 1,500-byte packet leaves after the headers of IPv4, UDP and the link.
  constant most_payload_bytes : natural := 1452;

  constant command_buffer_bytes : natural := 8192;
  constant reply_buffer_bytes   : natural := 4096;

  -- A host that has been silent for this long, two seconds, may lose the board to another.
  constant default_lease_cycles : natural := 250000000;

  constant kind_open          : natural := 1;
  constant kind_commands      : natural := 2;
  constant kind_repeat        : natural := 3;
  constant kind_keep_alive    : natural := 4;
  constant kind_close         : natural := 5;
  constant kind_identity      : natural := 129;
  constant kind_replies       : natural := 130;
  constant kind_no_session    : natural := 131;
  constant kind_busy          : natural := 132;
  constant kind_wrong_version : natural := 133;

  subtype mac_t is unsigned(47 downto 0);

  subtype ip_t is unsigned(31 downto 0);

  subtype word_t is unsigned(15 downto 0);

  -- Of a byte in the stream of commands or of replies, counted from the session's start.

  subtype position_t is unsigned(31 downto 0);

  subtype length_t is unsigned(10 downto 0);

  constant preamble_byte : byte_t := x"55";
  constant start_byte    : byte_t := x"D5";
  constant ipv4_type     : word_t := x"0800";
  constant icmp_protocol : byte_t := x"01";
  constant udp_protocol  : byte_t := x"11";
  -- The frame's type, then ARP's own words for Ethernet and IPv4, up to the operation.
  constant arp_opening : unsigned(63 downto 0) := x"0806000108000604";

  type peer_t is record
    mac      : mac_t;
    ip       : ip_t;
    udp_port : word_t;
    session  : session_t;
  end record peer_t;

  -- The fields of a frame that came in. Those that its protocol lacks hold other bytes.

  type incoming_t is record
    sender        : peer_t;
    echo_length   : length_t; -- of a ping, after its checksum
    echo_checksum : word_t;
    version       : byte_t;
    kind          : byte_t;
    position      : position_t;
    received      : position_t;
  end record incoming_t;

  -- A frame to send: an ARP reply, the answer to a ping, or else a datagram.

  type outgoing_t is record
    is_arp         : std_logic;
    is_echo        : std_logic;
    peer           : peer_t;
    payload_length : length_t;
    echo_checksum  : word_t; -- of the ping that this answers
    kind           : byte_t;
    room           : word_t;
    position       : position_t;
    received       : position_t;
  end record outgoing_t;

  -- Between the network's order of bytes and the link's, which is low byte first.

  function swapped (
    value : unsigned
  ) return unsigned;

  -- From the usual notations. Any other text stops elaboration.

  function to_mac (
    text : string
  ) return mac_t;

  function to_ip (
    text : string
  ) return ip_t;

end package fcec_ethernet_pkg;

package body fcec_ethernet_pkg is

  function swapped (
    value : unsigned
  ) return unsigned is

    variable source : unsigned(value'length - 1 downto 0);
    variable result : unsigned(value'length - 1 downto 0);

  begin

    source := value;

    for i in 0 to value'length / 8 - 1 loop

      result(8 * i + 7 downto 8 * i) := source(source'high - 8 * i downto source'high - 8 * i - 7);

    end loop;

    return result;

  end function swapped;

  -- 16 for a letter that is no hexadecimal digit.

  function digit_of (
    letter : character
  ) return natural is

    constant code : natural := character'pos(letter);

  begin

    if (code >= character'pos('0') and code <= character'pos('9')) then
      return code - character'pos('0');
    elsif (code >= character'pos('a') and code <= character'pos('f')) then
      return code - character'pos('a') + 10;
    elsif (code >= character'pos('A') and code <= character'pos('F')) then
      return code - character'pos('A') + 10;
    end if;

    return 16;

  end function digit_of;

  function to_bytes (
    text      : string;
    count     : positive;
    separator : character;
    base      : positive
  ) return unsigned is

    variable result   : unsigned(8 * count - 1 downto 0);
    variable finished : natural;
    variable digits   : natural;
    variable number   : natural;
    variable is_sound : boolean;

  begin

    result   := (others => '0');
    finished := 0;
    digits   := 0;
    number   := 0;
    is_sound := true;

    for i in text'range loop

      if (text(i) = separator) then
        is_sound := is_sound and digits > 0;
        result   := result(result'high - 8 downto 0) & x"00";
        finished := finished + 1;
        digits   := 0;
        number   := 0;
      elsif (digit_of(text(i)) < base and number * base + digit_of(text(i)) < 256) then
        digits             := digits + 1;
        number             := number * base + digit_of(text(i));
        result(7 downto 0) := to_unsigned(number, 8);
      else
        is_sound := false;
      end if;

    end loop;

    assert is_sound and digits > 0 and finished = count - 1
      report "Write mac_address as 02:46:43:45:43:01, and ip_address as 192.168.70.2."
      severity failure;
    return result;

  end function to_bytes;

  function to_mac (
    text : string
  ) return mac_t is
  begin

    return to_bytes(text, 6, ':', 16);

  end function to_mac;

  function to_ip (
    text : string
  ) return ip_t is
  begin

    return to_bytes(text, 4, '.', 10);

  end function to_ip;

end package body fcec_ethernet_pkg;
