#include "fcec/topology/capacities.hpp"

#include <optional>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/topology/by_router.hpp"
#include "fcec/trace/capacity.hpp"

namespace fcec::topology {

Bytes capacity_or_zero(std::string_view text, bool has_sizes, Bytes footprint) {
  const std::optional<trace::Amount> amount = trace::parse_amount(trim(text));
  const bool is_zero = amount && amount->number.digits == 0 &&
                       (amount->unit.empty() || amount->unit == "%" || trace::bytes_per(amount->unit));
  return is_zero ? Bytes{} : trace::Capacity::parse(text).resolve(has_sizes, footprint);
}

std::vector<Bytes> capacities(const Topology& topology, std::span<const std::string> values, bool has_sizes,
                              Bytes footprint) {
  std::vector<Bytes> amounts(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::string& text = values[i];
    // Read as a list, "1,000,000" would suit a tree of three levels.
    if (i > 0 && text.size() > 1 && text[0] == '0' && is_digit(text[1])) {
      throw Error("commas separate capacities, not thousands", "write the number without commas");
    }
    amounts[i] = capacity_or_zero(text, has_sizes, footprint);
  }
  return by_router(topology, amounts, "capacities");
}

}  // namespace fcec::topology
