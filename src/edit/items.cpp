#include "edit/items.h"

#include <algorithm>

namespace sublet {
namespace {

using syntax::Node;

/// Offsets are unsigned, so adding a wrapped difference moves them either way.
void shift(Diagnostic& diagnostic, uint32_t distance) {
  const auto move = [&](Span& span) { span = {span.source, span.begin + distance, span.end + distance}; };
  move(diagnostic.span);
  for (Related& related : diagnostic.related) move(related.span);
}

size_t common_prefix(std::string_view a, std::string_view b) {
  constexpr size_t kBlock = 1024;
  size_t size = 0;
  while (size + kBlock <= std::min(a.size(), b.size()) && a.substr(size, kBlock) == b.substr(size, kBlock))
    size += kBlock;
  while (size < std::min(a.size(), b.size()) && a[size] == b[size]) ++size;
  return size;
}

size_t common_suffix(std::string_view a, std::string_view b) {
  constexpr size_t kBlock = 1024;
  const size_t whole = a.size();
  for (const size_t step : {kBlock, size_t{1}}) {
    while (step <= std::min(a.size(), b.size()) && a.ends_with(b.substr(b.size() - step))) {
      a.remove_suffix(step);
      b.remove_suffix(step);
    }
  }
  return whole - a.size();
}

/// An attribute after the text of an item can change its tree.
bool is_same_tree(const syntax::Tree& a, const syntax::Tree& b) {
  return std::ranges::equal(a.nodes, b.nodes, [](const Node& x, const Node& y) {
    return x.kind == y.kind && x.flags == y.flags && x.attributes == y.attributes && x.name == y.name;
  });
}

}  // namespace

bool is_unfinished(const Diagnostics& syntax_errors) {
  return std::ranges::any_of(syntax_errors, [](const Diagnostic& error) {
    return error.code != Code::Unsupported && error.code != Code::Limit && !is_warning(error.code);
  });
}

size_t ItemList::index_at(uint32_t offset) const {
  const auto later =
      std::ranges::upper_bound(items_, offset, {}, [](const auto& item) { return item->start.offset; });
  return std::max<size_t>(later - items_.begin(), 1) - 1;
}

size_t ItemList::start_of_body(size_t index, uint32_t bodies) const {
  while (items_[index]->start.bodies >= bodies) --index;
  return index;
}

void ItemList::add_syntax_errors(const Item& item, Diagnostics& diagnostics) const {
  for (const Diagnostic& error : item.syntax_errors)
    shift(diagnostics.emplace_back(error), item.start.offset);
}

void ItemList::add_attributes(const Item& item, WarningLevels& levels) const {
  levels.add_item(item.tree, item.warning_attributes, sources_.actual(syntax::Ast(item.tree).span()),
                  item.start.offset);
}

std::unique_ptr<Item> ItemList::parse_item(const syntax::Parser::Boundary& start) {
  auto item = std::make_unique<Item>();
  if (!parser_.next(scratch_, item->syntax_errors)) return nullptr;
  item->warning_attributes = std::exchange(scratch_.warning_attributes, {});
  for (syntax::WarningAttribute& attribute : item->warning_attributes) {
    attribute.begin -= start.offset;
    attribute.end -= start.offset;
  }
  item->tree = scratch_;
  item->start = start;
  // An error may be explained by the token before the item.
  item->start.is_clean = start.is_clean && item->syntax_errors.empty();
  for (Diagnostic& error : item->syntax_errors) shift(error, -start.offset);
  return item;
}

std::vector<syntax::Tree> ItemList::parse_other(SourceId source, uint32_t offset) {
  const std::string_view text = sources_[source].text();
  parser_.open(text, {source, 0, size32(text)}, grammar_);
  std::vector<syntax::Tree> trees;
  for (Diagnostics errors; parser_.next(trees.emplace_back(), errors); errors.clear()) {
    if (parser_.boundary().offset <= offset && parser_.boundary().offset < text.size()) continue;
    if (is_unfinished(errors)) break;
    return trees;
  }
  return {};
}

/// Gives each fresh item the piece, the tree and the results of an old one that reads the same, or else a new
/// piece.
void ItemList::keep_or_store(std::span<std::unique_ptr<Item>> fresh, std::span<std::unique_ptr<Item>> old) {
  std::unordered_multimap<std::string, size_t> by_text;
  for (size_t i = 0; i < old.size(); ++i) by_text.emplace(sources_.text(sources_.stored(old[i]->piece)), i);
  size_t first_free = 0;
  for (const std::unique_ptr<Item>& item : fresh) {
    Span place{source_, item->start.offset, item->start.offset};
    for (const Node& node : item->tree.nodes) place.end = std::max(place.end, node.end);
    size_t same = old.size();
    for (auto [next, end] = by_text.equal_range(std::string(sources_.text(place))); next != end; ++next) {
      if (next->second >= first_free && next->second < same &&
          is_same_tree(item->tree, old[next->second]->tree))
        same = next->second;
    }
    if (same < old.size()) {
      const std::unique_ptr<Item> kept = std::move(old[same]);
      item->piece = kept->piece;
      item->tree = std::move(kept->tree);
      item->results = std::move(kept->results);
      sources_.move_piece(item->piece, place.begin);
      first_free = same + 1;
      continue;
    }
    item->piece = sources_.add_piece(place);
    const Span stored = sources_.stored(item->piece);
    item->tree.source = stored.source;
    for (Node& node : item->tree.nodes) {
      for (uint32_t* offset : {&node.begin, &node.end, &node.name_begin})
        *offset = std::max(*offset, place.begin) - place.begin + stored.begin;
    }
  }
}

/// Parses until the old items fit again, and gives the first of those.
size_t ItemList::parse_from(size_t first, Edit edit, std::vector<std::unique_ptr<Item>>& fresh) {
  const std::string_view text = sources_[source_].text();
  const syntax::Parser::Boundary from = first == 0 ? syntax::Parser::Boundary{} : items_[first]->start;
  parser_.open(text, {source_, from.offset, size32(text)}, grammar_, splitting_, from.after_separator,
               from.bodies);
  fresh.clear();
  for (syntax::Parser::Boundary start = parser_.boundary();;) {
    if (start.offset >= edit.unchanged_from && start.is_clean && !items_.empty()) {
      const size_t next = index_at(start.offset - edit.growth);
      const syntax::Parser::Boundary& old = items_[next]->start;
      if (next >= first && old.offset == start.offset - edit.growth && old.is_clean &&
          old.after_separator == start.after_separator && old.bodies == start.bodies)
        return next;
    }
    std::unique_ptr<Item> item = parse_item(start);
    if (!item) return items_.size();
    start = parser_.boundary();
    fresh.emplace_back(std::move(item))->reach = parser_.reach();
  }
}

/// A module is split only while it has its `end`. Whole items that have no error change nothing about that.
bool ItemList::has_lost_its_end(size_t first, size_t end,
                                std::span<const std::unique_ptr<Item>> fresh) const {
  if (first == items_.size() || items_[first]->start.bodies == 0) return false;
  const auto is_plain = [&](const std::unique_ptr<Item>& item) {
    const syntax::Ast tree(item->tree);
    return item->syntax_errors.empty() && !tree.is(syntax::Kind::BodyEnd) && !tree.is(syntax::Kind::Module);
  };
  if (std::ranges::all_of(fresh, is_plain) &&
      std::ranges::all_of(std::span(items_).subspan(first, end - first), is_plain))
    return false;
  const Item& start = *items_[start_of_body(first, 1)];
  const Node& keyword = *std::ranges::find(start.tree.nodes, syntax::Kind::BodyStart, &Node::kind);
  return !syntax::end_of_block(sources_[source_].text(),
                               start.start.offset + keyword.begin - sources_.stored(start.piece).begin);
}

ItemList::Change ItemList::replace_text(std::string text) {
  const std::string_view before = sources_[source_].text();
  const size_t prefix = common_prefix(before, text);
  if (prefix == before.size() && prefix == text.size()) return {items_.size()};
  const size_t suffix = common_suffix(before.substr(prefix), std::string_view(text).substr(prefix));
  const uint32_t growth = size32(text) - size32(before);
  const size_t unchanged_from = text.size() - suffix;
  sources_.replace(source_, std::move(text));

  size_t first =
      std::ranges::find_if(items_, [&](const auto& item) { return item->reach > prefix; }) - items_.begin();
  while (first > 0 && (first == items_.size() || !items_[first]->start.is_clean)) --first;
  std::vector<std::unique_ptr<Item>> fresh;
  size_t end = parse_from(first, {unchanged_from, growth}, fresh);
  if (has_lost_its_end(first, end, fresh)) {
    for (first = start_of_body(first, 1); first > 0 && !items_[first]->start.is_clean;) --first;
    end = parse_from(first, {unchanged_from, growth}, fresh);
  }

  for (const std::unique_ptr<Item>& item : std::span(items_).subspan(end)) {
    item->reach += growth;
    sources_.move_piece(item->piece, item->start.offset += growth);
  }
  const std::span<std::unique_ptr<Item>> old = std::span(items_).subspan(first, end - first);
  keep_or_store(fresh, old);
  Change change{first, fresh.size()};
  for (std::unique_ptr<Item>& item : old) {
    if (item) change.removed.push_back(std::move(item));
  }
  const auto gap = items_.erase(items_.begin() + static_cast<ptrdiff_t>(first),
                                items_.begin() + static_cast<ptrdiff_t>(end));
  items_.insert(gap, std::make_move_iterator(fresh.begin()), std::make_move_iterator(fresh.end()));
  return change;
}

}  // namespace sublet
