#include "unify/unifier.h"

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"
#include "types/folded.h"
#include "types/polymorphic.h"

namespace sublet {
namespace {

using Cell = Equations::Cell;
using CellKind = Equations::Kind;

constexpr uint32_t kNoParent = UINT32_MAX;

Cell link_to(uint32_t cell) { return {.kind = CellKind::Link, .parts = {cell, 0}}; }

}  // namespace

Ref Unifier::add(Cell cell) {
  if (store.cells.size() > Limits::kConstraints) too_much_work();
  store.cells.push_back(cell);
  return {size32(store.cells) - 1, cell.origin};
}

Ref Unifier::apply(TyconId tycon, std::span<const Ref> arguments, OriginId origin) {
  const uint32_t first = size32(store.arguments);
  for (const Ref argument : arguments) store.arguments.push_back(argument.term);
  return add({CellKind::Apply, tycon, {}, origin, slice_from(store.arguments, first)});
}

void Unifier::set_written(Ref applied, uint32_t parameter, Ref written) {
  constrain(written, {store.arguments[store.cells[applied.term].parts.first + parameter], {}}, {});
}

Ref Unifier::row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) {
  if (use == RowUse::Declared) {
    clashes.push_back(
        {Clash::Kind::Unsupported, types_.add({.kind = TypeKind::Variant, .row = Row::Open}), {}, origin});
    return fresh();
  }
  Equations::RowData data{.closed = row == Row::Exact || row == Row::AtMost, .rigid = use == RowUse::Rigid};
  for (const Labelled& item : items) {
    if (data.find(item.label) == nullptr) data.add({item.label, item.origin, item.optional, false, {}});
    Equations::Field& field = *data.find(item.label);
    field.bare = field.bare || !item.type;
    if (item.type) field.payloads.push_back(item.type.term);
  }
  store.rows.push_back(std::move(data));
  return add({CellKind::Row, tycon, {}, origin, {size32(store.rows) - 1, 0}});
}

Ref Unifier::named(Ref type, TyconId abbreviation) {
  const uint32_t cell = find(type.term);
  Cell copy = store.cells[cell];
  if (copy.kind == CellKind::Variable) return type;
  copy.alias = abbreviation;
  if (copy.kind == CellKind::Apply) return add(copy);
  change(cell, copy);
  return type;
}

std::optional<FunctionParts> Unifier::as_function(Ref type) {
  const Cell cell = store.cells[store.resolve(type.term)];
  if (!types_.is_arrow(cell.tycon)) return std::nullopt;
  return FunctionParts{
      {store.arguments[cell.parts.first], {}}, {store.arguments[cell.parts.first + 1], {}}, cell.tycon};
}

TyconId Unifier::as_constant(Ref type) {
  const Cell& cell = store.cells[store.resolve(type.term)];
  return cell.kind == CellKind::Apply && cell.parts.count == 0 ? cell.tycon : TyconId{};
}

Unifier::Mark Unifier::mark() const {
  return {size32(store.cells), size32(store.arguments), size32(store.rows), size32(changes_),
          size32(row_changes_)};
}

void Unifier::undo(Equations& equations, RowChange change) {
  Equations::RowData& row = equations.rows[change.row];
  row.optionals = change.optionals;
  if (change.field != TypeId::kNone) {
    row.fields[change.field] = std::move(change.before);
  } else {
    row.places.erase(row.fields.back().label);
    row.fields.pop_back();
  }
}

void Unifier::rollback(const Mark& mark) {
  for (; changes_.size() > mark.changes; changes_.pop_back())
    store.cells[changes_.back().cell] = changes_.back().before;
  for (; row_changes_.size() > mark.row_changes; row_changes_.pop_back())
    undo(store, std::move(row_changes_.back()));
  discard(mark);
}

Equations Unifier::unsolved(const Mark& mark) const {
  Equations before = store;
  for (size_t i = changes_.size(); i > mark.changes; --i)
    before.cells[changes_[i - 1].cell] = changes_[i - 1].before;
  for (size_t i = row_changes_.size(); i > mark.row_changes; --i) undo(before, row_changes_[i - 1]);
  return before;
}

void Unifier::discard(const Mark& mark) {
  changes_.resize(mark.changes);
  row_changes_.resize(mark.row_changes);
  store.cells.resize(mark.cells);
  store.arguments.resize(mark.arguments);
  store.rows.resize(mark.rows);
}

bool Unifier::is_self_contained(const Mark& mark, std::span<const Ref> roots) const {
  bool holds = true;
  const auto visit = [&](uint32_t cell, uint32_t = 0) { holds = holds && store.resolve(cell) >= mark.cells; };
  for (const Ref root : roots) visit(root.term);
  for (const Change& change : slice_from(changes_, mark.changes).of(changes_)) visit(change.cell);
  for (uint32_t cell = mark.cells; cell < store.cells.size(); ++cell) store.for_each_child(cell, visit);
  return holds;
}

