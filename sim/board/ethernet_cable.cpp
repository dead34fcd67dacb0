#include "sim/board/ethernet_cable.hpp"

#include <algorithm>

#include "fcec/link/udp_protocol.hpp"

namespace fcec::sim {

void EthernetCable::send(link::ByteView datagram) {
  for (const link::ByteString& frame :
       settings_.to_board(sealed(udp_frame(settings_.host, board_station(), datagram)))) {
    board_->send(frame, settings_.gap);
  }
}

std::optional<link::ByteView> EthernetCable::receive(Time patience) {
  const Time deadline = now_ + patience;
  while (inbox_.empty() || inbox_.front().due > now_) {
    if (now_ >= deadline) {
      return std::nullopt;
    }
    run_until(inbox_.empty() ? deadline : std::min(deadline, inbox_.front().due));
  }
  delivered_ = std::move(inbox_.front().datagram);
  inbox_.pop_front();
  return delivered_;
}

/// Stops early when a frame comes.
void EthernetCable::run_until(Time end) {
  constexpr Time cycle = Time{std::chrono::seconds(1)} / link::udp::protocol::gmii_hz;
  const std::uint64_t before = board_->cycles();
  const std::optional<link::ByteString> sent = board_->run(static_cast<std::uint64_t>((end - now_) / cycle));
  if (!sent) {
    now_ = end;
    return;
  }
  now_ += cycle * static_cast<Time::rep>(board_->cycles() - before);
  for (const link::ByteString& arrived : settings_.to_host(*sent)) {
    const std::optional<link::ByteView> frame = unsealed(arrived);
    const std::optional<UdpPacket> packet = frame ? udp_packet_in(*frame) : std::nullopt;
    if (packet && packet->target == settings_.host) {
      inbox_.push_back({now_ + settings_.delay, {packet->payload.begin(), packet->payload.end()}});
    }
  }
}

}  // namespace fcec::sim
