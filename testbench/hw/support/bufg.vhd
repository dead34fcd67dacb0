-- Stands in for the Virtex-5's global clock buffer.

library ieee;
  use ieee.std_logic_1164.all;

entity bufg is
  port (
    i : in    std_logic;
    o : out   std_logic
  );
end entity bufg;

architecture model of bufg is

begin

  o <= i;

end architecture model;
