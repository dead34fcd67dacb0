#pragma once

#include <optional>

#include "fcec/engine/messages.hpp"
#include "fcec/link/channel.hpp"

// The host's side of command_decoder.vhd and reply_encoder.vhd.
namespace fcec::link {

/// In bytes, with every field at its largest.
inline constexpr std::size_t longest_command = 23;

/// Leaves out the fields that equal those of `previous`, which is `Command{}` at the start of a batch.
void append_command(ByteString& payload, const Command& command, const Command& previous);

/// Removes a reply to `command` from the front of `payload`. Nothing, and no change, if the bytes are not
/// one.
std::optional<Reply> take_reply(ByteView& payload, const Command& command);

}  // namespace fcec::link
