// Where a folded abbreviation (types/folded.h) meets another constructor.

#include <utility>

#include "types/folded.h"
#include "types/rewrite.h"
#include "unify/unifier.h"

namespace sublet {

/// In the middle of a constraint, which building a recursive type interrupts with its own.
uint32_t Unifier::build(TypeId type, OriginId origin, const Equations::Cell& given, RegionId rigid) {
  std::vector<Ref> arguments;
  for (const uint32_t argument : given.parts.of(store.arguments)) arguments.push_back({argument, {}});
  std::vector<Pending> work = std::exchange(work_, {});
  std::set<std::pair<TyconId, TyconId>> unfolded = std::exchange(unfolded_, {});
  const Span place = place_;
  const uint32_t cell = builder_.instantiate_rigid(type, arguments, rigid, origin).term;
  place_ = place;
  unfolded_ = std::move(unfolded);
  work_ = std::move(work);
  return cell;
}

void Unifier::unfold_fully(uint32_t cell) {
  const Equations::Cell folded = store.cells[cell];
  const Ref whole = Builder(types_, *this).instantiate(types_.apply(folded.tycon), folded.origin);
  change(cell, {.kind = Equations::Kind::Link, .parts = {whole.term, 0}});
}

/// An open row only needs its own labels looked up. False, with nothing changed, if that is not enough.
bool Unifier::take_listed_labels(uint32_t index, uint32_t folded, uint32_t row, bool row_is_found) {
  const Equations::Cell constant = store.cells[folded];
  const Equations::Cell other = store.cells[row];
  if (other.kind != Equations::Kind::Row || other.tycon != unfolded_head(types_, constant.tycon))
    return false;
  if (store.rows[other.parts.first].closed || store.rows[other.parts.first].rigid) return false;
  const std::vector<Equations::Field> fields = store.rows[other.parts.first].fields;
  const auto is_listed = [&](const Equations::Field& field) {
    const TypeId listed = folded_field(types_, constant.tycon, field.label);
    return listed && field.bare == (types_.arity(listed) == 0) &&
           field.payloads.size() == types_.arity(listed);
  };
  if (fields.empty() || !std::ranges::all_of(fields, is_listed)) return false;
  for (const Equations::Field& field : fields) {
    if (field.bare) continue;
    const uint32_t payload =
        build(types_.child(folded_field(types_, constant.tycon, field.label), 0), constant.origin);
    Pending part{payload, field.payloads[0], index, {other.tycon, field.label, 0}};
    if (row_is_found) std::swap(part.found, part.needed);
    work_.push_back(part);
  }
  change(row, constant);
  return true;
}

// The other side becomes the constant, so that it stays small, and so that a recursive type comes to an end.
bool Unifier::unify_folded(uint32_t index, uint32_t found, uint32_t needed) {
  const bool is_found = is_folded(types_, store.cells[found].tycon);
  const uint32_t folded = is_found ? found : needed;
  const uint32_t other = is_found ? needed : found;
  if (take_listed_labels(index, folded, other, !is_found)) return true;

  const Equations::Cell constant = store.cells[folded];
  const auto unfolded = [&](uint32_t cell) {
    const Equations::Cell top = store.cells[cell];
    if (!is_folded(types_, top.tycon)) return cell;
    const uint32_t body = build(expand(types_, types_[top.tycon].body), top.origin);
    return find(named({body, {}}, top.alias ? top.alias : top.tycon).term);
  };
  const bool are_both = is_folded(types_, store.cells[other].tycon);
  if (are_both && !unfolded_.emplace(constant.tycon, store.cells[other].tycon).second) return true;
  found = unfolded(found);
  needed = unfolded(needed);
  work_[index].found = found;
  work_[index].needed = needed;
  // The system has no such type, which is reported.
  if (!store.cells[found].tycon || !store.cells[needed].tycon) return true;
  if (!unify_heads(index, found, needed)) return false;
  if (!are_both) change(find(other), constant);
  return true;
}

}  // namespace sublet
