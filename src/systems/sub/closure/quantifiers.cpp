// Subtyping between quantified types (Sequeira, section 5.1). One is below each of its instances. A type is
// below one if it is below its body, with new constants for the quantified variables.

#include <algorithm>

#include "base/limits.h"
#include "systems/sub/closure/subtyping.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// `body when l <: u` as the tuple `body * (u -> l)`, whose parts stand at the same polarities, with `|` and
/// `&` as constructors. None if it has a constraint further in.
TypeId as_rigid_tuple(Types& types, TypeId forall, bool& is_exact) {
  const TypeId body = types.last_child(forall);
  const bool is_constrained = types[body].kind == TypeKind::Constrained;
  std::vector<TypeId> parts = {is_constrained ? types.child(body, 0) : body};
  for (uint32_t i = 1; is_constrained && i < types.arity(body); i += 2)
    parts.push_back(types.arrow(types.child(body, i + 1), types.child(body, i)));
  bool is_known = true;
  const auto with_constructors = [&](Type node, std::span<const TypeId> members) -> TypeId {
    is_known = is_known && node.kind != TypeKind::Constrained &&
               (node.kind != TypeKind::Field || members.size() <= 1);
    if (node.kind != TypeKind::Union && node.kind != TypeKind::Intersection) return {};
    // Two records are not merged into one.
    const auto has_parts = [&](TypeId member) { return types.arity(expand(types, member)) > 0; };
    is_exact = is_exact && std::ranges::count_if(members, has_parts) < 2;
    return types.apply(node.kind == TypeKind::Union ? kChoice : kBoth, members);
  };
  const TypeId tuple =
      rewrite(types, types.apply(types.tuple(size32(parts)), parts), with_constructors, Unchanged::Kept);
  return is_known ? tuple : TypeId{};
}

}  // namespace

bool SubtypeSolver::is_polymorphic(Term term) const {
  return !term.is_variable() && types_.tycons[graph.head(term).tycon].kind == TyconKind::Polymorphic;
}

/// `type` is written with the variables of the body of `polymorphic`. Its own become constants of `rigid`, if
/// that is set.
Term SubtypeSolver::build_body(Term polymorphic, TypeId type, RegionId rigid) {
  const Node node = graph.head(polymorphic);
  const uint32_t parameters = size32(types_[node.tycon].parameters);
  std::vector<Ref> read(parameters);
  std::vector<Ref> written = read;
  for (const Slot& part : node.slots.of(graph.slots)) {
    const Ref argument{part.term.bits(), part.origin};
    (part.label.contravariant() ? written : read)[part.label.index()] = argument;
    Ref& other = (part.label.contravariant() ? read : written)[part.label.index()];
    if (!other) other = argument;
  }
  for (uint32_t number = parameters, all = count_variables(types_, types_[node.tycon].body); number < all;
       ++number) {
    read.push_back(
        rigid
            ? apply(types_.tycons.add({.kind = TyconKind::Rigid, .region = rigid, .number = number}), {}, {})
            : fresh());
    written.push_back(read.back());
  }
  return Term(builder_.instantiate_at(type, read, written, {}, rigid).term);
}

void SubtypeSolver::take_instance(uint32_t index) {
  const Pending item = work_[index];
  const TyconId tycon = graph.head(item.lower).tycon;
  Pending next{{}, item.upper, item.lower_origin, item.upper_origin, index, {}, {}};
  const bool has_state = may_give_state(types_, tycon);
  if (has_state && !scopes_.empty()) scopes_.back().has_state = true;
  if (!has_state || !scopes_.empty()) {
    next.lower = build_body(item.lower, types_[tycon].body, {});
    return work_.push_back(next);
  }
  // The upper bounds of a parameter may be copies of one context, which stand for a single call. So they all
  // meet one instance. The outermost frame is read without this record, and gets none.
  if (frame_ == 0) return static_cast<void>(fail(index, Clash::Kind::Unsupported));
  ++stateful_instances;
  const uint64_t key = frame_key(FrameFact::Instance, item.lower.bits());
  if (graph.recall(key) == nullptr) {
    graph.remember(key, build_body(item.lower, types_[tycon].body, {}));
  } else {
    work_[index].is_guess = true;
  }
  next.lower = *graph.recall(key);
  work_.push_back(next);
}

