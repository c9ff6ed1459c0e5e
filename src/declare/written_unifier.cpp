#include "declare/written_unifier.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {

TypeId WrittenUnifier::head(TypeId type) {
  for (uint32_t steps = 0; steps < Limits::kNesting; ++steps) {
    const Type node = types_[type];
    if (node.kind == TypeKind::Shared || node.kind == TypeKind::Aliased) {
      type = types_.child(type, 0);
    } else if (node.kind == TypeKind::Variable && bindings_.contains(node.value)) {
      type = bindings_[node.value];
    } else {
      return type;
    }
  }
  return types_.unknown();
}

bool WrittenUnifier::unify_rows(TypeId a, TypeId b) {
  for (const auto& [one, other] : {std::pair{a, b}, {b, a}}) {
    const std::vector<TypeId> others = types_.children(other);
    for (const TypeId field : types_.children(one)) {
      const auto found =
          std::ranges::find(others, types_[field].label(), [&](TypeId id) { return types_[id].label(); });
      if (found == others.end()) {
        const bool is_closed = types_[other].row == Row::Exact || types_[other].row == Row::AtMost;
        if (is_closed && !types_[field].optional) return false;
      } else if (types_.arity(field) != types_.arity(*found) ||
                 (types_.arity(field) > 0 && !unify(types_.child(field, 0), types_.child(*found, 0)))) {
        return false;
      }
    }
  }
  return true;
}

bool WrittenUnifier::unify_with_bound(TypeId variable, TypeId row) {
  for (const TypeId bound : bounded_rows) {
    if (types_[types_.child(bound, 1)].value == types_[variable].value)
      return unify(types_.child(bound, 0), row);
  }
  return true;
}

bool WrittenUnifier::unify_arguments(TyconId tycon, std::span<const TypeId> written,
                                     const std::vector<TypeId>& real) {
  const Tycon declared = types_[tycon];
  for (size_t i = 0; i < written.size(); ++i) {
    if (!unify(written[i], with_arguments(types_, declared.written_parameters[i], real))) return false;
  }
  return std::ranges::all_of(declared.bounded_rows, [&](TypeId bound) {
    const TypeId own = with_arguments(types_, bound, real);
    return unify(types_.child(own, 1), types_.child(own, 0));
  });
}

bool WrittenUnifier::unify(TypeId a, TypeId b) {
  check_stack();
  TypeId x = head(a);
  TypeId y = head(b);
  if (x == y || !assumed_.emplace(x, y).second) return true;
  if (assumed_.size() > Limits::kNesting) return true;
  const auto is_free = [&](TypeId id) {
    return types_[id].kind == TypeKind::Variable && types_[id].value >= fixed;
  };
  if (is_free(y) && (!is_free(x) || types_[y].value > types_[x].value)) {
    std::swap(x, y);
    std::swap(a, b);
  }
  const Type left = types_[x];
  const Type right = types_[y];
  if (left.kind == right.kind && left.children.count == 0 && left.value == right.value && !left.is_row())
    return true;
  if (is_free(x)) return bindings_.emplace(left.value, right.kind == TypeKind::Variable ? y : b).second;
  if (left.kind == TypeKind::Unknown || right.kind == TypeKind::Unknown) return true;
  if (left.kind == TypeKind::Flexible || right.kind == TypeKind::Flexible) {
    deferred.insert(deferred.end(), {a, b});
    return true;
  }
  for (const auto& [one, other] : {std::pair{x, y}, {y, x}}) {
    if (types_[one].kind == TypeKind::Apply && types_[types_[one].tycon()].body &&
        types_[types_[one].tycon()].kind == TyconKind::Abbreviation)
      return unify(unfold(types_, one), other);
  }
  if (left.kind == TypeKind::Variable && right.hides_variable()) return unify_with_bound(x, y);
  if (right.kind == TypeKind::Variable && left.hides_variable()) return unify_with_bound(y, x);
  // `sub` prints any of these for a parameter that a row bounds, which is a real one by itself.
  const auto is_loose = [&](TypeId id) {
    return types_[id].kind == TypeKind::Union || types_[id].kind == TypeKind::Intersection ||
           types_.is(id, kTop) || types_.is(id, kBottom);
  };
  if ((is_loose(x) && right.hides_variable()) || (is_loose(y) && left.hides_variable())) return true;
  if (left.kind != right.kind) return false;
  if (left.is_row()) return unify_rows(x, y);
  bool holds = left.value == right.value && left.children.count == right.children.count;
  for (uint32_t i = 0; holds && i < left.children.count; ++i)
    holds = unify(types_.child(x, i), types_.child(y, i));
  return holds;
}

