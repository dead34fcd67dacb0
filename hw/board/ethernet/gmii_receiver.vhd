-- The receiving half of the MAC: finds frames on the PHY's pins, brings them to the core's clock and checks them.
--
-- A frame's bytes are passed on before it is known to be sound, the four of its check included. The gap between
-- frames lets the core's clock catch up with a PHY's that is slightly faster.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity gmii_receiver is
  port (
    rx_clk : in    std_logic;                    -- from the PHY, in no fixed phase to clk
    rx_dv  : in    std_logic;                    -- high from the preamble to the frame check
    rx_er  : in    std_logic;                    -- the PHY could not decode this byte
    rxd    : in    std_logic_vector(7 downto 0); -- with rx_dv

    clk        : in    std_logic; -- that of the ports below
    rst        : in    std_logic; -- synchronous; a frame that is under way ends as unsound
    byte_valid : out   std_logic; -- the frame's next byte, from its destination address on
    byte_data  : out   byte_t;    -- with byte_valid
    frame_end  : out   std_logic; -- for one cycle, after the last byte
    is_sound   : out   std_logic  -- with frame_end: 64 to 1,518 bytes, no error from the PHY, and the right check
  );
end entity gmii_receiver;

architecture rtl of gmii_receiver is

  constant shortest_frame : positive := 64;
  constant longest_frame  : positive := 1518;

  signal pin_dv   : std_logic;
  signal pin_er   : std_logic;
  signal pin_data : byte_t;

  attribute iob : string;
  attribute iob of pin_dv, pin_er, pin_data : signal is "true";

  -- vsg_off signal_007
  signal in_frame : std_logic := '0';
  -- vsg_on signal_007
  signal is_spoilt : std_logic;

  -- A byte; or with bit 8 the end of a frame, which bit 0 then marks as spoilt.
  signal sent    : unsigned(8 downto 0);
  signal crossed : unsigned(8 downto 0);
  signal arrives : std_logic;

  signal crc       : crc_t;
  signal count     : length_t;
  signal is_enough : boolean;
  signal is_excess : boolean;

begin

  find_frames : process (rx_clk) is
  begin

    if rising_edge(rx_clk) then
      pin_dv   <= rx_dv;
      pin_er   <= rx_er;
      pin_data <= unsigned(rxd);

      if (pin_dv /= '1') then
        in_frame  <= '0';
        is_spoilt <= '0';
      elsif (pin_er = '1') then
        is_spoilt <= '1';
      elsif (in_frame = '0' and pin_data = start_byte) then
        in_frame <= '1';
      elsif (in_frame = '0' and pin_data /= preamble_byte) then
        is_spoilt <= '1';
      end if;
    end if;

  end process find_frames;

  sent <= '0' & pin_data when pin_dv = '1' else
          '1' & pin_data(7 downto 1) & is_spoilt;

  crossing : entity work.clock_crossing(rtl)
    generic map (
      data_bits => sent'length
    )
    port map (
      write_clk => rx_clk,
      put       => in_frame,
      new_word  => sent,
      clk       => clk,
      valid     => arrives,
      word      => crossed
    );

  check_frames : process (clk) is
  begin

    if rising_edge(clk) then
      byte_valid <= arrives and not crossed(8);
      byte_data  <= crossed(7 downto 0);
      frame_end  <= arrives and crossed(8);
      is_sound   <= to_logic(crc = crc_residue and is_enough and not is_excess) and not crossed(0);

      if (rst = '1' or (arrives = '1' and crossed(8) = '1')) then
        crc       <= crc_start;
        count     <= (others => '0');
        is_enough <= false;
        is_excess <= false;
      elsif (arrives = '1') then
        crc       <= crc_after(crc, crossed(7 downto 0));
        count     <= count + 1;
        is_enough <= is_enough or count = shortest_frame - 1;
        is_excess <= is_excess or count = longest_frame;
      end if;
    end if;

  end process check_frames;

end architecture rtl;
