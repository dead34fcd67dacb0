#!/usr/bin/env bash
# Maps GHDL's Verilog to Virtex-5 cells, and fails on a memory that did not become RAM.
# Usage: synthesise.sh VERILOG TOP PREFIX
# Writes PREFIX.netlist.json, PREFIX.netlist.v, PREFIX.edf and PREFIX.log.
set -euo pipefail

verilog=$1
top=$2
prefix=$3
synth="synth_xilinx -family xc5v -ise -flatten -top $top"

# Without -pvector bra, ISE connects the bits of a bus wrongly.
if ! yosys -q -q -l "$prefix.log" -p "
  read_verilog \"$verilog\"
  read_verilog -overwrite \"$(dirname "$0")/interpolator.v\"
  setattr -set ram_style \"distributed\" lut_ram_*/m:*
  $synth -run :map_ffram
  select -set memories_left_as_flip_flops t:\$mem_v2 r:WR_PORTS>0 %i
  select -assert-none @memories_left_as_flip_flops
  $synth -run map_ffram:
  check -assert
  write_json \"$prefix.netlist.json\"
  write_edif -pvector bra \"$prefix.edf\"
  write_verilog -noattr \"$prefix.netlist.v\""; then
  echo "Yosys could not map $top; its log is $prefix.log" >&2
  exit 1
fi