/// False if the closure has met this pair before, perhaps as other nodes: then it is being shown.
bool SubtypeSolver::note_opened(Term lower, Term upper) {
  std::vector<uint32_t> key;
  for (const Term side : {lower, upper}) {
    key.push_back(is_polymorphic(side) ? Term::atom(graph.head(side).tycon).bits() : side.bits());
    for (const Slot& part : is_polymorphic(side) ? graph.head(side).slots.of(graph.slots) : std::span<Slot>())
      key.push_back(graph.resolve(part.term).bits());
  }
  if (std::ranges::count(opened_, key) > 0) return false;
  if (opened_.size() > Limits::kOpenedQuantifiers) too_much_work();
  opened_.push_back(std::move(key));
  return true;
}

/// False if neither side is a constant of the innermost scope.
bool SubtypeSolver::assume(Term lower, Term upper) {
  QuantifierScope& scope = scopes_.back();
  const auto is_own = [&](Term term) { return term.is_atom() && !scope.is_outside(types_, term); };
  scope.is_exact = scope.is_exact && (!is_own(lower) || scope.bounds(lower, Side::Upper).empty()) &&
                   (!is_own(upper) || is_own(lower) || scope.bounds(upper, Side::Lower).empty());
  scope.assumed.emplace_back(lower, upper);
  return is_own(lower) || is_own(upper);
}

void SubtypeSolver::add_assumed(Ref constant, Side side, std::vector<Ref>& out) const {
  for (const QuantifierScope& scope : scopes_) {
    for (const Term bound : scope.bounds(Term(constant.term), side))
      out.push_back({bound.bits(), constant.origin});
  }
}

/// In a scope, a variable from outside gets its bounds when the scope ends. Two types from outside are
/// compared there, so that a recursive type meets a known pair again.
bool SubtypeSolver::defer(const Pending& item) {
  QuantifierScope& scope = scopes_.back();
  const bool has_lower = scope.is_outside(types_, item.lower);
  const bool has_upper = scope.is_outside(types_, item.upper);
  const bool is_bound = (has_lower && item.lower.is_variable()) || (has_upper && item.upper.is_variable());
  if (!is_bound && !(has_lower && has_upper && trials_ == scope.trials)) return false;
  scope.is_exact = scope.is_exact && trials_ == scope.trials;
  scope.deferred.push_back(
      {{item.lower.bits(), item.lower_origin}, {item.upper.bits(), item.upper_origin}, {}});
  return true;
}

/// Adds the constraint between the lower type and the rigid body of the upper. False if that has no such
/// form.
bool SubtypeSolver::enter_body(const Pending& item) {
  const TypeId tuple =
      as_rigid_tuple(types_, types_[graph.head(item.upper).tycon].body, scopes_.back().is_exact);
  if (!tuple) return false;
  const Node parts = graph.head(build_body(item.upper, tuple, scopes_.back().region));
  for (uint32_t i = 1; i < parts.slots.count; ++i) {
    const FunctionParts sides = *as_function({graph.slots[parts.slots.first + i].term.bits(), {}});
    if (!assume(Term(sides.result.term), Term(sides.parameter.term))) return false;
  }
  work_.push_back({item.lower,
                   graph.slots[parts.slots.first].term,
                   item.lower_origin,
                   item.upper_origin,
                   kNoParent,
                   {},
                   {}});
  return true;
}

// The body is closed in a frame of its own. Only what it asks of the types outside is kept.
void SubtypeSolver::generalise(uint32_t index) {
  const Pending item = work_[index];
  if (!note_opened(item.lower, item.upper)) return;
  const TyconId upper = graph.head(item.upper).tycon;
  const size_t opened = opened_.size();
  scopes_.push_back({.outside = open_frame(), .region = types_.new_region(), .trials = trials_ + 1});
  bool is_decided = true;
  const bool holds = holds_apart([&] { is_decided = enter_body(item); });
  const QuantifierScope scope = std::move(scopes_.back());
  scopes_.pop_back();
  opened_.resize(opened);
  Promotion promotion(types_, graph, scope);
  close_frame(scope.outside);
  // Each copy of a context would get an instance of its own, and nothing would count as an allocation.
  const bool hides_state =
      scope.has_state && !types_[upper].parameters.empty() && !may_give_state(types_, upper);
  if (!holds || !is_decided || hides_state) {
    if (!scopes_.empty()) scopes_.back().is_exact = scopes_.back().is_exact && is_decided && scope.is_exact;
    fail(index, !holds && is_decided && scope.is_exact ? Clash::Kind::Mismatch : Clash::Kind::Unsupported);
    return;
  }
  work_[index].is_guess = !scope.is_exact || !promotion.is_exact();
  work_[index].is_generalised = true;
  for (const Inequality& left : promotion.paste(graph))
    work_.push_back(
        {Term(left.lower.term), Term(left.upper.term), left.lower.origin, left.upper.origin, index, {}, {}});
}

}  // namespace sublet
