-- The core's arithmetic in plain integers and reals, and stimulus that suits it. It takes types from
-- fcec_core_pkg, and no function.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;
  use ieee.math_real.all;

library work;
  use work.fcec_protocol_pkg.all;
  use work.fcec_core_pkg.all;
  use work.bench_pkg.all;

package reference_pkg is

  type integers_t is array (natural range <>) of integer;

  type residents_t is array (natural range <>) of resident_t;

  -- Exact up to 53 bits, where an integer has only 31.

  function real_of (
    value : unsigned
  ) return real;

  -- A whole number modulo 2 ** width.

  function bits_of (
    value : real;
    width : positive
  ) return unsigned;

  -- A RAM's output, in which unknown bits must be exactly where they are expected.

  procedure check_word (
    actual : unsigned;
    expected : unsigned;
    what : string
  );

  -- A pipeline's enables in the next cycle.

  function stepped (
    enables : std_logic_vector;
    first : std_logic
  ) return std_logic_vector;

  -- Whether a word comes in this cycle: by turns at full rate, at half of it and seldom.

  impure function traffic (
    cycle : natural
  ) return std_logic;

  function log_of (
    value : unsigned
  ) return natural;

  function interpolated (
    base : integer;
    slope : integer;
    weight : natural
  ) return integer;

  function frequency_of (
    level : level_t;
    now : stamp_t
  ) return natural;

  function level_after_request (
    known : boolean;
    level : level_t;
    now : stamp_t
  ) return level_t;

  function relative_code (
    logarithm : natural;
    mean : integer
  ) return code_t;

  function inputs_of (
    resident : resident_t;
    now : stamp_t;
    means : means_t
  ) return inputs_t;

  impure function random_means return means_t;

  -- Mostly within the inputs' ranges at this time, and sometimes beyond either end.

  impure function random_resident (
    now : stamp_t
  ) return resident_t;

  -- The window of rules on three, four or five inputs.

  function window_of (
    inputs : positive
  ) return window_t;

  -- Takes a cycle, and keeps the reference's copy of the tables in step.

  procedure write_word (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    word : table_write_t
  );

  -- Random coefficients of this many bits, for the eight corners of one part of a page.

  procedure load_part (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    page : natural;
    part : natural;
    bits : positive
  );

  -- Random memberships of one input, each in one of these groups.

  procedure load_memberships (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    input : natural;
    groups : integers_t
  );

  -- Random rules on three, four or five inputs, for the window that the bench has set. Few bits give many equal
  -- scores. To be quick they use four pages, in which each bit of the page number takes both values.

  procedure load_tables (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    inputs : positive;
    bits : positive
  );

  -- The rest read the tables as last written. This is 512 * group + 256 * side + weight.

  impure function membership_of (
    input : natural;
    code : natural
  ) return natural;

  impure function tree_score (
    page : natural;
    part : natural;
    sides : unsigned;
    weights : integers_t
  ) return integer;

  impure function lane_score (
    inputs : unsigned;
    upper_sides : natural;
    part : natural
  ) return integer;

  -- By the rules of the last load_tables.

  impure function score_of (
    inputs : inputs_t
  ) return integer;

end package reference_pkg;

