#!/usr/bin/env bash
# Writes FOLDER/model.aig: the harness HARNESS.v around GHDL's Verilog of one entity, less what HARNESS.cuts lists.
# FOLDER/inputs.txt and outputs.txt name its ports in order.
# Usage: build_model.sh FOLDER RTL_FOLDER HARNESS [PARAMETER=VALUE...]
set -euo pipefail

here=$(dirname "$(realpath "$0")")
rtl=$(realpath "$2")
harness=$3
cd "$1"
shift 3

power_up=
case $harness in
  streams) entity=(fcec_core -gentries=16) ;;
  # Zeros, as in a configured FPGA, let the solver drop the bits that narrow keys and sizes never set.
  ledger) entity=(fcec_core -gentries=16) power_up='setundef -zero -init' ;;
  replies) entity=(reply_queue) ;;
  bytes) entity=(byte_ledger) ;;
  pool) entity=(victim_pool -gindex_bits=4) ;;
  *)
    echo "build_model.sh: unknown harness '$harness'" >&2
    exit 2
    ;;
esac

mapfile -t sources <"$rtl/sources.txt"
"$here/../../hw/flow/to_verilog.sh" whole.v "${entity[@]}" "${sources[@]/#/$rtl/}"
# shellcheck disable=SC2016 # The backquote is Verilog's.
sed -nE 's/^ *constant ([a-z_]+) +: natural := ([0-9]+);.*/`define \1 \2/p' "$rtl/fcec_protocol_pkg.vhd" >protocol.vh

# A cut entity's outputs, and a cut signal, take any value in every cycle. That only adds behaviours.
# GHDL appends the generics to an entity's name, hence the stars. A line that matches nothing stops Yosys.
: >entity_cuts.ys
: >signal_cuts.ys
if [[ -f $here/$harness.cuts ]]; then
  while IFS=/ read -r name signal; do
    if [[ -n $signal ]]; then
      printf '%s\n' {'select -assert-any',cutpoint}" $name*/w:$signal" >>signal_cuts.ys
    else
      printf '%s\n' "select -assert-any t:$name*" "blackbox $name*" >>entity_cuts.ys
      echo "cutpoint t:$name*" >>signal_cuts.ys
    fi
  done < <(grep -vE '^(#|$)' "$here/$harness.cuts")
fi
# Much of the text is the rule tree, which lies inside a cut entity and would only cost time to read.
sed '/^module rule_tree_/,/^endmodule/d' whole.v >design.v
cp "$here"/*.v "$here"/*.vh .

parameters=
for setting in "$@"; do
  parameters+=" -chparam ${setting/=/ }"
done

# Memories become registers before `flatten`, so that a harness can name their words.
# Yosys reads the first values of a ROM, which reuse_counters has, only after `opt_clean`.
# -keepdc, and no stronger pass: an unknown power-up value must stay unknown.
# Each cut or unknown bit becomes an input.
cat >model.ys <<SCRIPT
read_verilog -nolatches design.v
script entity_cuts.ys
hierarchy -top ${entity[0]}
proc -noopt
script signal_cuts.ys
read_verilog -sv $harness.v
hierarchy -check -top $harness $parameters
proc -noopt
opt_clean reuse_counters*
memory_collect
memory_map
flatten
opt_clean -purge
check -assert
$power_up
opt_expr -keepdc
dffunmap
setundef -anyseq
delete t:\$anyseq
setundef -undriven -expose
techmap -map ripple_carry.v -map +/techmap.v
write_blif model.blif
SCRIPT
# "Widening" means that a signal inside the design has outgrown the harness's probe of it.
timeout 300 nice yosys -q -e Widening -l model.log model.ys

# `undc` makes each unknown power-up value a free input.
timeout 300 nice yosys-abc \
  -c 'read_blif model.blif; undc; strash; zero; scleanup; write_aiger -s model.aig' >convert.log
if [[ ! -s model.aig ]] || grep -q 'non-driven' convert.log; then
  cat convert.log >&2
  echo "build_model.sh: ABC could not read the netlist of '$harness' whole" >&2
  exit 1
fi
for ports in inputs outputs; do
  sed -n "s/^[.]$ports //p" model.blif | tr ' ' '\n' >$ports.txt
done
