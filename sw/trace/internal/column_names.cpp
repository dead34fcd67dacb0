#include "fcec/trace/internal/column_names.hpp"

#include <algorithm>
#include <array>

#include "fcec/base/text.hpp"
#include "fcec/trace/internal/clock.hpp"

namespace fcec::trace {
namespace {

struct NamesOfField {
  Field field;
  /// As simplified() spells them.
  std::string_view names;
};

constexpr std::array table_names{
    NamesOfField{Field::id,
                 "id key obj object objid objectid objectkey cachekey content contentid item itemid url uri "
                 "path file filename fileid lbn lba block blockid page pageid"},
    NamesOfField{Field::time, "time timestamp ts date datetime clocktime requesttime"},
    NamesOfField{Field::size,
                 "size bytes objsize objectsize contentsize itemsize filesize sizebytes sizeinbytes length "
                 "len contentlength"},
    NamesOfField{Field::cost, "cost misscost fetchcost retrievalcost latency latencyms misspenalty"},
    NamesOfField{Field::distance, "distance dist userdistance mobility"},
    NamesOfField{Field::node, "node"},
    NamesOfField{Field::operation, "op operation opcode optype opname iotype rw rwbs cmd command"},
    NamesOfField{Field::lifetime, "ttl lifetime timetolive maxage expiresin"},
    NamesOfField{Field::count, "opcount"},
    NamesOfField{Field::key_size, "keysize"},
};

/// The better name comes first.
constexpr std::array log_names{
    NamesOfField{Field::id,
                 "request requestline requesturi csuri clientrequesturi urloriginal requesturl url "
                 "requestpath uri csuristem documenturi urlpath path httpurl hashedpathquery "
                 "hashedhostpathquery anonymizedkey"},
    NamesOfField{Field::time,
                 "timelocal timeiso8601 msec timestamp time ts starttime startutc edgestarttimestamp "
                 "datetime optime relativeunix timestampms timems timestampus timeus timestampns timens"},
    NamesOfField{Field::size,
                 "bodybytessent bytessent scbytes bytes responsesize responsebytes httpresponsebodybytes "
                 "downstreamcontentsize edgeresponsebodybytes edgeresponsebytes sentbytes bytesout size "
                 "iosize valuesize"},
    NamesOfField{Field::host,
                 "host httphost cshost vhost requesthost clientrequesthost authority servername"},
    NamesOfField{Field::query, "args querystring csuriquery urlquery query"},
    NamesOfField{Field::method,
                 "requestmethod csmethod method httpmethod httprequestmethod clientrequestmethod verb"},
    NamesOfField{Field::status,
                 "status scstatus statuscode responsecode responsestatus httpstatus httpresponsestatuscode "
                 "downstreamstatus edgeresponsestatus code response"},
};

constexpr std::string_view id_part_names =
    "hostname domain site bucket namespace tenant table db database volume volumeid vol asu lun disk diskid "
    "disknumber device deviceid dev offset iooffset xhostheader ssitename";

constexpr std::string_view ids_of_others =
    "user client customer session req trace span row event node tenant server thread process uuid";

/// Where `word` stands in a list that spaces part, or npos.
std::size_t place_in(std::string_view list, std::string_view word) {
  for (std::size_t at = list.find(word); at != std::string_view::npos && !word.empty();
       at = list.find(word, at + 1)) {
    if ((at == 0 || list[at - 1] == ' ') &&
        (at + word.size() == list.size() || list[at + word.size()] == ' ')) {
      return at;
    }
  }
  return std::string_view::npos;
}

bool is_in(std::string_view list, std::string_view word) {
  return place_in(list, word) != std::string_view::npos;
}

std::string without(std::string text, std::string_view letters) {
  std::erase_if(text, [letters](char letter) { return letters.find(letter) != std::string_view::npos; });
  return text;
}

}  // namespace

std::string simplified(std::string_view name) { return without(lower_case(trim(name)), " _-.#"); }

Field table_field(std::string_view name) {
  const std::string simple = simplified(name);
  const std::string word = simple.substr(0, simple.find_first_of("(["));
  std::string unit = simple.substr(word.size());
  std::erase_if(unit, [](char letter) { return letter < 'a' || letter > 'z'; });
  for (const auto& [field, names] : table_names) {
    // `Size (KB)` must not pass for bytes.
    if (is_in(names, word) && (field != Field::size || unit.empty() || unit == "b" || unit == "bytes")) {
      return field;
    }
  }
  const auto starts_name = [&word](std::string_view start) { return word.starts_with(start); };
  const bool is_lifetime =
      std::ranges::any_of(std::array{"ttl", "lifetime", "maxage", "expiresin"}, starts_name);
  return is_lifetime && unit_in_name(name) ? Field::lifetime : Field::unused;
}

LogName log_field(std::string_view name) {
  const std::string word = without(simplified(name), "()@");
  for (const auto& [field, names] : log_names) {
    if (is_in(names, word)) {
      return {field, place_in(names, word)};
    }
  }
  return {};
}

bool may_be_part_of_id(std::string_view name) {
  name = name.substr(name.rfind('.') + 1);
  const Field field = log_field(name).field;
  return field == Field::host || field == Field::query || is_in(id_part_names, simplified(name));
}

bool may_be_an_id(std::string_view name) {
  const std::string word = simplified(name);
  const auto is_in_word = [&word](std::string_view part) { return word.find(part) != std::string::npos; };
  return (word.ends_with("id") || word.ends_with("key") || word.ends_with("url") || word.ends_with("hash")) &&
         !may_be_part_of_id(name) && std::ranges::none_of(split_words(ids_of_others), is_in_word);
}

Operation operation_named(std::string_view word) {
  struct Words {
    std::optional<Action> action;
    std::string_view whole;
    /// As in GET_LEASE and getChunkData.
    std::array<std::string_view, 3> starts;
  };
  // The letters are blktrace's, and the hexadecimal numbers SCSI's.
  static constexpr std::array kinds{
      Words{Action::read,
            "r rd ra rm rs gat gats load lookup fetch mget hget rest.get.object 28 88 a8",
            {"get", "read", "read"}},
      Words{
          Action::write,
          "w wr wm ws wsm add replace cas append prepend incr decr store update insert post patch mset hset "
          "rest.put.object rest.post.object rest.copy.object 2a 8a aa",
          {"set", "put", "write"}},
      Words{Action::remove,
            "d erase purge invalidate trim discard unlink rest.delete.object",
            {"del", "remove", "remove"}},
      Words{std::nullopt, "head options connect touch nop noop sync", {"rest.", "flush", "stat"}},
  };
  const std::string lower = lower_case(word);
  for (const Words& kind : kinds) {
    if (std::ranges::any_of(kind.starts,
                            [&lower](std::string_view start) { return lower.starts_with(start); }) ||
        is_in(kind.whole, lower)) {
      return {kind.action, true};
    }
  }
  return {};
}

}  // namespace fcec::trace
