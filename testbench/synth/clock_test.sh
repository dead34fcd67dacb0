#!/usr/bin/env bash
# The flows take the clocks that the VHDL can make, and for any other they name near ones that it can.
set -euo pipefail
# shellcheck source=testbench/synth/support.sh
source "$(dirname "$0")/support.sh"
# shellcheck source=hw/flow/clock.sh
source "$flow/clock.sh"

step_hz=25000
ghdl -a --std=93c "$flow/../board/fcec_clock_pkg.vhd" "$here/usable_clocks.vhd"
ghdl --elab-run --std=93c usable_clocks -gstep_hz=$step_hz >vhdl.txt
clocks_from 100000000 | awk -v step=$step_hz '$1 % step == 0 && $1 <= 200e6' | sort -nu >script.txt
check "the VHDL can make 125 MHz" grep -qx 125000000 vhdl.txt
check "the script and the VHDL agree on the PLL" diff vhdl.txt script.txt

# asks [VARIABLE=VALUE...]
asks() {
  env "$@" "$flow/board.sh" genesys && echo accepted
}
for mhz in 125 112.5 100 100.0 3.125; do
  expect 0 accepted asks CLOCK_MHZ=$mhz
done
expect 2 "PLL cannot make" asks CLOCK_MHZ=123
expect 2 "work: 122.5 or 124[.]" asks CLOCK_MHZ=123
expect 2 "work: 3.125[.]" asks CLOCK_MHZ=2
for mhz in fast 0 -125 125MHz 1e2 125.; do
  expect 2 "CLOCK_MHZ is '$mhz'. It must be" asks CLOCK_MHZ=$mhz
done

expect 2 "UART cannot make 15000000 baud" asks BAUD=15000000
expect 2 "work: 121.875 or 135[.]" asks BAUD=15000000
expect 2 "No clock suits" asks BAUD=900000000
expect 2 "rate is 'fast'" asks BAUD=fast

# Either side of the UART's 2% and of its four cycles a bit, the VHDL gives the same verdict.
while read -r baud status message; do
  expect "$status" . asks BAUD="$baud"
  expect $((status / 2)) "$message" "$here/../hw/run_bench.sh" fcec_board -gbaud="$baud"
done <<'END'
12750000 0 PASS
12750001 2 within 2%
12250000 0 PASS
12249999 2 within 2%
31250000 0 PASS
41666667 2 four times
END
