#!/usr/bin/env bash
# Settles goals about the core with ABC, and fails unless each comes out as stated.
#
# Usage: prove.sh [--fault ENTITY OLD_TEXT NEW_TEXT] MODEL [PARAMETER=VALUE...] GOAL...
#   pdr:OUTPUT        it is never high, by property-directed reachability
#   induction:OUTPUT  it is never high, by k-induction, which suits wide arithmetic
#   bounded:N:OUTPUT  it is low in the first N cycles
#   trace:N:OUTPUT    it can be high in the first N cycles
# --fault changes one line in a copy of hw/rtl. SOLVER_SECONDS limits each goal.
set -euo pipefail

here=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
  echo "prove.sh: $1" >&2
  exit 1
}

rtl=$here/../../hw/rtl
if [[ ${1:-} == --fault ]]; then
  "$here/../hw/faults/spoil_rtl.sh" "$work" "${@:2:3}"
  rtl=$work/rtl
  echo "With '$4' in place of '$3':"
  shift 4
fi

model=("${1:?a model is required}")
shift
while [[ ${1:-} == *=* ]]; do
  model+=("$1")
  shift
done
(($# > 0)) || fail "no goal is given"
"$here/build_model.sh" "$work" "$rtl" "${model[@]}"
cd "$work"

# expect OUTPUT ABC_COMMANDS PATTERN
expect() {
  local index
  index=$(awk -v name="$1" '$1 == "output" && $4 == name { print $2 }' model.map)
  [[ -n $index ]] || fail "the harness has no output '$1'"
  timeout "${SOLVER_SECONDS:-300}" nice yosys-abc -c "read model.aig; cone -s -O $index; scleanup; $2" >abc.log ||
    fail "$1: the solver crashed or ran out of time"
  if ! [[ $(<abc.log) =~ $3 ]]; then
    cat abc.log >&2
    fail "$1: expected '$3' from '$2'"
  fi
}

for goal in "$@"; do
  output=${goal##*:}
  cycles=${goal%:*}
  cycles=${cycles#*:}
  case $goal in
    pdr:*)
      expect "$output" "dc2; pdr -t" "Property proved"
      echo "$output: proved for all time"
      ;;
    induction:*)
      # `ind` checks only the step.
      expect "$output" "bmc3 -F 13" "No output asserted in 13 frames"
      expect "$output" "dc2; ind -F 12" "Networks are equivalent"
      echo "$output: proved for all time"
      ;;
    bounded:*)
      expect "$output" "dc2; bmc3 -F $cycles" "No output asserted in $cycles frames"
      echo "$output: holds for $cycles cycles"
      ;;
    trace:*)
      expect "$output" "dc2; bmc3 -F $cycles" "was asserted in frame ([0-9]+)"
      echo "$output: high in cycle ${BASH_REMATCH[1]}"
      ;;
    *) fail "unknown goal '$goal'" ;;
  esac
done
