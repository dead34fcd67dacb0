#!/usr/bin/env bash
# The ISE flow, against stand-ins: this checks the script, and says nothing of what ISE makes of the VHDL.
set -euo pipefail
# shellcheck source=testbench/synth/support.sh
source "$(dirname "$0")/support.sh"

# A PATH of their own hides a real ISE.
mkdir basics ise
for tool in bash awk basename cat chmod cp cut dirname grep ls mkdir rm sed tail tee xargs; do
  ln -s "$(command -v "$tool")" basics/
done
for tool in xst ngdbuild map par trce bitgen; do
  ln -s "$here/mock_ise.sh" "ise/$tool"
done

# build BOARD [VARIABLE=VALUE...]
build() {
  env PATH="$PWD/basics:$PWD/ise" "${@:2}" "$flow/bitstream.sh" "$1" "out put"
}

# A real ISE in its usual place would be found, so the copy of the script looks in one of the test's own.
mkdir -p project/hw
cp -r "$flow"/../{flow,rtl,board} project/hw
cp -r "$flow/../../constraints" project
flow=$PWD/project/hw/flow
check "the usual place is ISE's default" grep -q '=/opt/Xilinx/14.7/ISE_DS/settings64.sh$' "$flow/run_ise.sh"
sed -i "s|/opt/Xilinx/14.7/ISE_DS|$PWD/usual|" "$flow/run_ise.sh"

expect 2 "ISE_SETTINGS" build ml505 PATH="$PWD/basics" ENTRIES=1024
check "the project is written without ISE" grep -q 'entries=1024 .*core_hz=125000000 ' "out put/ml505/fcec_ml505.xst"
mv "out put/ml505" carried
expect 0 'Wrote .*carried/fcec_ml505.bit' env PATH="$PWD/basics:$PWD/ise" carried/run_ise.sh
check "the tools run in order" test "$(xargs <carried/calls.txt)" = "xst ngdbuild map par trce bitgen"
check "the ML505 gets its own clock pin" grep -q AH15 carried/fcec_ml505.bit

bitstream="out put/genesys/fcec_genesys.bit"
# refuses PATTERN VARIABLE=VALUE
refuses() {
  expect 0 "Wrote .*$bitstream" build genesys
  check "the Genesys gets its own clock pin" grep -q AG18 "$bitstream"
  expect 1 "$1" build genesys "$2"
  check "no bitstream is left after $2" test ! -e "$bitstream"
}
refuses 'Timing is not met at 125 MHz with any of 5 seeds' MOCK_TIMING=missed
refuses 'not constrained' MOCK_TIMING=unconstrained
refuses 'not constrained' MOCK_TIMING=underived
refuses 'ERROR:Mock:1 - map gave up' MOCK_FAILS=map
refuses 'par failed; its log is .*par.log' MOCK_SILENT=par

calls="out put/genesys/calls.txt"
# calls_are TOOL... compares the tools that ran since it was last called.
calls_are() {
  check "the tools that ran are $*" test "$(xargs <"$calls")" = "$*"
  rm "$calls"
}
rm "$calls"
expect 0 'Wrote .*seed 3' build genesys MOCK_GOOD_SEED=3
calls_are xst ngdbuild map par trce map par trce map par trce bitgen
check "the bitstream is the good seed's" grep -qx 'seed 3' "$bitstream"
expect 1 'at 125 MHz with any of 2 seeds' build genesys MOCK_GOOD_SEED=3 SEEDS=2
calls_are xst ngdbuild map par trce map par trce
expect 0 'Wrote .*seed 2' build genesys MOCK_UNROUTABLE=1
calls_are xst ngdbuild map par map par trce bitgen
expect 1 'Seed 2 came nearest, at 108.6 MHz' build genesys MOCK_TIMING=missed SEEDS=3
check "each seed's report is kept" ls "out put"/genesys/fcec_genesys.seed{1,2,3}.twr
check "an earlier run's reports are not" test ! -e "out put/genesys/fcec_genesys.seed4.twr"
for seeds in 0 101 many; do
  expect 2 "SEEDS is '$seeds'" build genesys SEEDS=$seeds
