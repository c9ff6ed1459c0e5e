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
  const bool is_record = has_fields(top.tycon);
  const std::span<const Inequalities::Part> own = top.parts.of(set_.parts);
  std::vector<Inequalities::Part> parts(own.begin(), own.end());
  if (is_record)
    std::ranges::sort(parts, {}, [&](const Inequalities::Part& part) { return names_[part.label]; });
  std::vector<TypeId> children;
  for (const Inequalities::Part& part : parts) {
    const TypeId child = write(part.item);
    children.push_back(is_record ? types_.add({.kind = TypeKind::Field, .value = part.label.index}, {child})
                                 : child);
  }
  const TypeId type =
      is_record ? types_.add({.kind = row_kind(top.tycon)}, children) : types_.apply(top.tycon, children);
  if (top.alias) abbreviated_.emplace(type, top.alias);
  if (children.empty()) return written_[item] = type;
  types_.set_shared(written_[item] = types_.add_shared(), type);
  return written_[item];
}

TypeId InequalityWriter::write_scheme(const MayName& may_name) {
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
