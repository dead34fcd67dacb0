#include "fcec/link/internal/datagram_session.hpp"

#include <algorithm>
#include <random>

#include "fcec/engine/protocol.hpp"
#include "fcec/link/internal/identity.hpp"

namespace fcec::link::udp {
namespace {

using namespace std::chrono_literals;
using Time = DatagramChannel::Time;

constexpr Time keep_alive_period = 250ms;
/// Each acknowledgement that goes alone takes a frame's time from the commands.
constexpr std::uint64_t most_unacknowledged = protocol::reply_buffer_bytes / 3;

/// How long each attempt may take. It adds up what was allowed and not what passed, so that a suspended host
/// does not blame the board.
class Attempts {
 public:
  bool are_over() const { return allowed_ >= limit; }

  Time next() {
    patience_ = std::clamp(2 * patience_, shortest, longest);
    allowed_ += patience_;
    return patience_;
  }

 private:
  // A board answers in microseconds. The rest is for a busy host, and for a simulated board.
  static constexpr Time shortest = 20ms;
  static constexpr Time longest = 160ms;
  /// Long enough for a killed host's lease to run out.
  static constexpr Time limit = 5s;

  Time patience_{};
  Time allowed_{};
};

/// A datagram has only the low 32 bits of a place in a stream. This is how far that lies after a known place.
std::int64_t distance_from(std::uint64_t known, std::uint32_t low_bits) {
  return static_cast<std::int32_t>(low_bits - static_cast<std::uint32_t>(known));
}

}  // namespace

// The id must differ from that of an earlier run with the same seed, whose datagrams may still be on their
// way.
DatagramSession::DatagramSession(std::unique_ptr<DatagramChannel> channel, Usage& usage)
    : channel_(std::move(channel)), usage_(usage), id_(std::random_device{}()) {
  open();
  channel_->keep_sending(encode({Kind::keep_alive, id_}), keep_alive_period);
}

DatagramSession::~DatagramSession() {
  try {
    transmit(Kind::close, sent_);
  } catch (const Error&) {
    // The lease frees the board as well, two seconds later.
  }
}

void DatagramSession::open() {
  bool is_busy = false;
  for (Attempts attempts; !attempts.are_over();) {
    transmit(Kind::open, 0);
    const Time deadline = now() + attempts.next();
    while (const std::optional<Datagram> answer = await(deadline)) {
      require_version(channel_->name(), "Ethernet link", answer->version, protocol::datagram_version);
      if (answer->kind == Kind::identity) {
        accept_identity(*answer);
        return;
      }
      is_busy = is_busy || answer->kind == Kind::busy;
    }
  }
  if (is_busy) {
    throw fault("another host is using the board", "wait for its run to end");
  }
  if (usage_.bytes_received > 0) {
    throw fault("something answers, but not as an fcec board would", "check the address and the port");
  }
  throw fault(
      "no answer",
      "check the address and the port, that the link runs at 1000 Mb/s, and that the board answers `ping`");
}

void DatagramSession::accept_identity(const Datagram& identity) {
  if (identity.payload.size() != 2 || !is_directory_size(identity.payload[1]) ||
      identity.room < protocol::most_payload_bytes) {
    throw fault("the board's identity is malformed");
  }
  require_version(channel_->name(), "core", identity.payload[0], fcec::protocol::protocol_version);
  entries_ = std::uint64_t{1} << identity.payload[1];
  limit_ = identity.room;
}

void DatagramSession::send(ByteString commands) {
  transmit(Kind::commands, sent_, commands);
  const std::size_t size = commands.size();
  undelivered_.push_back({sent_, std::move(commands)});
  sent_ += size;
}

void DatagramSession::receive(ByteString& replies) {
  if (received_ - acknowledged_ > most_unacknowledged) {
    transmit(Kind::commands, sent_);
  }
  bool answers = false;
  for (Attempts attempts; !attempts.are_over();) {
    const Time deadline = now() + attempts.next();
    answers = false;
    while (const std::optional<Datagram> datagram = await(deadline)) {
      if (absorb(*datagram, replies)) {
        return;
      }
      answers = true;
    }
    transmit(Kind::repeat, sent_);
    for (const Segment& segment : undelivered_) {
      transmit(Kind::commands, segment.position, segment.bytes);
    }
    usage_.frames_repeated += 1 + undelivered_.size();
  }
  if (answers) {
    throw fault("the board answers, but gets no further",
                "check that frames of 1500 bytes reach it, and that the bitstream met its timing");
  }
  throw fault("the board has stopped answering", "check the cable and the board's power, and run again");
}

std::optional<Datagram> DatagramSession::await(Time deadline) {
  for (Time left = deadline - now(); left > Time{}; left = deadline - now()) {
    if (const std::optional<ByteView> bytes = channel_->receive(left)) {
      usage_.bytes_received += bytes->size();
      if (const std::optional<Datagram> datagram = decode(*bytes); datagram && datagram->session == id_) {
        return datagram;
      }
    }
  }
  return std::nullopt;
}

bool DatagramSession::absorb(const Datagram& datagram, ByteString& replies) {
  require_version(channel_->name(), "Ethernet link", datagram.version, protocol::datagram_version);
  if (datagram.kind == Kind::no_session) {
    throw fault("the board was reset, or another host took it over, and the cache is lost", "run again");
  }
  if (datagram.kind != Kind::replies) {
    return false;
  }

  const std::uint64_t marks_before = delivered_ + limit_ + received_;
  if (const std::int64_t advance = distance_from(delivered_, datagram.received); advance >= 0) {
    delivered_ += static_cast<std::uint64_t>(advance);
    if (delivered_ > sent_) {
      throw fault("the board has commands that this host never sent");
    }
    limit_ = std::max(limit_, delivered_ + datagram.room);
    while (!undelivered_.empty() && undelivered_.front().position < delivered_) {
      undelivered_.pop_front();
    }
  }

  const std::int64_t known = -distance_from(received_, datagram.position);
  if (known < 0 && reported_gap_ != received_) {
    reported_gap_ = received_;
    transmit(Kind::repeat, sent_);
    ++usage_.frames_repeated;
  } else if (known >= 0 && known < std::ssize(datagram.payload)) {
    const ByteView news = datagram.payload.subspan(static_cast<std::size_t>(known));
    replies.insert(replies.end(), news.begin(), news.end());
    received_ += news.size();
  }
  return delivered_ + limit_ + received_ != marks_before;
}

void DatagramSession::transmit(Kind kind, std::uint64_t position, ByteView payload) {
  const ByteString bytes = encode(
      {kind, id_, static_cast<std::uint32_t>(position), static_cast<std::uint32_t>(received_), payload});
  channel_->send(bytes);
  usage_.bytes_sent += bytes.size();
  acknowledged_ = received_;
}

Error DatagramSession::fault(const std::string& cause, const std::string& remedy) const {
  return {Place{channel_->name()}, cause, remedy};
}

}  // namespace fcec::link::udp
