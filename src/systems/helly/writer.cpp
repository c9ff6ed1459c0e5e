#include "systems/helly/writer.h"

#include <algorithm>

#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {

TypeId InequalityWriter::write(uint32_t item) {
  item = set_.find(item);
  if (const auto known = written_.find(item); known != written_.end()) return known->second;
  const Inequalities::Item top = set_[item];
  if (top.is_variable()) {
    variables_.push_back(item);
    return written_[item] = types_.variable(size32(variables_) - 1);
  }
  check_stack();
  const TypeId shared = top.parts.count > 0 ? written_[item] = types_.add_shared() : TypeId{};
  const std::span<const Inequalities::Part> own = top.parts.of(set_.parts);
  std::vector<Inequalities::Part> parts(own.begin(), own.end());
  if (top.is_row()) {
    std::ranges::sort(parts, {}, [&](const Inequalities::Part& part) {
      return std::pair(names_[part.label.name()], !part.label.bare());
    });
  }
  std::vector<TypeId> children;
  for (const Inequalities::Part& part : parts) {
    const Type field{.kind = TypeKind::Field, .value = part.label.index()};
    children.push_back(!top.is_row()       ? write(part.item)
                       : part.label.bare() ? types_.add(field)
                                           : types_.add(field, {write(part.item)}));
  }
  // An open variant is that very bound. With a row variable, it would be read as any type below it.
  const Type row{.kind = row_kind(top.tycon),
                 .row = top.open ? Row::Open : Row::Exact,
                 .value = static_cast<uint32_t>(top.open ? RowVariable::Bound : RowVariable::Quantified)};
  const TypeId type = top.is_row() ? types_.add(row, children) : types_.apply(top.tycon, children);
  if (top.alias) abbreviated_.emplace(type, top.alias);
  if (!shared) return written_[item] = type;
  types_.set_shared(shared, type);
  return shared;
}

/// [ `A | .. ] is read as a variable with that bound. So an input that occurs once, and has only such a
/// bound, can be written as it.
void InequalityWriter::put_open_variants_in_place() {
  std::unordered_map<uint32_t, uint32_t> bounds;
  std::vector<uint32_t> work = {set_.roots[0].item};
  for (const auto& [lower, upper] : set_.constraints) {
    if (set_[upper].open) bounds[lower] = upper;
    work.insert(work.end(), {lower, upper});
  }
  if (bounds.empty()) return;
  std::vector<uint32_t> parents(set_.items.size());
  while (!work.empty()) {
    const uint32_t item = work.back();
    work.pop_back();
    for (uint32_t i = 0; parents[item] == 0 && i < set_[item].parts.count; ++i)
      work.push_back(set_.part(item, i));
    ++parents[item];
  }
  for (std::vector<std::pair<uint32_t, Variance>> path = {{set_.roots[0].item, kCovariant}}; !path.empty();) {
    const auto [item, position] = path.back();
    path.pop_back();
    if (bounds.contains(item) && parents[item] == 2 && parents[bounds[item]] == 1 && position.contravariant())
      path.emplace_back(set_.items[item].link = bounds[item], position);
    for (uint32_t i = 0; parents[item] == 1 && i < set_[item].parts.count; ++i)
      path.emplace_back(set_.part(item, i), position.then(set_.variance(types_, item, i)));
  }
  std::erase_if(set_.constraints,
                [&](Inequalities::Constraint own) { return set_.find(own.lower) == own.upper; });
}

TypeId InequalityWriter::write_scheme(const MayName& may_name) {
  put_open_variants_in_place();
  std::vector<TypeId> parts = {write(set_.roots[0].item)};
  std::vector<std::pair<TypeId, TypeId>> constraints;
  for (const auto& [lower, upper] : set_.constraints) {
    const TypeId first = write(lower);
    constraints.emplace_back(first, write(upper));
  }
  const auto is_variable = [&](TypeId type) { return types_[type].kind == TypeKind::Variable; };
  std::ranges::stable_sort(constraints, {}, [&](const std::pair<TypeId, TypeId>& constraint) {
    const auto [lower, upper] = constraint;
    return std::tuple(types_[is_variable(lower) ? lower : upper].value, is_variable(lower),
                      is_variable(upper) ? types_[upper].value : UINT32_MAX);
  });
  bool is_bounded = set_[set_.find(set_.roots[0].item)].tycon != kTyping;
  for (const auto& [lower, upper] : constraints) {
    is_bounded = is_bounded && is_variable(lower) && !is_variable(upper) &&
                 (parts.size() == 1 || parts[parts.size() - 2] != lower);
    parts.insert(parts.end(), {lower, upper});
  }
  TypeId whole = constraints.empty() ? parts[0] : types_.add({.kind = TypeKind::Constrained}, parts);
  if (is_bounded && !constraints.empty()) {
    std::vector<TypeId> quantified;
    for (const uint32_t variable : variables_) quantified.push_back(written_[variable]);
    quantified.push_back(whole);
    whole = types_.add({.kind = TypeKind::Forall}, quantified);
  }
  fold_abbreviations(types_, whole, abbreviated_, may_name);
  return whole;
}

}  // namespace sublet
