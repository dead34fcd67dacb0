-- Random sets, from nearly empty to full, whose history lies on both sides of a horizon that may wrap.
--
-- Generics: index_bits=6

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;

entity tb_way_chooser is
  generic (
    index_bits : positive := 6;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_way_chooser;

architecture bench of tb_way_chooser is

  signal clk          : std_logic;
  signal matching     : way_flags_t   := (others => '0');
  signal resident     : way_flags_t   := (others => '0');
  signal history      : way_flags_t   := (others => '0');
  signal levels       : way_levels_t  := (others => (others => '0'));
  signal amounts      : way_amounts_t := (others => (others => '0'));
  signal arriving     : std_logic     := '0';
  signal horizon      : serial_t      := (others => '0');
  signal first_choice : way_t         := (others => '0');
  signal displace     : std_logic     := '0';
  signal freed_way    : way_t         := (others => '0');
  signal own_way      : way_t;
  signal remembered   : std_logic;
  signal old_level    : level_t;
  signal next_way     : std_logic     := '0';
  signal last_way     : std_logic;
  signal way_index    : unsigned(index_bits - 1 downto 0);

begin

  run_clock(clk, 20000);
  log_pins(clk, pin_log,
           unsigned(matching) & unsigned(resident) & unsigned(history) & flat(levels) & flat(amounts) & arriving &
           horizon & first_choice & displace & freed_way & next_way,
           own_way & remembered & old_level & last_way & way_index);

  dut : entity work.way_chooser(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk          => clk,
      matching     => matching,
      resident     => resident,
      history      => history,
      levels       => levels,
      amounts      => amounts,
      arriving     => arriving,
      horizon      => horizon,
      first_choice => first_choice,
      displace     => displace,
      freed_way    => freed_way,
      own_way      => own_way,
      remembered   => remembered,
      old_level    => old_level,
      next_way     => next_way,
      last_way     => last_way,
      way_index    => way_index
    );

  main : process is

    variable states        : way_flags_t;
    variable live          : way_flags_t;
    variable limit         : serial_t;
    variable density       : natural;
    variable own           : integer;
    variable expected      : integer;
    variable visited       : natural;
    variable is_known      : boolean := false;
    variable is_remembered : boolean;
    variable level         : level_t;

    procedure make_set is

      variable is_history : std_logic;

    begin

      limit    := corner_bits(serial_bits);
      density  := 25 * random_below(5);
      own      := random_below(2 * ways);
      matching <= (others => '0');

      for way in 0 to ways - 1 loop

        states(way)  := chance(density);
        is_history   := not states(way) and chance(92);
        live(way)    := is_history and chance(85);
        history(way) <= is_history;
        levels(way)  <= random_bits(level_t'length);

        if (live(way) = '1' or (not is_history and chance(50)) = '1') then
          amounts(way) <= limit + corner_bits(28);
        else
          amounts(way) <= limit - 1 - corner_bits(31);
        end if;

        if (way = own and (states(way) or is_history) = '1') then
          matching(way) <= '1';
        elsif (way = own) then
          own := ways;
        end if;

      end loop;

      resident <= states;

    end procedure make_set;

    -- Negative in a set full of residents.

    impure function newcomers_way return integer is

      constant first : natural := to_integer(first_choice);

    begin

      if (own < ways) then
        return own;
      end if;

      for way in 0 to ways - 1 loop

        if (states(way) = '0' and live(way) = '0') then
          return way;
        end if;

      end loop;

      for way in first to first + ways - 1 loop

        if (live(way mod ways) = '1') then
          return way mod ways;
        end if;

      end loop;

      return -1;

    end function newcomers_way;

    procedure end_cycle is
    begin

      settle;

      if (is_known) then
        check(remembered, is_remembered, "remembered");
        check(not is_remembered or old_level = level, "old_level is not " & image(level));
      end if;

      next_cycle(clk);

    end procedure end_cycle;

  begin

    use_seed(seed);

    for command in 1 to 1000 loop

      make_set;

      if (own < ways and states(own) = '1') then
        settle;
        check(own_way, own, "a resident's way");
        end_cycle;
      else
        arriving     <= '1';
        horizon      <= limit;
        first_choice <= random_bits(way_bits);
        end_cycle;
        expected     := newcomers_way;
        visited      := 0;
        arriving     <= '0';

        for cycle in 0 to random_below(14) loop

          horizon       <= random_bits(serial_bits);
          first_choice  <= random_bits(way_bits);
          freed_way     <= random_bits(way_bits);
          displace      <= to_logic(expected < 0) and chance(40);
          next_way      <= chance(80);
          check(expected < 0 or own_way = expected, "a newcomer's way is not " & integer'image(expected));
          check(last_way, visited = ways - 1, "last_way");
          check(way_index, amounts(visited)(way_index'range), "way_index");
          end_cycle;
          is_known      := true;
          is_remembered := own < ways and live(own) = '1';
          level         := levels(own mod ways);
          visited       := (visited + boolean'pos(next_way = '1')) mod ways;

          if (displace = '1') then
            expected := to_integer(freed_way);
          end if;

        end loop;

        displace <= '0';
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
