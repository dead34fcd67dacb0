#!/usr/bin/env bash
# Synthesises a board's top level with Yosys, and reports its resources and estimated Fmax.
# Usage: [LINK=uart|ethernet] [ENTRIES=N] [CLOCK_MHZ=N] [BAUD=N] estimate.sh BOARD FOLDER TOOLS_FOLDER
# TOOLS_FOLDER holds the programs of sim/synth.
set -euo pipefail
# shellcheck source=hw/flow/board.sh
source "$(dirname "$0")/board.sh"

select_board "$1"
prefix=$2/$design
tools=$3

# A failed run must not leave the last one's results looking current.
mkdir -p "$2"
rm -rf "$prefix".{json,txt,edf,netlist.json,netlist.v,timing}

echo "Synthesising $top, which takes about two minutes"
"$flow/to_verilog.sh" "$prefix.rtl.v" "$top" "${generics[@]/#/-g}" "${sources[@]}"
"$flow/synthesise.sh" "$prefix.rtl.v" "$top" "$prefix" "$tools"
"$tools/synth_report" "$prefix" "$flow/virtex5.toml" "$entries" "$clock_mhz"
echo
echo "Wrote $prefix.txt (more paths), .json, .edf and .netlist.v"
