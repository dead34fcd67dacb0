-- Stands in for the Virtex-5's double-rate output register, with inputs that never change.

library ieee;
  use ieee.std_logic_1164.all;

entity oddr is
  port (
    c  : in    std_logic;
    ce : in    std_logic;
    d1 : in    std_logic;
    d2 : in    std_logic;
    r  : in    std_logic;
    s  : in    std_logic;
    q  : out   std_logic
  );
end entity oddr;

architecture model of oddr is

begin

  q <= 'X' when ce /= '1' or r /= '0' or s /= '0' else
       d1 when c = '1' else
       d2;

end architecture model;
