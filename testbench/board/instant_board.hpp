#pragma once

#include <deque>
#include <functional>

#include "fcec/link/datagram_channel.hpp"
#include "fcec/link/internal/datagram.hpp"

namespace fcec::test {

/// Stands in for a board on Ethernet, and answers at once. Time passes only while the host waits in vain.
class InstantBoard final : public link::DatagramChannel {
 public:
  /// Gives the bytes of the replies to a payload of commands.
  using Core = std::function<link::ByteView(link::ByteView)>;
  /// May change any answer.
  using Tamper = std::function<void(link::udp::Datagram&)>;

  explicit InstantBoard(Core core, Tamper tamper = {}) : core_(std::move(core)), tamper_(std::move(tamper)) {}

  void send(link::ByteView bytes) override {
    using link::udp::Kind;
    const link::udp::Datagram heard = link::udp::decode(bytes).value();
    if (heard.kind == Kind::open) {
      answer({Kind::identity, heard.session, 0, 0, identity_});
    } else if (!heard.payload.empty() && heard.position == received_) {
      received_ += static_cast<std::uint32_t>(heard.payload.size());
      for (link::ByteView rest = core_(heard.payload); !rest.empty();) {
        const std::size_t size = std::min<std::size_t>(rest.size(), link::udp::protocol::most_payload_bytes);
        answer({Kind::replies, heard.session, sent_, received_, rest.first(size)});
        sent_ += static_cast<std::uint32_t>(size);
        rest = rest.subspan(size);
      }
    }
  }

  std::optional<link::ByteView> receive(Time patience) override {
    if (answers_.empty()) {
      now_ += patience;
      return std::nullopt;
    }
    delivered_ = std::move(answers_.front());
    answers_.pop_front();
    return delivered_;
  }

  Time now() const override { return now_; }
  std::string name() const override { return "stand-in"; }

 private:
  void answer(link::udp::Datagram datagram) {
    datagram.room = link::udp::protocol::command_buffer_bytes;
    if (tamper_) {
      tamper_(datagram);
    }
    answers_.push_back(link::udp::encode(datagram));
  }

  Core core_;
  Tamper tamper_;
  /// Version 1 of the core, with 2^13 entries.
  link::ByteString identity_{1, 13};
  std::uint32_t received_ = 0;
  std::uint32_t sent_ = 0;
  std::deque<link::ByteString> answers_;
  link::ByteString delivered_;
  Time now_{};
};

}  // namespace fcec::test
