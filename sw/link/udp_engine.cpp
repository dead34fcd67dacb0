#include "fcec/link/udp_engine.hpp"

#include <deque>
#include <utility>

#include "fcec/link/codec.hpp"
#include "fcec/link/internal/datagram_session.hpp"

namespace fcec::link {

/// Codes commands into one stream, and matches the other's replies with them.
class UdpEngine::Driver {
 public:
  Driver(std::unique_ptr<DatagramChannel> channel, UdpMeasurements& measurements)
      : measurements_(measurements), session_(std::move(channel), measurements.usage) {}

  std::uint64_t entries() const { return session_.entries(); }

  void execute(std::span<const Command> commands, std::vector<Reply>& replies) {
    if (std::exchange(is_broken_, true)) {
      throw session_.fault("an earlier error left commands unanswered", "open a new engine");
    }
    const DatagramChannel::Time start = session_.now();
    coded_ = 0;
    finished_ = 0;
    while (finished_ < commands.size()) {
      send_what_fits(commands);
      session_.receive(unread_);
      read_replies(commands, replies);
    }
    if (!unread_.empty()) {
      throw mismatch();
    }
    measurements_.elapsed += session_.now() - start;
    is_broken_ = false;
  }

 private:
  /// A datagram whose commands have replies to come.
  struct Flight {
    std::size_t end = 0;
    DatagramChannel::Time start;
  };

  void send_what_fits(std::span<const Command> commands) {
    for (;;) {
      payload_.reserve(udp::protocol::most_payload_bytes);
      while (coded_ < commands.size() &&
             payload_.size() + longest_command <= udp::protocol::most_payload_bytes) {
        append_command(payload_, commands[coded_], previous_);
        previous_ = commands[coded_++];
      }
      if (payload_.empty() || !session_.has_room_for(payload_.size())) {
        return;
      }
      flights_.push_back({coded_, session_.now()});
      session_.send(std::exchange(payload_, {}));
    }
  }

  void read_replies(std::span<const Command> commands, std::vector<Reply>& replies) {
    const DatagramChannel::Time arrival = session_.now();
    ByteView rest = unread_;
    while (!rest.empty() && !flights_.empty()) {
      const Command& command = commands[finished_];
      const std::optional<Reply> reply = take_reply(rest, command);
      if (!reply) {
        break;
      }
      replies.push_back(*reply);
      if (reply->is_last()) {
        finish(command, arrival);
      } else if (++victims_ > entries()) {
        throw session_.fault("the board's core does not finish '" + describe(command) + "'",
                             "check that the bitstream met its timing");
      }
    }
    // A datagram may end in the middle of a reply.
    if (rest.size() >= protocol::longest_reply) {
      throw mismatch();
    }
    unread_.erase(unread_.begin(), unread_.end() - std::ssize(rest));
  }

  void finish(const Command& command, DatagramChannel::Time arrival) {
    if (command.opcode != Opcode::read && command.opcode != Opcode::write) {
      measurements_.latency_ns.add(static_cast<std::uint64_t>((arrival - flights_.front().start).count()));
    }
    victims_ = 0;
    if (++finished_ == flights_.front().end) {
      flights_.pop_front();
    }
  }

  Error mismatch() const { return session_.fault("the board's replies do not match the commands"); }

  UdpMeasurements& measurements_;
  udp::DatagramSession session_;
  bool is_broken_ = false;

  Command previous_;
  /// Coded, and waiting for room.
  ByteString payload_;
  std::deque<Flight> flights_;
  ByteString unread_;
  /// Counts of this call's commands, and of the victims of the first that is not finished.
  std::size_t coded_ = 0;
  std::size_t finished_ = 0;
  std::uint64_t victims_ = 0;
};

UdpEngine::UdpEngine(std::unique_ptr<DatagramChannel> channel)
    : driver_(std::make_unique<Driver>(std::move(channel), measurements_)) {}

UdpEngine::~UdpEngine() = default;

void UdpEngine::execute(std::span<const Command> commands, std::vector<Reply>& replies) {
  driver_->execute(commands, replies);
}

std::uint64_t UdpEngine::max_entries() const { return driver_->entries(); }

}  // namespace fcec::link
