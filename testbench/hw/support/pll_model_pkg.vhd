-- What the stand-in for the PLL does before it locks. Both figures are made up, to catch a design that starts early.

package pll_model_pkg is

  constant lock_time : time := 50 us;
  -- The output's period is this many times too long until then.
  constant unlocked_slowdown : positive := 2;

end package pll_model_pkg;
