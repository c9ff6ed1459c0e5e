#include "infer/sub_system.h"

#include <algorithm>
#include <numeric>

#include "base/stopwatch.h"
#include "infer/impossible.h"
#include "simplify/readable.h"
#include "solve/least_solution.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

std::vector<uint32_t> staying_roots(const Scheme& scheme) {
  std::vector<uint32_t> roots;
  for (uint32_t i = 0; i < scheme.context.size(); ++i) {
    if (scheme.context[i].stays) roots.push_back(scheme.types + i);
  }
  return roots;
}

}  // namespace

std::unique_ptr<System> make_sub_system(Program& program, const SystemOptions& options) {
  return std::make_unique<SubSystem>(program, options);
}

void SubSystem::open_frame() {
  frames_.push_back(solver_.open_frame());
  log_starts_.push_back(log_.size());
}

void SubSystem::discard_frame() {
  log_.resize(log_starts_.back());
  log_starts_.pop_back();
  solver_.close_frame(frames_.back());
  frames_.pop_back();
}

void SubSystem::rollback() {
  frames_.clear();
  solver_.reset();
  solver_.graph.rollback(committed_);
  log_.clear();
  log_starts_.clear();
}

void SubSystem::restart() {
  committed_ = {};
  rollback();
}

std::span<const PolarRef> SubSystem::with_polarities(std::span<const Ref> roots, uint32_t types) {
  polar_.clear();
  for (const Ref root : roots)
    polar_.push_back({root, polar_.size() < types ? Polarity::Positive : Polarity::Negative});
  return polar_;
}

void SubSystem::observe_frame(std::span<const Ref> roots, uint32_t types) {
  const std::span<const PolarRef> polar = with_polarities(roots, types);
  const Graph::Mark& frame = frames_.back();
  pipeline_.simplify(solver_.graph, frame, polar);
  observed = {diagram_as_given(solver_.graph, frame, std::span(log_).subspan(log_starts_.back()), polar),
              diagram_of(solver_.graph, frame, pipeline_.polarities(), polar),
              diagram_of(pipeline_.collected()), diagram_of(pipeline_.canonical()),
              diagram_of(pipeline_.minimal())};
}

const Automaton& SubSystem::simplify_frame(std::span<const Ref> roots, uint32_t types, RegionId eliminated) {
  const Automaton& automaton = pipeline_.simplify(
      solver_.graph, frames_.back(), with_polarities(roots, types), Elimination(types_, solver_, eliminated));
  discard_frame();
  return automaton;
}

SchemePtr SubSystem::close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                                 RegionId eliminated) {
  auto scheme = std::make_shared<Simplified>();
  const uint32_t types = scheme->types = size32(roots) - size32(context);
  scheme->context = std::move(context);
  if (solver_.log != nullptr && frames_.size() == 1) observe_frame(roots, types);
  // Elimination is a part of garbage collection, and the answer depends on it.
  if (!options_.simplify && !eliminated) {
    scheme->snapshot = std::make_shared<Snapshot>(solver_.graph, frames_.back(), roots);
    scheme->snapshot_roots.resize(roots.size());
    std::iota(scheme->snapshot_roots.begin(), scheme->snapshot_roots.end(), 0);
    scheme->size = scheme->snapshot->size();
    discard_frame();
    return scheme;
  }
  const Stopwatch stopwatch(counts.simplifying, options_.timed);
  const Graph::Mark end = solver_.graph.mark();
  const uint64_t before = end.variables - frames_.back().variables + end.nodes - frames_.back().nodes;
  scheme->automaton = simplify_frame(roots, types, eliminated);
  scheme->size = scheme->automaton.size();
  if (!eliminated) {
    ++counts.lets;
    counts.variables_before += before + pipeline_.constants();
    counts.variables_after += scheme->automaton.states.size();
  }
  return scheme;
}

void SubSystem::paste(const Automaton& automaton, std::vector<Ref>& roots) {
  sublet::instantiate(automaton, solver_.graph, terms_);
  roots.clear();
  for (const Automaton::Root& root : automaton.roots)
    roots.push_back({terms_[root.state.index].bits(), root.origin});
}

