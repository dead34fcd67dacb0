#!/usr/bin/env bash
# Linux's own network stack against `fcec board --tap`, in a network namespace that holds nothing else.
# Usage: tap_test.sh FCEC. Exits 77 where there can be no such namespace.
set -euo pipefail

fcec=$(realpath "$1")
PATH=$PATH:/usr/sbin:/sbin
if [[ ${2:-} != --isolated ]]; then
  for options in --net '--net --map-root-user'; do
    read -ra isolate <<<"unshare $options"
    if "${isolate[@]}" ip tuntap add probe mode tap 2>/dev/null; then
      exec "${isolate[@]}" "$0" "$fcec" --isolated
    fi
  done
  echo "SKIPPED: this user cannot make a network namespace with a tap device in it."
  exit 77
fi

fail() {
  echo "FAILED: $1" >&2
  exit 1
}

[[ -z $(ip -o address) ]] || fail "the namespace is not a new one"
work=$(mktemp -d)
cd "$work"
mkfifo announced
"$fcec" board --tap fcec0 >announced &
board=$!
trap 'kill "$board" 2>/dev/null; rm -rf "$work"' EXIT
read -r address <announced
ip=${address%:*}
ip address add "${ip%.*}.1/24" dev fcec0
ip link set fcec0 up

for size in 56 0 1 17 1471 1472; do
  ping -n -c 1 -W 20 -s "$size" -p a55a "$ip" | tee ping.txt | grep 'bytes from' || fail "no answer to $size bytes"
  ! grep -Ei 'wrong|bad|truncated|dup' ping.txt || fail "a wrong answer to $size bytes"
done
ip neighbour show "$ip" | grep 'lladdr 02:46:43:45:43:01' || fail "ARP did not resolve"

# unanswered WHAT PING_OPTION...
unanswered() {
  local status=0
  ping -n -c 1 -W 0.3 "${@:2}" >/dev/null 2>&1 || status=$?
  ((status == 1)) || fail "ping exited $status for $1"
}
unanswered "fragments" -s 2000 "$ip"
unanswered "IP options" -R "$ip"
unanswered "another address" "${ip%.*}.3"
unanswered "a broadcast" -b "${ip%.*}.255"
ip link set fcec0 mtu 9000
unanswered "a jumbo frame" -s 4000 "$ip"
ip link set fcec0 mtu 1500

"$fcec" trace generate t.csv --catalog 2000 --requests 5000 >/dev/null 2>&1
replay=("$fcec" replay t.csv --policy fuzzy --capacity 10% --entries 2048 --json)
decisions() { grep -E '"(requests|misses|evictions|refits)"' | tr -d ,; }
"${replay[@]}" --check --engine "udp:$address" | decisions | tee board.txt
"${replay[@]}" | decisions | diff - board.txt || fail "the board and the model decided differently"

# Linux counts each packet with a wrong header or checksum.
awk '$2 ~ /^[A-Za-z]/ { split($0, names); next }
     { for (i = 2; i <= NF; i++) if (names[i] ~ /^In(Hdr|Csum)Errors$/ && $i != 0) { print $1, names[i]; exit 1 } }' \
  /proc/net/snmp || fail "Linux refused a packet of the board's"

ip link set fcec0 mtu 1400
"${replay[@]}" --engine "udp:$address" 2>error.txt && fail "a replay ran through an MTU of 1400"
grep 'MTU of 1500' error.txt || fail "the error does not name the MTU"
echo PASS
