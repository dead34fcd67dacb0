#!/usr/bin/env bash
# Runs ISE 14.7 on the project beside this file. `make bitstream` copies it there and fills in the names.
# Usage: [SEEDS=N] [ISE_SETTINGS=FILE] run_ise.sh
set -euo pipefail

name=@NAME@
part=@PART@
clock_mhz=@CLOCK_MHZ@
reached_by='@REACHED_BY@'
usual_settings=/opt/Xilinx/14.7/ISE_DS/settings64.sh
seeds=${SEEDS:-5}
settings=${ISE_SETTINGS:-}
[[ ${settings:-/} == /* ]] || settings=$PWD/$settings
cd "$(dirname "$0")"

# stop STATUS LINE...
stop() {
  printf '%s\n' "${@:2}" >&2
  exit "$1"
}

# in_ise COMMAND... runs in a subshell, since ISE's settings put old libraries first and break newer programs.
in_ise() (
  command=("$@")
  if [[ -n $settings ]]; then
    # The settings take an argument for ISE's folder, and read variables that are not set.
    set -- && set +euo pipefail
    # shellcheck source=/dev/null
    source "$settings"
  fi
  "${command[@]}"
)

find_ise() {
  local tool
  if [[ -n $settings ]]; then
    [[ -f $settings ]] || stop 2 "ISE_SETTINGS is '$settings', which is not a file. It must be ISE 14.7's settings64.sh."
  elif ! command -v xst >/dev/null; then
    settings=$usual_settings
    [[ -f $settings ]] || stop 2 \
      "ISE was not found, so no bitstream was made: xst is not on the PATH, and there is no $settings." \
      "The Virtex-5 needs ISE 14.7, with its free WebPACK licence; Vivado does not support it." \
      "If ISE is in another folder, set ISE_SETTINGS to its settings64.sh." \
      "If it is on another machine, copy $PWD there and run its run_ise.sh." \
      "\`make synth\` estimates resources and Fmax without ISE."
  fi
  for tool in xst ngdbuild map par trce bitgen; do
    in_ise command -v "$tool" >/dev/null || stop 2 "ISE's $tool is not on the PATH${settings:+ after $settings}."
  done
}

# attempt OUTPUT TOOL ARGUMENT...
attempt() {
  local output=$1 tool=$2
  shift
  echo "$*"
  rm -f "$output"
  if ! in_ise "$@" >"$tool.log" 2>&1 || [[ ! -s $output ]]; then
    rm -f "$output"
    grep -A3 '^ERROR' "$tool.log" >&2 || tail "$tool.log" >&2
    echo "$tool failed; its log is $PWD/$tool.log" >&2
    return 1
  fi
}

# The oscillator's own constraint covers no path behind the PLL, so it is not enough that one is listed.
# Nor does that of a PHY's clock say anything of the core's.
is_constrained() {
  awk '/^Timing constraint:/ { is_period = /PERIOD/ && !/phy_rx_clk/ }
       is_period && /^ *[1-9][0-9]* paths? analyzed/ { found = 1 }
       END { exit !found }' "$1"
}

# meets_timing SEED places and routes. map is the placer, and only a failure to route is worth another seed.
meets_timing() {
  local report=$name.seed$1.twr
  attempt "${name}_map.ncd" map -p "$part" -w -ol high -t "$1" -o "${name}_map.ncd" "$name.ngd" "$name.pcf" || exit 1
  attempt "$name.ncd" par -w -ol high "${name}_map.ncd" "$name.ncd" "$name.pcf" || return 1
  attempt "$name.twr" trce -v 10 -s 1 -fastpaths -o "$name.twr" "$name.ncd" "$name.pcf" || exit 1
  cp "$name.twr" "$report"

  # par and trce succeed on a design that misses its clock, and on one that has no constraint at all.
  grep -E 'Timing errors:|Minimum period:' "$report" || true
  is_constrained "$report" || stop 1 "The core's clock was not constrained; see $PWD/$report"
  grep -Eq 'Timing errors: +0 ' "$report"
}

give_up() {
  local reports=("$name".seed*.twr) remedy="a lower CLOCK_MHZ, or more SEEDS"
  [[ $reached_by != udp:* ]] || remedy="more SEEDS, or fewer ENTRIES"
  [[ -e ${reports[0]} ]] || stop 1 "None of $seeds seeds could be routed, so no bitstream was made."
  stop 1 "Timing is not met at $clock_mhz MHz with any of $seeds seeds, so no bitstream was made; see $PWD/$name.seed*.twr" \
    "$(awk '/Minimum period:/ && (!best || $3 + 0 < best) { best = $3 + 0; seed = FILENAME }
            END {
              gsub(/.*seed|[.]twr/, "", seed)
              if (best) printf "Seed %s came nearest, at %.1f MHz. ", seed, int(10000 / best) / 10
            }' "${reports[@]}")Give \`make bitstream\` $remedy."
}

# An earlier run's files must not pass for this one's.
rm -f "$name".{ngc,ngd,pcf,ncd,twr,bit} "${name}_map.ncd" "$name".seed*.twr

[[ $seeds =~ ^([1-9][0-9]?|100)$ ]] || stop 2 "SEEDS is '$seeds'. It must be a whole number from 1 to 100."
find_ise

attempt "$name.ngc" xst -ifn "$name.xst" -ofn "$name.syr"
attempt "$name.ngd" ngdbuild -dd _ngo -uc "$name.ucf" -p "$part" "$name.ngc" "$name.ngd"
seed=1
until meets_timing "$seed"; do
  ((++seed <= seeds)) || give_up
done
attempt "$name.bit" bitgen -w -g StartUpClk:JtagClk "$name.ncd"
echo "Wrote $PWD/$name.bit, for $clock_mhz MHz and $reached_by, with seed $seed"
