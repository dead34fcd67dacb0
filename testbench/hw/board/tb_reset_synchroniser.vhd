-- The reset is high from configuration, and then follows the button three cycles late.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;

entity tb_reset_synchroniser is
  generic (
    seed : positive := 1
  );
end entity tb_reset_synchroniser;

architecture bench of tb_reset_synchroniser is

  signal clk     : std_logic;
  signal reset_n : std_logic := '1';
  signal rst     : std_logic;

begin

  run_clock(clk, 1000);

  dut : entity work.reset_synchroniser(rtl)
    port map (
      clk     => clk,
      reset_n => reset_n,
      rst     => rst
    );

  main : process is

    variable pressed : std_logic_vector(1 to 3) := "111";

  begin

    use_seed(seed);

    for cycle in 1 to 200 loop

      settle;
      check(rst, pressed(3) = '1', "rst");

      if (cycle > 6) then
        reset_n <= chance(70);
      end if;

      wait until rising_edge(clk);
      pressed := not reset_n & pressed(1 to 2);

    end loop;

    finish;

  end process main;

end architecture bench;
