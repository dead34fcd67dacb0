#!/usr/bin/env bash
# Settles goals about the core with ABC, and fails unless each comes out as stated.
#
# Usage: prove.sh [--fault ENTITY OLD_TEXT NEW_TEXT] HARNESS [PARAMETER=VALUE...] GOAL...
#   pdr:OUTPUT          it is always high, by property-directed reachability
#   induction:K:OUTPUT  it is always high, by induction over up to K cycles, which suits wide words
#   bounded:N:OUTPUT    it is high in all of the first N cycles
#   breaks:N:OUTPUT     it can be low in the first N cycles
#   trace:N:OUTPUT      it can be high in the first N cycles
#   given:INPUT=N,...   no goal, but it fixes these inputs for the goals up to the next `given`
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

model=("${1:?a harness is required}")
shift
while [[ ${1:-} == *=* && $1 != *:* ]]; do
  model+=("$1")
  shift
done
(($# > 0)) || fail "no goal is given"
"$here/build_model.sh" "$work" "$rtl" "${model[@]}"
cd "$work"

ties=

# tie INPUT=VALUE...
tie() {
  local setting bits bit value
  ties='logic;'
  for setting in "$@"; do
    value=${setting#*=}
    mapfile -t bits < <(grep -E "^${setting%=*}(\[[0-9]+\])?$" inputs.txt)
    ((${#bits[@]} > 0)) || fail "the harness has no input '${setting%=*}'"
    for bit in "${bits[@]}"; do
      ties+=" cof $bit $((value % 2));"
      value=$((value / 2))
    done
    ((value == 0)) || fail "'$setting' does not fit that input"
  done
  ties+=' strash;'
}

# expect OUTPUT ABC_COMMANDS PATTERN
expect() {
  local index
  index=$(awk -v name="$1" '$0 == name { print NR - 1 }' outputs.txt)
  [[ -n $index ]] || fail "the harness has no output '$1'"
  timeout "${SOLVER_SECONDS:-300}" nice yosys-abc -c \
    "read model.aig; $ties cone -s -O $index; scleanup; $2" >abc.log ||
    fail "$1: the solver crashed or ran out of time"
  if ! [[ $(<abc.log) =~ $3 ]]; then
    cat abc.log >&2
    fail "$1: expected '$3' from '$2'"
  fi
}

# ABC looks for a cycle in which the output is high, so a property is inverted first.
negate='strash -i'

for goal in "$@"; do
  output=${goal##*:}
  cycles=${goal%:*}
  cycles=${cycles#*:}
  case $goal in
    given:*)
      IFS=, read -ra settings <<<"$output"
      tie "${settings[@]}"
      echo "Given $output:"
      ;;
    pdr:*)
      expect "$output" "$negate; dc2; pdr" "Property proved"
      echo "$output: proved for all time"
      ;;
    induction:*)
      # `ind` checks only the step.
      expect "$output" "$negate; bmc3 -g -F $cycles" "No output asserted in $cycles frames"
      expect "$output" "$negate; ind -F $cycles" "Networks are equivalent"
      echo "$output: proved for all time"
      ;;
    bounded:*)
      expect "$output" "$negate; bmc3 -g -F $cycles" "No output asserted in $cycles frames"
      echo "$output: holds for $cycles cycles"
      ;;
    breaks:*)
      expect "$output" "$negate; bmc3 -g -F $cycles" "was asserted in frame ([0-9]+)"
      echo "$output: broken in cycle ${BASH_REMATCH[1]}"
      ;;
    trace:*)
      expect "$output" "bmc3 -g -F $cycles" "was asserted in frame ([0-9]+)"
      echo "$output: high in cycle ${BASH_REMATCH[1]}"
      ;;
    *) fail "unknown goal '$goal'" ;;
  esac
done
