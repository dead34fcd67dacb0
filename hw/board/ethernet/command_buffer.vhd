-- The stream of commands, between the network and the decoder.
--
-- A payload is written as it arrives, and joins the stream only with `keep`. One that did not fit never does.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity command_buffer is
  generic (
    capacity : positive := command_buffer_bytes -- a power of two
  );
  port (
    clk        : in    std_logic;  -- the core's
    rst        : in    std_logic;  -- synchronous; starts a new stream
    forget     : in    std_logic;  -- drops the bytes that were not kept
    put        : in    std_logic;  -- adds new_byte
    new_byte   : in    byte_t;     -- with put
    keep       : in    std_logic;  -- the bytes since `forget` are the next of the stream
    received   : out   position_t; -- the bytes kept so far
    room       : out   word_t;     -- how many more would fit
    byte_valid : out   std_logic;  -- the stream's next byte is on offer
    byte_ready : in    std_logic;  -- takes it
    byte_data  : out   byte_t      -- with byte_valid
  );
end entity command_buffer;

architecture rtl of command_buffer is

  constant address_bits : positive := index_bits_of(capacity);

  signal tail      : position_t;
  signal kept      : position_t;
  signal head      : unsigned(address_bits downto 0);
  signal limit     : unsigned(address_bits downto 0);
  signal is_full   : std_logic;
  signal is_spoilt : std_logic;
  signal stores    : std_logic;
  signal fetches   : std_logic;
  signal held      : std_logic;

begin

  limit   <= not head(address_bits) & head(address_bits - 1 downto 0);
  is_full <= to_logic(tail(limit'range) = limit);
  stores  <= put and not (is_full or is_spoilt);
  fetches <= to_logic(head /= kept(head'range)) and (byte_ready or not held);

  bytes : entity work.sdp_ram(rtl)
    generic map (
      address_bits => address_bits,
      data_bits    => 8
    )
    port map (
      clk           => clk,
      write_enable  => stores,
      write_address => tail(address_bits - 1 downto 0),
      write_data    => new_byte,
      read_enable   => fetches,
      read_address  => head(address_bits - 1 downto 0),
      read_data     => byte_data
    );

  move_pointers : process (clk) is
  begin

    if rising_edge(clk) then
      if (forget = '1') then
        tail      <= kept;
        is_spoilt <= '0';
      elsif (put = '1') then
        tail      <= tail + 1;
        is_spoilt <= is_spoilt or is_full;
      end if;

      if (keep = '1' and is_spoilt = '0') then
        kept <= tail;
      end if;

      if (fetches = '1') then
        head <= head + 1;
      end if;

      held <= fetches or (held and not byte_ready);

      if (rst = '1') then
        kept      <= (others => '0');
        head      <= (others => '0');
        held      <= '0';
        is_spoilt <= '1';
      end if;
    end if;

  end process move_pointers;

  received   <= kept;
  room       <= resize(limit - kept(limit'range), word_t'length);
  byte_valid <= held;

end architecture rtl;