void SubSystem::instantiate(const Scheme& scheme, std::vector<Ref>& roots) {
  const auto& own = static_cast<const Simplified&>(scheme);
  const size_t first_edge = solver_.graph.edges.size();
  if (own.snapshot) {
    const std::vector<Ref> all = own.snapshot->paste(solver_.graph);
    roots.clear();
    for (const uint32_t root : own.snapshot_roots) roots.push_back(all[root]);
  } else {
    paste(own.automaton, roots);
  }
  for (size_t i = first_edge; solver_.log != nullptr && i < solver_.graph.edges.size(); ++i)
    log_.push_back(solver_.graph.edges[i].inequality());
}

SchemePtr SubSystem::rename(const Scheme& scheme, const Renaming& renaming) {
  auto copy = std::make_shared<Simplified>(static_cast<const Simplified&>(scheme));
  copy->automaton = renamed(automaton_of(scheme), renaming);
  copy->snapshot = nullptr;
  return copy;
}

bool SubSystem::same(const Scheme& a, const Scheme& b) const {
  const auto& first = static_cast<const Simplified&>(a);
  const auto& second = static_cast<const Simplified&>(b);
  const Automaton& x = first.automaton;
  const Automaton& y = second.automaton;
  return !first.snapshot && !second.snapshot && same_shape(x, y) &&
         std::ranges::equal(x.roots, y.roots, {}, &Automaton::Root::state, &Automaton::Root::state) &&
         std::ranges::equal(x.heads, y.heads, {}, &Automaton::Head::alias, &Automaton::Head::alias);
}

// Each unknown is the union of its lower bounds. The closure has put every one of those below every upper
// bound.
std::vector<TypeId> SubSystem::solution(std::span<const Unknown> unknowns) {
  std::vector<Term> variables;
  for (const Unknown& unknown : unknowns) variables.emplace_back(unknown.type.term);
  return least_solution(types_, program_.names, solver_.graph, variables);
}

const Automaton& SubSystem::automaton_of(const Scheme& scheme) {
  const auto& own = static_cast<const Simplified&>(scheme);
  if (!own.snapshot) return own.automaton;
  std::vector<Ref> roots;
  open_frame();
  instantiate(scheme, roots);
  return simplify_frame(roots, scheme.types, {});
}

Generality SubSystem::generality(Scheme& scheme, bool is_value, bool allocates) {
  if (is_value || !allocates) return {};
  const Automaton& automaton = automaton_of(scheme);
  // With no flow, every instance says the same, and a scheme is cheaper than a context.
  if (automaton.flows.empty()) return {};
  if (scheme.is_open() && projector_.flows_only_from(automaton, staying_roots(scheme))) return {};
  bool has_weak = false;
  automaton.for_each_flow([&](StateId, StateId to) {
    has_weak = has_weak || std::ranges::all_of(automaton.heads_of(to), [](const Automaton::Head& head) {
                 return head.arcs.count > 0;
               });
  });
  return {Generality::Kind::None, has_weak};
}

void SubSystem::split(const SchemePtr& whole, std::vector<SchemePtr>& parts) {
  const auto& own = static_cast<const Simplified&>(*whole);
  parts.clear();
  if (own.snapshot) {
    kept_.assign(own.snapshot_roots.begin() + own.types, own.snapshot_roots.end());
  } else {
    projector_.connected_entries(own.automaton, own.types, staying_roots(own), kept_);
  }
  if (own.types == 1 && kept_.size() == own.context.size()) return parts.push_back(whole);
  kept_.insert(kept_.begin(), 0);
  size_t total = 0;
  for (uint32_t type = 0; type < own.types; ++type) {
    kept_[0] = type;
    auto part = std::make_shared<Simplified>();
    part->types = 1;
    for (size_t i = 1; i < kept_.size(); ++i) part->context.push_back(own.context[kept_[i] - own.types]);
    if (own.snapshot) {
      part->snapshot = own.snapshot;
      part->snapshot_roots = kept_;
    } else {
      part->automaton = projector_.project(own.automaton, kept_);
    }
    part->size = own.snapshot ? own.size : part->automaton.size();
    if ((total += own.snapshot ? kept_.size() : part->size) > Limits::kStoredNodes) too_much_work();
    parts.push_back(std::move(part));
  }
}

