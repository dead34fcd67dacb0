#!/usr/bin/env bash
# Checks a board's UCF against the ports of its top level, as GHDL wrote them, and prints each fault.
# Usage: check_pins.sh BOARD VERILOG [SED_SCRIPT], where the script first spoils a copy of the UCF.
set -euo pipefail

root=$(dirname "$(realpath "$0")")/../../..
board=$1
verilog=$2
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

sed -n "/^module ${board/-/_}_top/,/);/p" "$verilog" | tr -d '(),;' | awk '
  $1 !~ /^(input|output|inout)$/ { next }
  $2 !~ /^\[/ { print $2; next }
  { for (bit = substr($2, 2) + 0; bit >= 0; bit--) print $3 "<" bit ">" }' >"$work/ports"
sed -e "${3:-}" -e 's/#.*//' "$root/constraints/$board.ucf" >"$work/ucf"

awk -F'"' '
  function fault(text) { print "FAIL: " text; failed = 1 }
  FILENAME ~ /ports$/ { ports[$0]; count++; next }
  /^NET/ && !($2 in ports) { fault($2 " is not a port") }
  /^NET.*LOC *= *"[A-Z]+[0-9]+"/ {
    if ($2 in placed) fault($2 " is placed twice")
    if ($4 in owner) fault("pin " $4 " serves both " owner[$4] " and " $2)
    if ($0 !~ /IOSTANDARD *= *(LVCMOS(18|25|33)|LVDCI_33)/) fault($2 " has no IOSTANDARD")
    placed[$2]
    owner[$4] = $2
  }
  /^NET "[a-z_]+" TNM_NET/ { group[$2] = $4 }
  /^TIMESPEC.*PERIOD "[a-z_]+" [0-9]+ ns/ { period[$4] = $5 + 0 }
  END {
    for (port in ports) if (!(port in placed)) fault(port " has no pin")
    if (period[group["clk"]] != 10) fault("clk has no period of 10 ns")
    if ("phy_rx_clk" in ports && period[group["phy_rx_clk"]] != 8) fault("phy_rx_clk has no period of 8 ns")
    if (!failed) print "PASS: " count " ports"
    exit failed
  }' "$work/ports" "$work/ucf"
