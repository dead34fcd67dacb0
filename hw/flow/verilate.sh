#!/usr/bin/env bash
# Runs Verilator and gathers its output, whose file names vary, into FOLDER/fast.cpp and FOLDER/slow.cpp.
# Usage: verilate.sh FOLDER CLASS VERILOG VERILATOR_ARGUMENT...
set -euo pipefail

folder=$1
class=$2
verilog=$3
shift 3
rm -rf "$folder"
mkdir -p "$folder"

# GHDL writes a RAM as a block for each read and then one for the write. In one block, with the write last, the
# write can be blocking with the same meaning, which spares Verilator a queue per RAM: a quarter faster.
edge='always @[(]posedge clk[)]'
read='\s+if [(]\w+[)]\s+\w+ <= words[^;]*;'
write='\s+if [(]write_enable[)]\s+words[^<]*'
sed -zE "s/$edge($read)(\s+$edge($read))?\s+$edge($write)<=([^;]*;)/always @(posedge clk) begin\1\3\4=\5 end/g" \
  "$verilog" >"$folder/design.v"

# The waived warnings are about GHDL's style: <= in combinational blocks, and records as single vectors.
verilator --cc -O3 --x-assign fast --x-initial fast --noassert --inline-mult 0 --output-split 0 \
  -Wno-COMBDLY -Wno-INITIALDLY -Wno-UNOPTFLAT \
  --prefix "$class" --Mdir "$folder" "$@" "$folder/design.v"

cd "$folder"
for file in "$class"*.cpp; do
  case $file in
    *__Slow.cpp | *__Syms.cpp) part=slow ;;
    *) part=fast ;;
  esac
  echo "#include \"$file\"" >>"$part.cpp"
done
