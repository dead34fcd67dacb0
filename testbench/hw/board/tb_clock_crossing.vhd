-- Every word arrives once and in order, from a writer that is faster or slower than the reader.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.wire_pkg.all;
  use work.packet_pkg.all;

entity tb_clock_crossing is
  generic (
    write_period_ps : positive := 9700;
    seed            : positive := 1
  );
end entity tb_clock_crossing;

architecture bench of tb_clock_crossing is

  signal clk       : std_logic;
  signal write_clk : std_logic := '0';
  signal put       : std_logic := '0';
  signal valid     : std_logic;
  signal new_word  : unsigned(7 downto 0);
  signal word      : unsigned(7 downto 0);
  signal arrived   : natural   := 0;

begin

  run_clock(clk, 30000);

  dut : entity work.clock_crossing(rtl)
    generic map (
      data_bits => 8
    )
    port map (
      write_clk => write_clk,
      put       => put,
      new_word  => new_word,
      clk       => clk,
      valid     => valid,
      word      => word
    );

  -- It stops with `clk`, which lets the simulation end.
  write_clk <= not write_clk after write_period_ps * 1 ps / 2 when clk'last_event < 20 ns or now = 0 ns else
               write_clk;

  watch : process is
  begin

    next_cycle(clk);

    if (valid = '1') then
      check(word, arrived * 7 mod 256, "the word");
      arrived <= arrived + 1;
    end if;

  end process watch;

  main : process is
  begin

    use_seed(seed);

    for count in 0 to 2999 loop

      next_cycle(write_clk);
      put      <= '1';
      new_word <= to_unsigned(count * 7 mod 256, 8);

      if (count mod 100 = 99) then
        next_cycle(write_clk);
        put <= '0';
        next_cycle(write_clk, 3 + random_below(3));
      end if;

    end loop;

    next_cycle(clk, 10);
    check(arrived = 3000, "every word arrived");
    finish;

  end process main;

end architecture bench;
