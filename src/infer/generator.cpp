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
      builder_(program.types, system.solver(),
               [this](uint32_t binder, OriginId origin) { return flexible_type(BinderId{binder}, origin); }),
      diagnostics_(diagnostics),
      failures_(failures) {}

void Generator::check(const Core& core) {
  core_ = &core;
  if (program_.binders.size() > 0) states_.ensure(BinderId{program_.binders.size() - 1});
  if (core.patterns.size() > 0) pattern_types_.ensure(PatternId{core.patterns.size() - 1});
  for (const Assumption& assumption : core.assumptions)
    guarded(assumption.span, [&] { check_assumption(assumption); });
  for (const Step& step : core.definitions) check_step(step);
}

void Generator::check_assumption(const Assumption& assumption) {
  system_.open_frame();
  Builder(types_, solver_).instantiate(assumption.type, {});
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
  tainted_ = false;
  culprit_ = {};
  weak_uses_.clear();
  reported_.clear();
  const uint64_t errors = errors_;
  const size_t weak_values = weak_values_.size();
  try {
    check();
    system_.check_frame();
    report_clashes({Site::Role::Use, span});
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
  }
  for (const BinderId local : locals_) {
    if (const SchemePtr scheme = std::exchange(states_[local].scheme, {})) stored_nodes_ -= scheme->size;
  }
  locals_.clear();
  if (errors_ == errors) {
    system_.commit();
  } else {
    system_.rollback();
    weak_values_.resize(weak_values);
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
  for (auto& [binder, clash] : system_.finish(weak_values_)) {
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
  if (keep && errors_ == errors) {
    const uint32_t types = size32(roots_) - first_root;
    const std::span<const Entry> context = slice_from(entries_, frames_.back()).of(entries_);
    for (const Entry& entry : context) roots_.push_back(states_[entry.binder].type);
    scheme = system_.close_frame(slice_from(roots_, first_root).of(roots_), types, eliminated);
    scheme->context.reserve(context.size());
    for (const Entry& entry : context) scheme->context.push_back({entry.binder, entry.use});
    report_clashes(site);
  } else {
    system_.discard_frame();
  }
  roots_.resize(first_root);
  leave_frame();
  return errors_ == errors ? scheme : nullptr;
}

void Generator::bind_lambda(BinderId binder, Ref type) {
  BinderState& state = states_[binder];
  state.kind = BinderState::Kind::Lambda;
  state.type = state.own_type = type;
  state.depth = size32(frames_);
}

Ref Generator::lambda_type(BinderId binder, Span use) {
  BinderState& state = states_[binder];
  if (state.kind != BinderState::Kind::Lambda) return solver_.fresh();
  if (state.depth != frames_.size()) {
    entries_.push_back({binder, use, state.type, state.depth});
    state.type = solver_.fresh();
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
  if (is_declared ? !info.pure : state.allocates) ++allocations_;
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
  if (state.kind == BinderState::Kind::Lambda) return lambda_type(binder, span);
  if (state.kind == BinderState::Kind::Let) {
    const uint32_t first =
        instantiate(*state.scheme, {.role = Site::Role::Use, .span = span, .callee = span});
    const Ref type = roots_[first];
    roots_.resize(first);
    return type;
  }
  const TypeId declared = program_.binders[binder].declared;
  if (state.kind == BinderState::Kind::Broken || !declared) return solver_.fresh();
  return builder_.instantiate(declared, origin(Origin::Kind::Mention, span, binder.index));
}

void Generator::count_copy(const Scheme& scheme) {
  if (scheme.size > kSmallScheme && (copied_nodes_ += scheme.size) > Limits::kCopiedNodes) too_much_work();
}

uint32_t Generator::instantiate(const Scheme& scheme, Site site) {
  count_copy(scheme);
  system_.instantiate(scheme, instance_);
  const uint32_t first = append(roots_, instance_).first;
  const bool at_definition = site.role == Site::Role::Use && !site.callee;
  for (uint32_t i = 0; i < scheme.context.size(); ++i) {
    const Scheme::Entry& entry = scheme.context[i];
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
  const size_t first = failures_.size();
  for (Clash& clash : solver_.clashes) {
    ++errors_;
    Failure failure{std::move(clash), site};
    const Clash& what = failure.clash;
    if (what.found_at) failure.found = origins_[what.found_at];
    if (what.needed_at) failure.needed = origins_[what.needed_at];
    if (what.place) failure.site.span = what.place;
    const bool is_new = reported_.emplace(what.found_at, what.needed_at).second;
    if (site.role == Site::Role::Use && !what.place) {
      // A scheme repeats its context at each use, and a clash in it is one error.
      if (!is_new) continue;
      // At the definition itself, the clash has a better place than the first use of the variable.
      if (site.context.contains(failure.found.span)) failure.site.span = failure.found.span;
      if (site.context.contains(failure.needed.span)) failure.site.span = failure.needed.span;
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
