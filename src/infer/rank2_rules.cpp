// The rules in which `rank2` differs from `ml` (Jim, definitions 2.4.1 and 2.6.3).
//
// A type has intersections only where `Want::rank2` asks for one: on the right of a `let`, as a callee, and
// in the body of such a function. Anywhere else its conjuncts would be made equal, so ML's rule is used at
// once.

#include <algorithm>
#include <array>
#include <map>

#include "infer/generator.h"
#include "solve/intersections.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

Ref Generator::simple(Ref type, Span span) {
  if (intersections_ == nullptr) return type;
  const Ref result = intersections_->simple(type, span);
  if (!solver_.clashes.empty()) report_clashes({.role = Site::Role::Simple, .span = span});
  return result;
}

void Generator::bind_conjunctive(BinderId binder) {
  states_[binder] = {.kind = BinderState::Kind::Lambda,
                     .is_parameter = true,
                     .is_conjunctive = true,
                     .depth = size32(frames_),
                     .uses = size32(uses_)};
  uses_.emplace_back();
  if (binder == probe_.binder) probe_.home = frames_.size();
}

Ref Generator::conjunct(BinderId binder, Span use) {
  const BinderState& state = states_[binder];
  const Ref type = solver_.fresh();
  if (state.depth == frames_.size()) {
    uses_[state.uses].push_back({type.term, origin(Origin::Kind::Use, use, binder.index)});
  } else {
    entries_.push_back({binder, use, type, state.type, state.depth});
  }
  return type;
}

/// None unless its parameter is a plain variable: a pattern has its ML type.
Ref Generator::rank2_function(const Expr& expr) {
  const Case& only = core_->cases[expr.items.first];
  const Pattern& parameter = (*core_)[only.pattern];
  const bool is_variable = parameter.kind == PatternKind::Bind && parameter.items.count == 0;
  if (expr.items.count > 1 || only.guard || !(is_variable || parameter.kind == PatternKind::Any)) return {};
  if (is_variable) {
    bind_conjunctive(parameter.binder);
  } else {
    uses_.emplace_back();
  }
  const Ref result = infer(only.body, {.rank2 = true});
  if (uses_.back().empty()) uses_.back().push_back(solver_.fresh());
  const Ref intersection = intersections_->make(uses_.back());
  uses_.pop_back();
  if (is_variable) states_[parameter.binder].own_type = intersection;
  return solver_.apply(kArrow, std::array{intersection, result}, origin(Origin::Kind::Value, expr.span));
}

/// True if the current argument of the innermost call has been passed. Otherwise its parameter is now simple.
bool Generator::pass_to_intersection() {
  const Call call = calls_.back();
  if (!intersections_->is_intersection(call.parameter)) return false;
  std::vector<Ref> conjuncts;
  intersections_->conjuncts_of(call.parameter, conjuncts);
  calls_.back().parameter = conjuncts[0];
  if (conjuncts.size() == 1) return false;

  const ExprId argument = core_->operands[call.expr->items.first + call.next].expr;
  const Span span = (*core_)[argument].span;
  const bool is_format = std::ranges::any_of(conjuncts, [&](Ref conjunct) {
    return solver_.needed_by(conjunct) == types_[program_.predefined.format].tycon();
  });
  // An argument that cannot be generalised has one type, which every conjunct must then be.
  const BinderId subject = generalised(argument, {}, {.format = is_format});
  Site site = site_of(call, Site::Role::Argument);
  for (const Ref conjunct : conjuncts) {
    const Ref instance = simple(variable(subject, span), span);
    site.use = conjunct.origin;
    solver_.constrain(instance, conjunct, span);
    if (solver_.clashes.empty()) continue;
    calls_.back().failed = true;
    report_clashes(site);
  }
  return true;
}