uint32_t Unifier::paste(const Equations& scheme) {
  const Mark here = mark();
  if (here.cells + scheme.cells.size() > Limits::kConstraints) too_much_work();
  for (Cell& cell : append(store.cells, scheme.cells).of(store.cells))
    cell.parts.first += cell.kind == CellKind::Row ? here.rows : here.arguments;
  for (uint32_t& argument : append(store.arguments, scheme.arguments).of(store.arguments))
    argument += here.cells;
  for (Equations::RowData& row : append(store.rows, scheme.rows).of(store.rows)) {
    for (Equations::Field& field : row.fields) {
      for (uint32_t& payload : field.payloads) payload += here.cells;
    }
  }
  return here.cells;
}

void Unifier::commit() {
  changes_.clear();
  row_changes_.clear();
}

void Unifier::change(uint32_t cell, Cell after, Span place) {
  changes_.push_back({cell, std::exchange(store.cells[cell], after), place});
}

uint32_t Unifier::find(uint32_t cell) {
  const uint32_t root = store.resolve(cell);
  while (cell != root && store.cells[cell].parts.first != root) {
    const uint32_t next = store.cells[cell].parts.first;
    change(cell, link_to(root));
    cell = next;
  }
  return root;
}

void Unifier::constrain(Ref lower, Ref upper, Span place) {
  if (log != nullptr) log->push_back({lower, upper, place});
  const Mark before = mark();
  place_ = place;
  unfolded_.clear();
  work_.assign(1, {lower.term, upper.term, kNoParent, {}});
  for (uint32_t index = 0; index < work_.size(); ++index) {
    const bool holds = step(index);
    matching_ = false;
    if (holds) continue;
    // The sketches show what had been learnt when the clash came.
    clashes.back().found = sketch(failed_.first, Limits::kSketchDepth);
    clashes.back().needed = sketch(failed_.second, Limits::kSketchDepth);
    return rollback(before);
  }
}

/// The older of the two cells becomes `result`, and the other points to it.
void Unifier::merge(uint32_t found, uint32_t needed, Cell result) {
  const auto [older, newer] = std::minmax(found, needed);
  result.alias = store.cells[older].alias ? store.cells[older].alias : store.cells[newer].alias;
  result.origin = store.cells[older].origin;
  const Cell& kept = store.cells[older];
  if (result.alias != kept.alias || result.parts.first != kept.parts.first) change(older, result);
  change(newer, link_to(older), result.kind == CellKind::Row || result.parts.count > 0 ? place_ : Span{});
}

bool Unifier::step(uint32_t index) {
  const uint32_t found = find(work_[index].found);
  const uint32_t needed = find(work_[index].needed);
  if (found == needed) return true;
  const Cell left = store.cells[found];
  const Cell right = store.cells[needed];
  if (left.kind == CellKind::Variable || right.kind == CellKind::Variable) {
    const bool links_found =
        left.kind == CellKind::Variable && (right.kind != CellKind::Variable || found > needed);
    const Cell& target = links_found ? right : left;
    const bool may_close_cycle = target.kind == CellKind::Row || target.parts.count > 0;
    change(links_found ? found : needed, link_to(links_found ? needed : found),
           may_close_cycle ? place_ : Span{});
    return true;
  }
  if (left.tycon != right.tycon && (is_folded(types_, left.tycon) || is_folded(types_, right.tycon)))
    return unify_folded(index, found, needed);
  return unify_heads(index, found, needed);
}

bool Unifier::unify_heads(uint32_t index, uint32_t found, uint32_t needed) {
  const Cell left = store.cells[found];
  const Cell right = store.cells[needed];
  if (left.tycon != right.tycon && !are_synonyms(types_, left.tycon, right.tycon)) {
    const bool meets_row = (left.kind == CellKind::Row && types_[right.tycon].private_row) ||
                           (right.kind == CellKind::Row && types_[left.tycon].private_row);
    return meets_row ? unify_private_row(index, found, needed) : fail(index, Clash::Kind::Mismatch);
  }
  if (left.kind == CellKind::Row) return unify_rows(index, found, needed);
  // Two constants stay apart, so that each keeps its own origin and the name that it was written with.
  if (left.parts.count == 0) return true;
  merge(found, needed, found < needed ? left : right);
  for (uint32_t i = 0; i < left.parts.count; ++i) {
    Pending part{store.arguments[left.parts.first + i],
                 store.arguments[right.parts.first + i],
                 index,
                 {left.tycon, {}, i}};
    if (types_[left.tycon].parameters[i].contravariant()) std::swap(part.found, part.needed);
    work_.push_back(part);
  }
  return true;
}

