#!/usr/bin/env bash
# Fuzzes each target, JOBS at a time, also after one has failed. `make fuzz` prepares the build folder.
# Usage: testbench/fuzz/run.sh BUILD_FOLDER SECONDS [TARGET...]
set -euo pipefail

usage="usage: $0 BUILD_FOLDER SECONDS [TARGET...]"
build=$(realpath "${1:?$usage}")
seconds=${2:?$usage}
if [[ ! $seconds =~ ^[1-9][0-9]*$ ]]; then
  echo "SECONDS must be a whole number from 1, not '$seconds'" >&2
  exit 2
fi
shift 2
cd "$(dirname "$0")/cases"
(($# > 0)) || set -- *

fuzz() {
  local work="$build/fuzz/$1"
  mkdir -p "$work/corpus"
  # A slow or greedy refusal is a finding too.
  if FCEC_FUZZ=$1 "$build/testbench/fuzz/fcec_fuzz" -max_total_time="$seconds" -max_len=9216 -timeout=10 \
    -rss_limit_mb=2048 -artifact_prefix="$work/" "$work/corpus" "$1" >"$work/log" 2>&1; then
    echo "fuzz $1: $(tail -n 1 "$work/log")"
  else
    echo "fuzz $1: FAILED; the input and the log are in $work"
    return 1
  fi
}
export -f fuzz
export build seconds
# shellcheck disable=SC2016 # The inner shell expands it.
printf '%s\0' "$@" | xargs -0 -n 1 -P "${JOBS:-1}" bash -c 'fuzz "$1"' fuzz
