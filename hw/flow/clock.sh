# shellcheck shell=bash
# Checks CLOCK_MHZ and BAUD before any tool runs. board.sh sources it.
# The limits are those of hw/board/fcec_clock_pkg.vhd and fcec_board.vhd; the test synth.clock holds them together.

# clocks_from OSCILLATOR_HZ prints each clock in Hz that a board can have, some of them more than once.
clocks_from() {
  awk -v input="$1" 'BEGIN {
    print input
    for (input_divide = 1; input_divide <= 52 && input / input_divide >= 19e6; input_divide++)
      for (multiply = 1; multiply <= 64 && input % input_divide == 0; multiply++) {
        vco = input / input_divide * multiply
        for (output_divide = 1; output_divide <= 128 && vco >= 400e6 && vco <= 1000e6; output_divide++)
          if (vco % output_divide == 0) printf "%d\n", vco / output_divide
      }
  }'
}

# suiting_baud BAUD passes on the clocks from which the UART can make that rate.
suiting_baud() {
  awk -v baud="$1" '{
    clocks_per_bit = int(($1 + int(baud / 2)) / baud)
    error = clocks_per_bit * baud - $1
    if (clocks_per_bit >= 4 && clocks_per_bit <= 2 ^ 20 && error <= int($1 / 50) && -error <= int($1 / 50)) print
  }'
}

# nearest_to HZ prints, in MHz, the nearest of the clocks on each side.
nearest_to() {
  awk -v wanted="$1" '
    $1 < wanted && $1 > below { below = $1 }
    $1 > wanted && (!above || $1 < above) { above = $1 }
    END {
      if (below) printf "%.9g", below / 1e6
      if (above) printf "%s%.9g", below ? " or " : "", above / 1e6
    }'
}

# natural_constant NAME FILE prints the value that a VHDL constant or generic is declared with.
natural_constant() {
  sed -nE "s/^ *(constant +)?$1 *: *(natural|positive) *:= *([a-z0-9_]+) *(;.*|--.*)?\$/\3/p" "$2"
}

# select_clock OSCILLATOR_HZ TOP_FILE sets clock_mhz and core_hz, which are both the core's, and baud.
select_clock() {
  local clocks usable near problem
  baud=${BAUD:-$(natural_constant baud "$2")}
  [[ $baud != default_baud ]] || baud=$(natural_constant default_baud "${2%/*}/fcec_link_pkg.vhd")
  [[ ${baud//_/} =~ ^[1-9][0-9]{0,8}$ ]] ||
    fail "The UART's rate is '$baud'. Set BAUD to a whole number of bits a second, such as 115200."
  baud=${baud//_/}

  clock_mhz=${CLOCK_MHZ:-125}
  [[ $clock_mhz =~ ^[1-9][0-9]{0,2}([.][0-9]{1,6})?$ ]] ||
    fail "CLOCK_MHZ is '$clock_mhz'. It must be the core's clock in MHz, such as 125 or 112.5."
  core_hz=$(awk -v mhz="$clock_mhz" 'BEGIN { printf "%.0f", mhz * 1e6 }')

  clocks=$(clocks_from "$1")
  usable=$(suiting_baud "$baud" <<<"$clocks")
  if grep -qx "$core_hz" <<<"$usable"; then
    return
  elif grep -qx "$core_hz" <<<"$clocks"; then
    problem="The UART cannot make $baud baud from that: a bit must be 4 to 1048576 whole cycles, to within 2%."
  else
    problem="The PLL cannot make exactly that from the board's oscillator."
  fi
  [[ -n $usable ]] || fail "CLOCK_MHZ is '$clock_mhz'. $problem" "No clock suits $baud baud; choose another BAUD."
  near=$(nearest_to "$core_hz" <<<"$usable")
  fail "CLOCK_MHZ is '$clock_mhz'. $problem" "Nearest that work: $near."
}
