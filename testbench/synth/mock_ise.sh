#!/usr/bin/env bash
# Stands in for the ISE tool that it is linked as: it needs that tool's inputs, and writes its outputs.
# MOCK_FAILS and MOCK_SILENT name a tool that fails or that writes nothing. MOCK_TIMING is missed, unconstrained
# or underived, which leaves the PLL's output without a period. Placer seeds below MOCK_GOOD_SEED miss the clock, and
# MOCK_UNROUTABLE names a seed that par gives up on.
set -euo pipefail

tool=${0##*/}
echo "$tool" >>calls.txt
if [[ $tool == "${MOCK_FAILS:-}" ]]; then
  echo "ERROR:Mock:1 - $tool gave up"
  exit 2
fi
[[ $tool != "${MOCK_SILENT:-}" ]] || exit 0

arguments=("$@")
after() { grep -A1 -xF -- "$1" < <(printf '%s\n' "${arguments[@]}") | tail -1; }
setting() { sed -n "s/^$1 //p" "$(after -ifn)"; }
seed_of() { sed -n 's/^seed //p' "$1"; }

case $tool in
  xst)
    cut -d'"' -f2 "$(setting -ifn)" | xargs cat | grep -c "^entity $(setting -top) is" >"$(setting -ofn)"
    ;;
  ngdbuild) cat "$(after -uc)" "${arguments[-2]}" >"${arguments[-1]}" ;;
  map) { cat "${arguments[-2]}" && echo "seed $(after -t)"; } | tee "$(after -o)" >"${arguments[-1]}" ;;
  par)
    [[ $(seed_of "${arguments[-3]}") != "${MOCK_UNROUTABLE:-}" ]] || exit 1
    cp "${arguments[-3]}" "${arguments[-2]}"
    ;;
  trce)
    ls "${arguments[@]: -2}"
    seed=$(seed_of "${arguments[-2]}")
    errors=0 period=7.900
    if [[ ${MOCK_TIMING:-} == missed ]] || ((seed < ${MOCK_GOOD_SEED:-1})); then
      # Seed 2 comes nearest.
      errors=10 period=$((seed == 2 ? 9 : 10)).200
    fi
    {
      if [[ ${MOCK_TIMING:-} != unconstrained ]]; then
        echo 'Timing constraint: TS_clk = PERIOD TIMEGRP "clk" 10 ns HIGH 50%;'
        echo ' 0 paths analyzed, 0 endpoints analyzed, 0 failing endpoints'
      fi
      if [[ ${MOCK_TIMING:-} != un* ]]; then
        echo 'Timing constraint: TS_unbuffered = PERIOD TIMEGRP "unbuffered" TS_clk * 1.25 HIGH 50%;'
        echo " 90210 paths analyzed, 8000 endpoints analyzed, $errors failing endpoints"
      fi
      if grep -q TS_phy_rx_clk "${arguments[-2]}"; then
        echo 'Timing constraint: TS_phy_rx_clk = PERIOD TIMEGRP "phy_rx_clk" 8 ns HIGH 50%;'
        echo ' 120 paths analyzed, 60 endpoints analyzed, 0 failing endpoints'
      fi
      echo "Timing errors: $errors  Score: 0  (Setup/Max: 0, Hold: 0)"
      echo "   Minimum period:   ${period}ns{1}   (Maximum frequency: 100.000MHz)"
    } >"$(after -o)"
    ;;
  bitgen) cp "${arguments[-1]}" "${arguments[-1]%.ncd}.bit" ;;
esac
