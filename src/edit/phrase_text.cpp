#include "edit/phrase_text.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {

PhraseText::PhraseText(std::span<const Phrase> phrases, std::string& text) {
  text.clear();
  uint32_t line = 0;
  for (const Phrase& phrase : phrases) {
    // The keyword of a group has a line of its own, so that no column moves.
    text += phrases.size() == 1 ? ";;\n" : parts_.empty() ? ";; let rec\n" : "and\n";
    // An excerpt shows no more of them, and one line may hold very many phrases.
    const uint32_t blanks = std::min<uint32_t>(phrase.start.column - 1, Limits::kExcerptBytes);
    text.append(blanks, ' ').append(phrase.text);
    if (phrases.size() > 1) {
      const auto keyword = text.end() - static_cast<ptrdiff_t>(phrase.text.size());
      std::replace_if(
          keyword, keyword + static_cast<ptrdiff_t>(phrase.keyword_bytes), [](char c) { return c != '\n'; },
          ' ');
    }
    text += '\n';
    const uint32_t first_line = line + 2;
    line = first_line + static_cast<uint32_t>(std::ranges::count(phrase.text, '\n'));
    parts_.push_back({phrase.path, phrase.start, first_line, line, blanks});
  }
}

const PhraseText::Part& PhraseText::part_at(uint32_t line) const {
  const auto later = std::ranges::upper_bound(parts_, line, {}, &Part::first_line);
  return later == parts_.begin() ? parts_.front() : *std::prev(later);
}

Position PhraseText::within(const Part& part, Position position) {
  const uint32_t omitted = position.line == part.first_line ? part.start.column - 1 - part.blanks : 0;
  return {part.start.line + std::clamp(position.line, part.first_line, part.last_line) - part.first_line,
          position.column + omitted};
}

Position PhraseText::as_read(Position position) const { return within(part_at(position.line), position); }

void PhraseText::move_back(Place& place) const {
  const Part& part = part_at(place.line);
  const Position begin = within(part, {place.line, place.column});
  const Position end = within(part, {place.end_line, place.end_column});
  place = {part.path, begin.line, begin.column, end.line, end.column, std::move(place.excerpt)};
}

}  // namespace sublet