TypeId WrittenUnifier::binding_of(uint32_t variable, Copies& copies) {
  if (const auto known = shared_.find(variable); known != shared_.end()) return known->second;
  check_stack();
  const TypeId shared = shared_[variable] = types_.add_shared();
  const TypeId body = copy(bindings_.at(variable), copies);
  types_.set_shared(shared, body);
  const bool is_plain = !types_[body].is_row() && types_.arity(body) == 0;
  return is_plain ? shared_[variable] = body : shared;
}

TypeId WrittenUnifier::copy(TypeId type, Copies& copies) {
  check_stack();
  const Type node = types_[type];
  if (node.kind == TypeKind::Variable)
    return bindings_.contains(node.value) ? binding_of(node.value, copies) : type;
  if (node.kind == TypeKind::Shared) {
    if (const auto known = copies.find(type); known != copies.end()) return known->second;
    const TypeId shared = copies[type] = types_.add_shared(node.tycon());
    types_.set_shared(shared, copy(types_.child(type, 0), copies));
    return shared;
  }
  std::vector<TypeId> parts = types_.children(type);
  for (TypeId& part : parts) part = copy(part, copies);
  return parts == types_.children(type) ? type : types_.add(node, parts);
}

TypeId WrittenUnifier::resolved(TypeId type) {
  Copies copies;
  return copy(type, copies);
}

TypeId RealParameters::parameter(uint64_t key, TypeId original, bool& is_new) {
  is_new = !parameters_.contains(key) && !is_closed;
  if (is_new) parameters_[key] = types_.variable(count++);
  if (is_new) originals.push_back(original);
  return parameters_.contains(key) ? parameters_[key] : types_.unknown();
}

TypeId RealParameters::translate(TypeId type) {
  check_stack();
  const Type node = types_[type];
  bool is_new = false;
  if (node.kind == TypeKind::Variable) return parameter(pair_key(0, node.value), type, is_new);
  if (node.kind == TypeKind::Shared && types_[types_.child(type, 0)].hides_variable()) {
    const size_t first = originals.size();
    const TypeId own = translate(types_.child(type, 0));
    if (originals.size() > first) originals[first] = type;
    return own;
  }
  if (node.kind == TypeKind::Shared) {
    if (const auto known = shared_.find(type); known != shared_.end()) return known->second;
    const TypeId shared = shared_[type] = types_.add_shared();
    const TypeId body = translate(types_.child(type, 0));
    types_.set_shared(shared, body);
    return types_[body].kind == TypeKind::Variable ? shared_[type] = body : shared;
  }
  const TypeId own = node.hides_variable() ? parameter(pair_key(1, type.index), type, is_new) : TypeId{};
  if (own && !is_new) return own;
  std::vector<TypeId> parts = types_.children(type);
  for (TypeId& part : parts) part = translate(part);
  const TypeId copy = types_.add(node, parts);
  if (own) bounded_rows.push_back(types_.add({.kind = TypeKind::Aliased}, {copy, own}));
  return own ? own : copy;
}

TypeId RealParameters::with_real_self(TypeId type, TyconId own, std::span<const TypeId> written) {
  const auto is_same = [&](TypeId a, TypeId b) { return written_alike(types_, a, b); };
  const auto real_self = [&](Type node, std::span<const TypeId> given) {
    if (node.kind != TypeKind::Apply || node.tycon() != own || !std::ranges::equal(given, written, is_same))
      return TypeId{};
    std::vector<TypeId> real;
    while (real.size() < count) real.push_back(types_.variable(size32(real)));
    return types_.apply(own, real);
  };
  return rewrite(types_, type, real_self, Unchanged::Kept);
}

}  // namespace sublet
