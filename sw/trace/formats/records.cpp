// libCacheSim's binary formats: oracleGeneral, and lcs, which adds a header and more fields.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <limits>
#include <utility>

#include "fcec/base/error.hpp"
#include "fcec/trace/internal/formats.hpp"
#include "fcec/trace/internal/notes.hpp"
#include "fcec/trace/oracle_record.hpp"

namespace fcec::trace {
namespace {

template <typename Number>
Number number_at(std::string_view bytes, std::size_t offset) {
  Number number{};
  std::memcpy(&number, bytes.data() + offset, sizeof number);
  return number;
}

// The format has no signature, but no text in any encoding passes for a column of next-request numbers.
// Text that is padded with zeros would, and no real record is all zeros.
bool is_oracle_general(std::string_view start) {
  constexpr std::int64_t longest_trace = std::int64_t{1} << 40U;
  bool any_is_near = false;
  for (std::size_t i = 0; i < start.size() / sizeof(OracleRecord); ++i) {
    const std::int64_t field = number_at<OracleRecord>(start, i * sizeof(OracleRecord)).next;
    const std::int64_t next = field == std::numeric_limits<std::int64_t>::max() ? OracleRecord::never : field;
    if (next < OracleRecord::never || next > longest_trace ||
        start.substr(i * sizeof(OracleRecord), sizeof(OracleRecord)).find_first_not_of('\0') ==
            std::string_view::npos) {
      return false;
    }
    any_is_near = any_is_near || next <= std::numeric_limits<std::uint32_t>::max();
  }
  return any_is_near;
}

constexpr std::uint64_t lcs_magic = 0x1234'5678'9ABC'DEF0;

/// Every record starts with a time of 4 bytes and an id of 8, and then has its size.
struct RecordLayout {
  std::string_view format = "oracleGeneral";
  std::size_t bytes = sizeof(OracleRecord);
  /// 0 where there is none. A size that has a lifetime after it takes 8 bytes.
  std::size_t operation_offset = 0;
  std::size_t lifetime_offset = 0;
  /// As the header promises, or 0.
  std::uint64_t records = 0;
};

constexpr std::size_t id_offset = 4;
constexpr std::size_t size_offset = 12;

/// libCacheSim numbers nop, get and gets from 0, then writes up to delete at 9, and has read at 12.
Action action_of_code(std::uint8_t code) {
  return code <= 2 || code == 12 || code > 14 ? Action::read : code == 9 ? Action::remove : Action::write;
}

class RecordSource final : public Source {
 public:
  RecordSource(Input input, ReadOptions options, RecordLayout layout, std::vector<std::string> hints = {})
      : input_(std::move(input)), options_(std::move(options)), layout_(layout), hints_(std::move(hints)) {
    if (options_.block_size > 0) {
      throw Error(Place{input_.name()}, fmt::format("the format {} has no byte offsets", layout.format),
                  "leave out --block-size");
    }
    if (const std::string_view start = input_.peek(layout.bytes); start.size() >= layout.bytes) {
      first_time_ = number_at<std::uint32_t>(start, 0);
    }
  }

  std::size_t read(std::span<Request> batch) override {
    texts_.clear();
    moments_.clear();
    const bool is_plain = layout_.operation_offset == 0 && !options_.keep_text && !options_.keep_times;
    std::size_t count = 0;
    while (count < batch.size() && !has_ended_) {
      const std::string_view bytes = input_.peek(layout_.bytes);
      const std::size_t records = std::min(bytes.size() / layout_.bytes, batch.size() - count);
      std::size_t at = is_plain ? take_plain(bytes, batch.subspan(count, records)) : 0;
      for (count += at; at < records; ++at) {
        count += take(bytes.substr(at * layout_.bytes), records_ + at + 1, batch[count]) ? 1U : 0U;
      }
      records_ += records;
      input_.skip(records * layout_.bytes);
      if (records == 0) {
        check_end(bytes.size(), has_served_ || count > 0);
      }
    }
    has_served_ = has_served_ || count > 0;
    return count;
  }

  bool has_sizes() const override { return !options_.ignore_sizes; }
  std::span<const RowText> row_texts() const override { return texts_; }
  std::span<const Moment> moments() const override { return moments_; }

