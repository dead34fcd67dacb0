-- Requests for four objects, which repeat at every distance. The others start from every frequency, and from
-- levels that have decayed away. Inputs that a request does not name are random.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;
  use work.reference_pkg.all;

entity tb_request_counter is
  generic (
    seed    : positive := 1;
    pin_log : string   := ""
  );
end entity tb_request_counter;

architecture bench of tb_request_counter is

  signal clk          : std_logic;
  signal enables      : std_logic_vector(2 downto 0) := (others => '0');
  signal is_stored    : std_logic;
  signal stored_level : level_t;
  signal remembered   : std_logic;
  signal old_level    : level_t;
  signal repeats      : std_logic_vector(1 to 4);
  signal now          : stamp_t;
  signal frequency    : code_t;
  signal new_level    : level_t;

begin

  run_clock(clk, 50000);
  log_pins(clk, pin_log,
           unsigned(enables) & is_stored & stored_level & remembered & old_level & unsigned(repeats) & now,
           frequency & new_level);

  dut : entity work.request_counter(rtl)
    port map (
      clk          => clk,
      enables      => enables,
      is_stored    => is_stored,
      stored_level => stored_level,
      remembered   => remembered,
      old_level    => old_level,
      repeats      => repeats,
      now          => now,
      frequency    => frequency,
      new_level    => new_level
    );

  main : process is

    type levels_t is array (natural range <>) of level_t;

    -- Which object came so many cycles ago, or -1; and each object's level after its last request.
    variable came   : integers_t(0 to 4) := (others => -1);
    variable levels : levels_t(0 to 3);
    variable clock  : stamp_t            := (others => '0');
    variable swept  : natural            := 0;

    -- The latest results as of so many cycles ago.
    variable due_frequency : integers_t(1 to 2);
    variable due_level     : levels_t(1 to 3);

    procedure request (
      object : natural
    ) is

      variable again : std_logic_vector(repeats'range) := "0000";
      variable level : level_t;
      variable known : boolean                         := true;

    begin

      if (came(1) < 0 and came(2) < 0 and chance(90) = '1') then
        clock := clock + corner_bits(25);
      elsif (came(1) < 0 and came(2) < 0) then
        clock := corner_bits(32);
      end if;

      for ago in again'range loop

        if (came(ago) = object) then
          again(ago) := '1';
        end if;

      end loop;

      level := clock(31 downto 20) + corner_bits(level'length);

      if (again /= "0000") then
        is_stored <= '1';
        level     := levels(object);
      elsif (swept < 260 or chance(40) = '1') then
        level        := clock(31 downto 20) + swept mod 260;
        swept        := swept + 1;
        is_stored    <= '1';
        stored_level <= level;
      else
        known      := chance(80) = '1';
        is_stored  <= '0';
        remembered <= logic_of(known);
        old_level  <= level;
      end if;

      repeats          <= again;
      now              <= clock;
      came(0)          := object;
      levels(object)   := level_after_request(known, level, clock);
      due_level(1)     := levels(object);
      due_frequency(1) := frequency_of(levels(object), clock);

    end procedure request;

  begin

    use_seed(seed);

    for i in 1 to 8000 loop

      came              := -1 & came(0 to 3);
      due_frequency(2)  := due_frequency(1);
      due_level(2 to 3) := due_level(1 to 2);
      enables           <= stepped(enables, '0');
      is_stored         <= chance(50);
      stored_level      <= random_bits(level_t'length);
      remembered        <= chance(50);
      old_level         <= random_bits(level_t'length);
      repeats           <= std_logic_vector(random_bits(4));
      now               <= random_bits(32);

      if (traffic(i) = '1') then
        enables(0) <= '1';
        request(random_below(levels'length));
      end if;

      next_cycle(clk);

      if (i >= 3) then
        check(frequency, due_frequency(2), "frequency");
        check(new_level, due_level(3), "new_level");
      end if;

    end loop;

    check(swept >= 260, "some frequencies were never counted");

    finish;

  end process main;

end architecture bench;
