-- Keeps a ping's bytes for its answer. It is made of LUTs, since the block RAM is all in use.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_link_pkg.all;
  use work.fcec_ethernet_pkg.all;

entity echo_buffer is
  port (
    clk      : in    std_logic; -- the core's
    forget   : in    std_logic; -- the bytes of another frame follow
    put      : in    std_logic; -- adds new_byte, unless locked
    new_byte : in    byte_t;    -- with put
    is_whole : out   std_logic; -- no byte since `forget` was turned away
    locked   : in    std_logic; -- an answer needs the bytes; reading starts from the first when this rises
    take     : in    std_logic; -- fetches the next byte
    oldest   : out   byte_t     -- a cycle after take
  );
end entity echo_buffer;

architecture rtl of echo_buffer is

  -- Three banks hold the longest ping. What goes beyond them is of a frame that is too long anyway.
  constant bank_bits : positive := 9;
  constant banks     : positive := 3;

  type bytes_t is array (0 to banks - 1) of byte_t;

  signal tail      : length_t;
  signal head      : length_t;
  signal read_bank : unsigned(length_t'high downto bank_bits);
  signal writes    : std_logic_vector(0 to banks - 1);
  signal fetched   : bytes_t;

begin

  each_bank : for bank in 0 to banks - 1 generate

    writes(bank) <= put and not locked when tail(read_bank'range) = bank else
                    '0';

    bytes : entity work.lut_ram(rtl)
      generic map (
        address_bits => bank_bits,
        depth        => 2 ** bank_bits,
        data_bits    => 8
      )
      port map (
        clk           => clk,
        write_enable  => writes(bank),
        write_address => tail(bank_bits - 1 downto 0),
        write_data    => new_byte,
        read_enable   => take,
        read_address  => head(bank_bits - 1 downto 0),
        read_data     => fetched(bank)
      );

  end generate each_bank;

  count_bytes : process (clk) is
  begin

    if rising_edge(clk) then
      if (forget = '1') then
        tail     <= (others => '0');
        is_whole <= '1';
      elsif (put = '1') then
        tail <= tail + 1;
        if (locked = '1') then
          is_whole <= '0';
        end if;
      end if;

      if (locked = '0') then
        head <= (others => '0');
      elsif (take = '1') then
        head      <= head + 1;
        read_bank <= head(read_bank'range);
      end if;
    end if;

  end process count_bytes;

  oldest <= fetched(0) when read_bank = 0 else
            fetched(1) when read_bank = 1 else
            fetched(2);

end architecture rtl;
