// What lets a definition's results outlive an edit elsewhere. A principal typing says all that the definition
// needs of the weak values before it, so it is only linked with them again (Jim, section 2.7).

#include <algorithm>

#include "base/limits.h"
#include "infer/generator.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

void Generator::record(Trace* trace) {
  trace_ = trace;
  copied_nodes_ = 0;
}

bool Generator::may_link(const Core& core) {
  prepare(core);
  for (const Step& step : core.definitions) {
    for (const Binding& binding : step.bindings.of(core.bindings)) {
      if (!core[binding.expr].is_value) return true;
    }
  }
  for (ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
    if (core[id].kind != ExprKind::Variable || program_.binders[core[id].binder].is_open) continue;
    const BinderState& state = states_[core[id].binder];
    if (state.kind == BinderState::Kind::Lambda) return true;
    if (state.scheme && !std::ranges::all_of(state.scheme->context, &Scheme::Entry::stays)) return true;
  }
  return false;
}

bool Generator::replay(std::span<const Link> links) {
  const size_t weak_values = weak_values_.size();
  bool holds = true;
  try {
    for (const Link& link : links) {
      const Scheme& scheme = *link.scheme;
      system_.instantiate(scheme, instance_);
      for (const auto& [binder, root] : link.weak) {
        bind_lambda(binder, instance_[root]);
        weak_values_.push_back({binder, instance_[root]});
      }
      for (uint32_t i = 0; i < scheme.context.size(); ++i) {
        const Scheme::Entry& entry = scheme.context[i];
        if (!entry.stays)
          solver_.constrain(states_[entry.binder].type, instance_[scheme.types + i], entry.use);
      }
      system_.check_frame();
    }
  } catch (const LimitExceeded&) {
    holds = false;
  }
  if (holds && solver_.clashes.empty()) {
    system_.commit();
    return true;
  }
  solver_.clashes.clear();
  system_.rollback();
  weak_values_.resize(weak_values);
  return false;
}

void Generator::restart() {
  system_.restart();
  weak_values_.clear();
}

bool Generator::succeed(BinderId old, BinderId fresh, Succession& succession) {
  const BinderState& before = states_[old];
  const BinderState& after = states_[fresh];
  const Binder& was = program_.binders[old];
  const Binder& is = program_.binders[fresh];
  const auto same_entry = [](const Scheme::Entry& a, const Scheme::Entry& b) { return a.binder == b.binder; };
  // `tainted` may differ. Only `compare` reads it, and it would carry each error to all that comes after.
  const bool is_alike =
      before.kind == after.kind && before.allocates == after.allocates && !before.has_weak &&
      !after.has_weak && was.pure == is.pure && written_alike(types_, was.declared, is.declared) &&
      written_alike(types_, was.annotation, is.annotation) && was.broken == is.broken &&
      (after.kind == BinderState::Kind::Broken || after.kind == BinderState::Kind::Declared ||
       (after.kind == BinderState::Kind::Let && system_.same(*before.scheme, *after.scheme) &&
        std::ranges::equal(before.scheme->context, after.scheme->context, same_entry)));
  if (!is_alike) return false;

  const auto origins_of = [&](const SchemePtr& scheme) {
    std::vector<OriginId> all;
    if (scheme) system_.rename(*scheme, {.origin = [&](OriginId id) { return all.emplace_back(id); }});
    return all;
  };
  const std::vector<OriginId> olds = origins_of(before.scheme);
  const std::vector<OriginId> news = origins_of(after.scheme);
  // The users have copied the old origins, so each must be this value's own, and stand for just one new one.
  std::unordered_map<OriginId, OriginId> added;
  std::unordered_map<OriginId, OriginId> inverse;
  for (size_t i = 0; i < olds.size(); ++i) {
    if (olds[i] == news[i]) continue;
    if (!olds[i] || !news[i] || !succession.before.contains(origins_[olds[i]].span) ||
        !succession.after.contains(origins_[news[i]].span))
      return false;
    const auto agrees = [](const auto& earlier, auto& map, OriginId key, OriginId value) {
      const auto known = earlier.find(key);
      return (known == earlier.end() || known->second == value) &&
             map.emplace(key, value).first->second == value;
    };
    if (!agrees(succession.origins, added, news[i], olds[i]) ||
        !agrees(succession.inverse, inverse, olds[i], news[i]))
      return false;
  }
  succession.origins.merge(added);
  succession.inverse.merge(inverse);
  forget(old);
  program_.binders[old] = is;
  states_[old] = std::exchange(states_[fresh], {});
  return true;
}

void Generator::rename_origins(const Succession& succession, std::span<const BinderId> values, Trace& trace) {
  if (succession.origins.empty()) return;
  for (const auto& [fresh, old] : succession.origins) origins_[old] = origins_[fresh];
  const Renaming renaming{.origin = [&](OriginId id) {
    const auto found = succession.origins.find(id);
    return found == succession.origins.end() ? id : found->second;
  }};
  for (const BinderId value : values) {
    if (SchemePtr& scheme = states_[value].scheme) scheme = system_.rename(*scheme, renaming);
  }
  for (Link& link : trace.links) link.scheme = system_.rename(*link.scheme, renaming);
}

void Generator::forget(BinderId binder) {
  if (!states_.holds(binder)) return;
  if (const SchemePtr scheme = std::exchange(states_[binder].scheme, {})) stored_nodes_ -= scheme->size;
  states_[binder].kind = BinderState::Kind::Broken;
}

}  // namespace sublet
