-- The stream of replies. It keeps each byte until the host has acknowledged it, and can send it again.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity reply_buffer is
  generic (
    capacity : positive := reply_buffer_bytes -- a power of two
  );
  port (
    clk      : in    std_logic; -- the core's
    rst      : in    std_logic; -- synchronous; starts a new stream
    has_room : out   std_logic; -- a reply may begin
    put      : in    std_logic; -- adds new_byte
    new_byte : in    byte_t;    -- with put

    host_received : in    position_t; -- steady from two cycles before acknowledge
    acknowledge   : in    std_logic;  -- frees the bytes before host_received, unless that is stale or beyond the stream
    rewind        : in    std_logic;  -- sends the bytes that are not acknowledged again, once `sending` is low

    sending  : in    std_logic;  -- a datagram is being prepared or sent
    position : out   position_t; -- of the next byte to send
    unsent   : out   length_t;   -- from there on, up to a payload; it follows two cycles later
    take     : in    std_logic;  -- fetches that byte
    oldest   : out   byte_t      -- a cycle after take
  );
end entity reply_buffer;

architecture rtl of reply_buffer is

  constant address_bits : positive := index_bits_of(capacity);
  -- The longest reply, and the bytes that are put before has_room has fallen.
  constant most_held : positive := capacity - 2 * longest_reply;

  subtype count_t is unsigned(address_bits downto 0);

  signal tail         : count_t;
  signal cursor       : position_t;
  signal acknowledged : position_t;
  signal unfreed      : count_t;
  signal waiting      : count_t;
  signal advance      : position_t;
  signal is_news      : boolean;
  signal must_rewind  : std_logic;

begin

  bytes : entity work.sdp_ram(rtl)
    generic map (
      address_bits => address_bits,
      data_bits    => 8
    )
    port map (
      clk           => clk,
      write_enable  => put,
      write_address => tail(address_bits - 1 downto 0),
      write_data    => new_byte,
      read_enable   => take,
      read_address  => cursor(address_bits - 1 downto 0),
      read_data     => oldest
    );

  move_pointers : process (clk) is
  begin

    if rising_edge(clk) then
      unfreed <= tail - acknowledged(count_t'range);
      waiting <= tail - cursor(count_t'range);
      advance <= host_received - acknowledged;
      is_news <= advance(advance'high downto count_t'length) = 0 and advance(count_t'range) <= unfreed;
      -- After a rewind, an acknowledgement can overtake the bytes that are being sent.
      has_room <= to_logic(unfreed < most_held and waiting < most_held);

      if (resize(waiting, word_t'length) > most_payload_bytes) then
        unsent <= to_unsigned(most_payload_bytes, length_t'length);
      else
        unsent <= resize(waiting, length_t'length);
      end if;

      if (put = '1') then
        tail <= tail + 1;
      end if;

      if (acknowledge = '1' and is_news) then
        acknowledged <= host_received;
      end if;

      must_rewind <= rewind or (must_rewind and sending);

      if (must_rewind = '1' and sending = '0') then
        cursor <= acknowledged;
      elsif (take = '1') then
        cursor <= cursor + 1;
      end if;

      if (rst = '1') then
        tail         <= (others => '0');
        cursor       <= (others => '0');
        acknowledged <= (others => '0');
        must_rewind  <= '0';
      end if;
    end if;

  end process move_pointers;

  position <= cursor;

end architecture rtl;
