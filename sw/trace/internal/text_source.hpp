#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fcec/base/line_reader.hpp"
#include "fcec/trace/internal/column_chooser.hpp"
#include "fcec/trace/internal/ignored_columns.hpp"
#include "fcec/trace/internal/row_reader.hpp"

namespace fcec::trace {

/// What every text format shares: batches, bad lines, and the account of what was read. A format only cuts a
/// line into cells.
class TextSource : public Source {
 public:
  std::size_t read(std::span<Request> batch) final;
  bool has_sizes() const final;
  std::vector<std::string> warnings() const final;
  Contents contents() const override;
  std::span<const RowText> row_texts() const final { return texts_; }
  std::span<const std::uint32_t> nodes() const final;
  std::span<const Moment> moments() const final { return moments_; }

 protected:
  /// A log may have a few bad lines, and its times are watched.
  TextSource(Input input, ReadOptions read_options, std::string format, bool is_log);

  /// Calls add_row() or note(), or throws an Error, which makes it a bad line.
  virtual void take_line(std::string_view line) = 0;
  /// Comes first, and returns whether the line said something about the file. An Error here ends the run.
  virtual bool take_directive(std::string_view /*line*/) { return false; }
  /// Takes any number of plain rows, each one request, straight from `lines`.
  virtual std::size_t read_quickly(std::span<Request> /*batch*/, std::span<std::uint32_t> /*nodes*/) {
    return 0;
  }
  virtual NoRequests no_requests() const;

  /// Before the first row. `separator` tells what a comma in a number means.
  void use_layout(Layout layout, std::optional<char> separator = std::nullopt);
  const Layout& layout() const { return rows_->layout(); }
  bool has_layout() const { return rows_.has_value(); }
  /// There is a cell for each column. `run` is that of Entry.
  void add_row(std::span<const std::string_view> cells, std::uint64_t run = 1);
  /// As Notes::add(), for the present line.
  void note(std::string_view what) { notes.add(what, lines.line_number()); }

  ReadOptions options;
  ColumnChooser chooser;
  LineReader lines;
  Notes notes;
  std::string format_name;
  /// Warnings about the file as a whole, without its name.
  std::vector<std::string> hints;

 private:
  bool take_next_line();
  void note_bad_line(const Error& fault, std::uint64_t number);
  void check_end() const;
  std::size_t emit(std::span<Request> batch, std::span<std::uint32_t> nodes);

  bool is_log_;
  bool is_plain_ = false;
  std::optional<RowReader> rows_;
  std::optional<IgnoredColumns> ignored_;
  std::uint64_t rows_seen_ = 0;
  std::uint64_t bad_lines_ = 0;
  std::optional<Error> first_bad_line_;
  bool has_served_ = false;

  /// Of the present line. `emitted_` counts within the one at `next_entry_`.
  std::vector<Entry> entries_;
  std::size_t next_entry_ = 0;
  std::uint64_t emitted_ = 0;

  /// Of the last read().
  std::size_t last_count_ = 0;
  std::vector<RowText> texts_;
  std::vector<std::uint32_t> nodes_;
  std::vector<Moment> moments_;
};

}  // namespace fcec::trace
