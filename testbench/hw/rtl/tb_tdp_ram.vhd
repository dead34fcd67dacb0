-- Random reads, fetches and writes against an array. A read that meets a write must give unknown bits.
--
-- Generics: address_bits=4 data_bits=40

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_tdp_ram is
  generic (
    address_bits : positive := 4;
    data_bits    : positive := 40;
    seed         : positive := 1;
    pin_log      : string   := ""
  );
end entity tb_tdp_ram;

architecture bench of tb_tdp_ram is

  signal clk           : std_logic;
  signal write_enable  : std_logic;
  signal fetch_enable  : std_logic;
  signal write_address : unsigned(address_bits - 1 downto 0);
  signal write_data    : unsigned(data_bits - 1 downto 0);
  signal fetched_data  : unsigned(data_bits - 1 downto 0);
  signal read_enable   : std_logic;
  signal read_address  : unsigned(address_bits - 1 downto 0);
  signal read_data     : unsigned(data_bits - 1 downto 0);

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           write_enable & fetch_enable & write_address & write_data & read_enable & read_address,
           fetched_data & read_data);

  dut : entity work.tdp_ram(rtl)
    generic map (
      address_bits => address_bits,
      data_bits    => data_bits
    )
    port map (
      clk           => clk,
      write_enable  => write_enable,
      fetch_enable  => fetch_enable,
      write_address => write_address,
      write_data    => write_data,
      fetched_data  => fetched_data,
      read_enable   => read_enable,
      read_address  => read_address,
      read_data     => read_data
    );

  main : process is

    type words_t is array (0 to 2 ** address_bits - 1) of unsigned(read_data'range);

    variable words      : words_t;
    variable expected   : unsigned(read_data'range);
    variable fetched    : unsigned(read_data'range);
    variable collisions : natural := 0;

  begin

    use_seed(seed);

    for i in 0 to 3000 loop

      write_enable  <= chance(50);
      fetch_enable  <= chance(50);
      write_address <= random_bits(address_bits);
      write_data    <= random_bits(data_bits);
      read_enable   <= chance(50);
      read_address  <= random_bits(address_bits);
      next_cycle(clk);

      if (read_enable = '1') then
        expected := words(to_integer(read_address));
      end if;

      if (fetch_enable = '1' and write_enable = '0') then
        fetched := words(to_integer(write_address));
      end if;

      if (write_enable = '1') then
        words(to_integer(write_address)) := write_data;
      end if;

      if (write_enable = '1' and read_enable = '1' and write_address = read_address) then
        expected   := (others => 'X');
        collisions := collisions + 1;
      end if;

      check_word(read_data, expected, "read_data");
      check_word(fetched_data, fetched, "fetched_data");

    end loop;

    check(collisions > 0, "no read met a write");

    finish;

  end process main;

end architecture bench;