std::vector<Impossible> SubSystem::impossible_parameters(const Scheme& scheme, uint32_t root) {
  return find_impossible_parameters(types_, automaton_of(scheme), root, kept_);
}

Ref SubSystem::rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
                     OriginId origin) {
  if (has_plain_rigid_form(types_, type)) return builder.instantiate_rigid(type, given, region, origin);
  // The pipeline turns bounds and `when` into heads and flows.
  std::unordered_map<TyconId, Ref> holes;
  const TypeId closed = builder.set_aside(type, given, origin, holes);
  open_frame();
  const Ref root = builder.instantiate(closed, origin);
  return instantiate_rigid(simplify_frame({&root, 1}, 1, {}), solver_, types_, region, holes, origin);
}

std::vector<std::pair<BinderId, Clash>> SubSystem::finish(std::vector<WeakValue> weak) {
  weak_ = std::move(weak);
  weak_roots_.clear();
  settled_.reset();
  for (const WeakValue& value : weak_) weak_roots_.emplace(value.binder, size32(weak_roots_));
  return {};
}

Automaton SubSystem::settled_type(BinderId binder) {
  if (!settled_) {
    polar_.clear();
    for (const WeakValue& value : weak_) polar_.push_back({value.type, Polarity::Positive});
    settled_ = settle_weak(types_, tidier_, pipeline_.simplify(solver_.graph, {}, polar_));
  }
  return projector_.project(settled_->automaton, {&weak_roots_.at(binder), 1});
}

std::vector<Ref> SubSystem::open_settled(BinderId binder, const Scheme* scheme) {
  std::vector<Automaton> context;
  for (size_t i = 0; scheme != nullptr && i < scheme->context.size(); ++i)
    context.push_back(scheme->context[i].stays ? Automaton{} : settled_type(scheme->context[i].binder));
  std::vector<Ref> roots;
  open_frame();
  if (scheme == nullptr) {
    roots = {Builder(types_, solver_).instantiate(program_.binders[binder].declared, {})};
  } else {
    instantiate(*scheme, roots);
    std::vector<Ref> settled;
    meet_weak_entries(*scheme, roots, [&](size_t entry) {
      paste(context[entry], settled);
      return settled[0];
    });
  }
  // A variable that stays weak is a constant here, and does not know that it has the bounds that are asked of
  // it.
  solver_.clashes.clear();
  return roots;
}

Automaton SubSystem::final_type(BinderId binder, const Scheme* scheme) {
  if (scheme != nullptr && scheme->context.empty()) return automaton_of(*scheme);
  if (weak_roots_.contains(binder)) return pipeline_.normalize(settled_type(binder));
  const Ref root = typing(program_, open_settled(binder, scheme), open_context(scheme));
  return simplify_frame({&root, 1}, 1, {});
}

SchemePtr SubSystem::settle(BinderId binder, const Scheme* scheme) {
  auto settled = std::make_shared<Simplified>();
  settled->types = 1;
  settled->context = open_context(scheme);
  settled->automaton = scheme == nullptr ? pipeline_.normalize(settled_type(binder))
                                         : simplify_frame(open_settled(binder, scheme), 1, {});
  settled->size = settled->automaton.size();
  return settled;
}

TypeId SubSystem::with_weak_bounds(TypeId type, const MayName& may_name) {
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

TypeId SubSystem::show(BinderId binder, const Scheme* scheme, const MayName& may_name) {
  return with_weak_bounds(to_readable(types_, program_.names, tidier_, final_type(binder, scheme), may_name),
                          may_name);
}

}  // namespace sublet
