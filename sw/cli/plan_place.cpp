#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "fcec/cli/plan_job.hpp"
#include "fcec/cli/plan_report.hpp"
#include "fcec/cli/progress_bar.hpp"
#include "fcec/plan/placement.hpp"
#include "fcec/report/table.hpp"

namespace fcec::cli {
namespace {

void run_placement_search(const Arguments& arguments, plan::PlacementSearch& search) {
  const bool exhaustive = arguments.choice("--method", {"grasp", "exhaustive"}) == "exhaustive";
  const plan::GraspSettings settings{
      .weighted = arguments.choice("--objective", {"alternating", "weighted"}) == "weighted",
      .iterations = arguments.whole("--iterations", 1),
      .lambda = arguments.share("--lambda"),
      .seed = arguments.seed()};
  for (const std::string_view flag : {"--objective", "--iterations", "--lambda"}) {
    warn_if_idle(arguments, flag, !exhaustive, "on an exhaustive search");
  }
  ProgressBar bar("Searching");
  if (exhaustive) {
    plan::search_exhaustively(search, bar.listener());
  } else {
    plan::search_by_grasp(search, settings, bar.listener());
  }
}

std::string front_text(const plan::PlacementSearch& search, const plan::CacheTree& tree, bool per_level) {
  constexpr std::size_t most_rows = 12;
  const std::vector<plan::Placement>& front = search.front();
  const std::size_t rows = std::min(front.size(), most_rows);
  report::Table table(
      {{"origin\nload"},
       {"distance\nratio"},
       {"score"},
       {per_level ? "objects per cache,\nleaves first" : "as --capacity", report::Align::left}});
  for (std::size_t row = 0; row < rows; ++row) {
    const plan::Placement& placement = front[row == 0 ? 0 : row * (front.size() - 1) / (rows - 1)];
    table.add_row({report::percent(placement.origin_load), report::percent(placement.distance_ratio),
                   report::percent(search.score(placement)),
                   fmt::to_string(fmt::join(
                       per_level ? search.per_cache(placement.allocation)
                                 : plan::net_capacity(tree, search.capacities(placement.allocation)),
                       ","))});
  }
  return fmt::format(
      "The Pareto set has {} of {} plans evaluated{}.\n\n{}\nThe highest score in it is {}:\n\n",
      report::grouped(front.size()), report::grouped(search.evaluations()),
      rows < front.size() ? "; --json lists them all" : "", table.text(),
      report::percent(search.score(search.best())));
}

Output run_plan_place(const Arguments& arguments) {
  constexpr std::uint64_t most_objects = std::uint64_t{1} << 53U;
  const PlanJob job(arguments);
  plan::Predictor predictor = job.planner();
  const bool per_level = arguments.choice("--per", {"level", "node"}) == "level";
  const std::vector<plan::Peers> groups = per_level ? job.tree().levels() : job.tree().each_node();
  const auto catalogue = static_cast<double>(job.tree().catalogue().objects);
  const std::uint64_t budget =
      arguments.text("--budget").ends_with('%')
          ? static_cast<std::uint64_t>(std::round(arguments.share("--budget") * catalogue))
          : arguments.whole("--budget", 0, most_objects);
  const std::uint64_t step =
      arguments.given("--step") ? arguments.whole("--step", 1) : plan::usual_step(groups, budget);
  const std::uint64_t widest = plan::least_useful_step(groups);
  if (step < widest && arguments.text("--method") == "grasp") {
    warn(fmt::format(
        "a step of {} is less than an object for each of a level's {} caches, which can stall the search",
        step, widest));
  }

  plan::PlacementSearch search(predictor, groups, budget, step, arguments.share("--weight"));
  run_placement_search(arguments, search);

  report::Json::List solutions;
  for (const plan::Placement& placement : search.front()) {
    solutions.push_back(report::Json::object(
        {{"capacity", search.per_cache(placement.allocation)},
         {"net_capacity", plan::net_capacity(job.tree(), search.capacities(placement.allocation))},
         {"origin_load", placement.origin_load},
         {"distance_ratio", placement.distance_ratio},
         {"score", search.score(placement)}}));
  }
  Output output{front_text(search, job.tree(), per_level),
                report::Json::object({{"solutions", solutions},
                                      {"evaluations", search.evaluations()},
                                      {"score", search.score(search.best())}})};
  const plan::Capacities chosen = search.capacities(search.best().allocation);
  if (std::ranges::max(chosen) > catalogue) {
    warn("a cache is larger than the catalogue, so a smaller budget would do as well");
  }
  job.present(chosen, predictor.predict(chosen), {pareto_plot(search)}, output);
  return output;
}

}  // namespace

Subcommand plan_place_command() {
  return {"plan place",
          "Split a budget of cache: the Pareto set of origin load against distance",
          {"fcec plan place --topology tree:4x3 --catalog 20000 --alpha 1 --budget 4096 --step 16",
           "fcec plan place --budget 1000 --per node --client-rates 8,4,2,1 --verify --policy fuzzy"},
          plan_flags({{.name = "--budget",
                       .value_name = "OBJECTS",
                       .help = "For all caches together, or a share of the catalogue",
                       .required = true},
                      {"--step", "N", "Objects handed out at a time (default: about a 128th of the budget)"},
                      {"--method", "M", "grasp or exhaustive", "grasp"},
                      {"--per", "WHAT", "level, whose caches share its part equally, or node", "level"},
                      {"--objective", "O", "What guides GRASP: alternating or weighted", "alternating"},
                      {"--weight", "X", "The origin load's in the score; the rest is the distance's", "0.5"},
                      {"--iterations", "N", "Of GRASP", "20"},
                      {"--lambda", "X", "GRASP's construction, from greedy (0) to random (1)", "0.5"}}),
          run_plan_place,
          true};
}

}  // namespace fcec::cli
