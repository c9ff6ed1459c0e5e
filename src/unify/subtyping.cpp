// Where ML has something like subtyping: coercions, and private rows.

#include <set>

#include "base/limits.h"
#include "types/folded.h"
#include "unify/unifier.h"

namespace sublet {

using CellKind = Equations::Kind;

/// A private row is a rigid one with a name. The other row becomes that name.
bool Unifier::unify_private_row(uint32_t index, uint32_t found, uint32_t needed) {
  const bool is_found = store.cells[found].kind != CellKind::Row;
  const Equations::Cell named = store.cells[is_found ? found : needed];
  const uint32_t other = is_found ? needed : found;
  const uint32_t rigid =
      find(build(types_[named.tycon].private_row, named.origin, named, types_.new_region()));
  if (store.cells[rigid].tycon != store.cells[other].tycon) return fail(index, Clash::Kind::Mismatch);
  (is_found ? work_[index].found : work_[index].needed) = rigid;
  if (!unify_rows(index, is_found ? rigid : other, is_found ? other : rigid)) return false;
  change(find(other), named);
  return true;
}

/// False if the two can only be unified.
bool Unifier::decompose(uint32_t lower, uint32_t upper, Pairs& below, Pairs& equal) {
  const Equations::Cell low = store.cells[lower];
  const Equations::Cell high = store.cells[upper];
  if (low.kind == CellKind::Variable || high.kind == CellKind::Variable) return false;
  if (low.tycon != high.tycon) {
    if (is_folded(types_, low.tycon) || is_folded(types_, high.tycon)) {
      unfold_fully(is_folded(types_, low.tycon) ? lower : upper);
      below.emplace_back(lower, upper);
      return true;
    }
    if (const TypeId row = types_[low.tycon].private_row;
        row && high.tycon == kObject && store.rows[high.parts.first].closed) {
      below.emplace_back(build(row, low.origin, low, types_.new_region()), upper);
      return true;
    }
    const std::vector<TypeId>& parents = types_[low.tycon].supertypes;
    if (parents.size() != 1 || types_[parents[0]].row == Row::Open) return false;
    below.emplace_back(build(parents[0], low.origin, low), upper);
    return true;
  }
  if (low.kind == CellKind::Apply) {
    for (uint32_t i = 0; i < low.parts.count; ++i) {
      const Variance variance = types_[low.tycon].parameters[i];
      std::pair parts(store.arguments[low.parts.first + i], store.arguments[high.parts.first + i]);
      if (variance.negative) std::swap(parts.first, parts.second);
      if (variance.positive || variance.negative) (variance.invariant() ? equal : below).push_back(parts);
    }
    return true;
  }
  // The lower variant has fewer tags, and the upper object fewer methods.
  const bool is_object = low.tycon == kObject;
  const Equations::RowData& fewer = store.rows[(is_object ? high : low).parts.first];
  if (low.tycon == kRecord || !fewer.closed) return false;
  Pairs payloads;
  for (const Equations::Field& tag : fewer.fields) {
    const Equations::Field* other = store.rows[(is_object ? low : high).parts.first].find(tag.label);
    if (other == nullptr || other->optional || other->bare != tag.bare ||
        other->payloads.empty() != tag.payloads.empty())
      return false;
    // Of `A of t & u, any one will do. The last is the one that the coercion itself has added.
    if (!tag.bare)
      payloads.emplace_back((is_object ? *other : tag).payloads.back(),
                            (is_object ? tag : *other).payloads[0]);
  }
  append(below, payloads);
  return true;
}

void Unifier::coerce(Ref lower, Ref upper, Span place) {
  Pairs below = {{lower.term, upper.term}};
  Pairs equal;
  std::set<std::pair<uint32_t, uint32_t>> seen;
  for (size_t next = 0; next < below.size(); ++next) {
    if (next > Limits::kTypeNodes) too_much_work();
    const std::pair cells(find(below[next].first), find(below[next].second));
    if (cells.first != cells.second && seen.insert(cells).second &&
        !decompose(cells.first, cells.second, below, equal))
      equal.push_back(cells);
  }
  for (size_t i = 0; i < equal.size() && clashes.empty(); ++i)
    constrain({equal[i].first, {}}, {equal[i].second, {}}, place);
}

}  // namespace sublet
