#pragma once

#include <functional>
#include <map>
#include <optional>

#include "fcec/base/internal/unpacker.hpp"
#include "fcec/trace/internal/notes.hpp"
#include "fcec/trace/internal/object_watch.hpp"
#include "fcec/trace/read_options.hpp"
#include "fcec/trace/source.hpp"

namespace fcec::trace {

/// Every file of a trace in turn, and all that is judged on the trace as a whole.
class WholeTrace final : public Source {
 public:
  /// `open_stored` gives the bytes of the path with that index.
  WholeTrace(std::vector<std::string> paths, std::function<Input(std::size_t)> open_stored,
             ReadOptions options);
  WholeTrace(const WholeTrace&) = delete;
  WholeTrace& operator=(const WholeTrace&) = delete;
  ~WholeTrace() override;

  std::size_t read(std::span<Request> batch) override;
  bool has_sizes() const override { return account_.has_sizes; }
  std::vector<std::string> warnings() const override;
  Contents contents() const override;
  std::span<const RowText> row_texts() const override {
    return file_ ? file_->row_texts() : Source::row_texts();
  }
  std::span<const std::uint32_t> nodes() const override { return file_ ? file_->nodes() : Source::nodes(); }
  std::span<const Moment> moments() const override { return file_ ? file_->moments() : Source::moments(); }

 private:
  /// Warnings that differ only in their file and their numbers, so that a thousand files make one.
  struct Warnings {
    void add(const std::string& file, const std::string& warning);

    struct First {
      std::string file;
      std::string text;
      std::uint64_t other_files = 0;
    };
    std::vector<First> firsts;
    std::map<std::string, std::size_t> places_by_shape;
  };

  std::optional<Input> next_input();
  void open_next_file();
  void note_empty_file(const NoRequests& cause);
  void check_like_first_file() const;
  void note_start_of_file();
  void close_file();
  void apply_sizes(std::span<Request> requests);

  std::function<Input(std::size_t)> open_stored_;
  ReadOptions options_;
  Account account_;
  std::size_t next_path_ = 0;
  std::optional<Unpacker> unpacker_;

  /// Null at the end.
  std::unique_ptr<Source> file_;
  std::string file_name_;
  bool has_file_begun_ = false;
  std::string first_name_;
  std::string likely_format_;
  /// The name and the first time of the last file that had one.
  std::optional<std::pair<std::string, double>> last_start_;
  std::optional<NoRequests> first_empty_file_;

  Warnings warnings_;
  ObjectWatch watch_;
  /// Only under Operations::apply.
  KeyTable<std::uint32_t> sizes_;
};

}  // namespace fcec::trace
