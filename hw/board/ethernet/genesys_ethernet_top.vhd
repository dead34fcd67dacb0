-- The Ethernet top level for the Digilent Genesys (XC5VLX50T). constraints/genesys-ethernet.ucf places its ports.

library ieee;
  use ieee.std_logic_1164.all;

library work;
  use work.fcec_ethernet_pkg.all;

entity genesys_ethernet_top is
  generic (
    entries      : positive range 16 to 2 ** 24 := 8192;
    clock_hz     : positive                     := 100_000_000;         -- the oscillator's
    mac_address  : string                       := default_mac_address;
    ip_address   : string                       := default_ip_address;
    udp_port     : natural range 1 to 65535     := default_udp_port;
    lease_cycles : positive                     := default_lease_cycles -- of silence, before a host may lose the board
  );
  port (
    clk         : in    std_logic;                    -- the oscillator
    reset_n     : in    std_logic;                    -- a button, low when pressed
    phy_gtx_clk : out   std_logic;                    -- 125 MHz to the PHY, for the pins that send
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
end entity genesys_ethernet_top;

architecture rtl of genesys_ethernet_top is

  signal core_clk     : std_logic;
  signal core_reset_n : std_logic;

begin

  clock : entity work.virtex5_gmii_clock(rtl)
    generic map (
      input_hz => clock_hz
    )
    port map (
      clk_in   => clk,
      button_n => reset_n,
      clk_out  => core_clk,
      reset_n  => core_reset_n,
      gtx_clk  => phy_gtx_clk
    );

  board : entity work.ethernet_board(rtl)
    generic map (
      entries      => entries,
      mac_address  => mac_address,
      ip_address   => ip_address,
      udp_port     => udp_port,
      lease_cycles => lease_cycles
    )
    port map (
      clk         => core_clk,
      reset_n     => core_reset_n,
      phy_reset_n => phy_reset_n,
      phy_rx_clk  => phy_rx_clk,
      phy_rx_dv   => phy_rx_dv,
      phy_rx_er   => phy_rx_er,
      phy_rxd     => phy_rxd,
      phy_tx_en   => phy_tx_en,
      phy_tx_er   => phy_tx_er,
      phy_txd     => phy_txd,
      led         => led
    );

end architecture rtl;
