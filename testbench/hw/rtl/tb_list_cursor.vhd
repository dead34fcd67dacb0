-- Random steps against a count and two places. The list fills and empties by turns, and is sometimes reset.
--
-- Generics: index_bits=4

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;
  use work.pin_log_pkg.all;

entity tb_list_cursor is
  generic (
    index_bits : positive := 4;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_list_cursor;

architecture bench of tb_list_cursor is

  type step_t is (idle, advancing, appending, vacating, closing, following, picking);

  signal clk               : std_logic;
  signal rst               : std_logic;
  signal advance           : std_logic;
  signal upcoming_resident : std_logic;
  signal upcoming_index    : unsigned(index_bits - 1 downto 0);
  signal victim_index      : unsigned(index_bits - 1 downto 0);
  signal way_index         : unsigned(index_bits - 1 downto 0);
  signal append            : std_logic;
  signal vacate            : std_logic;
  signal close             : std_logic;
  signal follow            : std_logic;
  signal pick              : std_logic;
  signal target            : unsigned(index_bits - 1 downto 0);
  signal gap               : unsigned(index_bits - 1 downto 0);
  signal last              : unsigned(index_bits - 1 downto 0);
  signal residents         : unsigned(index_bits downto 0);

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           rst & advance & upcoming_resident & upcoming_index & victim_index & way_index & append & vacate & close &
           follow & pick,
           target & gap & last & residents);

  dut : entity work.list_cursor(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk               => clk,
      rst               => rst,
      advance           => advance,
      upcoming_resident => upcoming_resident,
      upcoming_index    => upcoming_index,
      victim_index      => victim_index,
      way_index         => way_index,
      append            => append,
      vacate            => vacate,
      close             => close,
      follow            => follow,
      pick              => pick,
      target            => target,
      gap               => gap,
      last              => last,
      residents         => residents
    );

  main : process is

    variable step         : step_t;
    variable count        : natural := 0;
    variable count_before : natural := 0;
    variable pointed      : integer := -1;
    variable vacated      : integer := -1;
    variable is_growing   : boolean := true;
    variable turns        : natural := 0;

  begin

    use_seed(seed);

    for cycle in 0 to 4000 loop

      step := step_t'val(random_below(7));

      if (cycle = 0 or (step = appending and not is_growing) or (step = closing and is_growing) or
          (step = vacating and (count = 0 or count /= count_before or pointed < 0))) then
        step := idle;
      end if;

      rst               <= to_logic(cycle mod 700 = 0);
      advance           <= to_logic(step = advancing);
      append            <= to_logic(step = appending);
      vacate            <= to_logic(step = vacating);
      close             <= to_logic(step = closing);
      follow            <= to_logic(step = following) or (to_logic(step = vacating) and chance(50));
      pick              <= to_logic(step = picking);
      upcoming_resident <= chance(50);
      upcoming_index    <= random_bits(index_bits);
      victim_index      <= random_bits(index_bits);
      way_index         <= random_bits(index_bits);
      next_cycle(clk);
      count_before      := count;

      if (step = advancing and upcoming_resident = '1') then
        pointed := to_integer(upcoming_index);
      elsif (step = appending) then
        pointed := count;
        count   := count + 1;
      elsif (step = vacating) then
        vacated := pointed;
        pointed := count - 1;
      elsif (step = picking) then
        pointed := to_integer(way_index);
      elsif (step /= idle) then
        pointed := to_integer(victim_index);
        count   := count - boolean'pos(step = closing);
      end if;

      if (rst = '1') then
        count := 0;
      end if;

      if (count = 0 or count = 2 ** index_bits) then
        turns      := turns + boolean'pos(is_growing and count > 0);
        is_growing := count = 0;
      end if;

      check(residents, count, "residents");
      check(pointed < 0 or target = pointed, "target is not " & integer'image(pointed));
      check(vacated < 0 or gap = vacated, "gap is not " & integer'image(vacated));
      check(count_before = 0 or last = count_before - 1, "last does not follow residents");

    end loop;

    check(turns > 0, "the list never filled");

    finish;

  end process main;

end architecture bench;