package body reference_pkg is

  shared variable memberships  : integers_t(0 to 8 * 256 - 1)           := (others => 0);
  shared variable coefficients : integers_t(0 to rule_pages * 1024 - 1) := (others => 0);
  shared variable rule_inputs  : positive                               := fuzzy_inputs;

  -- math_real's floor leaves numbers beyond the integers as they are.

  function whole (
    value : real
  ) return real is

    constant upper : real := 2.0 ** 24 * floor(value / 2.0 ** 24);

  begin

    return upper + floor(value - upper);

  end function whole;

  function real_of (
    value : unsigned
  ) return real is

    variable result : real := 0.0;

  begin

    for i in value'range loop
      result := 2.0 * result + real(boolean'pos(value(i) = '1'));
    end loop;
    return result;

  end function real_of;

  function bits_of (
    value : real;
    width : positive
  ) return unsigned is

    variable rest : real := value;
    variable result : unsigned(width - 1 downto 0);

  begin

    for i in result'reverse_range loop
      result(i) := std_logic'val(std_logic'pos('0') + integer(rest - 2.0 * whole(rest / 2.0)));
      rest := whole(rest / 2.0);
    end loop;
    return result;

  end function bits_of;

  procedure check_word (
    actual : unsigned;
    expected : unsigned;
    what : string
  ) is
  begin

    check(std_logic_vector(actual) = std_logic_vector(expected),
          what & " is " & image(actual) & ", expected " & image(expected));

  end procedure check_word;

  function stepped (
    enables : std_logic_vector;
    first : std_logic
  ) return std_logic_vector is

    constant longer : std_logic_vector(enables'length downto 0) := enables & first;

  begin

    return longer(enables'length - 1 downto 0);

  end function stepped;

  impure function traffic (
    cycle : natural
  ) return std_logic is

    constant percents : integers_t(0 to 2) := (100, 50, 15);

  begin

    return chance(percents(cycle / 64 mod 3));

  end function traffic;

  function clamped (
    value : integer
  ) return code_t is
  begin

    return to_unsigned(integer(realmax(0.0, realmin(255.0, real(value)))), code_bits);

  end function clamped;

  function byte (
    word : unsigned;
    index : natural
  ) return natural is
  begin

    return to_integer(word(8 * index + 7 downto 8 * index));

  end function byte;

  function log_of (
    value : unsigned
  ) return natural is

    constant padded : unsigned(value'length + 3 downto 0) := value & "0000";

  begin

    for octave in value'length - 1 downto 1 loop
      if (padded(octave + 4) = '1') then
        return 16 * octave + to_integer(padded(octave + 3 downto octave));
      end if;
    end loop;
    return 0;

  end function log_of;

  function interpolated (
    base : integer;
    slope : integer;
    weight : natural
  ) return integer is
  begin

    return (base + integer(floor(real(slope * weight) / 256.0 + 0.5)) + 32768) mod 65536 - 32768;

  end function interpolated;

  function frequency_of (
    level : level_t;
    now : stamp_t
  ) return natural is

    constant rest : natural := (to_integer(level) - to_integer(now(31 downto 20))) mod 4096;

  begin

    return rest * boolean'pos(rest < 256);

  end function frequency_of;

  function level_after_request (
    known : boolean;
    level : level_t;
    now : stamp_t
  ) return level_t is

    constant before : real := real(frequency_of(level, now));
    constant count : real := exp(before / 32.0 * math_log_of_2) + 1.0;

  begin

    if (not known) then
      return now(31 downto 20);
    end if;
    return now(31 downto 20) + clamped(integer(realmax(32.0 * log(count) / math_log_of_2, before + 1.0)));

  end function level_after_request;

  function relative_code (
    logarithm : natural;
    mean : integer
  ) return code_t is
  begin

    return clamped(128 + logarithm - mean);

  end function relative_code;

  function inputs_of (
    resident : resident_t;
    now : stamp_t;
    means : means_t
  ) return inputs_t is
  begin

    return resident.distance &
           relative_code(to_integer(resident.log_cost), to_integer(means.log_cost)) &
           clamped(log_of(shift_right(now - resident.stamp, 12))) &
           relative_code(log_of(resident.size), to_integer(means.log_size)) &
           clamped(frequency_of(resident.level, now));

  end function inputs_of;

  impure function random_means return means_t is
  begin

    return (to_signed(random_below(1152) - 384, 11), random_bits(9));

  end function random_means;

  impure function random_resident (
    now : stamp_t
  ) return resident_t is

    constant level : level_t := now(31 downto 20) + corner_bits(12);

  begin

    return (now - corner_bits(32), level, random_bits(8), corner_bits(32), random_bits(9));

  end function random_resident;

  function window_of (
    inputs : positive
  ) return window_t is
  begin

    return to_unsigned(4 - 2 ** (inputs - 3), 2);

  end function window_of;

  procedure write_word (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    word : table_write_t
  ) is

    constant address : natural := to_integer(word.address);

  begin

    if (word.membership = '1') then
      memberships(address mod 2048) := to_integer(word.data);
    elsif (word.coefficient = '1') then
      coefficients(address) := to_integer(signed(word.data));
    elsif (word.wipe = '1') then
      for corner in 0 to 31 loop
        coefficients(address / 1024 * 1024 + 32 * corner + address mod 32) := to_integer(signed(word.data));
      end loop;
    end if;
    table_write <= word;
    next_cycle(clk);
    table_write <= ('0', '0', '0', random_bits(15), random_bits(16));

  end procedure write_word;

  procedure load_part (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    page : natural;
    part : natural;
    bits : positive
  ) is
  begin

    for corner in 8 * part to 8 * part + 7 loop
      for sides in 0 to corner loop
        if ((to_unsigned(sides, 5) and not to_unsigned(corner, 5)) = 0) then
          write_word(clk, table_write,
                     ('0', '1', '0', to_unsigned(1024 * page + 32 * corner + sides, 15),
                       unsigned(resize(signed(random_bits(bits)), 16))));
        end if;
      end loop;
    end loop;

  end procedure load_part;

  procedure load_memberships (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    input : natural;
    groups : integers_t
  ) is

    variable word : natural;

  begin

    for code in 0 to 255 loop
      word := 512 * groups(groups'low + random_below(groups'length)) + random_below(512);
      write_word(clk, table_write, ('1', '0', '0', to_unsigned(256 * input + code, 15), to_unsigned(word, 16)));
    end loop;

  end procedure load_memberships;

  procedure load_tables (
    signal clk : in std_logic;
    signal table_write : out table_write_t;
    inputs : positive;
    bits : positive
  ) is

    constant age_group : natural := random_below(age_groups);
    constant of_age : integers_t(0 to 1) := (age_group, age_groups - 1 - age_group);
    constant of_frequency : integers_t(0 to 1) := (1, 2);

  begin

    rule_inputs := inputs;
    for input in 0 to inputs - 1 loop
      if (input = input_frequency) then
        load_memberships(clk, table_write, input, of_frequency);
      elsif (input = input_age) then
        load_memberships(clk, table_write, input, of_age);
      else
        load_memberships(clk, table_write, input, (0 => 0));
      end if;
    end loop;
    for page in 0 to 3 loop
      for part in 0 to 2 ** (inputs - 3) - 1 loop
        load_part(clk, table_write, age_groups * of_frequency(page / 2) + of_age(page mod 2), part, bits);
      end loop;
    end loop;

  end procedure load_tables;

  impure function membership_of (
    input : natural;
    code : natural
  ) return natural is
  begin

    return memberships(256 * input + code);

  end function membership_of;

  impure function tree_score (
    page : natural;
    part : natural;
    sides : unsigned;
    weights : integers_t
  ) return integer is

    variable nodes : integers_t(0 to 7);
    variable corner : natural;

  begin

    for leaf in nodes'range loop
      corner := 8 * part + leaf;
      nodes(leaf) := coefficients(1024 * page + 32 * corner + to_integer(sides and to_unsigned(corner, 5)));
    end loop;
    for i in 0 to 2 loop
      for node in 0 to 2 ** (2 - i) - 1 loop
        nodes(node) := interpolated(nodes(2 * node), nodes(2 * node + 1), weights(i));
      end loop;
    end loop;
    return nodes(0);

  end function tree_score;

  impure function lane_score (
    inputs : unsigned;
    upper_sides : natural;
    part : natural
  ) return integer is

    variable words : integers_t(0 to 2);
    variable weights : integers_t(0 to 2);
    variable sides : natural := 8 * upper_sides;

  begin

    for i in words'range loop
      words(i) := membership_of(i, byte(inputs, i));
      weights(i) := words(i) mod 256;
      sides := sides + 2 ** i * (words(i) / 256 mod 2);
    end loop;
    return tree_score(age_groups * (words(input_frequency) / 512) + words(input_age) / 512, part,
                      to_unsigned(sides, 5), weights);

  end function lane_score;

  impure function score_of (
    inputs : inputs_t
  ) return integer is

    constant cost : natural := membership_of(input_cost, byte(inputs, input_cost));
    constant mobility : natural := membership_of(input_mobility, byte(inputs, input_mobility));
    variable parts : integers_t(0 to 3) := (others => 0);

  begin

    -- A part that the rules lack is zero, and so adds nothing.
    for part in 0 to 2 ** (rule_inputs - 3) - 1 loop
      parts(part) := lane_score(inputs, 2 * (mobility / 256) + cost / 256, part);
    end loop;
    return interpolated(interpolated(parts(0), parts(1), cost mod 256),
                        interpolated(parts(2), parts(3), cost mod 256), mobility mod 256);

  end function score_of;

end package body reference_pkg;
