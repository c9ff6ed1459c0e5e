#pragma once

#include <set>
#include <unordered_map>
#include <vector>

#include "base/graphs.h"
#include "constraints/builder.h"
#include "constraints/solver.h"
#include "types/substitution.h"

namespace sublet {

/// ML's types as flat arrays: the store of a Unifier, or a scheme that was copied out of one.
struct Equations {
  enum class Kind : uint8_t { Variable, Link, Apply, Row };
  struct Cell {
    Kind kind = Kind::Variable;
    TyconId tycon;
    TyconId alias;
    OriginId origin;
    /// Apply: its arguments. Link and Row: `first` is the cell or the row.
    Slice parts;
  };
  struct Field {
    NameId label;
    OriginId origin;
    bool optional = false;
    bool bare = false;
    /// An optional tag may have several, which must agree if it turns out to be present.
    std::vector<uint32_t> payloads;
  };
  /// The cell of a row is its row variable too (Garrigue's kinded variables).
  struct RowData {
    bool closed = false;
    bool rigid = false;

    uint32_t optionals = 0;
    std::vector<Field> fields;
    /// Places by label, once there are many.
    std::unordered_map<NameId, uint32_t> places;

    [[nodiscard]] bool has_variable() const { return !closed || optionals > 0; }
    [[nodiscard]] Row form(TyconId tycon) const {
      if (!closed) return has_fields(tycon) ? Row::Open : Row::AtLeast;
      return optionals > 0 ? Row::AtMost : Row::Exact;
    }
    Field* find(NameId label);
    void add(Field field);
  };

  std::vector<Cell> cells;
  std::vector<uint32_t> arguments;
  std::vector<RowData> rows;

  [[nodiscard]] bool is_variable(uint32_t cell) const {
    return cells[cell].kind == Kind::Variable ||
           (cells[cell].kind == Kind::Row && rows[cells[cell].parts.first].has_variable());
  }
  /// Calls `visit(child, index)`; the index is 0 in a row.
  template <class Visit>
  void for_each_child(uint32_t cell, Visit visit) const {
    const Cell& parent = cells[cell];
    for (uint32_t i = 0; parent.kind == Kind::Apply && i < parent.parts.count; ++i)
      visit(arguments[parent.parts.first + i], i);
    if (parent.kind != Kind::Row) return;
    for (const Field& field : rows[parent.parts.first].fields) {
      for (const uint32_t payload : field.payloads) visit(payload, 0U);
    }
  }
  [[nodiscard]] uint32_t resolve(uint32_t cell) const {
    while (cells[cell].kind == Kind::Link) cell = cells[cell].parts.first;
    return cell;
  }
};

/// Marks what the cells on `work` reach, and empties it.
void reach(const Equations& equations, std::vector<uint32_t>& work, StampedTable<bool>& reached);

/// Copies what `roots` reach, without links, to the end of `target`, and renumbers `roots`.
void copy_reachable(const Equations& source, std::span<uint32_t> roots, Equations& target,
                    StampedTable<uint32_t>& scratch);

Equations substitute(Equations equations, Substitution& substitution);
/// Whether two copies are the same cell for cell, origins aside.
bool same_shape(const Equations& a, const Equations& b);

/// Solves the same constraints as equations (Pottier, section 3), by union-find.
/// Cycles are allowed while it runs, and `check_cycles` finds them afterwards in one pass.
class Unifier final : public Solver {
 public:
  explicit Unifier(Types& types) : types_(types), builder_(types, *this) { builder_.folds = true; }

  Ref fresh() override { return add({}); }
  Ref apply(TyconId tycon, std::span<const Ref> arguments, OriginId origin) override;
  void set_written(Ref applied, uint32_t parameter, Ref written) override;
  Ref row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) override;
  Ref named(Ref type, TyconId abbreviation) override;
  /// A constraint that fails leaves no trace.
  void constrain(Ref lower, Ref upper, Span place) override;
  std::optional<FunctionParts> as_function(Ref type) override;
  TyconId as_constant(Ref type) override;
  void match_annotation_next() override { matching_ = true; }

  /// OCaml's `:>`: `lower` may have fewer tags or more methods, or be private. What is not known of it yet is
  /// unified.
  void coerce(Ref lower, Ref upper, Span place);

  /// Replaces a folded abbreviation with all that it stands for.
  void unfold_fully(uint32_t cell);

