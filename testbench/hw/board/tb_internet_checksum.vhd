-- The sum of random bytes, and of those that carry most, three cycles after the last.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.wire_pkg.all;
  use work.packet_pkg.all;

entity tb_internet_checksum is
  generic (
    seed : positive := 1
  );
end entity tb_internet_checksum;

architecture bench of tb_internet_checksum is

  signal clk     : std_logic;
  signal clear   : std_logic := '0';
  signal add     : std_logic := '0';
  signal is_high : std_logic := '0';
  signal data    : unsigned(7 downto 0);
  signal sum     : unsigned(15 downto 0);

begin

  run_clock(clk, 20000);

  dut : entity work.internet_checksum(rtl)
    port map (
      clk     => clk,
      clear   => clear,
      add     => add,
      is_high => is_high,
      data    => data,
      sum     => sum
    );

  main : process is

    procedure try (
      octets : octets_t
    ) is
    begin

      clear <= '1';
      add   <= '1';
      next_cycle(clk);
      clear <= '0';

      for i in octets'range loop

        add     <= '0';
        next_cycle(clk, random_below(2));
        add     <= '1';
        is_high <= chance(100 * (1 - (i - octets'low) mod 2));
        data    <= to_unsigned(octets(i), 8);
        next_cycle(clk);

      end loop;

      add <= '0';
      next_cycle(clk, 2);
      check(sum, ones_sum(octets), "the sum");

    end procedure try;

  begin

    use_seed(seed);
    next_cycle(clk);

    for length in 1 to 40 loop

      try(random_octets(length));
      try((1 to length => 255));

    end loop;

    finish;

  end process main;

end architecture bench;
