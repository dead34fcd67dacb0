-- Random commands, stalls, turns of the ring and changes of mask. Writes to few sets make many look-ups stale.
--
-- Generics: set_bits=3

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;

entity tb_command_pipeline is
  generic (
    set_bits : positive := 3;
    seed     : positive := 1;
    pin_log  : string   := ""
  );
end entity tb_command_pipeline;

architecture bench of tb_command_pipeline is

  type stage_t is record
    valid   : boolean;
    command : command_t;
    set     : unsigned(set_bits - 1 downto 0);
    stale   : boolean;
  end record stage_t;

  type stages_t is array (1 to 4) of stage_t;

  function has_key (
    stage : stage_t
  ) return boolean is
  begin

    return stage.valid and stage.command.opcode <= opcode_remove;

  end function has_key;

  signal clk            : std_logic;
  signal rst            : std_logic;
  signal advance        : std_logic;
  signal recirculate    : std_logic;
  signal set_mask       : unsigned(set_bits - 1 downto 0) := (others => '0');
  signal offered_valid  : std_logic;
  signal offered        : command_t;
  signal read_enable    : std_logic;
  signal read_set       : unsigned(set_bits - 1 downto 0);
  signal written        : std_logic;
  signal written_set    : unsigned(set_bits - 1 downto 0);
  signal spoil          : std_logic;
  signal admitting      : std_logic;
  signal compared       : command_t;
  signal upcoming_valid : std_logic;
  signal upcoming_stale : std_logic;
  signal upcoming       : command_t;
  signal current        : command_t;
  signal current_set    : unsigned(set_bits - 1 downto 0);

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           rst & advance & recirculate & set_mask & offered_valid & flat(offered) & written & written_set & spoil &
           admitting,
           read_enable & read_set & flat(compared) & upcoming_valid & upcoming_stale & flat(upcoming) &
           flat(current) & current_set);

  dut : entity work.command_pipeline(rtl)
    generic map (
      set_bits => set_bits
    )
    port map (
      clk            => clk,
      rst            => rst,
      advance        => advance,
      recirculate    => recirculate,
      set_mask       => set_mask,
      offered_valid  => offered_valid,
      offered        => offered,
      read_enable    => read_enable,
      read_set       => read_set,
      written        => written,
      written_set    => written_set,
      spoil          => spoil,
      admitting      => admitting,
      compared       => compared,
      upcoming_valid => upcoming_valid,
      upcoming_stale => upcoming_stale,
      upcoming       => upcoming,
      current        => current,
      current_set    => current_set
    );

  main : process is

    variable stages   : stages_t;
    variable entering : stage_t;
    variable hash     : key_t;

  begin

    use_seed(seed);

    for cycle in 0 to 3000 loop

      rst           <= to_logic(cycle mod 250 = 0);
      advance       <= chance(70);
      recirculate   <= to_logic(cycle mod 32 > 25);
      offered_valid <= chance(85);
      offered       <=
      (
        corner_bits(3) xor "100",
        corner_bits(key_bits),
        random_bits(size_bits),
        random_bits(cost_bits),
        random_bits(code_bits)
      );

      if (chance(60) = '1') then
        offered.opcode(2) <= '0';
      end if;

      written     <= chance(40);
      written_set <= random_bits(set_bits);
      spoil       <= chance(4);
      admitting   <= chance(30) and to_logic(has_key(stages(4)));

      if (cycle mod 20 = 0) then
        set_mask <= shift_right(not to_unsigned(0, set_bits), random_below(4) / 2);
      end if;

      settle;

      if (stages(1).valid) then
        hash            := scrambled(stages(1).command.key);
        stages(1).set   := resize(shift_right(hash(63 downto 32) + hash(31 downto 0), 8), set_bits) and set_mask;
        stages(1).stale := false;
      end if;

      for i in 1 to 3 loop

        stages(i).stale := stages(i).stale or spoil = '1' or (written = '1' and written_set = stages(i).set);

      end loop;

      if (cycle > 0) then
        check(read_enable, advance = '1' and has_key(stages(1)), "read_enable");
        check(upcoming_valid, stages(3).valid, "upcoming_valid");
      end if;

      if (read_enable = '1') then
        check(read_set, stages(1).set, "read_set");
      end if;

      if (stages(2).valid) then
        check(flat(compared), flat(stages(2).command), "compared");
      end if;

      if (stages(3).valid) then
        check(flat(upcoming), flat(stages(3).command), "upcoming");
      end if;

      if (stages(4).valid) then
        check(flat(current), flat(stages(4).command), "current");
      end if;

      if (has_key(stages(4))) then
        check(current_set, stages(4).set, "current_set");
      end if;

      if (has_key(stages(3)) and advance = '1') then
        check(upcoming_stale, stages(3).stale or (admitting = '1' and stages(4).set = stages(3).set), "upcoming_stale");
      end if;

      entering.valid   := offered_valid = '1';
      entering.command := offered;

      if (recirculate = '1') then
        entering := stages(4);
      end if;

      if (advance = '1') then
        stages := entering & stages(1 to 3);
      end if;

      for i in stages'range loop

        stages(i).valid := stages(i).valid and rst = '0';

      end loop;

      next_cycle(clk);

    end loop;

    finish;

  end process main;

end architecture bench;
