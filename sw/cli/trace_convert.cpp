#include "fcec/cli/command.hpp"
#include "fcec/cli/trace_flags.hpp"
#include "fcec/cli/trace_output.hpp"
#include "fcec/trace/open.hpp"

namespace fcec::cli {
namespace {

Output run_trace_convert(const Arguments& arguments) {
  sim::TraceFile file = trace_file(arguments);
  file.options.keep_text = true;
  arguments.output("out", {"trace"});
  ProgressBar bar("Converting");
  return write_trace(arguments,
                     *trace::open(Input::open(file.path, writing_progress(arguments, bar)), file.options),
                     {.time_scale = arguments.positive("--time-scale")});
}

}  // namespace

Subcommand trace_convert_command() {
  const std::vector<Flag> input{
      {.name = "trace", .value_name = "FILE", .help = "The requests; - is standard input", .required = true}};
  const std::vector<Flag> own{
      {"--time-scale", "X", "For oracleGeneral: multiplies times that are numbers, to give seconds", "1"},
      {"--ignore-sizes", "", "Leave out the sizes; oracleGeneral gets size 1"}};
  return {"trace convert",
          "Write a trace as CSV, TSV or libCacheSim's oracleGeneral",
          {"fcec trace convert access.log.gz web.oracleGeneral.zst", "fcec trace convert web.bin - | head"},
          joined({input, trace_output_flags(), own, trace_flags()}),
          run_trace_convert};
}

}  // namespace fcec::cli
