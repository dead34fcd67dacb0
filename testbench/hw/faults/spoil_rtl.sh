#!/usr/bin/env bash
# Copies hw/rtl to FOLDER/rtl, and changes one line of the copy.
# Usage: spoil_rtl.sh FOLDER ENTITY OLD_TEXT NEW_TEXT
set -euo pipefail

cp -r "$(dirname "$(realpath "$0")")/../../../hw/rtl" "$1"
file=$1/rtl/$2.vhd
old=$3
new=$4

matches=$(grep -cF -- "$old" "$file" || true)
if [[ $matches != 1 ]]; then
  echo "hw/rtl/$2.vhd has '$old' on ${matches:-0} lines, not on one; update the fault in its test's CMakeLists.txt" >&2
  exit 1
fi
text=$(<"$file")
printf '%s\n' "${text/"$old"/"$new"}" >"$file"
