-- Records at full rate and with gaps, with both clamps of each input and stamps on either side of the wrap.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_input_scaler is
  generic (
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_input_scaler;

architecture bench of tb_input_scaler is

  signal clk      : std_logic;
  signal enables  : std_logic_vector(2 downto 0) := (others => '0');
  signal resident : resident_t;
  signal now      : stamp_t;
  signal means    : means_t;
  signal age      : stamp_t;
  signal inputs   : inputs_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log, unsigned(enables) & flat(resident) & now & flat(means), age & inputs);

  dut : entity work.input_scaler(rtl)
    port map (
      clk      => clk,
      enables  => enables,
      resident => resident,
      now      => now,
      means    => means,
      age      => age,
      inputs   => inputs
    );

  main : process is

    type stamps_t is array (0 to 2) of stamp_t;

    -- What the ports had so many cycles ago.
    variable records : residents_t(0 to 2);
    variable times   : stamps_t;

    variable expected_age    : stamp_t;
    variable expected_inputs : inputs_t;

  begin

    use_seed(seed);

    for i in 1 to 4000 loop

      times    := (corner_bits(32), times(0), times(1));
      records  := random_resident(times(0)) & records(0 to 1);
      enables  <= stepped(enables, traffic(i));
      resident <= records(0);
      now      <= times(0);
      means    <= random_means;
      next_cycle(clk);

      if (enables(0) = '1') then
        expected_age := bits_of(real_of(now) - real_of(resident.stamp), 32);
      end if;

      if (enables(2) = '1') then
        expected_inputs := inputs_of(records(2), times(2), means);
      end if;

      check(age, expected_age, "age");

      if (i >= 3) then
        check(inputs, expected_inputs, "inputs");
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
