#pragma once

#include <optional>
#include <span>

#include "fcec/trace/fields.hpp"
#include "fcec/trace/internal/clock.hpp"
#include "fcec/trace/internal/layout.hpp"
#include "fcec/trace/internal/notes.hpp"

namespace fcec::trace {

/// What one row asks for.
struct Entry {
  Request request;
  /// It stands for this many consecutive keys, and that for `repeats` times over.
  std::uint64_t run = 1;
  std::uint64_t repeats = 1;
  std::uint32_t node = 0;
  Moment moment;
  /// Only under ReadOptions::keep_text.
  RowText text;
};

/// Gives the cells of any text format their meaning. A fault is an Error with the place of the present line.
class RowReader {
 public:
  /// `separator` is the FieldParser's. The references must outlive it.
  RowReader(const LineReader& lines, const ReadOptions& options, std::optional<char> separator, Notes& notes);

  void use(Layout layout);
  const Layout& layout() const { return layout_; }
  bool has_moments() const { return has_moments_; }
  /// Whether a row needs no more than the quick paths of a table do.
  bool is_plain() const;

  /// False for a row that is skipped, which is noted.
  bool read(std::span<const std::string_view> cells, Entry& entry);

  /// Has the next read() look at the row's time, even where no request needs it.
  void watch_next_time() { watches_time_ = true; }
  const Clock& clock() const { return clock_; }
  void report(std::vector<std::string>& warnings) const;

 private:
  std::string_view cell(Field field) const { return layout_.has(field) ? cells_[layout_.column(field)] : ""; }
  bool skip(std::string_view why);
  Error fault(Field field, std::string_view cause, std::string_view remedy = {}) const;

  bool read_exchange(std::string_view& id, Action& action);
  bool read_operation(Action& action);
  bool read_size(Request& request);
  std::string_view whole_id(std::string_view last_part);
  void read_blocks(std::string_view offset, Entry& entry);
  std::string_view time_text();
  void read_time(Entry& entry);
  std::uint64_t whole_number(Field field, std::uint64_t most) const;

  const LineReader& lines_;
  const ReadOptions& options_;
  /// A block's size stands in for the sizes, so these are read even where they are ignored.
  ReadOptions size_options_;
  Notes& notes_;
  FieldParser fields_;
  Layout layout_;
  Clock clock_;
  bool has_moments_ = false;
  bool watches_time_ = false;
  double lifetime_unit_ = 1;

  std::span<const std::string_view> cells_;
  std::string id_;
  std::string time_;
  Tally stripped_queries_;
  bool has_seen_query_ = false;
};

}  // namespace fcec::trace
