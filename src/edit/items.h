#pragma once

#include <memory>
#include <vector>

#include "elaborate/weak_shapes.h"
#include "generate/file_state.h"
#include "lower/open_module.h"
#include "syntax/parser.h"
#include "warn/levels.h"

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
  /// If it ends in a BodyStart.
  std::optional<OpenModule> opened;
  /// It is a BodyEnd. Its member goes into the module around.
  bool closes = false;
  /// It holds a module against a signature, so its messages may point into other items.
  bool conforms = false;
  /// Each check of an item has its own.
  uint64_t serial = 0;

  /// Its top-level values, those of its modules among them.
  std::vector<BinderId> values;
  WeakShapes::Trace weak_shapes;
  Linker::Trace trace;
  Diagnostics unresolved;
  Diagnostics diagnostics;
  Diagnostics warnings;
  /// See `Checker::meant`.
  std::vector<BinderId> meant;
  /// They are worded when they are reported, since the places that they lead to may move.
  std::vector<Failure> failures;

  [[nodiscard]] bool is_linked() const { return trace.depends_on_weak_types || !trace.links.empty(); }
  [[nodiscard]] bool is_silent() const {
    return unresolved.empty() && diagnostics.empty() && failures.empty();
  }
};

/// One item of a text that is edited. It may be in a module that is split.
struct Item {
  syntax::Parser::Boundary start;
  /// Its parse has looked at the bytes before this one.
  uint32_t reach = 0;
  /// Their offsets count from `start`.
  Diagnostics syntax_errors;
  std::vector<syntax::WarningAttribute> warning_attributes;
  /// The spans of the tree, and of all that comes from it, point into this copy of its text.
  PieceId piece;
  syntax::Tree tree;
  ItemResults results;
};

/// Whether the parser has met a mistake, and not only what is for a preprocessor or past a limit.
bool is_unfinished(const Diagnostics& syntax_errors);

/// The items of one source, which follow its edits.
class ItemList {
 public:
  /// The source is empty at first.
  ItemList(Program& program, SourceId source, syntax::Grammar grammar, syntax::Parser::Splitting splitting)
      : sources_(program.sources),
        source_(source),
        grammar_(grammar),
        splitting_(splitting),
        parser_(program.names) {}

  /// See `Parser::expect_extensions`.
  void expect_extensions() { parser_.expect_extensions(); }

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
  /// The first items of another source, up to the one that reaches `offset`. None if that has a syntax error.
  std::vector<syntax::Tree> parse_other(SourceId source, uint32_t offset);
  [[nodiscard]] syntax::Grammar grammar() const { return grammar_; }
  [[nodiscard]] SourceId source() const { return source_; }
  /// The last that starts at or before `offset`, or else the first.
  [[nodiscard]] size_t index_at(uint32_t offset) const;
  /// The item that starts the module which this one is in, `bodies` deep.
  [[nodiscard]] size_t start_of_body(size_t index, uint32_t bodies) const;
  void add_syntax_errors(const Item& item, Diagnostics& diagnostics) const;
  void add_attributes(const Item& item, WarningLevels& levels) const;

 private:
  /// What an edit has done to the text.
  struct Edit {
    size_t unchanged_from;
    uint32_t growth;
  };
  size_t parse_from(size_t first, Edit edit, std::vector<std::unique_ptr<Item>>& fresh);
  [[nodiscard]] bool has_lost_its_end(size_t first, size_t end,
                                      std::span<const std::unique_ptr<Item>> fresh) const;
  std::unique_ptr<Item> parse_item(const syntax::Parser::Boundary& start);
  void keep_or_store(std::span<std::unique_ptr<Item>> fresh, std::span<std::unique_ptr<Item>> old);

  Sources& sources_;
  SourceId source_;
  syntax::Grammar grammar_;
  syntax::Parser::Splitting splitting_;
  syntax::Parser parser_;
  syntax::Tree scratch_;
  std::vector<std::unique_ptr<Item>> items_;
};

}  // namespace sublet