/// Whether a recursive call needs to see what is written about a parameter, as only ML's rule lets it.
bool Generator::has_telling_parameter(const Expr& function) const {
  for (const Expr* next = &function; next->kind == ExprKind::Function && next->items.count == 1;) {
    const Case& only = core_->cases[next->items.first];
    const Pattern& parameter = (*core_)[only.pattern];
    if (parameter.kind == PatternKind::Primitive && parameter.construct == Construct::Annotation) {
      const Type top = types_[expand(types_, parameter.type)];
      if (top.kind == TypeKind::Apply && (types_[top.tycon()].kind == TyconKind::Polymorphic ||
                                          top.tycon() == types_[program_.predefined.format].tycon()))
        return true;
    }
    next = &(*core_)[only.body];
  }
  return false;
}

/// The rule (LETREC-VAR): each use within the group is an instance of its definition, in which the variables
/// that no use and no context mentions are generalised. False if the group is not one of plain functions.
bool Generator::infer_rank2_group(std::span<const Binding> bindings) {
  const bool applies = std::ranges::all_of(bindings, [&](const Binding& binding) {
    const Pattern& name = (*core_)[binding.pattern];
    const Expr& expr = (*core_)[binding.expr];
    return name.kind == PatternKind::Bind && name.items.count == 0 && expr.kind == ExprKind::Function &&
           !has_telling_parameter(expr);
  });
  if (!applies) return false;
  const size_t first_uses = uses_.size();
  for (const Binding& binding : bindings) bind_conjunctive((*core_)[binding.pattern].binder);
  std::vector<Ref> types;
  for (const Binding& binding : bindings) types.push_back(infer(binding.expr, {.rank2 = true}));

  std::vector<Ref> shared;
  for (size_t i = first_uses; i < uses_.size(); ++i) append(shared, uses_[i]);
  for (const Entry& entry : slice_from(entries_, frames_.back()).of(entries_)) shared.push_back(entry.type);
  for (const Binding& binding : bindings) {
    for (const BinderId flexible : binding.flexible.of(core_->binders))
      shared.push_back(states_[flexible].own_type);
  }
  intersections_->share(shared);
  std::vector<Ref> instances;
  for (size_t i = 0; i < bindings.size(); ++i) {
    for (size_t count = uses_[first_uses + i].size(); count > 0; --count)
      instances.push_back(intersections_->copy(types[i]));
  }
  auto instance = instances.begin();
  for (size_t i = 0; i < bindings.size(); ++i) {
    const BinderId binder = (*core_)[bindings[i].pattern].binder;
    for (const Ref use : uses_[first_uses + i]) {
      const Span span = origins_[use.origin].span;
      system_.fit(*instance++, use, span);
      if (!solver_.clashes.empty())
        report_clashes({.role = Site::Role::RecursiveUse, .span = span, .binder = binder, .use = use.origin});
    }
    states_[binder] = {};
    bind_lambda(binder, types[i]);
  }
  uses_.resize(first_uses);
  return true;
}

/// Section 2.8: a definition that does not fit its uses is one failure, which lists them.
void Generator::group_failures(size_t first) {
  std::map<std::pair<uint32_t, uint64_t>, size_t> leaders;
  size_t kept = first;
  for (size_t i = first; i < failures_.size(); ++i) {
    const Site site = failures_[i].site;
    const bool is_call = site.role == Site::Role::Argument || site.role == Site::Role::Callee;
    const bool is_argument = is_call && site.use;
    const bool is_defined =
        site.binder && !program_.binders[site.binder].declared &&
        (site.role == Site::Role::RecursiveUse || (is_call && !states_[site.binder].is_parameter));
    if (is_argument || is_defined) {
      const auto key = is_argument ? std::pair(BinderId::kNone, pair_key(site.span.begin, site.span.end))
                                   : std::pair(site.binder.index, uint64_t{0});
      if (const auto [leader, is_new] = leaders.emplace(key, kept); !is_new) {
        failures_[leader->second].others.push_back(std::move(failures_[i]));
        continue;
      }
    }
    if (kept != i) failures_[kept] = std::move(failures_[i]);
    ++kept;
  }
  failures_.resize(kept);
}

}  // namespace sublet
