#!/usr/bin/env bash
# Joins translated entities into one module, so that a single Verilator build can replay any bench's pins.
# `unit` holds the name of a file, less its .v, and connects that file's last module to `inputs` and `outputs`.
# Usage: gather_units.sh OUTPUT UNIT.v...
set -euo pipefail

output=$1
shift

{
  # The files share module names, so each one's get its own prefix.
  for file; do
    modules=$(sed -n 's/^module //p' "$file" | paste -sd '|')
    sed -E "s/^(module |  )($modules)(\$| \\w+ [(])/\\1$(basename "$file" .v)_\\2\\3/" "$file"
  done

  echo "module units(input clk, input [255:0] unit, input [2047:0] inputs, output [2047:0] outputs,"
  echo "             output [31:0] input_bits, output [31:0] output_bits);"
  awk '
    function connect(side, bus,    i, low, text) {
      low = total[side]
      for (i = 1; i <= ports; i++) {
        if (direction[i] == side) {
          low -= width[i]
          text = text sprintf(", .%s(%s[%d +: %d])", name[i], bus, low, width[i])
        }
      }
      return text
    }
    function instantiate() {
      printf "  wire [%d:0] %s_out;\n  wire %s_on = unit == 256\047(\"%s\");\n", total["output"] - 1, unit, unit, unit
      printf "  %s_%s %s_unit(.clk(clk & %s_on)%s%s);\n", unit, module, unit, unit, connect("input", "inputs"),
        connect("output", unit "_out")
      choice = choice sprintf("%s_on ? {32\047d%d, 32\047d%d, 2048\047(%s_out)} : ", unit, total["input"],
        total["output"], unit)
    }
    FNR == 1 { if (unit) instantiate(); unit = FILENAME; gsub(/.*\/|[.]v$/, "", unit) }
    /^module / { module = $2; ports = total["input"] = total["output"] = 0 }
    /^ +[(]?(input|output) / {
      gsub(/[(),;[]/, "")
      if ($NF != "clk") {
        direction[++ports] = $1
        name[ports] = $NF
        total[$1] += width[ports] = NF == 3 ? $2 + 1 : 1
      }
    }
    END { instantiate(); print "  assign {input_bits, output_bits, outputs} = " choice "0;\nendmodule" }' "$@"
} >"$output"
