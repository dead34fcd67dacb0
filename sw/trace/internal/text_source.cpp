#include "fcec/trace/internal/text_source.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "fcec/base/text.hpp"

namespace fcec::trace {
namespace {

/// An Error's message without the file and the line.
std::string cause_of(const Error& fault, const std::string& file) {
  const std::string_view message = fault.what();
  return std::string(message.starts_with(file) ? message.substr(message.find(": ", file.size()) + 2)
                                               : message);
}

}  // namespace

TextSource::TextSource(Input input, ReadOptions read_options, std::string format, bool is_log)
    : options(std::move(read_options)),
      chooser(options.columns, options.clients > 0, options.block_size > 0),
      lines(std::move(input)),
      format_name(std::move(format)),
      is_log_(is_log) {}

void TextSource::use_layout(Layout layout, std::optional<char> separator) {
  ignored_.emplace(layout, options.operations);
  if (layout.has(Field::lifetime) && !layout.has(Field::time)) {
    layout.hints.push_back(
        fmt::format("nothing expires, since there are no times to go with the lifetimes in {}",
                    in_quotes(layout.name(Field::lifetime))));
    layout.drop(Field::lifetime);
  }
  if (options.operations != Operations::all && !layout.has(Field::operation) && !layout.is_http &&
      !chooser.is_chosen(Field::operation)) {
    layout.hints.emplace_back(
        "no column gives the operation, so every row is a read; --columns op=NAME names one");
  }
  if (!options.ignore_sizes && !chooser.is_chosen(Field::size) && !layout.has(Field::size)) {
    const char* const plain =
        layout.is_http ? "read without sizes, since no field is known to give them" : "";
    if (const std::string hint = size_hint(layout.names, layout.roles()).value_or(plain); !hint.empty()) {
      layout.hints.push_back(hint);
    }
  }
  if (!rows_) {
    rows_.emplace(lines, options, separator, notes);
  }
  rows_->use(std::move(layout));
  is_plain_ = rows_->is_plain();
}

std::size_t TextSource::read(std::span<Request> batch) {
  texts_.clear();
  moments_.clear();
  nodes_.resize(batch.size());
  std::size_t count = 0;
  while (count < batch.size()) {
    if (next_entry_ < entries_.size()) {
      count += emit(batch.subspan(count), std::span(nodes_).subspan(count));
      continue;
    }
    // The first row goes the long way, for its time.
    if (is_plain_ && rows_seen_ > 0 && !ignored_->wants_rows()) {
      if (const std::size_t taken = read_quickly(batch.subspan(count), std::span(nodes_).subspan(count))) {
        ignored_->miss_rows();
        count += taken;
      }
    }
    if (count < batch.size() && !take_next_line()) {
      has_served_ = has_served_ || count > 0;
      check_end();
      break;
    }
  }
  has_served_ = has_served_ || count > 0;
  last_count_ = count;
  return count;
}

std::size_t TextSource::emit(std::span<Request> batch, std::span<std::uint32_t> nodes) {
  const Entry& entry = entries_[next_entry_];
  const std::uint64_t total = entry.run * entry.repeats;
  const std::size_t count = std::min<std::uint64_t>(batch.size(), total - emitted_);
  for (std::size_t at = 0; at < count; ++at, ++emitted_) {
    const std::uint64_t step = entry.run == 1 ? 0 : emitted_ % entry.run;
    batch[at] = entry.request;
    batch[at].key = Key{bits(entry.request.key) + step};
    nodes[at] = entry.node;
    if (options.keep_text) {
      texts_.push_back({entry.text.time, step == 0 ? entry.text.id : ""});
    }
    if (rows_->has_moments()) {
      moments_.push_back(entry.moment);
    }
  }
  if (emitted_ == total) {
    emitted_ = 0;
    ++next_entry_;
  }
  return count;
}

bool TextSource::take_next_line() {
  entries_.clear();
  next_entry_ = 0;
  const std::uint64_t number = lines.line_number() + 1;
  std::optional<std::string_view> line;
  try {
    line = lines.next();
  } catch (const Error& fault) {
    // Any other fault is of the whole file, such as a truncated archive.
    if (!lines.skip_zeros()) {
      throw;
    }
    note_bad_line(fault, number);
    return true;
  }
  if (line && !take_directive(*line)) {
    try {
      take_line(*line);
    } catch (const Error& fault) {
      entries_.clear();
      note_bad_line(fault, number);
    }
  }
  return line.has_value();
}

void TextSource::add_row(std::span<const std::string_view> cells, std::uint64_t run) {
  // Reading every date would take longer than the rest of the line.
  constexpr std::uint64_t first_rows = 4096;
  constexpr std::uint64_t later_step = 32;
  if (rows_seen_ == 0 || (layout().is_http && (rows_seen_ < first_rows || rows_seen_ % later_step == 0))) {
    rows_->watch_next_time();
  }
  ++rows_seen_;
  entries_.emplace_back().run = run;
  if (!rows_->read(cells, entries_.back())) {
    entries_.pop_back();
  }
  ignored_->see(cells, lines.line_number());
}

void TextSource::note_bad_line(const Error& fault, std::uint64_t number) {
  if (options.bad_lines == BadLines::error || (options.bad_lines == BadLines::by_format && !is_log_)) {
    throw Error(fault.what(), fmt::format("{}{}--bad-lines skip passes over such lines", fault.remedy(),
                                          fault.remedy().empty() ? "" : ". "));
  }
  if (bad_lines_++ == 0) {
    first_bad_line_ = fault;
  }
  notes.add("skipped as unreadable", number, bad_lines_ == 1 ? cause_of(fault, lines.name()) : "");
  // A file of another format need not be read to its end.
  constexpr std::uint64_t hopeless = 10'000;
  if (bad_lines_ == hopeless && rows_seen_ == 0 && options.bad_lines == BadLines::by_format) {
    check_end();
  }
}

void TextSource::check_end() const {
  constexpr std::uint64_t few = 3;
  if (options.bad_lines == BadLines::by_format && bad_lines_ > std::max(few, lines.line_number() / 100)) {
    throw Error(fmt::format("{}; {} of {} lines cannot be read, and a log may have only 3 or 1%",
                            first_bad_line_->what(), bad_lines_, lines.line_number()),
                first_bad_line_->remedy() + ". --bad-lines skip passes over any number");
  }
  if (!has_served_) {
    throw first_bad_line_ ? NoRequests(*first_bad_line_) : no_requests();
  }
}

NoRequests TextSource::no_requests() const {
  return {lines.place(), "the trace has no requests" + notes.summary()};
}

bool TextSource::has_sizes() const {
  return !options.ignore_sizes && (layout().has(Field::size) || options.block_size > 0);
}

std::span<const std::uint32_t> TextSource::nodes() const {
  return std::span(nodes_).first(layout().has(Field::node) ? last_count_ : 0);
}

Contents TextSource::contents() const {
  const Layout& columns = layout();
  Contents found{.format = format_name,
                 .times = columns.has(Field::time),
                 .costs = columns.has(Field::cost),
                 .distances = columns.has(Field::distance),
                 .nodes = columns.has(Field::node),
                 .actions = options.operations == Operations::apply,
                 .lifetimes = columns.has(Field::lifetime),
                 .skipped = notes.skipped(),
                 .first_time = rows_->clock().first(),
                 .likelier_id = columns.likelier_id.empty() ? "" : flag_name(columns.likelier_id)};
  std::string id;
  for (const std::size_t column : columns.id_columns) {
    id.append(id.empty() ? "" : "+").append(columns.names[column]);
  }
  found.used.push_back({"id", id});
  for (std::size_t column = 0; column < columns.names.size(); ++column) {
    const Field field = columns.field_at(column);
    if (field == Field::unused) {
      found.unread.push_back(columns.names[column]);
    } else if (field != Field::id) {
      found.used.push_back({std::string(name_of(field)), columns.names[column]});
    }
  }
  if (rows_->has_moments() && !rows_->clock().unit().empty()) {
    found.used.push_back({"time_unit", rows_->clock().unit()});
  }
  return found;
}

std::vector<std::string> TextSource::warnings() const {
  std::vector<std::string> all;
  const std::optional<std::string> disorder =
      layout().is_http || rows_->has_moments() ? rows_->clock().disorder() : std::nullopt;
  for (const std::vector<std::string>& sentences :
       {hints, layout().hints, ignored_->warnings(),
        disorder ? std::vector{*disorder} : std::vector<std::string>{}}) {
    for (const std::string& sentence : sentences) {
      all.push_back(fmt::format("{}: {}", lines.name(), sentence));
    }
  }
  notes.report(all, lines.name());
  rows_->report(all);
  return all;
}

}  // namespace fcec::trace
