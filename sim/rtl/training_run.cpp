// A typical run, from which the compiler learns which of the Verilated core's branches are rare.
#include <Vcore.h>

#include "fcec/base/random.hpp"
#include "fcec/engine/learning_engine.hpp"
#include "fcec/engine/setup.hpp"
#include "fcec/fuzzy/load.hpp"
#include "sim/rtl/core_simulation.hpp"
#include "sim/rtl/standalone.hpp"

int main() try {
  using namespace fcec;
  sim::CoreSimulation<sim::Standalone<Vcore>> core(FCEC_SIMULATED_ENTRIES);
  const Program rules = compile(fuzzy::load_system("adaptive"));
  configure(core, CoreSetup::streaming(Bytes{30000}, 8192), rules);
  LearningEngine learner(core, rules);

  Random random(1);
  std::vector<Command> commands(50000);
  for (Command& command : commands) {
    const std::uint64_t key = random.below(1 + random.below(3000));
    command = Command::about(Opcode::request, {Key{key}, static_cast<std::uint32_t>(1 + key % 99)});
  }
  std::vector<Reply> replies;
  learner.execute(commands, replies);
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "{}\n", error.what());
  return 1;
}
