// Top-level definitions, frames and their contexts, variables, and the turning of clashes into failures.

#include "infer/generator.h"

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

namespace {

/// Copying a scheme up to this size is part of ordinary, linear work.
constexpr size_t kSmallScheme = 2'000;
constexpr size_t kMostWeakUsesSearched = 200;

}  // namespace

Generator::Generator(Program& program, System& system, Diagnostics& diagnostics,
                     std::vector<Failure>& failures)
    : program_(program),
      types_(program.types),
      system_(system),
      solver_(system.solver()),
      intersections_(system.intersections()),
      builder_(program.types, system.solver(),
               [this](uint32_t binder, OriginId origin) { return flexible_type(BinderId{binder}, origin); }),
      diagnostics_(diagnostics),
      failures_(failures) {}

void Generator::prepare(const Core& core) {
  core_ = &core;
  import_values();
  if (program_.binders.size() > 0) states_.ensure(BinderId{program_.binders.size() - 1});
  if (core.patterns.size() > 0) pattern_types_.ensure(PatternId{core.patterns.size() - 1});
}

void Generator::check(const Core& core) {
  prepare(core);
  for (const Assumption& assumption : core.assumptions)
    guarded(assumption.span, [&] { check_assumption(assumption); });
  for (const Step& step : core.definitions) check_step(step);
}

void Generator::check_assumption(const Assumption& assumption) {
  system_.open_frame();
  Builder builder(types_, solver_);
  system_.declared(builder, assumption.type, {});
  system_.check_frame();
  system_.discard_frame();
  if (solver_.clashes.empty()) return;
  solver_.clashes.resize(1);
  report_clashes({Site::Role::Assumption, assumption.span});
  for_each_node(types_, assumption.type, [&](TypeId id, Type) { builder_.inconsistent.insert(id); });
}

/// Runs the check of one top-level definition. False if it failed; then the outermost frame is as it was.
template <class Check>
bool Generator::guarded(Span span, Check check) {
  definition_ = span;
  tainted_ = is_unsupported_ = false;
  culprit_ = {};
  weak_uses_.clear();
  reported_.clear();
  const uint64_t errors = errors_;
  const size_t weak_values = weak_values_.size();
  const size_t failures = failures_.size();
  const size_t links = trace_ != nullptr ? trace_->links.size() : 0;
  try {
    check();
    system_.check_frame();
    report_clashes({Site::Role::Use, span, span});
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, span, limit.what());
    ++errors_;
    while (!frames_.empty()) leave_frame();
    builder_.reset();
    solver_.clashes.clear();
    roots_.clear();
    calls_.clear();
    pattern_work_.clear();
    aliases_.clear();
    uses_.clear();
    probe_.depth = probe_.home = 0;
  }
  if (intersections_ != nullptr) group_failures(failures);
  for (const BinderId local : locals_) {
    if (const SchemePtr scheme = std::exchange(states_[local].scheme, {})) stored_nodes_ -= scheme->size;
  }
  locals_.clear();
  if (errors_ == errors) {
    system_.commit();
  } else {
    system_.rollback();
    weak_values_.resize(weak_values);
    if (trace_ != nullptr && trace_->links.size() > links) {
      trace_->links.resize(links);
      trace_->is_sensitive = true;
    }
  }
  return errors_ == errors;
}

void Generator::check_step(const Step& step) {
  if (step.kind == StepKind::Conform) {
    guarded((*core_)[step.expr].span, [&] { rigid((*core_)[step.expr]); });
    return;
  }
  for_each_component(step, [&](std::span<const Binding> bindings) {
    check_definition(bindings, step.kind == StepKind::LetRec);
  });
}

void Generator::check_definition(std::span<const Binding> bindings, bool recursive) {
  Span span = bindings[0].span;
  for (const Binding& binding : bindings)
    span = {span.source, std::min(span.begin, binding.span.begin), std::max(span.end, binding.span.end)};
  const bool holds = guarded(span, [&] { define(bindings, recursive); });
  for (const Binding& binding : bindings) {
    if (!holds) break_binders(binding.binders.of(core_->binders));
    for (const BinderId binder : binding.binders.of(core_->binders)) {
      states_[binder].tainted = tainted_;
      states_[binder].culprit = culprit_;
    }
  }
}

void Generator::finish() {
  reported_.clear();
  weak_uses_.clear();
  system_.check_order(diagnostics_);
  std::vector<std::pair<BinderId, Clash>> clashes;
  try {
    clashes = system_.finish(weak_values_);
  } catch (const LimitExceeded& limit) {
    report(diagnostics_, Code::Limit, program_.binders[weak_values_.front().binder].span, limit.what());
  }
  for (auto& [binder, clash] : clashes) {
    definition_ = program_.binders[binder].span;
    const Span place = clash.found_at ? origins_[clash.found_at].span : definition_;
    solver_.clashes.push_back(std::move(clash));
    report_clashes({.role = Site::Role::Region, .span = place, .binder = binder});
  }
}

