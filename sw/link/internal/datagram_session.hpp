#pragma once

#include <deque>
#include <memory>

#include "fcec/base/error.hpp"
#include "fcec/link/datagram_channel.hpp"
#include "fcec/link/internal/datagram.hpp"
#include "fcec/link/session.hpp"

namespace fcec::link::udp {

/// A stream of bytes to a board and another back, which lose and repeat nothing. The board never sends again
/// unasked, so all the timers are here.
class DatagramSession {
 public:
  /// Resets the board's core. Throws unless a board of this version answers, and is free. `usage` must
  /// outlive this.
  DatagramSession(std::unique_ptr<DatagramChannel> channel, Usage& usage);
  /// Frees the board for the next host.
  ~DatagramSession();

  std::uint64_t entries() const { return entries_; }
  DatagramChannel::Time now() const { return channel_->now(); }

  bool has_room_for(std::size_t bytes) const { return sent_ + bytes <= limit_; }
  /// At most a payload, and only where there is room.
  void send(ByteString commands);
  /// Waits until the board has got further, and appends any new bytes of its stream.
  void receive(ByteString& replies);

  /// An error that names the board, to throw.
  Error fault(const std::string& cause, const std::string& remedy = {}) const;

 private:
  struct Segment {
    std::uint64_t position = 0;
    ByteString bytes;
  };

  void open();
  void accept_identity(const Datagram& identity);
  /// The next of this session, unless the deadline comes first.
  std::optional<Datagram> await(DatagramChannel::Time deadline);
  /// True if the datagram had any news.
  bool absorb(const Datagram& datagram, ByteString& replies);
  void transmit(Kind kind, std::uint64_t position, ByteView payload = {});

  std::unique_ptr<DatagramChannel> channel_;
  Usage& usage_;
  std::uint32_t id_;
  std::uint64_t entries_ = 0;

  /// Places in the stream of commands: its end, how much the board has, and how much it could hold.
  std::uint64_t sent_ = 0;
  std::uint64_t delivered_ = 0;
  std::uint64_t limit_ = 0;
  /// They are sent again just as they were, since the board keeps only one that starts where its stream ends.
  std::deque<Segment> undelivered_;

  /// Places in the stream of replies: its end, what the board has been told of that, and the last gap.
  std::uint64_t received_ = 0;
  std::uint64_t acknowledged_ = 0;
  std::optional<std::uint64_t> reported_gap_;
};

}  // namespace fcec::link::udp
