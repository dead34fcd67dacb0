#pragma once

#include <cstdint>
#include <initializer_list>
#include <set>
#include <vector>

#include "fcec/base/random.hpp"
#include "fcec/engine/model_engine.hpp"
#include "testbench/support/random_commands.hpp"

namespace fcec::test {

inline constexpr std::uint32_t register_count = static_cast<std::uint32_t>(Register::counting) + 1;
constexpr std::uint64_t largest(unsigned bits) { return ~std::uint64_t{0} >> (64 - bits); }

/// A stream under construction. A model follows it, so that a scenario can aim at what is cached.
class Script {
 public:
  /// Begins with the rules, if the options ask for them, and an empty cache.
  explicit Script(const StreamOptions& options);

  const std::vector<Command>& commands() const { return commands_; }
  const Command& last() const { return commands_.back(); }

  void add(const Command& command) { commands_.push_back(command); }
  void write(Register target, std::uint64_t value) { add(Command::write(target, value)); }
  void read_registers();
  /// With a random cost and distance.
  void offer(Opcode opcode, std::uint64_t key, std::uint64_t size);
  /// Empties the cache, and draws its settings.
  void restart(std::uint64_t set_bits);
  /// Requests, look-ups and inserts of popular keys.
  void traffic(std::uint64_t requests);

  /// Leaves a full cache whose victims come from the pool, which the next four need. Now and then it starts
  /// afresh, at any size from a few objects to one with the longest lag.
  void start_streaming();
  void misses(std::uint64_t count);
  void hits(std::uint64_t count);
  void grow(std::uint64_t bytes) { write(Register::capacity, capacity_ += bytes); }
  std::uint64_t streamed_size() { return has_sizes_ ? 1 + random.below(1 + random.below(12)) : 1; }

  const std::set<std::uint64_t>& residents();
  std::uint64_t some_resident();
  /// Those that a run of `count` misses would evict next.
  std::vector<std::uint64_t> coming_victims(std::size_t count);
  std::uint64_t key_in_set(std::uint64_t set);
  /// Skewed towards a few, and spread over all 64 bits by an odd multiplier.
  std::uint64_t popular_key() { return random.below(1 + random.below(24 * sets())) * 0x9E3779B97F4A7C15; }

  std::uint64_t max_set_bits() const { return max_set_bits_; }
  std::uint64_t set_bits() const { return set_bits_; }
  std::uint64_t sets() const { return std::uint64_t{1} << set_bits_; }
  std::uint64_t usual_capacity() const { return 500 * sets(); }
  std::uint64_t usual_size() { return 1 + random.below(random.chance(0.1) ? 600 : 150); }
  std::uint64_t any_magnitude(unsigned bits);
  std::uint64_t one_of(std::initializer_list<std::uint64_t> values) {
    return values.begin()[random.below(values.size())];
  }

  Random random;

 private:
  std::vector<Command> commands_;
  std::uint64_t max_set_bits_;
  bool fills_once_;
  std::uint64_t largest_streaming_set_bits_;
  std::uint64_t set_bits_ = 0;

  ModelEngine model_;
  std::size_t followed_ = 0;
  std::set<std::uint64_t> residents_;
  bool is_streaming_ = false;
  bool has_sizes_ = false;
  std::uint64_t capacity_ = 0;
};

}  // namespace fcec::test
