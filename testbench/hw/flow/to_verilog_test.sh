#!/usr/bin/env bash
# Gives hw/flow/to_verilog.sh each construct that GHDL translates wrongly. It must repair it or refuse it.
set -euo pipefail

cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
failed=0

translate() {
  rm -f "$work/out.v"
  ../../../hw/flow/to_verilog.sh "$work/out.v" "$@" traps.vhd keyword.vhd >"$work/log" 2>&1
}

fail() {
  echo "FAIL: $1"
  cat "$work/log"
  failed=1
}

# accepted TRAP VERILOG_TEXT
accepted() {
  if translate traps "-gtrap=$1" && grep -qF "$2" "$work/out.v" && ! grep -q '"' "$work/out.v"; then
    echo "accepted $1"
  else
    fail "$1 should give $2"
  fi
}

# refused REASON TOP [GENERIC]
refused() {
  if ! translate "${@:2}" && grep -q "^to_verilog.sh: .*$1" "$work/log" && [[ ! -e $work/out.v ]]; then
    echo "refused ${*:2}"
  else
    fail "${*:2} should be refused with '$1'"
  fi
}

wide="40'b1000000000000000000000000000000000000001"
accepted harmless "a >> "
accepted wide_constant "a ^ $wide"
accepted wide_initial_value "_q <= $wide"
accepted real_period ".CLKIN_PERIOD(37.037000)"
refused "may be a real" traps -gtrap=other_real
refused latch traps -gtrap=case_others
refused latch traps -gtrap=select_others
refused "lost its clock" traps -gtrap=indexed_write
for operation in shift division remainder modulo; do
  refused "would be unsigned" traps "-gtrap=signed_$operation"
done
refused "instead of abs" traps -gtrap=absolute
refused rotation traps -gtrap=rotation_left
refused rotation traps -gtrap=rotation_right
refused "Verilog keyword" keyword
exit "$failed"
