#include <algorithm>
#include <stdexcept>

#include "fcec/engine/compiler.hpp"
#include "fcec/fuzzy/evaluator.hpp"
#include "fcec/fuzzy/fis.hpp"
#include "fcec/fuzzy/fll.hpp"
#include "fcec/fuzzy/load.hpp"
#include "fcec/fuzzy/rows.hpp"
#include "testbench/fuzz/targets.hpp"

namespace fcec::fuzz {
namespace {

void require_readable(fuzzy::System (*read)(LineReader), const std::string& written) {
  try {
    read(LineReader::from_text("written", written));
  } catch (const Error& error) {
    throw std::logic_error(std::string("a written file is refused: ") + error.what());
  }
}

}  // namespace

void read_rules(std::string_view bytes) {
  const auto [file, rows] = cut_at(bytes, '\f');
  fuzzy::System system = fuzzy::read_system(LineReader::from_text("rules", file));
  require_readable(fuzzy::read_fll, fuzzy::write_fll(system));

  // A fine resolution is rightly slow, and reaches no further code.
  for (fuzzy::Output& output : system.outputs) {
    output.resolution = std::min<decltype(output.resolution)>(output.resolution, 16);
  }
  fuzzy::Evaluator evaluator(system);
  for (const std::vector<double>& row :
       fuzzy::read_rows(LineReader::from_text("rows", rows), system.inputs)) {
    evaluator.evaluate(row);
  }
  measure_error(system, compile(system), 4);
  require_readable(fuzzy::read_fis, fuzzy::write_fis(system).text);
}

}  // namespace fcec::fuzz
