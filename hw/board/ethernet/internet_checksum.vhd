-- The ones' complement sum of 16-bit words that IPv4, ICMP and UDP check, taken a byte at a time.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity internet_checksum is
  port (
    clk     : in    std_logic; -- the core's
    clear   : in    std_logic; -- starts from zero, and drops this cycle's byte too
    add     : in    std_logic; -- adds data
    is_high : in    std_logic; -- with add: the byte is the first of its word
    data    : in    byte_t;    -- with add
    sum     : out   word_t     -- three cycles after the last byte
  );
end entity internet_checksum;

architecture rtl of internet_checksum is

  signal addend : word_t;
  -- Each carry goes back in with the next addition.
  signal total : unsigned(16 downto 0);

begin

  accumulate : process (clk) is

    variable widened : unsigned(17 downto 0);

  begin

    if rising_edge(clk) then
      widened := ('0' & total(15 downto 0) & '1') + ('0' & addend & total(16));
      total   <= widened(17 downto 1);
      addend  <= (others => '0');

      if (clear = '1') then
        total <= (others => '0');
      elsif (add = '1' and is_high = '1') then
        addend(15 downto 8) <= data;
      elsif (add = '1') then
        addend(7 downto 0) <= data;
      end if;
    end if;

  end process accumulate;

  sum <= total(15 downto 0);

end architecture rtl;
