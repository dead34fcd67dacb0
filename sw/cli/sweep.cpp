#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "fcec/base/output_file.hpp"
#include "fcec/cli/inner_command.hpp"
#include "fcec/cli/progress_bar.hpp"
#include "fcec/report/table.hpp"
#include "fcec/sweep/runs.hpp"

namespace fcec::cli {
namespace {

std::string* word_starting(std::vector<std::string>& words, std::string_view start) {
  const auto found =
      std::ranges::find_if(words, [&](const std::string& word) { return word.starts_with(start); });
  return found == words.end() ? nullptr : &*found;
}

std::vector<std::string> values_from_config(const Arguments& arguments) {
  std::vector<std::string> values;
  for (const Setting& setting : arguments.settings()) {
    if (setting.place) {
      values.insert(values.end(), setting.values.begin(), setting.values.end());
    }
  }
  return values;
}

/// Makes each point's words a command line of its command. Unknown flags are refused here, before any run.
void fit_to_command(sweep::Grid& grid) {
  const std::vector<Subcommand> commands = all_commands();
  const auto command = std::ranges::find(commands, grid.command, &Subcommand::name);
  const auto declares = [&](std::string_view name) {
    return command != commands.end() && std::ranges::count(command->flags, name, &Flag::name) > 0;
  };
  // Parsing is slow, and points with one --config read the same from it.
  std::map<std::string, std::vector<std::string>> inputs_by_config;
  for (sweep::Point& point : grid.points) {
    if (std::string* trace = word_starting(point.words, "--trace="); trace != nullptr && declares("trace")) {
      trace->erase(0, trace->find('=') + 1);
    }
    // The sweep's own threads fill the cores.
    if (declares("--threads") && word_starting(point.words, "--threads=") == nullptr) {
      point.words.emplace_back("--threads=1");
    }
    const std::string* config = word_starting(point.words, "--config=");
    const auto [inputs, is_new] = inputs_by_config.try_emplace(config == nullptr ? "" : *config);
    if (is_new) {
      inputs->second = values_from_config(parse_inner(point.words));
    }
    point.other_inputs = inputs->second;
  }
}

std::string sweep_cell(const sweep::MergedRow& row, const std::string& name) {
  if (const auto label = std::ranges::find(row.labels, name, &report::Json::Object::value_type::first);
      label != row.labels.end()) {
    const auto* text = std::get_if<std::string>(&label->second.value());
    const std::string printed = label->second.text();
    return text != nullptr ? *text : printed.substr(0, printed.size() - 1);
  }
  for (const auto& [key, figure] : row.figures) {
    if (key == name) {
      return fmt::format("{:.6g}", figure.mean) +
             (figure.margin > 0 ? fmt::format(" +-{:.2g}", figure.margin) : "");
    }
  }
  return "";
}

std::string sweep_text(const std::vector<sweep::MergedRow>& rows, const Arguments& arguments) {
  std::vector<report::Column> columns;
  for (const auto& [name, value] : rows.at(0).labels) {
    columns.push_back({name, report::Align::left});
  }
  for (const std::string& name : arguments.list("--show")) {
    if (std::ranges::any_of(rows, [&](const auto& row) { return !sweep_cell(row, name).empty(); })) {
      if (std::ranges::count(columns, name, &report::Column::heading) == 0) {
        columns.push_back({name});
      }
    } else if (arguments.given("--show")) {
      warn(fmt::format("--show: no result has a figure named '{}'; --json lists them all", name));
    }
  }
  report::Table table(columns);
  for (const sweep::MergedRow& row : rows) {
    std::vector<std::string> cells(columns.size());
    std::ranges::transform(columns, cells.begin(),
                           [&](const report::Column& column) { return sweep_cell(row, column.heading); });
    table.add_row(cells);
  }
  return table.text();
}

Output run_sweep(const Arguments& arguments) {
  sweep::Grid grid = sweep::read_grid(LineReader::open(arguments.text("file")));
  fit_to_command(grid);
  const std::string folder = arguments.given("--out")
                                 ? arguments.text("--out")
                                 : std::filesystem::path(arguments.text("file")).stem().string() + ".runs";
  const sweep::Share share = sweep::share_from_environment();
  const unsigned threads = arguments.threads();
  const std::vector<sweep::Run> runs = sweep::runs_of(grid, arguments.seed(), sweep::RunStore(folder));
  ProgressBar bar("Sweeping");
  const std::size_t ran = sweep::run_missing(
      runs, share, threads, [](const std::vector<std::string>& words) { return run_inner(words).json; },
      bar.listener());

  // Each process saves its runs before it looks, so the last to finish finds them all.
  Output merged;
  if (std::ranges::all_of(runs, sweep::RunStore::has, &sweep::Run::path)) {
    const std::vector<sweep::MergedRow> rows = sweep::merged_rows(grid, runs);
    report::Json::List results(rows.size());
    std::ranges::transform(rows, results.begin(), sweep::json_of);
    merged = {
        fmt::format("{}\nMeans of {} seed{}, +- their 95% interval. {} of {} runs were already in {}.\n",
                    sweep_text(rows, arguments), grid.seeds, grid.seeds == 1 ? "" : "s", runs.size() - ran,
                    runs.size(), folder),
        report::Json::object(
            {{"version", 1}, {"command", grid.command}, {"seeds", grid.seeds}, {"results", results}})};
    write_file(folder + "/results.json", merged.json.text());
  } else if (share.count == 1) {
    throw Error(Place{folder}, "a saved run has vanished", "run the sweep again");
  }
  if (share.count == 1) {
    return merged;
  }
  return {
      fmt::format("Share {} of {} ran {} of the {} runs.\n", share.index + 1, share.count, ran, runs.size()),
      report::Json::object({{"share", share.index},
                            {"shares", share.count},
                            {"ran", ran},
                            {"results", report::Json::List{}}})};
}

}  // namespace

Subcommand sweep_command() {
  return {"sweep",
          "Run a command over a grid of settings and seeds, with means and 95% intervals",
          {"fcec sweep scenarios/sweep-example.toml", "mpirun -n 64 fcec sweep grid.toml --threads 1"},
          {{.name = "file", .value_name = "FILE", .help = "The sweep, in TOML", .required = true},
           {"--out", "FOLDER", "Where finished runs are kept (default: the file's stem and .runs)"},
           {"--threads", "N", "Runs at a time in this process (default: every core)"},
           {"--show", "KEY,...", "The figures in the table; --json has all",
            "capacity,miss_ratio,byte_miss_ratio,hit_ratio,origin_load,latency_ms,cost,score"}},
          run_sweep};
}

}  // namespace fcec::cli
