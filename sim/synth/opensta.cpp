#include "sim/synth/opensta.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "fcec/base/line_reader.hpp"
#include "fcec/base/output_file.hpp"
#include "fcec/base/text.hpp"

namespace fcec::synth {
namespace {

// Any period serves, and a path's shortest is this less its slack. All clocks get the same, so a path from
// one to another has one period too.
constexpr double trial_period_ns = 10;

std::string script(const std::string& corner, std::size_t clocks, double clock_margin_ns, std::size_t count) {
  return fmt::format(R"(read_liberty cells.lib
read_verilog design.v
link_design top
read_sdf {}.sdf
for {{set index 0}} {{$index < {}}} {{incr index}} {{
  create_clock -period {} clk$index
  set_clock_uncertainty {} clk$index
}}
check_setup -loops
foreach path [find_timing_paths -group_count {}] {{
  puts "slack [get_property $path slack]"
  foreach point [get_property $path points] {{
    puts "pin [get_full_name [get_property $point pin]] [get_property $point arrival]"
  }}
}}
)",
                     corner, clocks, trial_period_ns, clock_margin_ns, count);
}

void run_script(const std::string& folder, std::string script_name, const std::string& log) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);
  posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());

  std::array<std::string, 5> words{"sta", "-no_splash", "-no_init", "-exit", std::move(script_name)};
  std::array<char*, words.size() + 1> arguments{};
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int failure = posix_spawnp(&child, "sta", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (failure != 0) {
    throw Error(fmt::format("cannot run sta: {}", std::strerror(failure)),
                "install OpenSTA (Debian: opensta)");
  }
  int status = 0;
  if (waitpid(child, &status, 0) != child || status != 0) {
    throw Error(Place{log}, "OpenSTA failed");
  }
}

/// False for a line that the script does not print.
bool read_line(std::string_view line, std::vector<TimedPath>& paths) {
  const std::vector<std::string_view> words = split_words(line);
  const auto ns = words.empty() ? std::nullopt : parse_number(words.back());
  if (ns && words.size() == 2 && words[0] == "slack") {
    paths.push_back({.period_ns = trial_period_ns - *ns});
    return true;
  }
  if (!ns || words.size() != 3 || words[0] != "pin" || paths.empty()) {
    return false;
  }
  const std::vector<std::string_view> names = split(words[1].substr(1), '/');
  const auto cell = parse_unsigned(names.front());
  if (cell) {
    paths.back().arrivals.push_back({*cell, std::string(names.back()), *ns});
  }
  return cell.has_value();
}

}  // namespace

std::vector<TimedPath> run_opensta(const std::string& folder, const std::string& corner, std::size_t clocks,
                                   double clock_margin_ns, std::size_t count) {
  const std::string log = fmt::format("{}/{}.log", folder, corner);
  write_file(fmt::format("{}/{}.tcl", folder, corner), script(corner, clocks, clock_margin_ns, count));
  run_script(folder, corner + ".tcl", log);

  // OpenSTA exits with 0 after an error, so only its output tells.
  std::vector<TimedPath> paths;
  LineReader lines = LineReader::open(log);
  while (const auto line = lines.next()) {
    if (!read_line(*line, paths)) {
      throw Error(lines.place(), fmt::format("OpenSTA says: {}", *line));
    }
  }
  std::ranges::stable_sort(paths, std::greater{}, &TimedPath::period_ns);
  return paths;
}

}  // namespace fcec::synth
