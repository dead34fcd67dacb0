// Common and Combined Log Format, as Apache and nginx write them.
#include <set>
#include <utility>

#include "fcec/trace/formats.hpp"
#include "fcec/trace/internal/log_source.hpp"
#include "fcec/trace/line_source.hpp"

namespace fcec::trace {
namespace {

// What stands before the date varies most: a virtual host, a list of proxies, or syslog's own prefix.
constexpr std::string_view access_pattern = R"($client_and_user [$time] "$request" $status $bytes)";

/// A name with a dot or a port. An address is none, since it may as well be a proxy's.
bool is_site_name(std::string_view word) {
  const std::string_view name = word.substr(0, word.find(':'));
  const bool has_port = name.size() < word.size();
  const std::string_view last_label = name.substr(name.rfind('.') + 1);
  const auto is_name_letter = [](char letter) {
    return is_digit(letter) || letter == '.' || letter == '-' || letter == '_' ||
           ((letter | 0x20) >= 'a' && (letter | 0x20) <= 'z');
  };
  return !last_label.empty() && !is_digit(last_label.front()) && std::ranges::all_of(name, is_name_letter) &&
         (has_port ? parse_unsigned(word.substr(name.size() + 1)).has_value()
                   : last_label.size() < name.size());
}

/// Apache's vhost_combined and its like put the site before the client, the ident and the user.
std::string_view virtual_host(std::string_view start) {
  const std::string_view first = take_word(start);
  const std::string_view client = take_word(start);
  const bool is_address = client.find_first_of(".:") != std::string_view::npos || client == "localhost";
  take_word(start);
  const bool is_web_port = first.ends_with(":80") || first.ends_with(":443");
  return is_address && !client.starts_with('(') && !start.empty() && (is_site_name(first) || is_web_port)
             ? first
             : "";
}

/// A line that was cut in its referrer or user agent.
bool ends_inside_quotes(std::string_view rest) {
  bool inside = false;
  for (std::size_t i = 0; i < rest.size() && !rest.ends_with('"'); i += rest[i] == '\\' ? 2U : 1U) {
    inside = inside != (rest[i] == '"');
  }
  return inside;
}

/// The first site's name among fields that stand bare, in quotes, or after a label and `=`.
std::string_view stray_site_name(std::string_view fields) {
  bool is_quoted = false;
  for (const std::string_view piece : split(fields, '"')) {
    for (const std::string_view field :
         std::exchange(is_quoted, !is_quoted) ? std::vector{piece} : split_words(piece)) {
      if (const std::string_view value = field.substr(field.find('=') + 1);
          is_site_name(value) && field.find_first_of("/ ") == std::string_view::npos) {
        return value;
      }
    }
  }
  return {};
}

class AccessLog final : public LogSource {
 public:
  AccessLog(Input input, const ReadOptions& read_options, std::span<const std::string> first_lines)
      : LogSource(std::move(input), read_options, "clf", access_pattern, true) {
    std::size_t fitting = 0;
    std::multiset<std::string_view> hosts;
    std::multiset<std::string_view> strays;
    for (const std::string& line : first_lines) {
      if (const std::optional<std::string_view> rest = pattern.split(line)) {
        ++fitting;
        std::string_view start = pattern.cells().front();
        hosts.insert(virtual_host(start));
        take_word(start);
        // Only just after the client: the client and the user have names of their own.
        const std::string_view ident = take_word(start);
        strays.insert(is_site_name(ident) ? ident : stray_site_name(*rest));
      }
    }
    const auto distinct = [](std::multiset<std::string_view>& names) {
      names.erase("");
      return std::set(names.begin(), names.end()).size();
    };
    // Clients whose names were looked up, with a proxy after each, are many more than a server's sites.
    constexpr std::size_t few_sites = 8;
    const std::size_t sites = distinct(hosts);
    const bool has_ports = std::ranges::all_of(
        hosts, [](std::string_view host) { return host.find(':') != std::string_view::npos; });
    if (sites > 0 && (has_ports || sites <= std::max(few_sites, fitting / 4)) &&
        !chooser.is_chosen(Field::host)) {
      Layout with_host = layout();
      with_host.names.front() = "virtual_host";
      with_host.set(Field::host, 0);
      use_layout(std::move(with_host));
    } else if ((sites > 0 || (distinct(strays) > 1 && 2 * strays.size() > fitting)) &&
               !chooser.is_chosen(Field::host)) {
      hints.push_back(
          fmt::format("{} may be a virtual host, but is no part of the id; if it is one, describe the lines "
                      "with --log-format",
                      in_quotes(sites > 0 ? *hosts.begin() : *strays.begin())));
    }
  }

  Contents contents() const override {
    Contents found = LogSource::contents();
    found.unread = {"client", "user", "protocol", "all after the size"};
    return found;
  }

 private:
  bool take_form(std::string_view line) override {
    const std::optional<std::string_view> rest = pattern.split(line);
    if (!rest || ends_inside_quotes(*rest)) {
      return false;
    }
    if (layout().has(Field::host)) {
      pattern.cells().front() = virtual_host(pattern.cells().front());
    }
    add_row(pattern.cells());
    return true;
  }
};

}  // namespace

Match match_access_log(const Sample& sample) {
  return match_pattern(sample, access_pattern,
                       [](std::span<const std::string_view> /*cells*/) { return true; });
}

std::unique_ptr<Source> open_access_log(Input input, const ReadOptions& options) {
  const std::vector<std::string> first_lines = Sample(input).lines;
  return std::make_unique<AccessLog>(std::move(input), options, first_lines);
}

}  // namespace fcec::trace
