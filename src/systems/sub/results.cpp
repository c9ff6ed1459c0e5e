#include "systems/sub/results.h"

#include "base/stack.h"
#include "schemes/typings.h"
#include "systems/sub/closure/least_solution.h"
#include "systems/sub/folded_heads.h"
#include "systems/sub/readable/readable.h"
#include "systems/sub/weak_chains.h"
#include "types/rewrite.h"

namespace sublet {

std::vector<std::pair<BinderId, Clash>> SubResults::finish(std::vector<WeakValue> weak) {
  weak_types_.clear();
  weak_roots_.clear();
  settled_.reset();
  unsettled_.reset();
  bundles_.clear();
  for (const WeakValue& value : weak) {
    if (value.gathering) {
      bundles_[value.binder].gathering = value.gathering;
      continue;
    }
    weak_roots_.emplace(value.binder, size32(weak_roots_));
    weak_types_.push_back(value.type);
  }
  return {};
}

void SubResults::settle_all() {
  if (unsettled_) throw LimitExceeded(*unsettled_);
  try {
    const Graph::Mark mark = solver_.graph.mark();
    merge_weak_chains(solver_, weak_types_);
    Automaton all = frames_.simplify_outermost(weak_types_);
    solver_.graph.rollback(mark);
    settled_ = settle_weak(types_, tidier_,
                           unfolded_if_needed(types_, frames_, std::move(all), [](TyconId) { return true; }));
  } catch (const LimitExceeded&) {
    unsettled_ = "the weak variables of this file cannot be settled within the limits";
    throw LimitExceeded(*unsettled_);
  }
}

Automaton SubResults::settled_type(BinderId binder) {
  // The variables of a bundle are no weak ones to settle. They only lead to those.
  if (const auto found = bundles_.find(binder); found != bundles_.end()) {
    check_stack();
    Bundle& bundle = found->second;
    if (!bundle.type) bundle.type = frames_.simplify(open_settled(binder, bundle.gathering.get()), 1);
    return *bundle.type;
  }
  if (!settled_) settle_all();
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
  // of it. That is harmless unless something flows through them.
  const auto hides_flows = [&](const Automaton::Head& head) {
    return settled_ && settled_->hiding_flows.contains(head.tycon);
  };
  const auto is_unknown = [&](const Automaton& type) {
    return std::ranges::any_of(type.heads, hides_flows) ||
           (type.heads.size() == 1 && type.heads[0].tycon == kTop);
  };
  if (!std::exchange(solver_.clashes, {}).empty() && std::ranges::any_of(context, is_unknown))
    roots[0] = solver_.apply(kTop, {}, {});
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

Automaton SubResults::bound_of(const SettledTypes::Bound& bound, const MayName& may_name) {
  return unfolded_if_needed(types_, frames_, projector_.project(settled_->automaton, {&bound.root, 1}),
                            may_name);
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
        parts.push_back(to_readable(types_, program_.names, tidier_, bound_of(bound, may_name), may_name));
        parts.insert(parts.end() - (bound.side == Side::Upper ? 1 : 0), types_.apply(variable));
      }
    }
  }
  return parts.size() == 1 ? type : types_.add({.kind = TypeKind::Constrained}, parts);
}

TypeId SubResults::show(BinderId binder, const Scheme* scheme, const MayName& may_name) {
  Automaton type = unfolded_if_needed(types_, frames_, final_type(binder, scheme), may_name);
  return with_weak_bounds(to_readable(types_, program_.names, tidier_, std::move(type), may_name), may_name);
}

// Each unknown is the union of its lower bounds. The closure has put every one of those below every upper
// bound.
std::vector<TypeId> SubResults::solution(std::span<const Unknown> unknowns) {
  std::vector<Term> variables;
  for (const Unknown& unknown : unknowns) variables.emplace_back(unknown.type.term);
  return least_solution(types_, program_.names, solver_.graph, variables);
}

}  // namespace sublet
