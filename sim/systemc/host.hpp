#pragma once

#include <tlm_utils/passthrough_target_socket.h>
#include <tlm_utils/simple_initiator_socket.h>

#include <exception>
#include <utility>

#include "fcec/base/error.hpp"
#include "sim/systemc/platform.hpp"
#include "sim/systemc/transfer.hpp"

namespace fcec::sim {

/// Sends a batch, waits for all its replies, and sends the next. Its own software takes no time.
class Host final : public sc_core::sc_module {
 public:
  tlm_utils::simple_initiator_socket<Host> commands_out{"commands_out"};
  tlm_utils::passthrough_target_socket<Host> replies_in{"replies_in"};

  SC_HAS_PROCESS(Host);
  explicit Host(const sc_core::sc_module_name& name) : sc_module(name) {
    replies_in.register_b_transport(this, &Host::receive);
    // Not a thread, whose small switched stack would have to hold the Verilated core, and which ASan cannot
    // follow.
    SC_METHOD(send_next_batch);
    sensitive << job_ready_;
    dont_initialize();
  }

  void plug_in(const PlatformJob& job) {
    job_ = &job;
    unsent_ = job.commands;
    job_ready_.notify(sc_core::SC_ZERO_TIME);
  }

  void rethrow_failure() {
    if (failure_) {
      std::rethrow_exception(std::exchange(failure_, nullptr));
    }
  }

 private:
  void send_next_batch() {
    if (unsent_.empty() || failure_) {
      return;
    }
    const std::size_t count = std::min<std::size_t>(job_->timing.settings.batch, unsent_.size());
    try {
      send(unsent_.first(count));
    } catch (const std::exception&) {
      // SystemC would turn it into a report of its own, and never run again.
      failure_ = std::current_exception();
    }
    unsent_ = unsent_.subspan(count);
    job_->timing.elapsed_ns += static_cast<double>(last_arrival_.value()) / 1000;
    next_trigger(std::exchange(last_arrival_, sc_core::SC_ZERO_TIME));
  }

  void send(std::span<const Command> commands) {
    if (sc_core::sc_time_stamp() > sc_core::sc_max_time() / 2) {
      throw Error("the run has passed 106 days of simulated time, and SystemC's clock would overflow",
                  "use a faster link or fewer requests");
    }
    const HostLink& link = job_->timing.settings.link;
    const std::size_t per_transfer = link.is_framed ? commands.size() : 1;
    // TLM's data pointer is not const.
    batch_.assign(commands.begin(), commands.end());
    answered_ = 0;
    for (std::size_t first = 0; first < batch_.size(); first += per_transfer) {
      const std::span<Command> part = std::span(batch_).subspan(first, per_transfer);
      post(commands_out, part, link.wire_bytes(part), sc_core::SC_ZERO_TIME);
    }
  }

  /// A learner's reads and writes take time, but no user waits for their replies.
  static bool is_upkeep(const Command& command) {
    return command.opcode == Opcode::read || command.opcode == Opcode::write;
  }

  /// The kernel's time stays at the start of the batch, so `delay` is the latency.
  void receive(tlm::tlm_generic_payload& transfer, sc_core::sc_time& delay) {
    for (const Reply& reply : accept<Reply>(transfer)) {
      job_->replies.push_back(reply);
      if (reply.is_last() && !is_upkeep(batch_.at(answered_++))) {
        job_->timing.latency.add(delay.value());
      }
    }
    last_arrival_ = delay;
  }

  const PlatformJob* job_ = nullptr;
  std::span<const Command> unsent_;
  sc_core::sc_event job_ready_;
  std::vector<Command> batch_;
  std::size_t answered_ = 0;
  sc_core::sc_time last_arrival_;
  std::exception_ptr failure_;
};

}  // namespace fcec::sim
