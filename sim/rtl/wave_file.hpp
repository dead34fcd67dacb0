#pragma once

#include <verilated_vcd_c.h>

#include <exception>
#include <string>

#include "fcec/base/output_file.hpp"

namespace fcec::sim {

/// Where Verilator's waveform goes. Its own file class aborts the program when a write fails.
class WaveFile final : public VerilatedVcdFile {
 public:
  explicit WaveFile(const std::string& path);
  /// A run that stopped at a failed check needs its waveform most, so this commits too.
  ~WaveFile() override { commit(); }
  WaveFile(const WaveFile&) = delete;
  WaveFile& operator=(const WaveFile&) = delete;

  bool open(const std::string& /*name*/) override { return true; }
  void close() override {}
  ssize_t write(const char* data, ssize_t length) override;

  /// Gives the file its name, unless a write has failed. Later writes are dropped.
  void commit() noexcept;
  /// Throws if a write or the commit has failed.
  void check() const;

 private:
  template <typename Step>
  void attempt(Step step) noexcept;

  OutputFile file_;
  bool is_committed_ = false;
  std::exception_ptr failure_;
};

}  // namespace fcec::sim
