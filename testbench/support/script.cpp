#include "testbench/support/script.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "fcec/engine/model/arithmetic.hpp"
#include "testbench/support/random_rules.hpp"

namespace fcec::test {
namespace {

/// Two objects in each of this many sets bring the longest lag.
constexpr std::uint64_t longest_lag_set_bits = std::countr_zero(16 * protocol::longest_lag / 2);

}  // namespace

Script::Script(const StreamOptions& options)
    : random(options.seed),
      max_set_bits_(static_cast<std::uint64_t>(std::countr_zero(options.max_entries / model::ways))),
      fills_once_(options.fills_once),
      largest_streaming_set_bits_(std::min(max_set_bits_, longest_lag_set_bits)),
      model_(options.twin != nullptr ? *options.twin : ModelEngine(options.max_entries)) {
  if (options.load_rules) {
    commands_ = random_rules(random);
  }
  // A short stream must still fill its cache.
  if (!fills_once_) {
    largest_streaming_set_bits_ =
        std::min<std::uint64_t>(largest_streaming_set_bits_, std::bit_width(options.length / 8));
  }
  restart(std::min(random.below(7), std::uint64_t{std::bit_width(1 + options.length / 128)}));
}

void Script::read_registers() {
  for (std::uint32_t address = 0; address < register_count; ++address) {
    add(Command::read(static_cast<Register>(address)));
  }
}

void Script::restart(std::uint64_t set_bits) {
  set_bits_ = std::min<std::uint64_t>(set_bits, max_set_bits_);
  residents();
  residents_.clear();
  is_streaming_ = false;
  write(Register::set_bits, set_bits_);
  write(Register::capacity, usual_capacity());
  write(Register::samples, one_of({3, protocol::streaming_samples, protocol::default_samples}));
  write(Register::admission, random.below(2));
}

void Script::offer(Opcode opcode, std::uint64_t key, std::uint64_t size) {
  add({opcode, static_cast<std::uint8_t>(random.next()), static_cast<std::uint32_t>(size),
       static_cast<std::uint32_t>(any_magnitude(random.chance(0.1) ? 32 : 10)), key});
}

void Script::traffic(std::uint64_t requests) {
  for (std::uint64_t i = 0; i < requests; ++i) {
    const Opcode opcode = random.chance(0.8) ? Opcode::request : static_cast<Opcode>(random.below(2));
    const std::uint64_t key = popular_key();
    offer(opcode, key, usual_size());
  }
}

void Script::start_streaming() {
  if (is_streaming_ && (fills_once_ || !random.chance(0.05))) {
    return;
  }
  restart(largest_streaming_set_bits_ -
          (fills_once_ ? 0 : random.below(1 + largest_streaming_set_bits_) / 2));
  is_streaming_ = true;
  has_sizes_ = random.chance(0.5);
  const std::uint64_t objects = 2 + sets() * (2 + random.below(2));
  capacity_ = objects * (has_sizes_ ? 4 : 1);
  write(Register::capacity, capacity_);
  write(Register::samples, std::min(objects / 2, one_of({3, 8, 8, 8, 16})));
  // Sizes average under 4, so it takes more objects to fill the cache.
  misses(objects + 4 + (has_sizes_ ? objects / 8 : 0));
}

void Script::misses(std::uint64_t count) {
  for (std::uint64_t i = 0; i < count; ++i) {
    const std::uint64_t key = random.next();
    offer(Opcode::request, key, streamed_size());
  }
}

void Script::hits(std::uint64_t count) {
  for (std::uint64_t i = 0; i < count; ++i) {
    offer(Opcode::request, some_resident(), 1);
  }
}

std::uint64_t Script::key_in_set(std::uint64_t set) {
  std::uint64_t key = random.next();
  while (model::set_hash(key) % sets() != set) {
    key = random.next();
  }
  return key;
}

const std::set<std::uint64_t>& Script::residents() {
  std::vector<Reply> replies;
  model_.execute(std::span(commands_).subspan(std::exchange(followed_, commands_.size())), replies);
  for (const Reply& reply : replies) {
    if (reply.status == Status::admitted) {
      residents_.insert(reply.value);
    } else if (reply.status == Status::evicted || reply.status == Status::removed) {
      residents_.erase(reply.value);
    }
  }
  return residents_;
}

std::uint64_t Script::some_resident() {
  const auto found = residents().lower_bound(random.next());
  return found != residents_.end() ? *found : residents_.empty() ? 0 : *residents_.begin();
}

std::vector<std::uint64_t> Script::coming_victims(std::size_t count) {
  residents();
  ModelEngine trial = model_;
  std::vector<Reply> replies;
  for (std::size_t i = 0; i < count; ++i) {
    const Command miss = Command::about(Opcode::request, {Key{random.next()}, 1});
    trial.execute({&miss, 1}, replies);
  }
  std::vector<std::uint64_t> victims;
  for (const Reply& reply : replies) {
    if (!reply.is_last()) {
      victims.push_back(reply.value);
    }
  }
  return victims;
}

std::uint64_t Script::any_magnitude(unsigned bits) {
  const std::uint64_t value = random.next() & largest(bits);
  return value >> random.below(bits);
}

}  // namespace fcec::test
