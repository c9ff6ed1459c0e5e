#include "generate/functors.h"

#include "generate/inference.h"

namespace sublet {

using namespace core;

namespace {

class RegionFinder final : public Substitution {
 public:
  RegionFinder(const Types& types, RegionId region) : types_(types), region_(region) {}

  TyconId tycon(TyconId id) override {
    is_found = is_found || (id && types_.tycons[id].region == region_);
    return id;
  }

  bool is_found = false;

 private:
  const Types& types_;
  RegionId region_;
};

/// Puts the states of some binders back, however its scope ends.
class SavedStates {
 public:
  explicit SavedStates(Environment& environment) : environment_(environment) {}
  SavedStates(const SavedStates&) = delete;
  SavedStates& operator=(const SavedStates&) = delete;
  ~SavedStates() {
    for (auto& [binder, state] : states_) environment_[binder] = std::move(state);
  }

  void save(BinderId binder) { states_.emplace_back(binder, environment_[binder]); }

 private:
  Environment& environment_;
  std::vector<std::pair<BinderId, BinderState>> states_;
};

}  // namespace

void FunctorRules::enter() {
  if (contexts_.depth() == 0) return infer_.file.linker.enter_functor();
  open_.emplace_back(log_.errors(), contexts_.local_weak_values.size());
  contexts_.open();
}

SchemePtr FunctorRules::close(std::span<const BinderId> values, const Site& site, bool keep) {
  std::vector<Ref> types;
  for (const BinderId value : values) types.push_back(environment_[value].own_type);
  const bool has_content = !values.empty() || !contexts_.entries().empty();
  return contexts_.close(types, {}, site, keep && has_content);
}

Derivations::State FunctorRules::close_local(const Site& site) {
  const auto [errors, first] = open_.back();
  open_.pop_back();
  Derivations::State state;
  for (const auto& [value, depth] : std::span(contexts_.local_weak_values).subspan(first)) {
    if (depth == contexts_.depth() && environment_[value].kind == BinderState::Kind::Lambda)
      state.values.push_back(value);
  }
  contexts_.local_weak_values.resize(first);
  state.scheme = close(state.values, site, log_.errors() == errors);
  if (!state.scheme) {
    environment_.bind_broken(state.values);
    return {};
  }
  const std::span<const Ref> instance = contexts_.instantiate(state.scheme, {Site::Role::Use, site.span});
  for (uint32_t i = 0; i < state.values.size(); ++i) contexts_.bind_weak(state.values[i], instance, i);
  return state;
}

/// Its definitions have been linked with the outermost frame one by one. They are linked again in a new one.
Derivations::State FunctorRules::close_top_level(const Site& site) {
  const std::vector<Linker::Link> links = infer_.file.linker.leave_functor();
  if (links.empty()) return {};
  Derivations::State state;
  SavedStates saved(environment_);
  const uint64_t errors = log_.errors();
  std::vector<Ref> instance;
  contexts_.open();
  for (const Linker::Link& link : links) {
    const Scheme& scheme = *link.scheme;
    system_.schemes->instantiate(scheme, instance);
    // Its context may have one of its own weak values.
    for (const auto& [value, root] : link.weak) {
      saved.save(state.values.emplace_back(value));
      environment_.bind_lambda(value, instance[root], contexts_.depth());
    }
    for (uint32_t i = 0; i < scheme.context.size(); ++i) {
      if (const Scheme::Entry& entry = scheme.context[i]; !entry.is_open)
        log_.constrain(contexts_.use(entry.binder, entry.use), instance[scheme.types + i],
                       {Site::Role::Use, entry.use});
    }
  }
  state.scheme = close(state.values, site, log_.errors() == errors);
  return state;
}

void FunctorRules::leave(const step::LeaveFunctor& step) {
  const Site site{Site::Role::Region, step.span};
  Derivations::State state = open_.empty() ? close_top_level(site) : close_local(site);
  if (!state.scheme) return;
  RegionFinder finder(types_, step.region);
  system_.schemes->copy(*state.scheme, finder);
  // As in OCaml, weak values that have nothing to do with the functor's types are those of every application.
  if (!finder.is_found) return;
  if (!state.scheme->context.empty()) {
    contexts_.open();
    contexts_.instantiate(state.scheme, {Site::Role::Use, step.span});
    if (const SchemePtr outside = contexts_.close({}, step.region, site, true))
      contexts_.instantiate(outside, site);
  }
  if (step.state) infer_.file.derivations.define_state(step.state, std::move(state));
}

void FunctorRules::apply(const step::Apply& step) {
  Derivations& derivations = infer_.file.derivations;
  ++infer_.definition.allocations;
  const std::optional<Derivations::State> state = derivations.state_for(step.state, step.instance);
  if (!state) return;
  const std::span<const Ref> instance =
      contexts_.instantiate(state->scheme, {.role = Site::Role::Use, .span = step.span, .callee = step.span});
  for (uint32_t i = 0; i < state->values.size(); ++i) {
    const BinderId original = state->values[i];
    const BinderId copy =
        environment_.add_hidden({.name = program_.binders[original].name, .span = step.span});
    program_.binders[copy].is_trial = step.is_trial;
    contexts_.bind_weak(copy, instance, i);
    environment_[copy].has_weak = environment_[original].has_weak;
    environment_[copy].is_bundle = environment_[original].is_bundle;
    derivations.note_copy(step.instance, original, copy);
  }
}

}  // namespace sublet
