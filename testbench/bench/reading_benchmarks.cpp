#include <fmt/core.h>

#include <stdexcept>

#include "fcec/base/random.hpp"
#include "fcec/trace/open.hpp"
#include "fcec/trace/zipf.hpp"
#include "testbench/bench/measure.hpp"

namespace fcec::bench {
namespace {

constexpr std::uint64_t lines_read = 1'000'000;

struct TextTrace {
  std::string path;
  double bytes = 0;
};

/// `line` is a format for a second of the hour, its minute and its second, an object, and a size.
TextTrace text_trace(const Scorecard& card, const std::string& name, std::string text,
                     std::string_view line) {
  Random random(1);
  const trace::Zipf popularity(1'000'000, 1);
  for (std::uint64_t number = 0; number < lines_read; ++number) {
    const std::uint64_t time = number * 3600 / lines_read;
    const std::uint64_t object = popularity.draw(random);
    text += fmt::format(fmt::runtime(line), time, time / 60, time % 60, object, 100 + object * 7919 % 90'000);
  }
  return {card.scratch.write(name, text), static_cast<double>(text.size())};
}

std::function<double()> reading(const TextTrace& file) {
  return [&file] {
    return cpu_seconds([&file] {
      const auto source = trace::open(file.path);
      std::vector<Request> batch(8192);
      std::uint64_t requests = 0;
      while (const std::size_t count = source->read(batch)) {
        requests += count;
      }
      if (requests != lines_read || !source->warnings().empty()) {
        throw std::runtime_error(file.path + " was misread");
      }
    });
  };
}

}  // namespace

void reading_benchmarks(Scorecard& card) {
  // A padded row is left to the general parser, and an empty last field to the one for plain rows.
  const std::vector files{
      text_trace(card, "urls.csv", "time,url,size\n", "{0},/images/products/{3}/large.jpg,{4}\n"),
      text_trace(card, "access.log", "",
                 "192.0.2.{2} - - [02/Jan/2025:08:{1:02}:{2:02} +0000] \"GET /images/products/{3}/large.jpg "
                 "HTTP/1.1\" 200 {4} "
                 "\"https://shop.example/\" \"Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0\"\n"),
      text_trace(
          card, "access.jsonl", "",
          R"({{"time":"2025-01-02T08:{1:02}:{2:02}Z","remote_addr":"192.0.2.{2}","method":"GET",)"
          R"("uri":"/images/products/{3}/large.jpg","status":200,"bytes":{4},"referer":"https://shop.example/",)"
          R"("agent":"Mozilla/5.0 (X11; Linux x86_64) Firefox/128.0"}})"
          "\n"),
      text_trace(card, "padded.csv", "time,url,size\n", " {0},/images/products/{3}/large.jpg,{4}\n"),
      text_trace(card, "digits.csv", "time,id,size\n", "{0},{3},{4}\n"),
      text_trace(card, "plain.csv", "time,id,size,note\n", "{0},{3},{4},\n")};
  std::vector<std::function<double()>> readers(files.size());
  std::ranges::transform(files, readers.begin(), reading);
  const std::vector<double> seconds = race(readers);

  const auto per_byte = [&](const std::string& figure, std::size_t at) {
    const double log = seconds[at] * 1e9 / files[at].bytes;
    const double urls = seconds[0] * 1e9 / files[0].bytes;
    card.add(figure, log / urls, Bound::at_most, 2, fmt::format("{:.2f} and {:.2f} ns a byte", log, urls));
  };
  per_byte("access log's time a byte over CSV of URLs", 1);
  per_byte("JSON Lines' time a byte over CSV of URLs", 2);
  const auto per_row = [&](const std::string& figure, std::size_t slow, std::size_t quick) {
    card.add(figure, seconds[slow] / seconds[quick], Bound::at_least, 1.5,
             fmt::format("{:.1f} and {:.1f} ns a row", seconds[quick] * 1e9 / lines_read,
                         seconds[slow] * 1e9 / lines_read));
  };
  per_row("plain-row parser's speed over the general one's", 3, 0);
  per_row("digit parser's speed over the plain-row one's", 5, 4);
}

}  // namespace fcec::bench