Generator::Standing Generator::standing(BinderId binder) const {
  const Binder& info = program_.binders[binder];
  if (info.broken || builder_.inconsistent.contains(info.declared)) return Standing::IllTyped;
  if (!states_.holds(binder)) return Standing::WellTyped;
  const BinderState& state = states_[binder];
  if (state.kind == BinderState::Kind::Broken ||
      (state.kind == BinderState::Kind::Declared && !program_.binders[binder].declared))
    return Standing::IllTyped;
  return state.tainted ? Standing::UsesIllTyped : Standing::WellTyped;
}

TypeId Generator::show(BinderId binder, const MayName& may_name) {
  try {
    if (const SchemePtr& scheme = states_.ensure(binder).scheme; scheme && !scheme->context.empty())
      count_copy(*scheme);
    return system_.show(binder, states_.ensure(binder).scheme.get(), may_name);
  } catch (const LimitExceeded& limit) {
    system_.rollback();
    report(diagnostics_, Code::Limit, program_.binders[binder].span, limit.what());
    return {};
  }
}

void Generator::open_frame() {
  frames_.push_back(size32(entries_));
  system_.open_frame();
}

void Generator::leave_frame() {
  for (; entries_.size() > frames_.back(); entries_.pop_back()) {
    BinderState& state = states_[entries_.back().binder];
    state.type = entries_.back().outer_type;
    state.depth = entries_.back().outer_depth;
  }
  frames_.pop_back();
}

/// The scheme of `roots_` from `first_root` on, or none if the frame is not to be kept or fails its last
/// checks.
SchemePtr Generator::close_frame(uint32_t first_root, RegionId eliminated, const Site& site, bool keep) {
  const uint64_t errors = errors_;
  system_.check_frame();
  report_clashes(site);
  SchemePtr scheme;
  const bool is_probed = probe_.is_running && add_probe_roots();
  if (is_probed || (keep && errors_ == errors)) {
    std::vector<Scheme::Entry> context;
    context.reserve(entries_.size() - frames_.back());
    for (const Entry& entry : slice_from(entries_, frames_.back()).of(entries_)) {
      roots_.push_back(entry.type);
      context.push_back({entry.binder, entry.use,
                         frames_.size() == 1 && program_.binders[entry.binder].is_open,
                         states_[entry.binder].is_conjunctive});
    }
    scheme = system_.close_frame(slice_from(roots_, first_root).of(roots_), std::move(context), eliminated);
    report_clashes(site);
  } else {
    system_.discard_frame();
  }
  roots_.resize(first_root);
  leave_frame();
  if (is_probed) carry_probe(scheme);
  return errors_ == errors ? scheme : nullptr;
}

void Generator::bind_lambda(BinderId binder, Ref type) {
  BinderState& state = states_[binder];
  state.kind = BinderState::Kind::Lambda;
  state.type = state.own_type = type;
  state.depth = size32(frames_);
  if (binder == probe_.binder) probe_.home = frames_.size();
}

/// Binds a name to one of the roots of a scheme that has just been instantiated.
void Generator::bind_weak(BinderId binder, uint32_t first_root, uint32_t root) {
  bind_lambda(binder, roots_[first_root + root]);
  if (!frames_.empty()) return;
  weak_values_.push_back({binder, roots_[first_root + root]});
  if (trace_ != nullptr) trace_->links.back().weak.emplace_back(binder, root);
}

Ref Generator::lambda_type(BinderId binder, Span use) {
  BinderState& state = states_[binder];
  if (state.kind == BinderState::Kind::Declared && program_.binders[binder].is_open) {
    // It is bound outside every frame.
    state = {.kind = BinderState::Kind::Lambda,
             .is_parameter = true,
             .is_conjunctive = intersections_ != nullptr,
             .depth = UINT32_MAX};
  }
  if (state.kind != BinderState::Kind::Lambda) return solver_.fresh();
  if (state.is_conjunctive) return conjunct(binder, use);
  if (state.depth != frames_.size()) {
    entries_.push_back({binder, use, solver_.fresh(), state.type, state.depth});
    state.type = entries_.back().type;
    state.depth = size32(frames_);
  }
  return state.type;
}

// A context only bounds a variable from above. An annotation's `'a` must be the same type in both directions,
// so its hidden binder has the type `'a -> 'a`.
void Generator::declare_flexible(Slice binders) {
  for (const BinderId binder : binders.of(core_->binders)) {
    const Ref variable = solver_.fresh();
    bind_lambda(binder, solver_.apply(kArrow, std::array{variable, variable}, {}));
  }
}