  Contents contents() const override {
    Contents found{.format = std::string(layout_.format),
                   .times = true,
                   .actions = applies(),
                   .lifetimes = applies() && layout_.lifetime_offset > 0,
                   .used = {{"id", "id"}, {"time", "time"}, {"size", "size"}},
                   .skipped = notes_.skipped(),
                   .first_time = first_time_};
    for (const auto& [name, offset, is_used] :
         {std::tuple{"op", layout_.operation_offset, options_.operations != Operations::all},
          {"tenant", layout_.operation_offset, false},
          {"ttl", layout_.lifetime_offset, applies()}}) {
      if (offset > 0 && is_used) {
        found.used.push_back({name, name});
      } else if (offset > 0) {
        found.unread.emplace_back(name);
      }
    }
    return found;
  }

  std::vector<std::string> warnings() const override {
    std::vector<std::string> all = hints_;
    if (first_change_ > 0 && options_.operations == Operations::all) {
      all.push_back(ignored_operations_warning("'op'", fmt::format("record {}", first_change_)));
    }
    if (first_lifetime_ > 0 && !applies()) {
      all.push_back(ignored_lifetimes_warning("'ttl'", fmt::format("record {}", first_lifetime_)));
    }
    for (std::string& warning : all) {
      warning = fmt::format("{}: {}", input_.name(), warning);
    }
    notes_.report(all, input_.name());
    return all;
  }

 private:
  bool applies() const { return options_.operations == Operations::apply; }

  /// Stops at a record of size 0.
  std::size_t take_plain(std::string_view bytes, std::span<Request> batch) const {
    const bool sized = has_sizes();
    for (std::size_t at = 0; at < batch.size(); ++at) {
      const auto record = number_at<OracleRecord>(bytes, at * sizeof(OracleRecord));
      if (record.size == 0) {
        return at;
      }
      batch[at] = {Key{record.id}, sized ? record.size : 1};
    }
    return batch.size();
  }

  /// False for a record that is skipped.
  bool take(std::string_view record, std::uint64_t number, Request& request) {
    const bool is_long = layout_.lifetime_offset > 0;
    const std::uint64_t size = is_long ? number_at<std::uint64_t>(record, size_offset)
                                       : number_at<std::uint32_t>(record, size_offset);
    const std::int32_t lifetime =
        is_long ? std::max(number_at<std::int32_t>(record, layout_.lifetime_offset), 0) : 0;
    Action action = layout_.operation_offset > 0
                        ? action_of_code(number_at<std::uint8_t>(record, layout_.operation_offset))
                        : Action::read;
    first_change_ = first_change_ == 0 && action != Action::read ? number : first_change_;
    first_lifetime_ = first_lifetime_ == 0 && lifetime > 0 ? number : first_lifetime_;
    if (action != Action::read && options_.operations == Operations::reads) {
      notes_.add("skipped for not being a read", number);
      return false;
    }
    action = !applies() ? Action::read : action == Action::write && size == 0 ? Action::remove : action;
    const bool is_sized = has_sizes() && action != Action::remove;
    if (size == 0 && action != Action::remove) {
      notes_.add("of size 0 skipped", number);
      return false;
    }
    if (is_sized && size > std::numeric_limits<std::uint32_t>::max()) {
      bad_record(number, fmt::format("has the size {}, beyond the 32-bit limit", size), "use --ignore-sizes");
      return false;
    }
    request = {.key = Key{number_at<std::uint64_t>(record, id_offset)},
               .size = is_sized ? static_cast<std::uint32_t>(size) : 1,
               .action = action};
    const auto time = number_at<std::uint32_t>(record, 0);
    if (options_.keep_text) {
      texts_.push_back({.time = std::to_string(time)});
    }
    if (options_.keep_times || (is_long && applies())) {
      moments_.push_back({static_cast<double>(time), applies() ? static_cast<double>(lifetime) : 0});
    }
    return true;
  }

