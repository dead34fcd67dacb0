-- Every word comes out exactly `cycles` later, and stays until the next one does.
--
-- Generics: data_bits=36 cycles=9

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_delay_line is
  generic (
    data_bits : positive := 36;
    cycles    : positive := 9;
    seed      : positive := 1;
    pin_log   : string   := ""
  );
end entity tb_delay_line;

architecture bench of tb_delay_line is

  signal clk     : std_logic;
  signal enables : std_logic_vector(cycles - 1 downto 0) := (others => '0');
  signal data    : unsigned(data_bits - 1 downto 0);
  signal delayed : unsigned(data_bits - 1 downto 0);

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, unsigned(enables) & data, delayed);

  dut : entity work.delay_line(rtl)
    generic map (
      data_bits => data_bits,
      cycles    => cycles
    )
    port map (
      clk     => clk,
      enables => enables,
      data    => data,
      delayed => delayed
    );

  main : process is

    type words_t is array (1 to cycles) of unsigned(data'range);

    -- The latest word as of so many cycles ago.
    variable due : words_t;

  begin

    use_seed(seed);

    for i in 1 to 600 loop

      enables          <= stepped(enables, traffic(i));
      data             <= random_bits(data_bits);
      next_cycle(clk);
      due(2 to cycles) := due(1 to cycles - 1);

      if (enables(0) = '1') then
        due(1) := data;
      end if;

      if (i >= cycles) then
        check(delayed, due(cycles), "delayed");
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
