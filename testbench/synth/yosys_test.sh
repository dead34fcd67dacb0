#!/usr/bin/env bash
# Small designs go from VHDL to a report, and faulty ones are refused.
set -euo pipefail
# shellcheck source=testbench/synth/support.sh
source "$(dirname "$0")/support.sh"

"$flow/to_verilog.sh" scale.v log_scale -gvalue_bits=16 "$flow/../rtl/log_scale.vhd"
"$flow/synthesise.sh" scale.v log_scale scale
expect 0 'Critical path: .* from window\([0-9]+\)' "$report" scale "$flow/virtex5.toml" 16 100
expect 1 'Fmax: .* 900 MHz needed' "$report" scale "$flow/virtex5.toml" 16 900

cat >latch.v <<'END'
module latch(input clk, open, output reg q, count);
  always @(posedge clk) count <= !count;
  always @* if (open) q = count;
endmodule
END
"$flow/synthesise.sh" latch.v latch latch
expect 1 'Latches: 1 used, 0 allowed' "$report" latch "$flow/virtex5.toml" 16 100
check "the JSON counts the latch" grep -q '"latches": 1,' latch.json

# No RAM has two write ports and an unclocked read.
cat >memory.v <<'END'
module memory(input clk, input [3:0] a, b, c, d, output [3:0] q);
  reg [3:0] words[15:0];
  always @(posedge clk) begin words[a] <= d; words[b] <= ~d; end
  assign q = words[c];
endmodule
END
expect 1 'memories_left_as_flip_flops' "$flow/synthesise.sh" memory.v memory memory

mkdir "my build"
echo 'module fcec_core(input a, output q); assign q = !a; endmodule' >"my build/core.v"
"$flow/../../sim/power/map_to_gates.sh" "my build/core.v" "my build/gates.json"
check "the gates are written to a path with a space" grep -q '"type": "INV"' "my build/gates.json"

expect 2 "Unknown board 'nexys'.*genesys ml505" "$flow/estimate.sh" nexys . "$report"
expect 2 "ENTRIES is '1000'" env ENTRIES=1000 "$flow/estimate.sh" genesys . "$report"
