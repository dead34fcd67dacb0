// Reports on a netlist from hw/flow/synthesise.sh. Exits with 1 if it does not fit the part or its clock.

#include <span>

#include "fcec/base/output_file.hpp"
#include "fcec/base/text.hpp"
#include "sim/synth/report.hpp"
#include "sim/synth/run_tool.hpp"

namespace fcec::synth {
namespace {

void run(std::span<char*> arguments) {
  const auto entries = arguments.size() == 5 ? parse_unsigned(arguments[3]) : std::nullopt;
  const auto clock_mhz = arguments.size() == 5 ? parse_number(arguments[4]) : std::nullopt;
  if (!entries || !clock_mhz) {
    throw Error("usage: synth_report PREFIX PART.toml ENTRIES CLOCK_MHZ",
                "it reads PREFIX.netlist.json, and writes PREFIX.txt, PREFIX.json and PREFIX.timing/");
  }
  const std::string prefix = arguments[1];
  const Part part = read_part(LineReader::open(arguments[2]));
  const Netlist netlist = read_netlist(LineReader::open(prefix + ".netlist.json"));
  const Findings findings{netlist.top,
                          *entries,
                          *clock_mhz,
                          part,
                          count_resources(netlist, part),
                          estimate_timing(netlist, part, prefix + ".timing")};

  write_file(prefix + ".txt", full_text(findings));
  write_file(prefix + ".json", summary_json(findings).text());
  write_file("-", summary_text(findings));

  std::string reasons;
  for (const std::string& reason : shortfalls(findings)) {
    reasons += "\n  " + reason;
  }
  if (!reasons.empty()) {
    throw Error::failed_check(netlist.top + " does not suit the " + part.name + reasons,
                              "the full report is " + prefix + ".txt");
  }
}

}  // namespace
}  // namespace fcec::synth

int main(int argc, char** argv) {
  return fcec::synth::run_tool("synth_report", fcec::synth::run, argc, argv);
}
