#include "fcec/link/codec.hpp"

#include <bit>
#include <limits>

#include "fcec/link/protocol.hpp"

namespace fcec::link {
namespace {

constexpr unsigned digit_bits = 7;
constexpr std::uint8_t more_digits = 1U << digit_bits;
constexpr std::uint8_t digit_mask = more_digits - 1;
constexpr std::uint8_t opcode_mask = (1U << protocol::key_follows) - 1;
constexpr std::uint8_t status_mask = (1U << protocol::reply_value_follows) - 1;

constexpr std::size_t digits_for(std::size_t bits) { return (bits + digit_bits - 1) / digit_bits; }

/// Returns the number's end. It writes every digit that the type can have, since a loop that stopped at the
/// last would be mispredicted for random keys.
template <typename Number>
std::uint8_t* write_number(std::uint8_t* place, Number number) {
  constexpr std::size_t most_digits = digits_for(std::numeric_limits<Number>::digits);
  const std::uint64_t wide = number;
#pragma GCC unroll 10
  for (std::size_t at = 0; at < most_digits; ++at) {
    place[at] = static_cast<std::uint8_t>(wide >> (digit_bits * at) | more_digits);
  }
  const std::size_t digits = digits_for(static_cast<std::size_t>(std::bit_width(wide | 1U)));
  place[digits - 1] &= digit_mask;
  return place + digits;
}

/// Removes a number of at most `Bits` bits from the front of `payload`. False if the bytes are not one.
template <unsigned Bits>
bool take_number(ByteView& payload, std::uint64_t& number) {
  constexpr std::size_t most_digits = digits_for(Bits);
  constexpr unsigned last_digit_bits = Bits - digit_bits * (most_digits - 1);
  number = 0;
#pragma GCC unroll 10
  for (std::size_t at = 0; at < most_digits; ++at) {
    if (at == payload.size()) {
      break;
    }
    const std::uint64_t byte = payload[at];
    number |= (byte & digit_mask) << (digit_bits * at);
    if (byte < more_digits) {
      payload = payload.subspan(at + 1);
      return at + 1 < most_digits || byte >> last_digit_bits == 0;
    }
  }
  return false;
}

}  // namespace

void append_command(ByteString& payload, const Command& command, const Command& previous) {
  payload.resize(payload.size() + longest_command);
  std::uint8_t* const first = &payload[payload.size() - longest_command];
  std::uint8_t* end = first + 1;
  *first = static_cast<std::uint8_t>(command.opcode) & opcode_mask;
  const auto field = [&](std::uint32_t bit, auto value, auto before) {
    if (value != before) {
      *first |= static_cast<std::uint8_t>(1U << bit);
      end = write_number(end, value);
    }
  };
  field(protocol::key_follows, command.key, previous.key);
  field(protocol::size_follows, command.size, previous.size);
  field(protocol::cost_follows, command.cost, previous.cost);
  field(protocol::distance_follows, command.distance, previous.distance);
  payload.resize(static_cast<std::size_t>(end - payload.data()));
}

std::optional<Reply> take_reply(ByteView& payload, const Command& command) {
  if (payload.empty()) {
    return std::nullopt;
  }
  const unsigned first = payload.front();
  ByteView rest = payload.subspan(1);
  const auto has = [&](std::uint32_t bit) { return (first >> bit & 1U) != 0; };
  const auto status = static_cast<Status>(first & status_mask);
  std::uint64_t value = command.key;
  std::uint64_t size = has(protocol::reply_size_repeats) ? command.size : 0;
  if (status > Status::invalid ||
      (has(protocol::reply_value_follows) && !take_number<fcec::protocol::key_bits>(rest, value)) ||
      (has(protocol::reply_size_follows) && !take_number<fcec::protocol::size_bits>(rest, size))) {
    return std::nullopt;
  }
  payload = rest;
  return Reply{status, static_cast<std::uint32_t>(size), value};
}

}  // namespace fcec::link
