# shellcheck shell=bash
# Shared by the flow's tests, which are called with a folder to work in and that of sim/synth's programs.

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck disable=SC2034
flow=$here/../../hw/flow
tools=$2
# shellcheck disable=SC2034
report=$tools/synth_report
rm -rf "$1"
mkdir -p "$1"
cd "$1" || exit
unset LINK ENTRIES CLOCK_MHZ BAUD MAC_ADDRESS IP_ADDRESS UDP_PORT SEEDS ISE_SETTINGS

# expect STATUS PATTERN COMMAND...
expect() {
  local wanted=$1 pattern=$2 status=0 output
  shift 2
  output=$("$@" 2>&1) || status=$?
  if ((status != wanted)) || ! grep -Eq -- "$pattern" <<<"$output"; then
    printf '%s\n' "FAILED: $*" "wanted status $wanted and '$pattern'; got status $status and:" "$output" >&2
    exit 1
  fi
}

# check STATEMENT COMMAND...
check() {
  if ! "${@:2}"; then
    echo "FAILED: $1" >&2
    exit 1
  fi
}

# check_budget RESULTS [LINK]
check_budget() {
  cmake -DRESULTS="$1" -DLINK="${2:-uart}" -P "$here/budget.cmake"
}
