-- Every mix of joining, drawing and cancelling in a step, with many equal ranks, against a sorted list.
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

entity tb_victim_pool is
  generic (
    index_bits : positive := 4;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_victim_pool;

architecture bench of tb_victim_pool is

  type candidate_t is record
    rank  : rank_t;
    facts : unsigned(2 * index_bits + 43 downto 0);
  end record candidate_t;

  type candidates_t is array (0 to pool_candidates - 1) of candidate_t;

  signal clk           : std_logic;
  signal rst           : std_logic;
  signal joins         : std_logic;
  signal alive         : std_logic;
  signal rank          : rank_t;
  signal facts         : unsigned(2 * index_bits + 43 downto 0);
  signal draw          : std_logic;
  signal cancel        : std_logic;
  signal target        : unsigned(index_bits - 1 downto 0);
  signal has_candidate : std_logic;
  signal has_victim    : std_logic;
  signal victim_score  : unsigned(score_bits - 1 downto 0);
  signal victim_index  : unsigned(index_bits - 1 downto 0);
  signal victim_slot   : unsigned(index_bits - 1 downto 0);
  signal victim_level  : level_t;
  signal victim_size   : size_t;

begin

  run_clock(clk, 7000);
  log_pins(clk, pin_log,
           rst & joins & alive & rank & facts & draw & cancel & target,
           has_candidate & has_victim & victim_score & victim_index & victim_slot & victim_level & victim_size);

  dut : entity work.victim_pool(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk           => clk,
      rst           => rst,
      joins         => joins,
      alive         => alive,
      rank          => rank,
      facts         => facts,
      draw          => draw,
      cancel        => cancel,
      target        => target,
      has_candidate => has_candidate,
      has_victim    => has_victim,
      victim_score  => victim_score,
      victim_index  => victim_index,
      victim_slot   => victim_slot,
      victim_level  => victim_level,
      victim_size   => victim_size
    );

  main : process is

    variable pool     : candidates_t;
    variable count    : natural := 0;
    variable place    : natural;
    variable victim   : candidate_t;
    variable is_drawn : boolean := false;

    impure function is_cancelled (
      candidate : candidate_t
    ) return boolean is
    begin

      return cancel = '1' and candidate.facts(facts'high downto index_bits + 44) = target;

    end function is_cancelled;

    procedure remove (
      position : natural
    ) is
    begin

      pool(position to pool'high - 1) := pool(position + 1 to pool'high);
      count                           := count - 1;

    end procedure remove;

  begin

    use_seed(seed);

    for cycle in 0 to 3000 loop

      rst    <= to_logic(cycle mod 400 = 0);
      joins  <= chance(30 + 30 * (cycle / 100 mod 3));
      alive  <= chance(85);
      rank   <= rotate_right(resize(random_bits(3), rank'length), 2);
      facts  <= corner_bits(index_bits) & random_bits(index_bits + 44);
      draw   <= chance(30);
      cancel <= chance(40);
      target <= corner_bits(index_bits);
      next_cycle(clk);

      if (joins = '1' and count = pool'length) then
        remove(pool'high);
      end if;

      if (draw = '1') then
        is_drawn := count > 0;
        victim   := pool(0);

        if (is_drawn) then
          remove(0);
        end if;
      end if;

      if (joins = '1' and alive = '1') then
        place := count;
        count := count + 1;

        while place > 0 and rank < pool(place - 1).rank loop

          pool(place) := pool(place - 1);
          place       := place - 1;

        end loop;

        pool(place) := (rank, facts);
      end if;

      for i in count - 1 downto 0 loop

        if (rst = '1' or is_cancelled(pool(i))) then
          remove(i);
        end if;

      end loop;

      is_drawn := is_drawn and rst = '0' and not is_cancelled(victim);
      check(has_candidate, count > 0, "has_candidate");
      check(has_victim, is_drawn, "has_victim");

      if (is_drawn) then
        check(victim_score, victim.rank(rank_t'high downto stamp_t'length), "victim_score");
        check(victim_index & victim_slot & victim_level & victim_size, victim.facts, "the victim's facts");
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
