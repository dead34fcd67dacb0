#!/usr/bin/env bash
# Maps GHDL's Verilog to Virtex-5 cells, and writes the one netlist in three formats.
# Usage: synthesise.sh VERILOG TOP PREFIX TOOLS_FOLDER
# Writes PREFIX.netlist.json, PREFIX.netlist.v, PREFIX.edf and PREFIX.netlist.log.
set -euo pipefail

prefix=$3
"$(dirname "$0")/map_cells.sh" "$1" "$2" "$prefix.netlist" "$4"

# Without -pvector bra, ISE connects the bits of a bus wrongly.
yosys -q -q -p "
  read_json \"$prefix.netlist.json\"
  check -assert
  write_edif -pvector bra \"$prefix.edf\"
  write_verilog -noattr \"$prefix.netlist.v\""
# JSON holds a real parameter as a string.
sed -i -E 's/(_PERIOD[(])"([0-9.]+)"/\1\2/' "$prefix.netlist.v"
