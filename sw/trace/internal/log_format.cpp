// From the user's --log-format to a LogTemplate.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "fcec/base/error.hpp"
#include "fcec/base/text.hpp"
#include "fcec/trace/internal/column_names.hpp"
#include "fcec/trace/internal/log_pattern.hpp"

namespace fcec::trace {
namespace {

using Renaming = std::pair<std::string_view, std::string_view>;

constexpr std::array apache_letters{
    Renaming{"a", "remote_addr"},
    Renaming{"h", "remote_addr"},
    Renaming{"l", "ident"},
    Renaming{"u", "remote_user"},
    Renaming{"r", "request"},
    Renaming{">s", "status"},
    Renaming{"s", "status_code"},
    Renaming{"b", "body_bytes_sent"},
    Renaming{"B", "body_bytes_sent"},
    Renaming{"O", "bytes_sent"},
    Renaming{"m", "request_method"},
    Renaming{"U", "uri"},
    Renaming{"q", "args"},
    Renaming{"v", "server_name"},
    Renaming{"V", "host"},
    Renaming{"p", "server_port"},
    Renaming{"H", "server_protocol"},
    Renaming{"T", "request_time"},
    Renaming{"D", "request_time_us"},
};

constexpr std::array nicknames{
    Renaming{"common", R"(%h %l %u %t "%r" %>s %b)"},
    Renaming{"combined", R"(%h %l %u %t "%r" %>s %b "%{Referer}i" "%{User-Agent}i")"},
    Renaming{"vhost_combined", R"(%v:%p %h %l %u %t "%r" %>s %O "%{Referer}i" "%{User-Agent}i")"},
};

bool is_name_letter(char letter) {
  return letter == '_' || is_digit(letter) || (letter >= 'a' && letter <= 'z') ||
         (letter >= 'A' && letter <= 'Z');
}

/// The format itself, where the user has pasted the whole directive or given a well-known name.
std::string bare_format(std::string_view text) {
  text = trim(text);
  if (const auto* known = std::ranges::find(nicknames, text, &Renaming::first); known != nicknames.end()) {
    return std::string(known->second);
  }
  if (text.starts_with("LogFormat ") && text.find('"') < text.rfind('"')) {
    return std::string(text.substr(text.find('"') + 1, text.rfind('"') - text.find('"') - 1));
  }
  if (!text.starts_with("log_format ") && !text.starts_with('\'')) {
    return std::string(text);
  }
  // nginx joins the pieces between single quotes.
  std::string joined;
  bool is_inside = false;
  for (const char letter : text) {
    is_inside = is_inside != (letter == '\'');
    joined.append(is_inside && letter != '\'' ? 1 : 0, letter);
  }
  return joined;
}

class TemplateParser {
 public:
  explicit TemplateParser(std::string_view text) : text_(text) {}

  LogTemplate parse() {
    const bool is_nginx = text_.find('$') != std::string_view::npos;
    while (!text_.empty()) {
      const char letter = take(1).front();
      if (letter == '$' && !text_.empty() && (is_name_letter(text_.front()) || text_.front() == '{')) {
        take_nginx_variable();
      } else if (letter == '%' && !is_nginx && !text_.starts_with('%')) {
        take_apache_directive();
      } else if ((letter == '\\' && !text_.empty()) || (letter == '%' && !is_nginx)) {
        const char escaped = take(1).front();
        fixed() += escaped == 't' ? "\t" : escaped == 'n' ? "" : std::string(1, escaped);
      } else {
        fixed() += letter;
      }
    }
    if (form_.variables.empty()) {
      throw Error("--log-format: there is no variable in it, such as $request or %r",
                  "put the format in single quotes, so that the shell leaves it alone");
    }
    return form_;
  }

 private:
  std::string& fixed() { return form_.variables.empty() ? form_.before : form_.variables.back().after; }

  std::string_view take(std::size_t count) {
    const std::string_view taken = text_.substr(0, count);
    text_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_braces() {
    if (!text_.starts_with('{')) {
      return {};
    }
    if (text_.find('}') == std::string_view::npos) {
      throw Error("--log-format: the brace in " + in_quotes(text_) + " does not close");
    }
    const std::string_view braces = take(text_.find('}') + 1);
    return braces.substr(1, braces.size() - 2);
  }

  void take_nginx_variable() {
    const std::string_view name =
        text_.starts_with('{')
            ? take_braces()
            : take(static_cast<std::size_t>(std::ranges::find_if_not(text_, is_name_letter) - text_.begin()));
    add({.name = std::string(name), .spaces = name == "time_local" ? 1U : name == "request" ? 2U : 0U});
  }

  void take_apache_directive() {
    const bool is_final = take(text_.find_first_not_of("<>!,0123456789")).find('>') != std::string_view::npos;
    const std::string argument(take_braces());
    const std::string letter(take(1));
    if (letter.empty() || !is_name_letter(letter.front())) {
      throw Error("--log-format: a % has no letter after it", "write %% for a per cent sign");
    }
    if (letter == "t" && argument.empty()) {
      fixed() += '[';
      add({"time_local", "]"});
    } else if (letter == "t") {
      add({.name = "time", .spaces = static_cast<std::size_t>(std::ranges::count(argument, ' '))});
    } else if (letter == "i") {
      std::string name = "http_" + lower_case(argument);
      std::ranges::replace(name, '-', '_');
      add({name});
    } else {
      const auto* known =
          std::ranges::find(apache_letters, is_final && letter == "s" ? ">s" : letter, &Renaming::first);
      add({.name = known != apache_letters.end() ? std::string(known->second)
                   : argument.empty()            ? "%" + letter
                                                 : fmt::format("%{{{}}}{}", argument, letter),
           .spaces = letter == "r" ? 2U : 0U});
    }
  }

  /// Nothing parts the two in `$host$request_uri`, so they make one cell.
  void add(LogVariable variable) {
    if (form_.variables.empty() || !form_.variables.back().after.empty()) {
      form_.variables.push_back(std::move(variable));
      return;
    }
    LogVariable& last = form_.variables.back();
    const Field first = log_field(last.name).field;
    const Field second = log_field(variable.name).field;
    if (first != Field::id && second != Field::id && (first != Field::unused || second != Field::unused)) {
      throw Error(fmt::format("--log-format: nothing parts {} from {}", in_quotes(last.name),
                              in_quotes(variable.name)));
    }
    last = {first == Field::id ? last.name : variable.name, variable.after, last.spaces + variable.spaces};
  }

  std::string_view text_;
  LogTemplate form_;
};

}  // namespace

LogTemplate parse_log_format(std::string_view format) { return TemplateParser(bare_format(format)).parse(); }

}  // namespace fcec::trace
