// fuzzylite is GPL. It is linked here, as the opponent, and into nothing that is installed.
#include <fl/Headers.h>
#include <fmt/core.h>

#include "fcec/base/random.hpp"
#include "fcec/engine/model/vector_inference.hpp"
#include "fcec/engine/model_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/load.hpp"
#include "sim/rtl/rtl_engine.hpp"
#include "testbench/bench/measure.hpp"

namespace fcec::bench {
namespace {

/// The least requests a second of --engine rtl, as a share of the model's: twice that of version 0.1.0.
constexpr double rtl_speed_target = 0.026;

void against_fuzzylite(Scorecard& card, const std::string& rules) {
  constexpr int batch_repeats = 500;
  const fuzzy::System system = fuzzy::load_system(rules);
  const Program program = compile(system);
  const std::unique_ptr<fl::Engine> opponent(fl::FllImporter().fromString(fuzzy::write_fll(system)));

  Random random(1);
  std::vector<Codes> batch(10000);
  std::vector<std::vector<double>> rows;
  for (Codes& codes : batch) {
    codes = unpack(random.next());
    rows.push_back(values_at(system, program.binding, codes));
  }
  std::vector<Score> scores(batch.size());
  std::vector<double> outputs(batch.size());
  const auto theirs = [&] {
    for (std::size_t row = 0; row < rows.size(); ++row) {
      for (std::size_t input = 0; input < rows[row].size(); ++input) {
        opponent->getInputVariable(input)->setValue(rows[row][input]);
      }
      opponent->process();
      outputs[row] = opponent->getOutputVariable(0)->getValue();
    }
  };
  const auto ours = [&] {
    for (int repeat = 0; repeat < batch_repeats; ++repeat) {
      model::infer_batch(program.tables, batch, scores);
    }
  };
  const std::vector<double> seconds =
      race({[&] { return cpu_seconds(theirs); }, [&] { return cpu_seconds(ours) / batch_repeats; }});

  const double range = system.outputs.front().maximum - system.outputs.front().minimum;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (!(std::abs(program.output(scores[row]) - outputs[row]) < range / 100)) {
      throw std::runtime_error("the core and fuzzylite disagree, so their speeds do not compare");
    }
  }
  const double ns_each = 1e9 / static_cast<double>(batch.size());
  card.add(fmt::format("batch inference over fuzzylite's, {}", rules), seconds[0] / seconds[1],
           Bound::at_least, 300,
           fmt::format("{:.1f} ({}) and {:.0f} ns a row", seconds[1] * ns_each, model::vector_instructions(),
                       seconds[0] * ns_each));
}

void simulation_speed(Scorecard& card) {
  const Program program = compile(fuzzy::load_system("default"));
  Random random(1);
  std::vector<Command> commands(100000);
  for (Command& command : commands) {
    command = Command::about(Opcode::request, {Key{random.below(2000)}});
  }
  const auto contender = [&](Engine& engine, std::vector<Reply>& replies) {
    configure(engine, CoreSetup::streaming(Bytes{1000}, 8192), program);
    return [&commands, &engine, &replies] {
      replies.clear();
      return cpu_seconds([&] { engine.execute(commands, replies); });
    };
  };
  const auto rtl = sim::open_rtl_engine();
  ModelEngine model;
  std::vector<Reply> rtl_replies;
  std::vector<Reply> model_replies;
  const std::vector<double> seconds = race({contender(*rtl, rtl_replies), contender(model, model_replies)});
  if (rtl_replies != model_replies) {
    throw std::runtime_error("the core and its model disagree, so their speeds do not compare");
  }
  const double millions = static_cast<double>(commands.size()) / 1e6;
  card.add(
      "--engine rtl's requests a second over the model's", seconds[1] / seconds[0], Bound::at_least,
      rtl_speed_target,
      fmt::format("{:.3g} and {:.3g} M a second; half miss", millions / seconds[0], millions / seconds[1]));
}

}  // namespace

void inference_benchmarks(Scorecard& card) {
  against_fuzzylite(card, "default");
  against_fuzzylite(card, "paper");
  simulation_speed(card);
}

}  // namespace fcec::bench
