// Bounds the fan-out of a netlist's flip-flops and LUTs, for hw/flow/map_cells.sh.

#include "fcec/base/output_file.hpp"
#include "fcec/base/text.hpp"
#include "sim/synth/replication.hpp"
#include "sim/synth/run_tool.hpp"

namespace fcec::synth {
namespace {

void run(std::span<char*> arguments) {
  const auto max_fan_out = arguments.size() == 4 ? parse_unsigned(arguments[2]) : std::nullopt;
  if (!max_fan_out) {
    throw Error("usage: synth_replicate INPUT.json MAX_FAN_OUT OUTPUT.json");
  }
  write_file(arguments[3], replicate_drivers(LineReader::open(arguments[1]), *max_fan_out));
}

}  // namespace
}  // namespace fcec::synth

int main(int argc, char** argv) {
  return fcec::synth::run_tool("synth_replicate", fcec::synth::run, argc, argv);
}
