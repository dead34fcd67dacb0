-- Blocks with absent residents and many ties, scored after short and long waits, against a search place by place.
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

entity tb_tournament is
  generic (
    index_bits : positive := 6;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_tournament;

architecture bench of tb_tournament is

  constant most_in_flight : natural := 16;

  type entrant_t is record
    read_at   : integer;
    ended_at  : integer;
    number    : unsigned(index_bits - 3 downto 0);
    banks     : lane_flags_t;
    residents : row_t;
    slots     : unsigned(lanes * index_bits - 1 downto 0);
    ages      : row_ages_t;
    scores    : row_scores_t;
  end record entrant_t;

  type entrants_t is array (natural range <>) of entrant_t;

  signal clk        : std_logic;
  signal rst        : std_logic;
  signal read_valid : std_logic;
  signal read_banks : lane_flags_t;
  signal read_row   : unsigned(index_bits - 3 downto 0);
  signal row_valid  : std_logic;
  signal row        : row_t;
  signal row_slots  : unsigned(lanes * index_bits - 1 downto 0);
  signal row_ages   : row_ages_t;
  signal row_ending : std_logic;
  signal row_scores : row_scores_t;
  signal decided    : std_logic;
  signal found      : std_logic;
  signal rank       : rank_t;
  signal facts      : unsigned(2 * index_bits + 43 downto 0);

begin

  run_clock(clk, 5000);
  log_pins(clk, pin_log,
           rst & read_valid & unsigned(read_banks) & read_row & flat(row) & row_slots & flat(row_ages) & row_ending &
           flat(row_scores),
           row_valid & decided & found & rank & facts);

  dut : entity work.tournament(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk        => clk,
      rst        => rst,
      read_valid => read_valid,
      read_banks => read_banks,
      read_row   => read_row,
      row_valid  => row_valid,
      row        => row,
      row_slots  => row_slots,
      row_ages   => row_ages,
      row_ending => row_ending,
      row_scores => row_scores,
      decided    => decided,
      found      => found,
      rank       => rank,
      facts      => facts
    );

  main : process is

    variable rows       : entrants_t(0 to 1500);
    variable stray      : entrant_t;
    variable started    : natural := 0;
    variable ended      : natural := 0;
    variable settled    : natural := 0;
    variable is_decided : boolean;

    impure function random_row return entrant_t is

      variable result  : entrant_t;
      constant density : natural := 33 * random_below(4);

    begin

      result.ended_at := integer'high;
      result.number   := random_bits(result.number'length);
      result.slots    := random_bits(result.slots'length);

      for lane in 0 to lanes - 1 loop

        result.banks(lane)     := chance(density);
        result.residents(lane) := (x"00000000", random_bits(12), x"00", random_bits(size_bits), (others => '0'));
        result.ages(lane)      := rotate_right(resize(random_bits(2), stamp_t'length), 1);
        result.scores(lane)    := signed(rotate_right(resize(random_bits(2), score_bits), 1));

      end loop;

      return result;

    end function random_row;

    procedure check_block (
      pair : entrants_t(0 to 1)
    ) is

      variable best : entrant_t;
      variable bank : integer := -1;

    begin

      for i in pair'range loop

        for lane in 0 to lanes - 1 loop

          if (pair(i).banks(lane) = '1' and
              (bank < 0 or pair(i).scores(lane) < best.scores(bank) or
                (pair(i).scores(lane) = best.scores(bank) and pair(i).ages(lane) > best.ages(bank)))) then
            best := pair(i);
            bank := lane;
          end if;

        end loop;

      end loop;

      check(found, bank >= 0, "found");

      if (bank >= 0) then
        check(rank, rank_of(best.scores(bank), best.ages(bank)), "rank");
        check(facts,
              best.number & to_unsigned(bank, 2) & resize(shift_right(best.slots, bank * index_bits), index_bits) &
              best.residents(bank).level & best.residents(bank).size, "facts");
      end if;

    end procedure check_block;

  begin

    use_seed(seed);

    for cycle in rows'range loop

      stray      := random_row;
      rst        <= to_logic(cycle mod 301 = 0);
      read_valid <= chance(85) and to_logic(started - ended < most_in_flight);
      row_ending <= to_logic(ended < started and rows(ended).read_at + 3 <= cycle) and
                    (chance(40) or to_logic(cycle mod 200 < 120));
      read_banks <= stray.banks;
      read_row   <= stray.number;
      row        <= stray.residents;
      row_slots  <= stray.slots;
      row_ages   <= stray.ages;
      row_scores <= stray.scores;

      for i in settled to started - 1 loop

        if (rows(i).read_at = cycle - 1) then
          row       <= rows(i).residents;
          row_slots <= rows(i).slots;
        elsif (rows(i).read_at = cycle - 2) then
          row_ages <= rows(i).ages;
        elsif (rows(i).ended_at = cycle - 1) then
          row_scores <= rows(i).scores;
        end if;

      end loop;

      next_cycle(clk);

      if (read_valid = '1') then
        rows(started)         := stray;
        rows(started).read_at := cycle;
        started               := started + 1;
      end if;

      if (row_ending = '1') then
        rows(ended).ended_at := cycle;
        ended                := ended + 1;
      end if;

      if (rst = '1') then
        ended   := started;
        settled := started;
      end if;

      is_decided := settled + 1 < ended and rows(settled + 1).ended_at + 4 = cycle + 1;
      check(row_valid, read_valid = '1' and rst = '0', "row_valid");
      check(decided, is_decided, "decided");

      if (is_decided) then
        check_block(rows(settled to settled + 1));
        settled := settled + 2;
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
