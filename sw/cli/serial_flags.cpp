#include "fcec/cli/serial_flags.hpp"

#include <fmt/core.h>

#include "fcec/link/serial_port.hpp"

namespace fcec::cli {
namespace {

double per_request(std::uint64_t bytes, const sim::ReplayRow& row) {
  return static_cast<double>(bytes) / static_cast<double>(row.served());
}

}  // namespace

Flag baud_flag() {
  return {"--baud", "N", "With --engine serial:DEVICE, the rate that the bitstream was built for",
          std::to_string(link::protocol::default_baud)};
}

void read_serial_flags(const Arguments& arguments, std::size_t cores, sim::CoreSettings& settings) {
  if (!settings.engine.has_device) {
    if (arguments.given("--baud") && cores > 0) {
      throw arguments.error("--baud", "this engine has no serial port", "use --engine serial:DEVICE");
    }
    return;
  }
  if (cores > 1) {
    throw arguments.error("--engine", "a board holds one cache", "give one capacity, and fuzzy once");
  }
  const std::uint64_t baud = arguments.whole("--baud");
  arguments.blaming("--baud", [&] { link::check_baud(baud); });
  settings.options.baud = static_cast<std::uint32_t>(baud);
  settings.options.device = sim::device_in(arguments.text("--engine"));
}

std::string serial_text(const sim::ReplayResult& result) {
  for (const sim::ReplayRow& row : result.rows) {
    if (row.core && row.core->serial_usage) {
      const link::Usage& usage = *row.core->serial_usage;
      return fmt::format(
          "\nSerial link: {:.2f} bytes sent and {:.2f} received per request; frames repeated: {}.\n",
          per_request(usage.bytes_sent, row), per_request(usage.bytes_received, row), usage.frames_repeated);
    }
  }
  return {};
}

void add_serial_json(const sim::ReplayRow& row, report::Json& json) {
  if (row.core && row.core->serial_usage) {
    const link::Usage& usage = *row.core->serial_usage;
    json.add("serial",
             report::Json::object({{"bytes_sent_per_request", per_request(usage.bytes_sent, row)},
                                   {"bytes_received_per_request", per_request(usage.bytes_received, row)},
                                   {"frames_repeated", usage.frames_repeated}}));
  }
}

}  // namespace fcec::cli