  struct Mark {
    uint32_t cells = 0;
    uint32_t arguments = 0;
    uint32_t rows = 0;
    uint32_t changes = 0;
    uint32_t row_changes = 0;
  };
  [[nodiscard]] Mark mark() const;
  void rollback(const Mark& mark);
  /// A quicker `rollback`, where nothing older than the mark was changed.
  void discard(const Mark& mark);
  /// Whether `roots`, and all that was made or changed since the mark, have no cell that is older.
  [[nodiscard]] bool is_self_contained(const Mark& mark, std::span<const Ref> roots) const;
  /// Adds a copy of a scheme, whose cells move up by the result.
  uint32_t paste(const Equations& scheme);
  /// Gives up the means to roll back to any earlier mark.
  void commit();

  /// Of two variables that are made equal the older stays, so a cell that is older than a mark finds an old
  /// one.
  uint32_t find(uint32_t cell);
  /// Makes every link since `mark` direct, for the passes that only read.
  void shorten_links(const Mark& mark);
  /// The occurs check, for all that was unified since `mark`. A cycle may pass through a variant or an
  /// object.
  void check_cycles(const Mark& mark);
  /// The top of a type, for a message. Inside it, `named_cell` is shown as a variable.
  TypeId sketch(uint32_t cell, uint32_t depth, uint32_t named_cell = TypeId::kNone);

  /// The store as it would be if no constraint had been solved since `mark`.
  [[nodiscard]] Equations unsolved(const Mark& mark) const;

  Equations store;
  /// If set, it gets each constraint as it is given.
  std::vector<Inequality>* log = nullptr;

 private:
  struct Change {
    uint32_t cell;
    Equations::Cell before;
    /// Of the constraint that linked it; none for other changes.
    Span place;
  };
  struct RowChange {
    uint32_t row;
    uint32_t optionals;
    /// Where a field was replaced, or none if one was added.
    uint32_t field;
    Equations::Field before;
  };
  struct Pending {
    uint32_t found;
    uint32_t needed;
    uint32_t parent;
    PathStep step;
  };

  static void undo(Equations& equations, RowChange change);
  Ref add(Equations::Cell cell);
  void change(uint32_t cell, Equations::Cell after, Span place = {});
  void merge(uint32_t found, uint32_t needed, Equations::Cell result);
  bool step(uint32_t index);
  bool unify_heads(uint32_t index, uint32_t found, uint32_t needed);
  bool unify_folded(uint32_t index, uint32_t found, uint32_t needed);
  bool take_listed_labels(uint32_t index, uint32_t folded, uint32_t row, bool row_is_found);
  bool unify_private_row(uint32_t index, uint32_t found, uint32_t needed);
  /// Its first variables are the arguments of the cell `given`.
  uint32_t build(TypeId type, OriginId origin, const Equations::Cell& given = {}, RegionId rigid = {});
  using Pairs = std::vector<std::pair<uint32_t, uint32_t>>;
  bool decompose(uint32_t lower, uint32_t upper, Pairs& below, Pairs& equal);
  bool unify_rows(uint32_t index, uint32_t found, uint32_t needed);
  bool absorb(uint32_t index, uint32_t large, uint32_t small, bool small_is_found);
  bool merge_fields(uint32_t index, Equations::Field& into, const Equations::Field& other,
                    bool other_is_found);
  bool match_rigid_field(uint32_t index, const Equations::Field& rigid, const Equations::Field& other,
                         bool other_is_found);
  bool lacks_label(uint32_t index, const Equations::Field& field, bool field_is_found);
  bool fail(uint32_t index, Clash::Kind kind, const Equations::Field* field = nullptr,
            bool field_is_found = false);
  void report_cycle(const Mark& mark, uint32_t start);

  Types& types_;
  Builder builder_;
  std::vector<Change> changes_;
  std::vector<RowChange> row_changes_;
  std::vector<Pending> work_;
  Span place_;
  /// See `match_annotation_next`. As in OCaml, the payloads of such a pattern are not put off as one of
  /// several.
  bool matching_ = false;
  /// The pairs of folded abbreviations that the current constraint has unfolded.
  std::set<std::pair<TyconId, TyconId>> unfolded_;
  /// The two cells of the clash that ended the current constraint.
  std::pair<uint32_t, uint32_t> failed_;
  StampedTable<bool> on_path_;
  struct Visit {
    uint32_t cell;
    bool leaving;
  };
  std::vector<Visit> visits_;
};

}  // namespace sublet
