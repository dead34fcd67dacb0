#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "fcec/base/request.hpp"

namespace fcec::trace {

/// Such as the role "id" and the column "url".
struct UsedColumn {
  std::string role;
  std::string column;
};

struct SkippedRows {
  /// Completes "3 rows skipped", as in "as blank".
  std::string reason;
  std::uint64_t count = 0;
};

/// What a trace's file holds beside ids and sizes.
struct Contents {
  /// One of format_names().
  std::string format;
  bool times = false;
  bool costs = false;
  bool distances = false;
  /// Only under ReadOptions::clients.
  bool nodes = false;
  /// The fields that no request keeps, such as a log's client addresses.
  std::vector<std::string> unread;
  /// Whether a request may have another action than `read`, and whether objects may expire.
  bool actions = false;
  bool lifetimes = false;
  std::vector<UsedColumn> used;
  /// These two grow as the trace is read.
  std::vector<SkippedRows> skipped;
  std::optional<double> first_time;
  /// The one unused column that looks like an id, if there is one.
  std::string likelier_id;
};

/// What one pass over a trace has read.
struct Account {
  /// As they were named, and how many files they held, archives unpacked.
  std::vector<std::string> paths;
  std::uint64_t files = 0;
  Contents contents;
  bool has_sizes = false;
  std::uint64_t requests = 0;
  std::uint64_t writes = 0;
  std::uint64_t removals = 0;
  /// False if the pass stopped before the end.
  bool is_whole = false;
};

/// When a request came, and for how long a copy that it stores may be used. Both are in seconds.
struct Moment {
  static constexpr double never = std::numeric_limits<double>::infinity();

  double time = 0;
  /// 0 for no limit.
  double lifetime = 0;

  double expiry() const { return lifetime > 0 ? time + lifetime : never; }
};

/// What a Request has no room for, as the file spells it. Either may be empty.
struct RowText {
  std::string time;
  std::string id;
};

/// Requests in the order that they are served, a batch at a time.
class Source {
 public:
  virtual ~Source() = default;

  /// Fills the start of `batch`, which is not empty, and returns how many. Returns 0 at the end.
  virtual std::size_t read(std::span<Request> batch) = 0;

  /// False where the trace has no sizes or they are ignored. Every size is then 1.
  virtual bool has_sizes() const = 0;

  /// What the user should hear about, such as skipped rows: a sentence each, which starts with the file's
  /// name. The counts are final once read() has returned 0.
  virtual std::vector<std::string> warnings() const { return {}; }

  virtual Contents contents() const { return {}; }
  /// An item for each request of the last read() under ReadOptions::keep_text, and otherwise none.
  virtual std::span<const RowText> row_texts() const { return {}; }
  /// The client of each request of the last read() where Contents::nodes is set, and otherwise none.
  virtual std::span<const std::uint32_t> nodes() const { return {}; }
  /// Likewise, where Contents::lifetimes is set, or Contents::times under ReadOptions::keep_times.
  virtual std::span<const Moment> moments() const { return {}; }
};

/// Every remaining request, for work that needs the whole trace in memory.
std::vector<Request> read_all(Source& source);

}  // namespace fcec::trace
