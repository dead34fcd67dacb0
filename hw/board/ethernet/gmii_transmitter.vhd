-- The sending half of the MAC: adds the preamble, the padding, the frame check and the gap.
--
-- A frame is an unbroken run of bytes, which wait in a delay line while the preamble goes out.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity gmii_transmitter is
  port (
    clk        : in    std_logic;                   -- 125 MHz
    rst        : in    std_logic;                   -- synchronous; cuts a frame short
    ready      : out   std_logic;                   -- a frame may begin
    byte_valid : in    std_logic;                   -- high for the whole frame, from its destination address on
    byte_data  : in    byte_t;                      -- with byte_valid
    tx_en      : out   std_logic;                   -- high from the preamble to the frame check
    txd        : out   std_logic_vector(7 downto 0) -- with tx_en
  );
end entity gmii_transmitter;

architecture rtl of gmii_transmitter is

  constant preamble_bytes : positive := 8;
  constant padded_bytes   : positive := 60;
  constant gap_bytes      : positive := 12;

  type state_t is (idle, opening, sending, closing, resting);

  signal state        : state_t;
  signal count        : natural range 0 to padded_bytes;
  signal delayed      : std_logic_vector(1 to preamble_bytes);
  signal delayed_data : unsigned(8 * preamble_bytes - 1 downto 0);
  signal oldest       : byte_t;
  signal crc          : crc_t;
  signal next_en      : std_logic;
  signal next_data    : byte_t;
  signal pin_en       : std_logic;
  signal pin_data     : byte_t;

  attribute iob : string;
  attribute iob of pin_en, pin_data : signal is "true";

begin

  oldest <= delayed_data(delayed_data'high downto delayed_data'high - 7);
  ready  <= to_logic(state = idle);
  tx_en  <= pin_en;
  txd    <= std_logic_vector(pin_data);

  send : process (clk) is
  begin

    if rising_edge(clk) then
      -- Zeros follow a frame through the delay line, and are its padding.
      delayed      <= byte_valid & delayed(1 to preamble_bytes - 1);
      delayed_data <= delayed_data(delayed_data'high - 8 downto 0) & (byte_data and byte_t'(others => byte_valid));
      pin_en       <= next_en;
      pin_data     <= next_data;

      next_en   <= '1';
      next_data <= not crc(7 downto 0);
      crc       <= x"00" & crc(31 downto 8);

      if (count /= padded_bytes) then
        count <= count + 1;
      end if;

      if (state = idle) then
        next_en   <= byte_valid;
        next_data <= preamble_byte;
        count     <= 1;
        if (byte_valid = '1') then
          state <= opening;
        end if;
      elsif (state = opening) then
        next_data <= preamble_byte;
        crc       <= crc_start;
        if (count = preamble_bytes - 1) then
          next_data <= start_byte;
          state     <= sending;
          count     <= 0;
        end if;
      elsif (state = sending) then
        if (delayed(preamble_bytes) = '1' or count /= padded_bytes) then
          next_data <= oldest;
          crc       <= crc_after(crc, oldest);
        else
          state <= closing;
          count <= 1;
        end if;
      elsif (state = closing) then
        if (count = checksum_bytes - 1) then
          state <= resting;
          count <= 0;
        end if;
      else
        next_en <= '0';
        if (count = gap_bytes - 1) then
          state <= idle;
        end if;
      end if;

      if (rst = '1') then
        state   <= resting;
        count   <= 0;
        next_en <= '0';
      end if;
    end if;

  end process send;

end architecture rtl;
