-- The core between two streams of bytes, with many commands under way at once.
--
-- A command takes a cycle for each of its bytes and one more. It then joins two queues: one feeds the core, and the
-- other keeps its key and size until its last reply, since replies are written as differences from them.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.fcec_link_pkg.all;

entity streaming_core is
  generic (
    entries : positive range 16 to 2 ** 24
  );
  port (
    clk       : in    std_logic; -- the core's
    rst       : in    std_logic; -- synchronous; empties the cache, and omitted fields are zero again
    in_valid  : in    std_logic; -- a byte of the commands is on offer
    in_ready  : out   std_logic; -- takes it
    in_data   : in    byte_t;    -- with in_valid
    has_room  : in    std_logic; -- a reply may begin
    out_valid : out   std_logic; -- for one cycle a byte of the replies
    out_data  : out   byte_t;    -- with out_valid
    is_quiet  : out   std_logic  -- every whole command has had its replies
  );
end entity streaming_core;

architecture rtl of streaming_core is

  -- A queue holds 17, and up to two more commands are decoded before the bytes stop.
  constant most_owed : positive := 14;

  -- A queued command is its opcode, distance, cost, size and key, with the key lowest.
  constant size_at     : natural := key_bits;
  constant cost_at     : natural := size_at + size_bits;
  constant distance_at : natural := cost_at + cost_bits;
  constant opcode_at   : natural := distance_at + code_bits;

  signal may_decode : std_logic;
  signal offers     : std_logic;
  signal accepts    : std_logic;
  signal completes  : std_logic;
  signal is_decoded : std_logic;
  signal decoded    : unsigned(opcode_at + opcode_t'length - 1 downto 0);
  signal queued     : unsigned(decoded'range);
  signal issued     : std_logic_vector(decoded'range);
  signal answered   : unsigned(cost_at - 1 downto 0);
  signal owed       : unsigned(4 downto 0);
  signal retire     : std_logic;
  signal spelling   : std_logic;

  signal command_valid : std_logic;
  signal command_ready : std_logic;
  signal reply_valid   : std_logic;
  signal reply_ready   : std_logic;
  signal raw_status    : std_logic_vector(status_t'range);
  signal raw_value     : std_logic_vector(key_t'range);
  signal raw_size      : std_logic_vector(size_t'range);
  signal reply_status  : status_t;
  signal reply_value   : key_t;
  signal reply_size    : size_t;

begin

  offers   <= in_valid and may_decode;
  in_ready <= accepts and may_decode;

  -- A command that is retired at once still holds in the next cycle, when it is queued.
  decoder : entity work.command_decoder(rtl)
    port map (
      clk              => clk,
      rst              => rst,
      new_batch        => '0',
      byte_valid       => offers,
      byte_ready       => accepts,
      byte_data        => in_data,
      unfinished       => completes,
      retire           => '1',
      command_valid    => is_decoded,
      command_ready    => '1',
      command_opcode   => decoded(decoded'high downto opcode_at),
      command_key      => decoded(size_at - 1 downto 0),
      command_size     => decoded(cost_at - 1 downto size_at),
      command_cost     => decoded(distance_at - 1 downto cost_at),
      command_distance => decoded(opcode_at - 1 downto distance_at)
    );

  to_issue : entity work.fifo(rtl)
    generic map (
      data_bits => decoded'length
    )
    port map (
      clk        => clk,
      rst        => rst,
      put        => is_decoded,
      new_word   => decoded,
      take       => command_ready,
      offering   => command_valid,
      will_offer => open,
      oldest     => queued
    );

  to_answer : entity work.fifo(rtl)
    generic map (
      data_bits => answered'length
    )
    port map (
      clk        => clk,
      rst        => rst,
      put        => is_decoded,
      new_word   => decoded(answered'range),
      take       => retire,
      offering   => open,
      will_offer => open,
      oldest     => answered
    );

  issued <= std_logic_vector(queued);

  core : entity work.fcec_core(rtl)
    generic map (
      entries => entries
    )
    port map (
      clk              => clk,
      rst              => rst,
      command_valid    => command_valid,
      command_ready    => command_ready,
      command_opcode   => issued(issued'high downto opcode_at),
      command_key      => issued(size_at - 1 downto 0),
      command_size     => issued(cost_at - 1 downto size_at),
      command_cost     => issued(distance_at - 1 downto cost_at),
      command_distance => issued(opcode_at - 1 downto distance_at),
      reply_valid      => reply_valid,
      reply_ready      => reply_ready,
      reply_status     => raw_status,
      reply_value      => raw_value,
      reply_size       => raw_size,
      activity         => open
    );

  reply_status <= unsigned(raw_status);
  reply_value  <= unsigned(raw_value);
  reply_size   <= unsigned(raw_size);

  streamer : entity work.reply_streamer(rtl)
    port map (
      clk          => clk,
      rst          => rst,
      enable       => has_room,
      busy         => spelling,
      retire       => retire,
      command_key  => answered(size_at - 1 downto 0),
      command_size => answered(cost_at - 1 downto size_at),
      reply_valid  => reply_valid,
      reply_ready  => reply_ready,
      reply_status => reply_status,
      reply_value  => reply_value,
      reply_size   => reply_size,
      byte_valid   => out_valid,
      byte_data    => out_data
    );

  count_commands : process (clk) is
  begin

    if rising_edge(clk) then
      may_decode <= to_logic(owed < most_owed);
      is_quiet   <= to_logic(owed = 0) and not (in_valid or completes or is_decoded or spelling);

      if (rst = '1') then
        owed <= (others => '0');
      elsif (is_decoded = '1' and retire = '0') then
        owed <= owed + 1;
      elsif (is_decoded = '0' and retire = '1') then
        owed <= owed - 1;
      end if;
    end if;

  end process count_commands;

end architecture rtl;
