-- Tickets of both kinds against a list, with late candidates, cancellations and a pace that changes.
--
-- Each round issues tickets, then collects them all or leaves them to the reset.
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

entity tb_candidate_queue is
  generic (
    index_bits : positive := 4;
    seed       : positive := 1;
    pin_log    : string   := ""
  );
end entity tb_candidate_queue;

architecture bench of tb_candidate_queue is

  type ticket_t is record
    issued_at   : natural;
    ready_at    : natural;
    is_newcomer : boolean;
    alive       : boolean;
    score       : score_t;
    rank        : rank_t;
    index       : unsigned(index_bits - 1 downto 0);
    details     : unsigned(index_bits + 43 downto 0);
    was_found   : std_logic;
  end record ticket_t;

  type tickets_t is array (0 to 99) of ticket_t;

  signal clk            : std_logic;
  signal rst            : std_logic                                      := '0';
  signal pace           : pace_t                                         := (others => '0');
  signal issue          : std_logic                                      := '0';
  signal for_newcomer   : std_logic                                      := '0';
  signal issued_block   : unsigned(index_bits - block_bits - 1 downto 0) := (others => '0');
  signal collect        : std_logic                                      := '0';
  signal cancel         : std_logic                                      := '0';
  signal target         : unsigned(index_bits - 1 downto 0)              := (others => '0');
  signal will_accept    : std_logic;
  signal is_ready       : std_logic;
  signal is_empty       : std_logic;
  signal decided        : std_logic                                      := '0';
  signal found          : std_logic                                      := '0';
  signal block_rank     : rank_t                                         := (others => '0');
  signal block_facts    : unsigned(2 * index_bits + 43 downto 0)         := (others => '0');
  signal newcomer_facts : unsigned(2 * index_bits + 43 downto 0)         := (others => '0');
  signal newcomer_score : score_t                                        := (others => '0');
  signal joins          : std_logic;
  signal alive          : std_logic;
  signal rank           : rank_t;
  signal facts          : unsigned(2 * index_bits + 43 downto 0);

