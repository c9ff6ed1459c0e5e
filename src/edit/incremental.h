#pragma once

#include "edit/items.h"
#include "edit/versions.h"
#include "project/project.h"

namespace sublet {

/// Checks the items of one source, and after an edit only those that it concerns. The stores of a Program
/// only grow, so each edit leaves some waste in them; its owner replaces it once it `needs_rebuilding`.
class Incremental {
 public:
  /// The options must outlive it. The text is empty at first.
  Incremental(const std::string& path, const Options& options);

  void replace_text(std::string bytes);
  /// Brings all results up to date.
  void check();
  /// Those of the items before this one, which is enough for `resolve_again` there.
  void check_before(size_t index);
  [[nodiscard]] bool is_wasteful() const;
  // A module that cannot be had is reported only where it is first named, and an edit may move that.
  [[nodiscard]] bool needs_rebuilding() const { return link_.has_failed() || is_wasteful(); }

  // After `check`
  Report report();
  Unit::Written write_signature();
  std::vector<std::string> files_used();
  [[nodiscard]] const ItemList& items() const { return *items_; }
  Unit& unit() { return unit_; }

  Project& project() { return project_; }
  /// In the text of the items. None for a part of a .mll or .mly file that is not OCaml.
  [[nodiscard]] std::optional<uint32_t> offset_at(Position position) const;
  /// The text as the user has it.
  [[nodiscard]] const Source& written() const { return unit_.program.sources[items_->source()].original(); }
  /// A fresh check of another text for this source. See `Project::check_again`.
  Report check_again(std::string text, std::optional<Project::Lines> to_fix = {});

  /// See `ItemList::parse_other`. The places of the trees are shown in the source.
  std::vector<syntax::Tree> parse_draft(Rewriting draft, uint32_t offset);
  /// What a question wants to know of an item.
  struct Listeners {
    std::vector<Mention> mentions;
    std::vector<Member> bound;
    ShapeObserver* shapes = nullptr;
    Scope::Sought sought;
  };
  /// Resolves a tree in the scope before an item, with binders of its own, to learn what its names mean. The
  /// core is valid until the next call.
  const core::Core& resolve_again(size_t index, const syntax::Tree& tree, Listeners& listeners);
  /// After that, it has the names of that tree too.
  Scope& scope() { return resolver_->scope(); }
  /// Whether a question has read a module that changes the report. Then this is of no further use.
  [[nodiscard]] bool is_spoiled() const { return troubles() != troubles_; }
  /// See `probe_local`.
  TypeId probe(const core::Core& core, BinderId binder, Polarity polarity);

  uint64_t parsed = 0;
  uint64_t inferred = 0;

 private:
  /// A value of an item that is replaced. Its next version takes over its binder if they are alike.
  struct Predecessor {
    BinderId binder;
    Span text;
  };

  struct Mark {
    Scope::Mark scope;
    size_t open_modules;
    // Of the innermost module.
    size_t members;
    bool incomplete;
  };

  Mark mark();
  void move_scope_back_to(size_t index);
  void move_scope_to(size_t index);
  void reenter_functors(size_t index);
  void move_weak_shapes_to(size_t index);
  void use_order(std::span<const TyconId> declared);
  void retire(ItemResults& results, PieceId piece);
  void relink_before(size_t index);
  const core::Core& resolve(const syntax::Tree& tree);
  [[nodiscard]] size_t troubles() const { return link_.troubles() + (project_.has_faulty_modules() ? 1 : 0); }
  void infer(size_t index);
  void run(const core::Core& core, size_t index, size_t first_diagnostic, ItemResults& results);
  void reuse_binders(Item& item);
  bool holds(const ItemResults& results, uint64_t stamp);
  void check_interface();

  Project project_;
  Job& job_;
  Unit unit_;
  Link link_;
  Checker& checker_;
  std::unique_ptr<ItemList> items_;
  std::unique_ptr<Resolver> resolver_;
  bool is_interface_;
  /// For a .mll or .mly file, the text that the items are rewritten from.
  SourceId unrewritten_;
  /// What has kept it from being read as OCaml.
  Diagnostics undecodable_;

  std::string interface_path_;
  std::vector<std::string> unreadable_;
  ModuleId interface_;
  std::vector<TyconId> interface_subtypes_;
  Span start_;
  ItemResults conformance_;
  /// What the end of the file shows.
  ItemResults ending_;

  /// The scope and the modules hold the first items. This is what they were before each of those, and after
  /// the last.
  std::vector<Mark> marks_;
  /// Those of `--with` and of other files, and those of the items that have been passed.
  std::vector<TyconId> outer_subtypes_;
  std::vector<TyconId> subtypes_;
  /// How many of `Types::subtypes` were put there by `use_order`.
  size_t subtypes_in_use_;
  Versions versions_;
  /// What `--with` has put into the outermost frame.
  Linker::Trace prelude_;
  size_t prelude_weak_shapes_;

  /// The outermost frame is out of date from this item on.
  size_t relink_from_ = SIZE_MAX;
  /// It is being built again, and holds the items that have been passed.
  bool is_relinking_ = false;
  bool is_checked_ = false;
  /// The results of so many of the first items are up to date, even if the rest are not. None if those of the
  /// weak values are not.
  std::optional<size_t> checked_items_;
  /// Some item has been inferred since the last check.
  bool has_inferred_ = false;
  std::unordered_map<NameId, Predecessor> predecessors_;
  std::vector<BinderId> retired_;
  size_t bytes_resolved_ = 0;
  size_t largest_item_ = 0;
  /// As of the last check.
  size_t troubles_ = 0;
};

}  // namespace sublet
