#include "types/system_f.h"

#include <algorithm>
#include <map>

#include "base/limits.h"
#include "base/stack.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Plotkin's anti-unification: a variable for each different list of parts that disagree.
class Generaliser {
 public:
  Generaliser(Types& types, uint32_t& variables) : types_(types), variables_(variables) {}

  TypeId quantified(const std::vector<TypeId>& conjuncts) {
    const TypeId body = generalise(conjuncts);
    std::vector<TypeId> parts;
    for (const auto& disagreement : disagreements_) parts.push_back(disagreement.second);
    parts.push_back(body);
    return parts.size() == 1 ? body : types_.add({.kind = TypeKind::Forall}, parts);
  }

 private:
  TypeId generalise(const std::vector<TypeId>& parts) {
    check_stack();
    if (const auto known = known_.find(parts); known != known_.end()) return known->second;
    const auto same = [&](TypeId a, TypeId b) {
      budget_.spend(Limits::kStepsOfASystemFComparison);
      return same_type(types_, a, b);
    };
    if (std::ranges::all_of(parts, [&](TypeId part) { return same(part, parts[0]); })) return parts[0];
    std::vector<TypeId> tops;
    for (const TypeId part : parts) tops.push_back(expand(types_, part));
    const Type top = types_[tops[0]];
    if (top.kind == TypeKind::Apply &&
        std::ranges::all_of(tops, [&](TypeId other) { return types_.is(other, top.tycon()); })) {
      const TypeId shared = known_[parts] = types_.add_shared();
      std::vector<TypeId> arguments;
      for (uint32_t i = 0; i < top.children.count; ++i) {
        std::vector<TypeId> column;
        for (const TypeId other : tops) column.push_back(types_.child(other, i));
        arguments.push_back(generalise(column));
      }
      types_.set_shared(shared, types_.apply(top.tycon(), arguments));
      return shared;
    }
    for (const auto& [others, variable] : disagreements_) {
      if (std::ranges::equal(parts, others, same)) return variable;
    }
    return disagreements_.emplace_back(parts, types_.variable(variables_++)).second;
  }

  Types& types_;
  uint32_t& variables_;
  std::map<std::vector<TypeId>, TypeId> known_;
  std::vector<std::pair<std::vector<TypeId>, TypeId>> disagreements_;
  Budget budget_;
};

}  // namespace

TypeId in_system_f(Types& types, TypeId typing, SystemF reading) {
  uint32_t variables = count_variables(types, typing);
  return rewrite(types, typing, [&](Type node, std::span<const TypeId> conjuncts) -> TypeId {
    if (node.kind != TypeKind::Intersection) return {};
    if (reading == SystemF::LeastGeneralisation)
      return Generaliser(types, variables).quantified({conjuncts.begin(), conjuncts.end()});
    const TypeId any = types.variable(variables++);
    return types.add({.kind = TypeKind::Forall}, {any, any});
  });
}

}  // namespace sublet
