#pragma once

#include <memory>
#include <vector>

#include "elaborate/weak_shapes.h"
#include "generate/file_state.h"
#include "scope/scope.h"
#include "syntax/parser.h"

namespace sublet {

/// What checking an item has given, and what that depends on.
struct ItemResults {
  bool is_checked = false;
  Scope::Consulted consulted;
  /// A hash of what the consulted names meant.
  uint64_t stamp = 0;

  // What it adds to the scope
  std::vector<ModuleId> opens;
  std::vector<Member> members;
  std::vector<TyconId> subtypes;
  bool hides_names = false;

  /// Its top-level values, those of its modules among them.
  std::vector<BinderId> values;
  WeakShapes::Trace weak_shapes;
  Linker::Trace trace;
  Diagnostics unresolved;
  Diagnostics diagnostics;
  /// They are worded when they are reported, since the places that they lead to may move.
  std::vector<Failure> failures;

  [[nodiscard]] bool is_linked() const { return trace.depends_on_weak_types || !trace.links.empty(); }
};

/// One top-level item of a text that is edited.
struct Item {
  syntax::Parser::Boundary start;
  /// Its parse has looked at the bytes before this one.
  uint32_t reach = 0;
  /// Their offsets count from `start`.
  Diagnostics syntax_errors;
  /// The spans of the tree, and of all that comes from it, point into this copy of its text.
  PieceId piece;
  syntax::Tree tree;
  ItemResults results;
};

/// The items of one source, which follow its edits.
class ItemList {
 public:
  /// The source is empty at first.
  ItemList(Program& program, SourceId source, syntax::Grammar grammar)
      : sources_(program.sources), source_(source), grammar_(grammar), parser_(program.names) {}

  struct Change {
    /// The items before this one are as they were.
    size_t first = 0;
    size_t parsed = 0;
    std::vector<std::unique_ptr<Item>> removed;
  };
  /// An item that reads as before keeps its results.
  Change replace_text(std::string text);
  /// Forgets the items, and goes on with another empty source.
  void start_over(SourceId source) {
    items_.clear();
    source_ = source;
  }

  [[nodiscard]] size_t size() const { return items_.size(); }
  Item& operator[](size_t index) const { return *items_[index]; }
  [[nodiscard]] SourceId source() const { return source_; }
  /// The last that starts at or before `offset`, or else the first.
  [[nodiscard]] size_t index_at(uint32_t offset) const;
  void add_syntax_errors(const Item& item, Diagnostics& diagnostics) const;

 private:
  std::unique_ptr<Item> parse_item(const syntax::Parser::Boundary& start);
  void keep_or_store(std::span<std::unique_ptr<Item>> fresh, std::span<std::unique_ptr<Item>> old);

  Sources& sources_;
  SourceId source_;
  syntax::Grammar grammar_;
  syntax::Parser parser_;
  syntax::Tree scratch_;
  std::vector<std::unique_ptr<Item>> items_;
};

}  // namespace sublet
