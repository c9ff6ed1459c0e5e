#include "base/source.h"

#include <algorithm>

#include "base/unicode.h"

namespace sublet {
namespace {

constexpr uint32_t kLandmarkBytes = 512;

/// Moves `offset` and `position` past one character.
void advance(std::string_view text, uint32_t& offset, Position& position) {
  position =
      text[offset] == '\n' ? Position{position.line + 1, 1} : Position{position.line, position.column + 1};
  offset += first_character(text.substr(offset)).bytes;
}

}  // namespace

const std::vector<uint32_t>& Source::line_starts() const {
  std::call_once(has_line_starts_, [&] {
    line_starts_.push_back(0);
    for (size_t at = text_.find('\n'); at != std::string::npos; at = text_.find('\n', at + 1)) {
      line_starts_.push_back(static_cast<uint32_t>(at + 1));
    }
  });
  return line_starts_;
}

const std::vector<Source::Landmark>& Source::landmarks() const {
  std::call_once(has_landmarks_, [&] {
    Landmark here{0, {}};
    landmarks_.push_back(here);
    while (here.offset < text_.size()) {
      advance(text_, here.offset, here.position);
      if (here.offset - landmarks_.back().offset >= kLandmarkBytes) landmarks_.push_back(here);
    }
  });
  return landmarks_;
}

uint32_t Source::line_of(uint32_t offset) const {
  const std::vector<uint32_t>& starts = line_starts();
  return static_cast<uint32_t>(std::upper_bound(starts.begin(), starts.end(), offset) - starts.begin());
}

uint32_t Source::line_start(uint32_t line) const { return line_starts()[line - 1]; }

std::string_view Source::line_text(uint32_t line) const {
  const uint32_t begin = line_start(line);
  const uint32_t end = line < line_starts().size() ? line_start(line + 1) - 1 : size32(text_);
  std::string_view result = text().substr(begin, end - begin);
  if (result.ends_with('\r')) result.remove_suffix(1);
  return result;
}

Position Source::position(uint32_t offset) const {
  const uint32_t line = line_of(offset);
  Landmark here{line_start(line), {line, 1}};
  if (offset - here.offset > kLandmarkBytes)
    here = *std::prev(std::ranges::upper_bound(landmarks(), offset, {}, &Landmark::offset));
  while (here.offset < std::min(offset, size32(text_))) advance(text_, here.offset, here.position);
  return here.position;
}

Span Source::in_original(Span span) const {
  if (passages_.empty()) return span;
  const auto passage_at = [&](uint32_t offset) {
    return *std::prev(std::ranges::upper_bound(passages_, offset, {}, &Passage::offset));
  };
  const Passage first = passage_at(span.begin);
  const Passage last = passage_at(std::max(span.end, span.begin + 1) - 1);
  const uint32_t begin = first.is_copy ? first.begin + (span.begin - first.offset) : first.begin;
  return original_->in_original(
      {span.source, begin, std::max(begin, last.is_copy ? last.begin + (span.end - last.offset) : last.end)});
}

std::optional<uint32_t> Source::from_original(uint32_t offset) const {
  const std::optional<uint32_t> at = original_ ? original_->from_original(offset) : offset;
  if (!original_ || !at) return at;
  for (const Passage& passage : passages_) {
    if (passage.is_copy && passage.begin <= *at && *at <= passage.end)
      return passage.offset + (*at - passage.begin);
  }
  return std::nullopt;
}

bool Source::is_users(Span span) const {
  return passages_.empty() ||
         std::prev(std::ranges::upper_bound(passages_, span.begin, {}, &Passage::offset))->is_copy;
}

SourceId Sources::add(std::string path, std::string text) {
  sources_.push_back(std::make_shared<Source>(std::move(path), std::move(text)));
  return SourceId{size() - 1};
}

SourceId Sources::share(const Sources& owner, SourceId id) {
  const auto known = std::ranges::find(sources_, owner.sources_[id.index]);
  if (known != sources_.end()) return SourceId{static_cast<uint32_t>(known - sources_.begin())};
  sources_.push_back(owner.sources_[id.index]);
  return SourceId{size() - 1};
}

void Sources::replace(SourceId id, std::string text) {
  sources_[id.index] = std::make_shared<Source>((*this)[id].path(), std::move(text));
}

void Sources::rewrite(SourceId id, std::string text, std::vector<Source::Passage> passages) {
  const std::shared_ptr<const Source> original = sources_[id.index];
  replace(id, std::move(text));
  sources_[id.index]->original_ = original;
  sources_[id.index]->passages_ = std::move(passages);
}

void Sources::show_in(SourceId id, SourceId original, std::vector<Source::Passage> passages) {
  sources_[id.index]->original_ = sources_[original.index];
  sources_[id.index]->passages_ = std::move(passages);
}

PieceId Sources::add_piece(Span place) {
  if (!store_) store_ = add("<pieces>", "");
  std::string& store = sources_[store_.index]->text_;
  const uint32_t begin = size32(store);
  // The gap keeps the end of one piece apart from the start of the next.
  store.append(text(place)).append("\n");
  pieces_.push_back({{store_, begin, size32(store) - 1}, place.source, place.begin});
  return PieceId{size32(pieces_) - 1};
}

Span Sources::with_parentheses(Span span) const {
  const std::string_view all = (*this)[span.source].text();
  constexpr std::string_view kBlanks = " \t\r\n";
  while (span.begin > 0) {
    const size_t before = all.find_last_not_of(kBlanks, span.begin - 1);
    const size_t after = all.find_first_not_of(kBlanks, span.end);
    if (std::max(before, after) == std::string_view::npos || all[before] != '(' || all[after] != ')') break;
    span = {span.source, static_cast<uint32_t>(before), static_cast<uint32_t>(after + 1)};
  }
  return span;
}

Span Sources::actual(Span span) const {
  if (!span || span.source != store_) return span;
  const Piece& piece = *std::prev(std::ranges::upper_bound(
      pieces_, span.begin, {}, [](const Piece& other) { return other.stored.begin; }));
  const auto moved = [&](uint32_t offset) {
    return std::min(std::min(offset, piece.stored.end) - piece.stored.begin + piece.begin,
                    size32((*this)[piece.source].text()));
  };
  return {piece.source, moved(span.begin), moved(span.end)};
}

}  // namespace sublet