begin

  run_clock(clk, 10000);
  log_pins(clk, pin_log,
           rst & pace & issue & for_newcomer & issued_block & collect & cancel & target & decided & found &
           block_rank & block_facts & newcomer_facts & unsigned(newcomer_score),
           will_accept & is_ready & is_empty & joins & alive & rank & facts);

  dut : entity work.candidate_queue(rtl)
    generic map (
      index_bits => index_bits
    )
    port map (
      clk            => clk,
      rst            => rst,
      pace           => pace,
      issue          => issue,
      for_newcomer   => for_newcomer,
      issued_block   => issued_block,
      collect        => collect,
      cancel         => cancel,
      target         => target,
      will_accept    => will_accept,
      is_ready       => is_ready,
      is_empty       => is_empty,
      decided        => decided,
      found          => found,
      block_rank     => block_rank,
      block_facts    => block_facts,
      newcomer_facts => newcomer_facts,
      newcomer_score => newcomer_score,
      joins          => joins,
      alive          => alive,
      rank           => rank,
      facts          => facts
    );

  main : process is

    variable tickets    : tickets_t;
    variable head       : natural;
    variable tail       : natural;
    variable cycle      : natural := 0;
    variable is_due     : boolean;
    variable may_issue  : std_logic;
    variable promptness : natural;

    impure function oldest_is_ready return boolean is
    begin

      return head < tail and tickets(head).ready_at <= cycle;

    end function oldest_is_ready;

    -- A candidate can leave two cycles after it comes.

    procedure bring_candidates is

      variable is_first : boolean := true;

    begin

      decided        <= '0';
      found          <= chance(50);
      block_rank     <= random_bits(rank_t'length);
      block_facts    <= random_bits(facts'length);
      newcomer_facts <= random_bits(facts'length);
      newcomer_score <= signed(random_bits(score_bits));

      for i in head to tail - 1 loop

        if (tickets(i).is_newcomer and cycle = tickets(i).issued_at + 5) then
          newcomer_facts <= tickets(i).index & tickets(i).details;
        elsif (tickets(i).is_newcomer and cycle = tickets(i).issued_at + 9) then
          newcomer_score      <= tickets(i).score;
          tickets(i).ready_at := cycle + 2;
        elsif (not tickets(i).is_newcomer and tickets(i).ready_at = natural'high and is_first) then
          is_first := false;
          if (chance(promptness) = '1') then
            decided             <= '1';
            found               <= tickets(i).was_found;
            block_rank          <= tickets(i).rank;
            block_facts         <= tickets(i).index & tickets(i).details;
            tickets(i).ready_at := cycle + 2;
          end if;
        end if;

      end loop;

    end procedure bring_candidates;

    procedure take_step (
      issues,
      collects : std_logic
    ) is

      variable ticket : ticket_t;
      constant leaves : boolean := collects = '1' or (issues = '1' and is_due);

    begin

      ticket.issued_at   := cycle;
      ticket.ready_at    := natural'high;
      ticket.is_newcomer := chance(40) = '1';
      ticket.was_found   := chance(85);
      ticket.alive       := ticket.is_newcomer or ticket.was_found = '1';
      ticket.score       := signed(random_bits(score_bits));
      ticket.rank        := rank_of(ticket.score, random_bits(stamp_t'length));
      ticket.index       := random_bits(index_bits);
      ticket.details     := random_bits(ticket.details'length);
      issue              <= issues;
      collect            <= collects;
      for_newcomer       <= to_logic(ticket.is_newcomer);
      issued_block       <= ticket.index(index_bits - 1 downto block_bits);
      cancel             <= chance(35);
      target             <= random_bits(index_bits);

      if (ticket.is_newcomer) then
        ticket.rank := rank_of(ticket.score, (others => '0'));
        target      <= ticket.index;
      end if;

      if (chance(4) = '1') then
        pace <= random_bits(pace'length);
      end if;

      bring_candidates;
      settle;
      check(is_empty, head = tail, "is_empty");
      check(is_ready, oldest_is_ready, "is_ready");
      check(joins, leaves, "joins");

      if (leaves) then
        check(alive, tickets(head).alive, "alive");
        if (tickets(head).alive) then
          check(rank, tickets(head).rank, "rank");
          check(facts, tickets(head).index & tickets(head).details, "facts");
        end if;
        head := head + 1;
      end if;

      for i in head to tail - 1 loop

        tickets(i).alive := tickets(i).alive and not (cancel = '1' and tickets(i).index = target);

      end loop;

      if (issues = '1') then
        tickets(tail) := ticket;
        tail          := tail + 1;
        is_due        := tail - head >= lags(to_integer(pace));
      end if;

      cycle     := cycle + 1;
      may_issue := will_accept;
      check(will_accept, not is_due or oldest_is_ready, "will_accept");
      next_cycle(clk);

    end procedure take_step;

  begin

    use_seed(seed);

    for round in 0 to 23 loop

      rst        <= '1';
      issue      <= '0';
      collect    <= '0';
      decided    <= '0';
      pace       <= to_unsigned(round mod 4, pace'length);
      settle;
      check(will_accept, true, "will_accept in a reset");
      next_cycle(clk);
      rst        <= '0';
      head       := 0;
      tail       := 0;
      is_due     := false;
      may_issue  := '1';
      promptness := 20 + 40 * (round mod 3);

      for step in 0 to random_below(tickets'length) loop

        take_step(may_issue and chance(85), '0');

      end loop;

      if (chance(70) = '1') then

        while head < tail loop

          take_step('0', is_ready and chance(70));

        end loop;

        take_step('0', '0');
      end if;

    end loop;

    finish;

  end process main;

end architecture bench;
