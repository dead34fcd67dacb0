-- Reads the command and reply files that core_vectors.cpp writes and describes.

library ieee;
  use ieee.std_logic_1164.all;
  use ieee.numeric_std.all;

library std;
  use std.textio.all;

library work;
  use work.fcec_protocol_pkg.all;

package vector_pkg is

  -- A line's first word: a beat of its stream, a wait for every reply, or the moment of a reset.

  type kind_t is (beat, hit, pause, anywhere, under_load, in_search, in_evictions, in_stall, in_clearing, end_of_file);

  subtype beat_kind_t is kind_t range beat to hit;

  type vector_t is record
    line_number : natural;
    kind        : kind_t;
    code        : unsigned(3 downto 0); -- an opcode or a status
    value       : key_t;                -- for a reset, the cycles to wait after its moment
    size        : size_t;
    cost        : unsigned(cost_bits - 1 downto 0);
    distance    : code_t;
  end record vector_t;

  procedure read_vector (
    file source : text;
    vector      : inout vector_t
  );

end package vector_pkg;

package body vector_pkg is

  -- Fields that a line leaves out are zero.

  procedure read_hex (
    row   : inout line;
    field : out unsigned
  ) is

    variable digit  : character;
    variable result : unsigned(field'length + 3 downto 0) := (others => '0');

  begin

    while row'length > 0 loop

      read(row, digit);
      exit when digit = ' ';
      result := result(field'length - 1 downto 0) & to_unsigned(integer'value("16#" & digit & "#"), 4);

    end loop;

    field := result(field'length - 1 downto 0);

  end procedure read_hex;

  procedure read_vector (
    file source : text;
    vector      : inout vector_t
  ) is

    variable row  : line;
    variable word : string(1 to 13);

  begin

    vector.line_number := vector.line_number + 1;
    vector.kind        := end_of_file;

    if (not endfile(source)) then
      readline(source, row);
      read(row, word);
      vector.kind := kind_t'value(word);
      read_hex(row, vector.code);
      read_hex(row, vector.value);
      read_hex(row, vector.size);
      read_hex(row, vector.cost);
      read_hex(row, vector.distance);
      deallocate(row);
    end if;

  end procedure read_vector;

end package body vector_pkg;
