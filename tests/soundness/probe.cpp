#include "probe.h"

#include "types/rewrite.h"

namespace sublet::test {

bool Probe::holds(Object* value) {
  shared_.evaluator.allow_more_steps();
  if (!belongs(value, type_, 0)) return false;
  for (const Lent& cell : std::exchange(lent_, {})) {
    if (*cell.content != cell.first && !belongs(*cell.content, cell.written, 2)) return false;
  }
  return true;
}

bool Probe::is_variable(TypeId type) const {
  const Type node = types_[type];
  return node.kind == TypeKind::Variable ||
         (node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Weak);
}

std::set<const Object*>& Probe::members(TypeId type) {
  const Type node = types_[type];
  if (node.kind == TypeKind::Apply) return shared_.weak[node.value];
  return members_[node.is_row() ? pair_key(1, type.index) : node.value];
}

std::vector<TypeId> Probe::bounds_of(TypeId variable, Polarity side) const {
  std::vector<TypeId> found;
  const size_t own = side == Polarity::Positive ? 1 : 0;
  for (size_t i = 0; i < bounds_.size(); i += 2) {
    const Type node = types_[bounds_[i + own]];
    if (node.kind == types_[variable].kind && node.value == types_[variable].value)
      found.push_back(bounds_[i + 1 - own]);
  }
  return found;
}

bool Probe::has_implied_bounds(TypeId variable) const {
  std::vector<TypeId> parts;
  for (size_t i = 0; i < bounds_.size(); i += 2) {
    if (is_variable(bounds_[i]) && !bounds_of(bounds_[i], Polarity::Positive).empty())
      append(parts, types_.children(bounds_[i + 1]));
  }
  for (size_t i = 0; i < parts.size(); ++i) {
    const Type node = types_[parts[i]];
    if (node.kind == types_[variable].kind && node.value == types_[variable].value) return true;
    append(parts, types_.children(parts[i]));
  }
  return false;
}

TypeId Probe::bare(TypeId type, bool* is_weak) {
  for (;;) {
    const Type node = types_[type];
    if (node.kind == TypeKind::Shared && node.tycon() != kTop && is_weak != nullptr) *is_weak = true;
    if (node.kind == TypeKind::Constrained) {
      const std::vector<TypeId> parts = types_.children(type);
      bounds_.insert(bounds_.end(), parts.begin() + 1, parts.end());
    }
    if (node.kind == TypeKind::Shared || node.kind == TypeKind::Constrained) {
      type = types_.child(type, 0);
    } else if (node.kind == TypeKind::Forall) {
      type = types_.last_child(type);
    } else if (node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Abbreviation) {
      type = unfold(types_, type);
    } else {
      return type;
    }
  }
}

TypeId Probe::with_arguments(TypeId part, TypeId applied) {
  const uint32_t first = next_variable_;
  return rewrite(types_, part, [&](Type node, std::span<const TypeId>) {
    if (node.kind != TypeKind::Variable) return TypeId{};
    if (node.value < types_.arity(applied)) return types_.child(applied, node.value);
    next_variable_ = std::max(next_variable_, first + node.value + 1);
    return types_.variable(first + node.value);
  });
}

TypeId Probe::side(TypeId argument, Polarity polarity) const {
  if (types_[argument].kind != TypeKind::Range) return argument;
  return types_.child(argument, polarity == Polarity::Positive ? 1 : 0);
}

}  // namespace sublet::test
