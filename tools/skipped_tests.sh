#!/usr/bin/env bash
# Counts the tests that the last CTest run skipped, by the reason that each printed after "SKIPPED: ".
# Usage: tools/skipped_tests.sh BUILD_FOLDER
set -euo pipefail

log="${1:?usage: $0 BUILD_FOLDER}/Testing/Temporary/LastTest.log"
reasons=$(sed -n 's/^SKIPPED: //p' "$log" | sort)
if [[ -z "$reasons" ]]; then
  printf '\nNo test was skipped.\n'
else
  printf '\nTests skipped: %s. The reasons, each with its number of tests:\n' "$(wc -l <<<"$reasons")"
  uniq -c <<<"$reasons"
fi