bool Unifier::fail(uint32_t index, Clash::Kind kind, const Equations::Field* field, bool field_is_found) {
  failed_ = {find(work_[index].found), find(work_[index].needed)};
  // "Found" is the record that lacks the field, or the variant that has the tag.
  if (field != nullptr && kind != Clash::Kind::TagArity &&
      field_is_found == (kind == Clash::Kind::MissingField)) {
    std::swap(failed_.first, failed_.second);
  }
  Clash clash{kind, {}, {}, store.cells[failed_.first].origin, store.cells[failed_.second].origin};
  if (field != nullptr) {
    clash.labels = {field->label};
    const uint32_t lacking = kind == Clash::Kind::MissingField ? failed_.first : failed_.second;
    const std::vector<Equations::Field>& others = store.rows[store.cells[lacking].parts.first].fields;
    for (size_t i = 0; i < others.size() && i < Limits::kOtherLabels; ++i)
      clash.others.push_back(others[i].label);
  }
  if (field != nullptr && field->origin && kind != Clash::Kind::TagArity) {
    (kind == Clash::Kind::MissingField ? clash.needed_at : clash.found_at) = field->origin;
  }
  for (uint32_t at = index; work_[at].parent != kNoParent; at = work_[at].parent)
    clash.path.push_back(work_[at].step);
  std::reverse(clash.path.begin(), clash.path.end());
  clashes.push_back(std::move(clash));
  return false;
}

void Unifier::shorten_links(const Mark& mark) {
  for (size_t i = changes_.size(); i > mark.changes; --i) find(changes_[i - 1].cell);
}

void Unifier::check_cycles(const Mark& mark) {
  on_path_.clear();
  const size_t changes = changes_.size();
  for (size_t i = mark.changes; i < changes; ++i) {
    if (!changes_[i].place) continue;
    visits_.assign(1, {changes_[i].cell, false});
    while (!visits_.empty()) {
      const uint32_t cell = store.resolve(visits_.back().cell);
      if (visits_.back().leaving) {
        on_path_[cell] = false;
      } else if (store.cells[cell].kind != CellKind::Variable && store.cells[cell].tycon != kVariant &&
                 store.cells[cell].tycon != kObject) {
        if (on_path_.insert(cell, true)) {
          visits_.back() = {cell, true};
          store.for_each_child(cell, [&](uint32_t child, uint32_t) { visits_.push_back({child, false}); });
          continue;
        }
        if (on_path_[cell]) return report_cycle(mark, cell);
      }
      visits_.pop_back();
    }
  }
}

/// Blames the last constraint that linked a cell of the cycle: the one that closed it.
void Unifier::report_cycle(const Mark& mark, uint32_t start) {
  std::unordered_set<uint32_t> cycle = {start};
  for (auto visit = visits_.rbegin(); !visit->leaving || visit->cell != start; ++visit) {
    if (visit->leaving) cycle.insert(visit->cell);
  }
  Clash clash{Clash::Kind::Cyclic, types_.variable(0), sketch(start, Limits::kSketchDepth + 1, start)};
  for (size_t i = mark.changes; i < changes_.size(); ++i) {
    const bool in_cycle = cycle.contains(store.resolve(changes_[i].cell));
    if (changes_[i].place && (in_cycle || !clash.place)) clash.place = changes_[i].place;
  }
  clash.needed_at = store.cells[start].origin;
  clashes.push_back(std::move(clash));
}

TypeId Unifier::sketch(uint32_t cell, uint32_t depth, uint32_t named_cell) {
  const Cell top = store.cells[store.resolve(cell)];
  if (top.alias && types_[top.alias].parameters.empty()) return types_.apply(top.alias);
  if (top.kind == CellKind::Variable || (depth == 0 && (top.kind == CellKind::Row || top.parts.count > 0)))
    return types_.unknown();
  const auto part = [&](uint32_t child) {
    return store.resolve(child) == named_cell ? types_.variable(0) : sketch(child, depth - 1, named_cell);
  };
  std::vector<TypeId> parts;
  if (top.kind == CellKind::Apply) {
    for (const uint32_t argument : top.parts.of(store.arguments)) parts.push_back(part(argument));
    // An intersection of `rank2`, and what each conjunct is wrapped in.
    if (top.tycon == kChoice || (top.tycon == kBoth && parts.size() == 1)) return parts[0];
    if (top.tycon == kBoth) return types_.add({.kind = TypeKind::Intersection, .value = 1}, parts);
    return types_.apply(top.tycon, parts);
  }
  const Equations::RowData& row = store.rows[top.parts.first];
  for (size_t i = 0; i < row.fields.size() && i < Limits::kSketchLabels; ++i) {
    const Type field{
        .kind = TypeKind::Field, .optional = row.fields[i].optional, .value = row.fields[i].label.index};
    parts.push_back(row.fields[i].payloads.empty() ? types_.add(field)
                                                   : types_.add(field, {part(row.fields[i].payloads[0])}));
  }
  const Row form = row.fields.size() > Limits::kSketchLabels ? Row::Open : row.form(top.tycon);
  return types_.add({.kind = row_kind(top.tycon), .row = form}, parts);
}

}  // namespace sublet