  void bad_record(std::uint64_t number, const std::string& cause, const std::string& remedy) {
    if (options_.bad_lines != BadLines::skip) {
      throw Error(Place{input_.name()}, fmt::format("record {} {}", number, cause),
                  remedy + ". --bad-lines skip passes over it");
    }
    notes_.add("skipped as unreadable", number, "it " + cause);
  }

  void check_end(std::size_t bytes_left, bool has_served) {
    has_ended_ = true;
    if (bytes_left > 0) {
      bad_record(records_ + 1,
                 fmt::format("is truncated: it has {} of its {} bytes", bytes_left, layout_.bytes),
                 "copy the file again, or cut it after a whole record");
    } else if (records_ < layout_.records) {
      bad_record(
          records_ + 1,
          fmt::format("is missing: the file is truncated, for its header promises {}", layout_.records),
          "copy the file again");
    }
    if (!has_served) {
      throw NoRequests(Place{input_.name()}, "the trace has no requests" + notes_.summary());
    }
  }

  Input input_;
  ReadOptions options_;
  RecordLayout layout_;
  std::vector<std::string> hints_;
  Notes notes_{"record"};
  std::uint64_t records_ = 0;
  std::uint64_t first_change_ = 0;
  std::uint64_t first_lifetime_ = 0;
  std::optional<double> first_time_;
  bool has_served_ = false;
  bool has_ended_ = false;
  std::vector<RowText> texts_;
  std::vector<Moment> moments_;
};

}  // namespace

Match match_oracle_general(const Sample& sample) {
  if (is_oracle_general(sample.bytes)) {
    return Match::sure;
  }
  return sample.is_binary ? Match::possible : Match::no;
}

std::unique_ptr<Source> open_oracle_general(Input input, const ReadOptions& options) {
  constexpr std::size_t judged = 100 * sizeof(OracleRecord);
  const std::string_view start = input.peek(judged).substr(0, judged);
  if (start.size() >= sizeof(OracleRecord) && start.find('\0') == std::string_view::npos) {
    throw Error(Place{input.name()}, "this is text, not oracleGeneral records", "leave out --format");
  }
  std::vector<std::string> hints;
  if (!is_oracle_general(start)) {
    hints.emplace_back(
        "the next-request fields are unlike oracleGeneral's; the file may have another layout");
  }
  return std::make_unique<RecordSource>(std::move(input), options, RecordLayout{}, std::move(hints));
}

Match match_lcs(const Sample& sample) {
  return sample.bytes.size() >= sizeof lcs_magic && number_at<std::uint64_t>(sample.bytes, 0) == lcs_magic
             ? Match::sure
             : Match::no;
}

std::unique_ptr<Source> open_lcs(Input input, const ReadOptions& options) {
  constexpr std::size_t header_bytes = 8192;
  const std::string_view header = input.peek(header_bytes);
  if (header.size() < header_bytes || number_at<std::uint64_t>(header, 0) != lcs_magic ||
      number_at<std::uint64_t>(header, header_bytes - sizeof lcs_magic) != lcs_magic) {
    throw Error(Place{input.name()},
                "this has no whole lcs header of 8,192 bytes: it is truncated, or of an early layout",
                "convert the trace again with a recent libCacheSim");
  }
  // From version 4 on, a record ends in 1, 2, 4, 8 or 16 features of 4 bytes.
  constexpr std::array<RecordLayout, 8> versions{{{"lcs", 24},
                                                  {"lcs", 28, 16},
                                                  {"lcs", 36, 20, 24},
                                                  {"lcs", 40, 20, 24},
                                                  {"lcs", 44, 20, 24},
                                                  {"lcs", 52, 20, 24},
                                                  {"lcs", 68, 20, 24},
                                                  {"lcs", 100, 20, 24}}};
  const auto version = number_at<std::uint64_t>(header, 8);
  if (version == 0 || version > versions.size()) {
    throw Error(Place{input.name()}, fmt::format("this is version {} of lcs, and only 1 to {} are known",
                                                 version, versions.size()));
  }
  RecordLayout layout = versions.at(version - 1);
  layout.records = number_at<std::uint64_t>(header, 24);
  input.skip(header_bytes);
  return std::make_unique<RecordSource>(std::move(input), options, layout);
}

}  // namespace fcec::trace
