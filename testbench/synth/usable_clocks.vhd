-- Prints the multiples of a step, up to 200 MHz, that the PLL can make from 100 MHz.

library std;
  use std.textio.all;

library work;
  use work.fcec_clock_pkg.all;

entity usable_clocks is
  generic (
    step_hz : positive
  );
end entity usable_clocks;

architecture bench of usable_clocks is

begin

  list : process is

    variable settings : pll_settings_t;
    variable row      : line;

  begin

    for steps in 1 to 200_000_000 / step_hz loop

      settings := pll_settings(100_000_000, steps * step_hz);

      if (settings.exist) then
        write(row, steps * step_hz);
        writeline(output, row);
      end if;

    end loop;

    wait;

  end process list;

end architecture bench;