Ref Generator::flexible_type(BinderId binder, OriginId origin) {
  const Span span = origin ? origins_[origin].span : definition_;
  const Ref both = lambda_type(binder, span);
  if (const std::optional<FunctionParts> parts = solver_.as_function(both)) return parts->parameter;
  const Ref variable = solver_.fresh();
  constrain(both, solver_.apply(kArrow, std::array{variable, variable}, origin), {Site::Role::Use, span});
  return variable;
}

void Generator::note_use(BinderId binder, Span span) {
  const BinderState& state = states_[binder];
  const Binder& info = program_.binders[binder];
  const bool is_declared = state.kind == BinderState::Kind::Declared;
  if (is_declared ? !info.pure && !info.is_open : state.allocates) ++allocations_;
  if (state.has_weak) weak_uses_.emplace_back(span, binder);
  if (state.tainted || state.kind == BinderState::Kind::Broken || info.broken) {
    tainted_ = true;
    if (!culprit_)
      culprit_ = state.tainted && state.kind != BinderState::Kind::Broken ? state.culprit : binder;
  }
}

Ref Generator::variable(BinderId binder, Span span) {
  note_use(binder, span);
  const BinderState& state = states_[binder];
  if (state.kind == BinderState::Kind::Lambda || program_.binders[binder].is_open)
    return lambda_type(binder, span);
  if (state.kind == BinderState::Kind::Let) {
    const uint32_t first = instantiate(state.scheme, {.role = Site::Role::Use, .span = span, .callee = span});
    const Ref type = roots_[first];
    roots_.resize(first);
    return type;
  }
  const TypeId declared = program_.binders[binder].declared;
  if (state.kind == BinderState::Kind::Broken || !declared) return solver_.fresh();
  return system_.declared(builder_, declared, origin(Origin::Kind::Mention, span, binder.index));
}

void Generator::count_copy(const Scheme& scheme) {
  if (scheme.size > kSmallScheme && (copied_nodes_ += scheme.size) > Limits::kCopiedNodes) too_much_work();
}

uint32_t Generator::instantiate(const SchemePtr& shared, Site site) {
  const Scheme& scheme = *shared;
  if (frames_.empty() && trace_ != nullptr) trace_->links.push_back({shared, {}});
  count_copy(scheme);
  system_.instantiate(scheme, instance_);
  const uint32_t first = append(roots_, instance_).first;
  const bool at_definition = site.role == Site::Role::Use && !site.callee;
  for (uint32_t i = 0; i < scheme.context.size(); ++i) {
    const Scheme::Entry& entry = scheme.context[i];
    if (entry.stays && frames_.empty()) continue;
    if (site.role == Site::Role::Use) site.binder = entry.binder;
    if (at_definition) site.span = entry.use;
    constrain(lambda_type(entry.binder, site.span), roots_[first + scheme.types + i], site);
  }
  return first;
}

BinderId Generator::weak_within(Span span) const {
  for (size_t i = 1; i <= std::min(weak_uses_.size(), kMostWeakUsesSearched); ++i) {
    const auto& [use, binder] = weak_uses_[weak_uses_.size() - i];
    if (span.contains(use)) return binder;
  }
  return {};
}

void Generator::report_clashes(const Site& site) {
  if (probe_.is_running) solver_.clashes.clear();
  const size_t first = failures_.size();
  for (Clash& clash : solver_.clashes) {
    ++errors_;
    Failure failure{std::move(clash), site};
    const Clash& what = failure.clash;
    if (what.place) failure.site.span = what.place;
    const bool is_new = reported_.emplace(what.found_at, what.needed_at).second;
    if (site.role == Site::Role::Use && !what.place) {
      // A scheme repeats its context at each use, and a clash in it is one error.
      if (!is_new) continue;
      // At the definition itself, the clash has a better place than the first use of the variable.
      for (const OriginId side : {what.found_at, what.needed_at}) {
        if (side && site.context.contains(origins_[side].span)) failure.site.span = origins_[side].span;
      }
    }
    // One is enough to say that the system has no such type.
    if (what.kind == Clash::Kind::Unsupported) {
      if (std::exchange(is_unsupported_, true)) continue;
      if (what.found_at) failure.site.span = origins_[what.found_at].span;
    }
    const bool repeats = std::any_of(
        failures_.begin() + static_cast<ptrdiff_t>(first), failures_.end(), [&](const Failure& other) {
          const bool adds_label =
              what.kind == Clash::Kind::UnexpectedTag && other.clash.labels != what.labels;
          return site.role == Site::Role::Signature || (other.clash.path == what.path && !adds_label);
        });
    if (repeats || failures_.size() > Limits::kDiagnostics) continue;
    const bool is_own = site.role == Site::Role::Use && site.binder && states_[site.binder].has_weak;
    failure.weak =
        is_own ? site.binder
               : weak_within(site.role == Site::Role::Signature || !site.context ? site.span : site.context);
    failures_.push_back(std::move(failure));
  }
  solver_.clashes.clear();
}

}  // namespace sublet
