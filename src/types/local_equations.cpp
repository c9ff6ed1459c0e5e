#include "types/local_equations.h"

#include <unordered_map>

#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {

namespace {

class AffectedParts {
 public:
  AffectedParts(Types& types, const LocalEquations& equations, EquationId fewer, EquationId more)
      : types_(types), equations_(equations), fewer_(fewer) {
    for (; more != fewer; more = equations[more].previous) {
      affected_[equations[more].tycon] = true;
      are_local_ = are_local_ && types.tycons[equations[more].tycon].region;
    }
  }

  bool is_affected(TypeId type) {
    bool found = false;
    for_each_node(types_, type, [&](TypeId, Type node) {
      found = found || (node.kind == TypeKind::Apply && is_affected(node.tycon()));
    });
    return found;
  }

  /// `variables` is the number of the next new one.
  TypeId reduce(TypeId id, uint32_t& variables) {
    check_stack();
    const Type node = types_[id];
    if (node.kind == TypeKind::Shared) return is_affected(id) ? id : TypeId{};
    std::vector<TypeId> parts = types_.children(id);
    bool is_kept = node.kind == TypeKind::Apply && is_affected(node.tycon());
    for (TypeId& part : parts) {
      part = reduce(part, variables);
      is_kept = is_kept || part;
    }
    if (!is_kept) return {};
    for (uint32_t i = 0; i < parts.size(); ++i) {
      if (!parts[i]) parts[i] = stand_in(types_.child(id, i), variables);
    }
    return types_.add(node, parts);
  }

 private:
  TypeId stand_in(TypeId part, uint32_t& variables) {
    if (types_[part].kind != TypeKind::Field) return types_.variable(variables++);
    return types_.arity(part) == 0 ? part : types_.add(types_[part], {types_.variable(variables++)});
  }

  bool is_affected(TyconId tycon) {
    const Tycon& own = types_.tycons[tycon];
    // Only a local abbreviation can mention a local type.
    if (are_local_ && !own.region && own.kind == TyconKind::Abbreviation) return false;
    if (const auto [known, is_new] = affected_.try_emplace(tycon, false); !is_new) return known->second;
    check_stack();
    const TypeId body =
        own.kind == TyconKind::Abbreviation ? types_[tycon].body : equated(equations_, fewer_, tycon);
    const bool found = body && is_affected(body);
    return affected_[tycon] = found;
  }

  Types& types_;
  const LocalEquations& equations_;
  EquationId fewer_;
  bool are_local_ = true;
  std::unordered_map<TyconId, bool> affected_;
};

}  // namespace

bool mentions_affected(Types& types, TypeId type, const LocalEquations& equations, EquationId fewer,
                       EquationId more) {
  return AffectedParts(types, equations, fewer, more).is_affected(type);
}

TypeId affected_part(Types& types, TypeId type, const LocalEquations& equations, EquationId fewer,
                     EquationId more) {
  uint32_t variables = count_variables(types, type);
  return AffectedParts(types, equations, fewer, more).reduce(type, variables);
}

}  // namespace sublet
