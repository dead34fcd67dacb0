#include <algorithm>

#include "fcec/cli/net_output.hpp"
#include "fcec/cli/progress_bar.hpp"

namespace fcec::cli {
namespace {

sim::StudyResult study_with_progress(sim::Study study) {
  ProgressBar bar("Simulating");
  study.progress = bar.listener();
  return sim::run_study(study);
}

Output run_net(const Arguments& arguments) {
  const NetJob job = net_job(arguments);
  const sim::StudyResult result = study_with_progress(job.study);
  std::ranges::for_each(result.warnings, warn);
  return {.text = net_text(job, result), .json = net_json(job, result), .figures = [=] {
            return net_figures(job, result);
          }};
}

}  // namespace

Subcommand net_command() {
  return {"net",
          "Simulate a network of caches under each strategy and policy",
          {"fcec net --topology tree:2x3 --capacity 100 --strategy lce,lcd,3q,opt --policy lru,fuzzy",
           "fcec net --topology Geant2012.graphml --capacity 1% --strategy lce,hash --runs 10",
           "fcec net --timed --rate 20 --sizes 1kB..1MB --link-mbps 1000 --policy fuzzy --engine rtl "
           "--requests 10000",
           "fcec net --config scenarios/3q.toml"},
          net_flags(),
          run_net,
          true};
}

}  // namespace fcec::cli
