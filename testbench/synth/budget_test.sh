#!/usr/bin/env bash
# The budget passes a build at its limits, and refuses each step beyond them.
set -euo pipefail
# shellcheck source=testbench/synth/support.sh
source "$(dirname "$0")/support.sh"

limits='{"entries": 8192, "luts": 14400, "ramb36": 60, "dsp48e": 48, "latches": 0, "fmax_mhz_estimate": 150.0}'
echo "$limits" >results.json
expect 0 "within the budget" check_budget results.json

for change in entries=4096 luts=14401 ramb36=61 dsp48e=49 latches=1 fmax_mhz_estimate=149.9; do
  key=${change%=*}
  sed -E "s/(\"$key\": )[0-9.]+/\1${change#*=}/" <<<"$limits" >results.json
  expect 1 "$key is " check_budget results.json
done

sed 's/14400/17280/; s/150.0/137.5/' <<<"$limits" >results.json
expect 0 "within the budget" check_budget results.json ethernet
sed 's/14400/17281/; s/150.0/137.4/' <<<"$limits" >results.json
expect 1 "luts is " check_budget results.json ethernet
expect 1 "fmax_mhz_estimate is " check_budget results.json ethernet

echo "${limits/luts/slices}" >results.json
expect 1 "luts" check_budget results.json
