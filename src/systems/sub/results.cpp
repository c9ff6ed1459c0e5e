#include "systems/sub/results.h"

#include "schemes/typings.h"
#include "systems/sub/closure/least_solution.h"
#include "systems/sub/readable/readable.h"
#include "types/rewrite.h"

namespace sublet {

std::vector<std::pair<BinderId, Clash>> SubResults::finish(std::vector<WeakValue> weak) {
  weak_types_.clear();
  weak_roots_.clear();
  settled_.reset();
  for (const WeakValue& value : weak) {
    weak_roots_.emplace(value.binder, size32(weak_roots_));
    weak_types_.push_back(value.type);
  }
  return {};
}

Automaton SubResults::settled_type(BinderId binder) {
  if (!settled_) settled_ = settle_weak(types_, tidier_, frames_.simplify_outermost(weak_types_));
  return projector_.project(settled_->automaton, {&weak_roots_.at(binder), 1});
}

std::vector<Ref> SubResults::open_settled(BinderId binder, const Scheme* scheme) {
  std::vector<Automaton> context;
  for (size_t i = 0; scheme != nullptr && i < scheme->context.size(); ++i)
    context.push_back(scheme->context[i].is_open ? Automaton{} : settled_type(scheme->context[i].binder));
  std::vector<Ref> roots;
  frames_.open();
  if (scheme == nullptr) {
    roots = {Builder(types_, solver_).instantiate(program_.binders[binder].declared, {})};
  } else {
    schemes_.instantiate(*scheme, roots);
    std::vector<Ref> settled;
    meet_weak_entries(solver_, *scheme, roots, [&](size_t entry) {
      schemes_.paste(context[entry], settled);
      return settled[0];
    });
  }
  // A variable that is still weak is a constant here, and does not know that it has the bounds that are asked
  // of it.
  solver_.clashes.clear();
  return roots;
}

Automaton SubResults::final_type(BinderId binder, const Scheme* scheme) {
  if (scheme != nullptr && scheme->context.empty()) return schemes_.automaton_of(*scheme);
  if (weak_roots_.contains(binder)) return frames_.normalize(settled_type(binder));
  const Ref root = make_typing(solver_, program_, open_settled(binder, scheme), open_context(scheme));
  return frames_.simplify({&root, 1}, 1);
}

SchemePtr SubResults::settle(BinderId binder, const Scheme* scheme) {
  auto settled = std::make_shared<SubScheme>();
  settled->types = 1;
  settled->context = open_context(scheme);
  settled->automaton = scheme == nullptr ? frames_.normalize(settled_type(binder))
                                         : frames_.simplify(open_settled(binder, scheme), 1);
  settled->size = settled->automaton.size();
  return settled;
}

TypeId SubResults::with_weak_bounds(TypeId type, const MayName& may_name) {
  if (!settled_ || settled_->bounds.empty()) return type;
  std::vector<TypeId> parts =
      types_[type].kind == TypeKind::Constrained ? types_.children(type) : std::vector{type};
  std::unordered_set<TyconId> seen;
  for (size_t next = 0; next < parts.size(); ++next) {
    std::vector<TyconId> variables;
    for_each_node(types_, parts[next], [&](TypeId, Type node) {
      if (node.kind == TypeKind::Apply && settled_->bounds.contains(node.tycon()) &&
          seen.insert(node.tycon()).second)
        variables.push_back(node.tycon());
    });
    for (const TyconId variable : variables) {
      for (const SettledTypes::Bound& bound : settled_->bounds[variable]) {
        parts.push_back(to_readable(types_, program_.names, tidier_,
                                    projector_.project(settled_->automaton, {&bound.root, 1}), may_name));
        parts.insert(parts.end() - (bound.side == Side::Upper ? 1 : 0), types_.apply(variable));
      }
    }
  }
  return parts.size() == 1 ? type : types_.add({.kind = TypeKind::Constrained}, parts);
}

TypeId SubResults::show(BinderId binder, const Scheme* scheme, const MayName& may_name) {
  return with_weak_bounds(to_readable(types_, program_.names, tidier_, final_type(binder, scheme), may_name),
                          may_name);
}

// Each unknown is the union of its lower bounds. The closure has put every one of those below every upper
// bound.
std::vector<TypeId> SubResults::solution(std::span<const Unknown> unknowns) {
  std::vector<Term> variables;
  for (const Unknown& unknown : unknowns) variables.emplace_back(unknown.type.term);
  return least_solution(types_, program_.names, solver_.graph, variables);
}

}  // namespace sublet
