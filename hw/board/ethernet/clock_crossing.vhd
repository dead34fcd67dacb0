-- Carries words from one clock to another, through a queue whose write pointer crosses in Gray code.
--
-- The reader takes each word as soon as it can, so nothing flows back. The writer must never get more than ten words
-- ahead of the reader's rate. Neither side has a reset, since the writer's clock may stop at any time.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

entity clock_crossing is
  generic (
    data_bits : positive
  );
  port (
    write_clk : in    std_logic;                        -- the writer's
    put       : in    std_logic;                        -- adds new_word
    new_word  : in    unsigned(data_bits - 1 downto 0); -- with put
    clk       : in    std_logic;                        -- the reader's
    valid     : out   std_logic;                        -- for one cycle a word
    word      : out   unsigned(data_bits - 1 downto 0)  -- with valid
  );
end entity clock_crossing;

architecture rtl of clock_crossing is

  subtype pointer_t is unsigned(3 downto 0);

  type slots_t is array (0 to 2 ** pointer_t'length - 1) of unsigned(data_bits - 1 downto 0);

  signal slots : slots_t;

  -- vsg_off signal_007
  signal tail         : pointer_t := (others => '0');
  signal gray_tail    : pointer_t := (others => '0');
  signal caught_tail  : pointer_t := (others => '0');
  signal settled_tail : pointer_t := (others => '0');
  signal head         : pointer_t := (others => '0');
  -- vsg_on signal_007

  -- For XST, which must keep the synchroniser in flip-flops and the queue out of block RAM.
  attribute shreg_extract : string;
  attribute shreg_extract of settled_tail : signal is "no";
  attribute ram_style : string;
  attribute ram_style of slots            : signal is "distributed";

  function gray (
    pointer : pointer_t
  ) return pointer_t is
  begin

    return pointer xor ('0' & pointer(pointer'high downto 1));

  end function gray;

begin

  store : process (write_clk) is
  begin

    if rising_edge(write_clk) then
      if (put = '1') then
        slots(to_integer(tail)) <= new_word;
        tail                    <= tail + 1;
        gray_tail               <= gray(tail + 1);
      end if;
    end if;

  end process store;

  fetch : process (clk) is
  begin

    if rising_edge(clk) then
      caught_tail  <= gray_tail;
      settled_tail <= caught_tail;
      word         <= slots(to_integer(head));
      valid        <= '0';

      if (gray(head) /= settled_tail) then
        valid <= '1';
        head  <= head + 1;
      end if;
    end if;

  end process fetch;

end architecture rtl;
