#include "edit/drafts.h"

#include <cctype>

#include "edit/places.h"

namespace sublet {
namespace {

using syntax::Patch;

class Drafter {
 public:
  Drafter(Incremental& source, uint32_t begin, uint32_t end)
      : source_(source),
        items_(source.items()),
        text_(source.unit().program.sources[items_.source()].text()),
        begin_(begin),
        end_(end),
        index_(items_.index_at(begin)),
        last_(size32(text_)) {
    if (items_.size() == 0) return;
    const Item& item = items_[index_];
    first_ = std::min(item.start.offset, begin);
    if (const size_t next = begin < item.start.offset ? 0 : index_ + 1; next < items_.size())
      last_ = std::max(end, items_[next].start.offset);
    // The start and the end of a module cannot be read alone.
    const Span own = source.unit().program.sources.actual(syntax::Ast(item.tree).span());
    if ((syntax::Ast(item.tree).is(syntax::Kind::BodyEnd) || syntax::starts_body(item.tree)) &&
        begin >= own.end) {
      first_ = own.end;
      ++index_;
    }
  }

  [[nodiscard]] bool takes_a_name() const {
    std::string text(text_.substr(first_, begin_ - first_));
    text.append(kLowerMarker).append(" ").append(text_.substr(end_, last_ - end_));
    return syntax::word_at(text, begin_ - first_).kind != syntax::Word::Kind::None;
  }

  /// What follows the place is kept if it can be, since it may define or tell more.
  std::optional<ItemDraft> finish(std::string_view word) {
    const std::vector<Patch> all = patches(first_, last_, word);
    std::optional<ItemDraft> draft = parse("", first_, last_, all, word);
    // The guess may have been wrong, as it is for some rare constructs.
    if (!draft && all.size() > 1)
      draft = parse("", first_, last_, {{Patch{begin_, end_, std::string(word)}}}, word);
    if (!draft && end_ < last_) draft = parse("", first_, end_, patches(first_, end_, word), word);
    return draft;
  }

  /// Only the word and its qualifiers.
  std::optional<ItemDraft> reduce(std::string_view word) {
    uint32_t first = begin_;
    while (first > 0 && text_[first - 1] == '.') {
      const uint32_t qualifier = start_of_word(text_, first - 1);
      if (std::isupper(static_cast<unsigned char>(text_[qualifier])) == 0) return std::nullopt;
      first = qualifier;
    }
    const std::string_view before = text_.substr(first_, first - std::min(first, first_));
    const bool follows_colon = before.substr(0, before.find_last_not_of(" \t\r\n") + 1).ends_with(':');
    const bool is_type = follows_colon || items_.grammar() == syntax::Grammar::Interface;
    const std::string_view start = !is_type                       ? "let _ = "
                                   : before.starts_with("module") ? "module type T = "
                                                                  : "type _t = ";
    return parse(start, first, end_, patches(first, end_, word), word);
  }

 private:
  /// The patches that finish the text from `first` to `last`, once it has the word. They count in the source.
  [[nodiscard]] std::vector<Patch> patches(uint32_t first, uint32_t last, std::string_view word) const {
    std::string text(text_.substr(first, begin_ - first));
    const uint32_t word_end = size32(text.append(word));
    if (last > end_ && is_letter_at(text_, end_)) text += ' ';
    const uint32_t rest = size32(text);
    std::vector<Patch> all = syntax::finish_items(text.append(text_.substr(end_, last - end_)));
    const auto after = std::ranges::find_if(all, [&](const Patch& patch) { return patch.begin >= word_end; });
    for (auto patch = all.begin(); patch != all.end(); ++patch) {
      const uint32_t shift = patch >= after ? end_ - rest : first;
      *patch = {patch->begin + shift, patch->end + shift, std::move(patch->text)};
    }
    all.insert(after, {begin_, end_, text.substr(begin_ - first, rest - (begin_ - first))});
    return all;
  }

  std::optional<ItemDraft> parse(std::string_view before, uint32_t first, uint32_t last,
                                 std::span<const Patch> all, std::string_view word) {
    Rewriting draft(text_);
    draft.write(before, text_.substr(first, 0));
    Span place;
    for (const Patch& patch : all) {
      draft.copy(text_.substr(first, patch.begin - first));
      if (patch.begin == begin_ && patch.end == end_ && patch.text.starts_with(word) &&
          (word.empty() == patch.text.empty()))
        place = {{}, size32(draft.text), size32(draft.text) + size32(word)};
      draft.write(patch.text, text_.substr(patch.begin, patch.end - patch.begin));
      first = patch.end;
    }
    draft.copy(text_.substr(first, last - first));
    std::vector<syntax::Tree> trees = source_.parse_draft(std::move(draft), place.begin);
    if (trees.empty()) return std::nullopt;
    place.source = trees.back().source;
    const bool follows = trees.size() > 1 && index_ < items_.size() && items_[index_].start.offset <= begin_;
    return ItemDraft{follows ? index_ + 1 : index_, std::move(trees.back()), place, true};
  }

  Incremental& source_;
  const ItemList& items_;
  std::string_view text_;
  /// The word.
  uint32_t begin_;
  uint32_t end_;
  size_t index_;
  /// The item, with the blanks after it.
  uint32_t first_ = 0;
  uint32_t last_;
};

}  // namespace

std::optional<ItemDraft> draft_at(Incremental& source, Position position) {
  const ItemList& items = source.items();
  const std::optional<uint32_t> found = source.offset_at(position);
  if (!found || items.size() == 0) return std::nullopt;
  const uint32_t offset = *found;
  const size_t index = items.index_at(offset);
  const Item& item = items[index];
  const Sources& sources = source.unit().program.sources;
  const Span piece = sources.stored(item.piece);
  const uint32_t at = offset - item.start.offset + piece.begin;
  if (offset < item.start.offset || at > piece.end || syntax::Ast(item.tree).is(syntax::Kind::BodyEnd))
    return std::nullopt;
  if (is_unfinished(item.syntax_errors)) {
    const std::string_view text = sources[items.source()].text();
    const uint32_t begin = start_of_word(text, offset);
    const std::string_view word = text.substr(begin, end_of_word(text, offset) - begin);
    std::optional<ItemDraft> draft = Drafter(source, begin, begin + size32(word)).finish(word);
    if (draft) {
      draft->place.end = draft->place.begin += offset - begin;
      return draft;
    }
  }
  return ItemDraft{index, item.tree, {piece.source, at, at}};
}

std::optional<ItemDraft> draft_with_marker(Incremental& source, uint32_t offset) {
  const std::string_view text = source.unit().program.sources[source.items().source()].text();
  const uint32_t begin = start_of_word(text, offset);
  if (begin < offset && std::isalpha(static_cast<unsigned char>(text[begin])) == 0 && text[begin] != '_')
    return std::nullopt;
  // A keyword that has yet to be parted from the name is no part of it.
  const bool is_name = syntax::word_at(text.substr(begin, end_of_word(text, offset) - begin), 0).end > 0;
  Drafter drafter(source, begin, is_name ? end_of_word(text, offset) : offset);
  if (!drafter.takes_a_name()) return std::nullopt;
  std::optional<ItemDraft> draft = drafter.finish(kLowerMarker);
  if (!draft) draft = drafter.finish(kUpperMarker);
  return draft ? draft : drafter.reduce(kLowerMarker);
}

}  // namespace sublet