done

expect 0 'Wrote .* 112.5 MHz and 57600 baud' build genesys CLOCK_MHZ=112.5 BAUD=57600
check "XST gets the fan-out limit of the estimate" grep -qx -- '-max_fanout 32' "out put/genesys/fcec_genesys.xst"
check "XST gets the clock and the rate" grep -q 'baud=57600 core_hz=112500000 ' "out put/genesys/fcec_genesys.xst"
expect 2 "CLOCK_MHZ is '123'" build genesys CLOCK_MHZ=123

expect 0 'Wrote .*fcec_genesys-ethernet.bit, .* udp:192.168.70.2:17987' build genesys LINK=ethernet
expect 0 'udp:10.1.2.3:99,' build ml505 LINK=ethernet IP_ADDRESS=10.1.2.3 UDP_PORT=99 MAC_ADDRESS=02:00:00:00:00:Ff
ethernet="out put/ml505-ethernet/fcec_ml505-ethernet"
check "XST gets the addresses" grep -q 'mac_address="02:00:00:00:00:Ff" ip_address="10.1.2.3" udp_port=99 ' "$ethernet.xst"
check "the ML505 gets its own PHY pins" grep -q '"phy_gtx_clk" *LOC = "J16"' "$ethernet.bit"
expect 1 "core's clock was not constrained" build ml505 LINK=ethernet MOCK_TIMING=underived
expect 1 'more SEEDS, or fewer ENTRIES' build ml505 LINK=ethernet MOCK_TIMING=missed SEEDS=1
for setting in LINK=usb CLOCK_MHZ=100 BAUD=9600 IP_ADDRESS=10.1.2 IP_ADDRESS=10.1.2.256 IP_ADDRESS=127.0.0.1 \
  IP_ADDRESS=224.0.0.1 MAC_ADDRESS=03:00:00:00:00:01 MAC_ADDRESS=02-00-00-00-00-01 UDP_PORT=0 UDP_PORT=65536; do
  expect 2 "^${setting%=*} is " build genesys LINK=ethernet "$setting"
done
expect 2 'no effect without LINK=ethernet' build genesys IP_ADDRESS=10.1.2.3

# Like ISE's, these settings take an argument for a folder, read unset variables and break other programs.
mkdir broken usual "my ise"
for tool in awk grep rm tail; do
  ln -s "$(type -P false)" "broken/$tool"
done
cat >"my ise/settings64.sh" <<END
[ \$# = 0 ] || exit 9
export LD_LIBRARY_PATH=\$NEVER_SET/ise/lib
export PATH="$PWD/wrapped:$PWD/broken:\$PATH"
false
END
mkdir wrapped
for tool in ise/*; do
  printf '#!/bin/sh\nPATH="%s" exec "%s" "$@"\n' "$PWD/basics" "$PWD/$tool" >"wrapped/${tool#ise/}"
done
chmod +x wrapped/*
expect 0 Wrote build genesys PATH="$PWD/basics" ISE_SETTINGS="my ise/settings64.sh"
expect 1 'ERROR:Mock:1' build genesys PATH="$PWD/basics" ISE_SETTINGS="my ise/settings64.sh" MOCK_FAILS=xst
cp "my ise/settings64.sh" usual
expect 0 Wrote build genesys PATH="$PWD/basics"
echo 'exit 9' >usual/settings64.sh
expect 0 Wrote build genesys
expect 2 'xst is not on the PATH after .*usual/settings64.sh' build genesys ISE_SETTINGS=usual/settings64.sh
expect 2 "ISE_SETTINGS is '.*nowhere.sh'" build genesys ISE_SETTINGS=nowhere.sh

expect 2 "Unknown board 'nexys'" build nexys
