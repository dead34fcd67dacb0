-- Adds to a few words back to back and at every distance, takes them, and fills one tally until it stops.
--
-- Generics: address_bits=6 tallies=2

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_tally_ram is
  generic (
    address_bits : positive := 6;
    seed         : positive := 1;
    pin_log      : string   := ""
  );
end entity tb_tally_ram;

architecture bench of tb_tally_ram is

  constant full : natural := 2 ** (tally_bits - 1);

  signal clk     : std_logic;
  signal add     : std_logic_vector(1 downto 0) := "00";
  signal take    : std_logic                    := '1';
  signal address : unsigned(address_bits - 1 downto 0) := (others => '0');
  signal word    : unsigned(2 * tally_bits - 1 downto 0);

begin

  run_clock(clk, 2 * full);
  log_pins(clk, pin_log, unsigned(add) & take & address, word);

  dut : entity work.tally_ram(rtl)
    generic map (
      address_bits => address_bits,
      tallies      => 2
    )
    port map (
      clk => clk,
      add => add,
      take => take,
      address => address,
      word => word
    );

  main : process is

    variable counts : integers_t(0 to 2 * 2 ** address_bits - 1) := (others => 0);

    procedure finish_cycle is

      variable first : natural;

    begin

      next_cycle(clk);
      first := 2 * to_integer(address);

      for i in add'range loop

        if (take = '1' or add /= "00") then
          check(word((i + 1) * tally_bits - 1 downto i * tally_bits), counts(first + i), "tally " & integer'image(i));
        end if;

        if (take = '1') then
          counts(first + i) := 0;
        elsif (add(i) = '1' and counts(first + i) < full) then
          counts(first + i) := counts(first + i) + 1;
        end if;

      end loop;

    end procedure finish_cycle;

  begin

    use_seed(seed);

    for i in 0 to 2 ** address_bits - 1 loop

      address <= to_unsigned(i, address_bits);
      next_cycle(clk);

    end loop;

    for i in 1 to 3000 loop

      take    <= chance(10);
      add     <= chance(50) & chance(50);
      address <= to_unsigned(random_below(1 + random_below(4)) * (2 ** address_bits - 1) / 3, address_bits);
      finish_cycle;

    end loop;

    take <= '1';
    finish_cycle;
    take <= '0';
    add  <= "10";
    next_cycle(clk, full - 3);

    counts(2 * to_integer(address) + 1) := full - 3;

    for i in 1 to 6 loop

      finish_cycle;

    end loop;

    finish;

  end process main;

end architecture bench;
