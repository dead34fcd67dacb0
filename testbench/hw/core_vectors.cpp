// Writes STEM.commands and STEM.replies for tb_fcec_core, with the model's replies as the right ones.
//
// Lines are a word, padded to 13 columns, and hexadecimal fields:
//   beat OPCODE KEY SIZE COST DISTANCE   a command
//   beat STATUS VALUE SIZE               a reply
//   MOMENT 0 DELAY                       in both files: a reset, DELAY cycles after that moment of the
//                                        command before it, whose replies may be cut short

#include <fmt/format.h>
#include <fmt/os.h>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/engine/model/arithmetic.hpp"
#include "fcec/engine/model_engine.hpp"
#include "testbench/support/random_commands.hpp"

namespace fcec::test {
namespace {

class VectorWriter {
 public:
  VectorWriter(const std::string& stem, const StreamOptions& options)
      : options_(options),
        model_(options.max_entries),
        commands_(fmt::output_file(stem + ".commands")),
        replies_(fmt::output_file(stem + ".replies")) {
    Random random(options.seed);
    play(random_rules(random));
    options_.load_rules = false;
  }

  void scenario(std::string_view name) {
    ++options_.seed;
    play(random_commands(name, options_));
  }

  /// Each moment with a sweep of delays. A reset costs a cycle per set, so a large core gets fewer.
  void resets() {
    const std::uint64_t sets = options_.max_entries / model::ways;
    const std::uint64_t stride = sets < 64 ? 1 : 24;
    for (std::uint64_t delay = options_.seed % stride; delay < 24; delay += stride) {
      interrupt_evictions("in_search", delay);
      interrupt_evictions("in_evictions", delay);
      interrupt_evictions("in_stall", delay * 2);
      reset("in_clearing", delay % sets);
    }
    for (std::uint64_t delay = 0; delay < 8; delay += stride) {
      for (const Command& command :
           {Command{.opcode = Opcode::request, .key = 1}, Command{.opcode = Opcode::remove, .key = 1},
            Command{.opcode = Opcode::score}, Command::write(Register::set_bits, 0),
            Command::write(Register::capacity, 99)}) {
        fill();
        play({command});
        reset("anywhere", delay);
      }
    }
    fill();
  }

 private:
  static constexpr std::uint32_t filled_objects = 4;

  void play(const std::vector<Command>& commands) {
    std::vector<Reply> replies;
    model_.execute(commands, replies);
    for (const Command& command : commands) {
      commands_.print("{:13}{:x} {:x} {:x} {:x} {:x}\n", "beat", static_cast<unsigned>(command.opcode),
                      command.key, command.size, command.cost, command.distance);
    }
    for (const Reply& reply : replies) {
      replies_.print("{:13}{:x} {:x} {:x}\n", "beat", static_cast<unsigned>(reply.status), reply.value,
                     reply.size);
    }
  }

  void reset(std::string_view moment, std::uint64_t delay) {
    model_.reset();
    commands_.print("{:13}0 {:x}\n", moment, delay);
    replies_.print("{:13}0 {:x}\n", moment, delay);
  }

  /// Shows what the last reset left behind, with no write to set_bits that would clean up after it.
  void fill() {
    std::vector<Command> commands;
    for (unsigned address = 0; address <= static_cast<unsigned>(Register::forced_evictions); ++address) {
      commands.push_back(Command::read(static_cast<Register>(address)));
    }
    commands.push_back(Command::write(Register::capacity, filled_objects));
    commands.push_back(Command::write(Register::samples, 3));
    for (const std::uint64_t key : {2U, 3U, 3U, 4U, 5U, 1U}) {
      commands.push_back({.opcode = Opcode::request, .size = 1, .cost = 1, .key = key});
    }
    play(commands);
  }

  void interrupt_evictions(std::string_view moment, std::uint64_t delay) {
    fill();
    play({{.opcode = Opcode::request, .size = filled_objects, .key = 0}});
    reset(moment, delay);
  }

  StreamOptions options_;
  ModelEngine model_;
  fmt::ostream commands_;
  fmt::ostream replies_;
};

std::uint64_t number(const std::string& text) {
  if (const auto value = parse_unsigned(text)) {
    return *value;
  }
  throw Error(in_quotes(text) + " is not a whole number");
}

}  // namespace
}  // namespace fcec::test

int main(int argc, char** argv) try {
  using fcec::test::number;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() < 5) {
    fmt::print(stderr, "Usage: core_vectors STEM ENTRIES SEED LENGTH SCENARIO...\nScenarios: resets {}\n",
               fmt::join(fcec::test::scenario_names(), " "));
    return 2;
  }
  fcec::test::VectorWriter writer(
      arguments[0],
      {.seed = number(arguments[2]), .length = number(arguments[3]), .max_entries = number(arguments[1])});
  for (const std::string& name : std::span(arguments).subspan(4)) {
    name == "resets" ? writer.resets() : writer.scenario(name);
  }
  return 0;
} catch (const std::exception& error) {
  fmt::print(stderr, "core_vectors: {}\n", error.what());
  return 2;
}
