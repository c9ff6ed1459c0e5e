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
  [[nodiscard]] bool needs_rebuilding() const;

  // After `check`
  Report report();
  Unit::Written write_signature();
  std::vector<std::string> files_used();
  [[nodiscard]] const ItemList& items() const { return *items_; }
  Unit& unit() { return unit_; }

  /// Resolves an item again, with binders of its own, to learn what its names mean. It is valid until the
  /// next call.
  const core::Core& resolve_again(size_t index, std::vector<Mention>& mentions);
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
  const core::Core& resolve(const Item& item);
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
  /// Some item has been inferred since the last check.
  bool has_inferred_ = false;
  std::unordered_map<NameId, Predecessor> predecessors_;
  std::vector<BinderId> retired_;
  size_t bytes_resolved_ = 0;
};

}  // namespace sublet
