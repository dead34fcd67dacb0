-- Ethernet frames as the standards and docs/ethernet-link.md describe them, written without the design's constants.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.wire_pkg.all;

package packet_pkg is

  type station_t is record
    mac      : octets_t(0 to 5);
    ip       : octets_t(0 to 3);
    udp_port : natural;
  end record station_t;

  constant the_board : station_t := ((2, 70, 67, 69, 67, 1), (192, 168, 70, 2), 17987);
  constant the_host  : station_t := ((2, 1, 2, 3, 4, 5), (192, 168, 70, 1), 40000);
  constant everyone  : station_t := ((others => 255), the_board.ip, the_board.udp_port);
  constant preamble  : octets_t  := (85, 85, 85, 85, 85, 85, 85, 213);

  function high_first (
    word : natural
  ) return octets_t;

  -- The first byte is the highest.

  function number_of (
    octets : octets_t
  ) return unsigned;

  -- As the checksums of IP, ICMP and UDP add.

  function ones_sum (
    octets : octets_t
  ) return natural;

  -- This and the next three lack their padding and their check.

  function ip_frame (
    source : station_t;
    target : station_t;
    protocol : natural;
    segment : octets_t
  ) return octets_t;

  function udp_frame (
    source : station_t;
    target : station_t;
    payload : octets_t;
    is_summed : boolean := true
  ) return octets_t;

  function echo_frame (
    source : station_t;
    target : station_t;
    icmp_type : natural;
    content : octets_t
  ) return octets_t;

  function arp_frame (
    source : station_t;
    target : station_t;
    operation : natural
  ) return octets_t;

  function link_header (
    kind : natural;
    session : natural;
    position : natural := 0;
    received : natural := 0;
    room : natural := 0
  ) return octets_t;

  -- With its padding and its check.

  function sealed (
    frame : octets_t
  ) return octets_t;

  -- With another byte at that place, counted from 0.

  function flipped (
    frame : octets_t;
    place : natural
  ) return octets_t;

  -- A byte in every cycle.

  procedure send_run (
    signal clk   : in std_logic;
    signal valid : out std_logic;
    signal data  : out unsigned;
    octets       : octets_t
  );

  -- Waits for a run of bytes, which must be just these.

  procedure expect_run (
    signal clk   : in std_logic;
    signal valid : in std_logic;
    signal data  : in unsigned;
    octets       : octets_t;
    what         : string
  );

end package packet_pkg;

package body packet_pkg is

  function high_first (
    word : natural
  ) return octets_t is
  begin

    return (word / 256, word mod 256);

  end function high_first;

  function number_of (
    octets : octets_t
  ) return unsigned is

    variable result : unsigned(8 * octets'length - 1 downto 0) := (others => '0');

  begin

    for i in octets'range loop

      result := shift_left(result, 8) + octets(i);

    end loop;

    return result;

  end function number_of;

  function ones_sum (
    octets : octets_t
  ) return natural is

    variable sum : natural := 0;

  begin

    for i in octets'range loop

      sum := sum + octets(i) * 256 ** (1 - (i - octets'low) mod 2);
      sum := sum mod 65536 + sum / 65536;

    end loop;

    return sum;

  end function ones_sum;

  function ip_frame (
    source : station_t;
    target : station_t;
    protocol : natural;
    segment : octets_t
  ) return octets_t is

    constant opening   : octets_t := high_first(16#4500#) & high_first(20 + segment'length) & 0 & 0 & 64 & 0 & 64 &
                                     protocol;
    constant addresses : octets_t := source.ip & target.ip;

  begin

    return target.mac & source.mac & 8 & 0 & opening & high_first(65535 - ones_sum(opening & addresses)) &
           addresses & segment;

  end function ip_frame;

  function udp_frame (
    source : station_t;
    target : station_t;
    payload : octets_t;
    is_summed : boolean := true
  ) return octets_t is

    constant length  : octets_t := high_first(8 + payload'length);
    constant opening : octets_t := high_first(source.udp_port) & high_first(target.udp_port) & length;
    constant sum     : natural  := ones_sum(source.ip & target.ip & 0 & 17 & length & opening & payload);

  begin

    return ip_frame(source, target, 17, opening & high_first((65535 - sum) * boolean'pos(is_summed)) & payload);

  end function udp_frame;

  function echo_frame (
    source : station_t;
    target : station_t;
    icmp_type : natural;
    content : octets_t
  ) return octets_t is

    constant opening : octets_t := (icmp_type, 0);

  begin

    return ip_frame(source, target, 1, opening & high_first(65535 - ones_sum(opening & content)) & content);

  end function echo_frame;

  function arp_frame (
    source : station_t;
    target : station_t;
    operation : natural
  ) return octets_t is

    constant opening : octets_t := (8, 6, 0, 1, 8, 0, 6, 4, 0);

  begin

    return target.mac & source.mac & opening & operation & source.mac & source.ip & target.mac & target.ip;

  end function arp_frame;

  function link_header (
    kind : natural;
    session : natural;
    position : natural := 0;
    received : natural := 0;
    room : natural := 0
  ) return octets_t is

    constant opening : octets_t := (70, 67, 69, 67, 1, kind, room mod 256, room / 256);

  begin

    return opening & low_first(to_unsigned(session, 32)) & low_first(to_unsigned(position, 32)) &
           low_first(to_unsigned(received, 32));

  end function link_header;

  function sealed (
    frame : octets_t
  ) return octets_t is

    constant padding : octets_t(frame'length to 59) := (others => 0);

  begin

    return frame & padding & checksum(frame & padding);

  end function sealed;

  function flipped (
    frame : octets_t;
    place : natural
  ) return octets_t is

    variable result : octets_t(0 to frame'length - 1) := frame;

  begin

    result(place) := (result(place) + 1) mod 256;
    return result;

  end function flipped;

  procedure send_run (
    signal clk   : in std_logic;
    signal valid : out std_logic;
    signal data  : out unsigned;
    octets       : octets_t
  ) is
  begin

    for i in octets'range loop

      valid <= '1';
      data  <= to_unsigned(octets(i), 8);
      next_cycle(clk);

    end loop;

    valid <= '0';

  end procedure send_run;

  procedure expect_run (
    signal clk   : in std_logic;
    signal valid : in std_logic;
    signal data  : in unsigned;
    octets       : octets_t;
    what         : string
  ) is
  begin

    while valid /= '1' loop

      next_cycle(clk);

    end loop;

    for i in octets'range loop

      check(valid, true, what & " is unbroken");
      check(data, octets(i), what & ", byte " & integer'image(i - octets'low) & ",");
      next_cycle(clk);

    end loop;

    check(valid, false, what & " goes on");

  end procedure expect_run;

end package body packet_pkg;
