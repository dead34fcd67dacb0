#include "testbench/board/ethernet_rig.hpp"
#include "testbench/fuzz/targets.hpp"

namespace fcec::fuzz {

void disturb_ethernet(std::string_view bytes) try {
  test::run_among_mutants(link::ByteString(bytes.begin(), bytes.end()));
} catch (const Error& fault) {
  throw std::logic_error(std::string("the run failed: ") + fault.what());
}

}  // namespace fcec::fuzz
