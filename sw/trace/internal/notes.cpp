#include "fcec/trace/internal/notes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fcec/base/text.hpp"

namespace fcec::trace {
namespace {

std::string as_in(std::string_view place) {
  return place.empty() ? "" : fmt::format(" (first on {})", place);
}

}  // namespace

void Notes::add(std::string_view what, std::uint64_t line, std::string_view remedy) {
  auto note = std::ranges::lower_bound(notes_, what, {}, &Note::what);
  if (note == notes_.end() || note->what != what) {
    note = notes_.insert(note, {what, std::string(remedy), Tally(place_)});
  }
  note->tally.add(line);
}

void Notes::report(std::vector<std::string>& warnings, std::string_view file) const {
  for (const Note& note : notes_) {
    note.tally.report(warnings, file, note.what, note.remedy);
  }
}

std::vector<SkippedRows> Notes::skipped() const {
  constexpr std::string_view word = "skipped";
  std::vector<SkippedRows> all;
  for (const Note& note : notes_) {
    if (const std::size_t at = note.what.find(word); at != std::string_view::npos) {
      all.push_back({std::string(trim(std::string(note.what).erase(at, word.size()))), note.tally.count()});
    }
  }
  return all;
}

std::string Notes::summary() const {
  std::string text;
  for (const Note& note : notes_) {
    text += fmt::format("{} {} {}", text.empty() ? ":" : ",", note.tally.count(), note.what);
  }
  return text;
}

std::string ignored_operations_warning(std::string_view column, std::string_view place) {
  return fmt::format(
      "the operations in {} are ignored, so writes and deletes count as reads{}; add --operations "
      "reads or, in a replay, --operations apply",
      column, as_in(place));
}

std::string ignored_lifetimes_warning(std::string_view column, std::string_view place) {
  return fmt::format(
      "the lifetimes in {} are ignored, so nothing expires{}; in a replay, --operations apply uses them",
      column, as_in(place));
}

}  // namespace fcec::trace
