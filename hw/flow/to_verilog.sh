#!/usr/bin/env bash
# Translates VHDL to Verilog with GHDL, repairs what GHDL 2.0 is known to write wrongly, and refuses the rest.
# Usage: to_verilog.sh OUTPUT TOP [-gGENERIC=VALUE...] SOURCE...
set -euo pipefail

output=$1
top=$2
shift 2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# GHDL notes every RAM that it finds, so its messages are shown only on failure.
if ! ghdl --synth --std=93c --workdir="$work" --no-formal --out=verilog "$@" -e "$top" \
  >"$work/raw.v" 2>"$work/log"; then
  cat "$work/log" >&2
  exit 1
fi

# A constant over 32 bits comes out as a quoted string, which Verilog would read as ASCII.
awk '{
  while (match($0, /"[01XZ]+"/)) {
    $0 = substr($0, 1, RSTART - 1) (RLENGTH - 2) "\047b" substr($0, RSTART + 1, RLENGTH - 2) substr($0, RSTART + RLENGTH)
  }
  print
}' "$work/raw.v" >"$work/constants.v"

# A component with no entity, such as a vendor's primitive, comes out as an empty module. Its parameters lack the
# defaults that Verilog demands, and a real one is given as its 64 bits, which would be read as a huge integer.
awk '
  function real_of(bits,    i, exponent, fraction) {
    for (i = 2; i <= 12; i++) exponent = 2 * exponent + substr(bits, i, 1)
    for (i = 64; i > 12; i--) fraction = (fraction + substr(bits, i, 1)) / 2
    return sprintf("%.6f", (1 + fraction) * 2 ^ (exponent - 1023))
  }
  declaring { declaring = !/[)]$/; sub(/[,)]$/, " = 0&") }
  /^ *#[(]parameter$/ { declaring = 1 }
  /^ *[.][A-Z0-9_]+_PERIOD[(]64\047b0[01]+[)]/ { sub(/64\047b[01]+/, real_of(substr($0, index($0, "\047b") + 2, 64))) }
  { print }' "$work/constants.v" >"$work/repaired.v"

refuse() {
  if grep -nE -B1 -m3 "$1" "$work/repaired.v" >&2; then
    echo "to_verilog.sh: $top: $2" >&2
    exit 1
  fi
}
refuse '"' "a string constant is left"
refuse "^ *[.]\w+[(]64'b" "a black box's generic of 64 bits may be a real, and only a *_PERIOD is repaired"
refuse '// (pos|neg)edge' "a register lost its clock; write arrays through a loop that compares the index"
refuse 'std_logic_vector|\babs\b' "VHDL text in the Verilog; compare and select instead of abs"
refuse '[$]signed[(][^)]*[)] *(>>|/|%)|// *s(div|mod|rem)' "a signed shift or division would be unsigned; use slices"

# A rotation comes out as three statements: one word shifted both ways, and the two joined.
awk -v top="$top" '
  $1 == "assign" && ($5 == "<<" || $5 == ">>") { shifted[$2] = $4; direction[$2] = $5 }
  $1 == "assign" && $5 == "|" && sub(/;/, "", $6) && $4 in shifted && $6 in shifted &&
    shifted[$4] == shifted[$6] && direction[$4] != direction[$6] {
    print "to_verilog.sh: " top ": the rotation at line " NR " has a count too narrow to trust; concatenate"
    exit 1
  }' "$work/repaired.v" >&2

# A case that does not name every value has lost its `when others` branch, and would be a latch.
awk -v top="$top" '
  /^ *case [(]/ { start = NR; arms = 0; complete = 0 }
  start && /^ *default:/ { complete = 1 }
  start && match($0, /[0-9]+\047b[01]+:/) { arms++; width = substr($0, RSTART) + 0 }
  /^ *endcase/ {
    if (!complete && arms != 2 ^ width) {
      print "to_verilog.sh: " top ": the case at line " start " would be a latch; use if and elsif"
      exit 1
    }
    start = 0
  }' "$work/repaired.v" >&2

# GHDL does not escape names, and a parser knows the reserved ones better than a list would.
if ! verilator --lint-only -Wno-fatal -Wno-lint -Wno-style "$work/repaired.v" 2>"$work/log"; then
  grep -A2 -m3 '^%Error' "$work/log" >&2 || cat "$work/log" >&2
  echo "to_verilog.sh: $top: the Verilog does not parse; rename anything that is a Verilog keyword" >&2
  exit 1
fi

# A leading underscore keeps GHDL's thousands of temporaries out of Verilator's waveforms.
sed -E 's/\bn([0-9]+(_o|_q|_data)?)\b/_n\1/g' "$work/repaired.v" >"$output"
