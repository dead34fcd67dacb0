#include "sim/rtl/wave_file.hpp"

#include "fcec/base/error.hpp"

namespace fcec::sim {

WaveFile::WaveFile(const std::string& path) : file_(path) {
  // GTKWave chooses its reader by the file's name.
  if (path.ends_with(".fst") || path.ends_with(".ghw")) {
    throw Error(Place{path}, "waveforms are written as VCD",
                "name the file *.vcd; GTKWave's vcd2fst converts it");
  }
}

template <typename Step>
void WaveFile::attempt(Step step) noexcept {
  try {
    if (!failure_ && !is_committed_) {
      step();
    }
  } catch (const std::exception&) {
    failure_ = std::current_exception();
  }
}

ssize_t WaveFile::write(const char* data, ssize_t length) {
  attempt([&] { file_.write({data, static_cast<std::size_t>(length)}); });
  return length;
}

void WaveFile::commit() noexcept {
  attempt([this] { file_.commit(); });
  is_committed_ = true;
}

void WaveFile::check() const {
  if (failure_) {
    std::rethrow_exception(failure_);
  }
}

}  // namespace fcec::sim
