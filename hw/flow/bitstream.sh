#!/usr/bin/env bash
# Takes a board's VHDL through ISE 14.7, from xst to bitgen. It has been run only against stand-ins for those tools.
# Usage: [LINK=L] [ENTRIES=N] [CLOCK_MHZ=N] [BAUD=N] [SEEDS=N] [ISE_SETTINGS=FILE] bitstream.sh BOARD FOLDER
# Writes FOLDER/BOARD/fcec_BOARD.bit, and only if the routed design meets its timing constraint.
# With LINK=ethernet, BOARD-ethernet stands for BOARD, and ethernet.sh has further settings.
set -euo pipefail
# shellcheck source=hw/flow/board.sh
source "$(dirname "$0")/board.sh"

select_board "$1"
name=fcec_$design
part=xc5vlx50t-ff1136-1
# A relative path is the caller's, and the folder is about to change.
[[ ${ISE_SETTINGS:-/} == /* ]] || ISE_SETTINGS=$PWD/$ISE_SETTINGS
mkdir -p "$2/$design"
cd "$2/$design"

write_project() {
  local file quoted
  # Copies, so that the folder can be carried to the machine that has ISE.
  rm -rf src
  mkdir -p src
  cp "${sources[@]}" src
  cp "$constraints" "$name.ucf"
  for file in "${sources[@]}"; do
    echo "vhdl work \"src/${file##*/}\""
  done >"$name.prj"

  # XST takes text only in quotes.
  quoted=$(sed -E 's/(_address=)([^ ]+)/\1"\2"/g' <<<"${generics[*]}")
  # XST gives a Virtex-5 its old parser, which is weak on records and stops a loop at 64 turns.
  cat >"$name.xst" <<END
run
-ifn $name.prj
-ifmt mixed
-ofn $name.ngc
-ofmt NGC
-p xc5vlx50t-1-ff1136
-top $top
-generics { $quoted }
-use_new_parser yes
-loop_iteration_limit 4096
-opt_mode Speed
-opt_level 1
-max_fanout $max_fan_out
-register_duplication yes
END

  sed -e "s/@NAME@/$name/g" -e "s/@PART@/$part/g" -e "s/@CLOCK_MHZ@/$clock_mhz/g" -e "s/@REACHED_BY@/$reached_by/g" \
    "$flow/run_ise.sh" >run_ise.sh
  chmod +x run_ise.sh
}

write_project
exec ./run_ise.sh
