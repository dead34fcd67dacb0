#!/usr/bin/env bash
# Maps the core to Virtex-5 cells for `fcec power`. Block RAM has no simulation model, so sdp_ram stays whole.
# Usage: map_to_gates.sh VERILOG OUTPUT.json
set -euo pipefail

yosys -q -q -p "
  read_verilog \"$1\"
  blackbox sdp_ram_*
  synth_xilinx -family xc5v -ise -flatten -noiopad -noclkbuf -top fcec_core
  check -assert
  opt_clean -purge
  hierarchy -purge_lib
  write_json \"$2.part\""
mv "$2.part" "$2"
