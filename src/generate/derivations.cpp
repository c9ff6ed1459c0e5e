#include "generate/derivations.h"

#include <algorithm>
#include <array>

#include "base/stack.h"

namespace sublet {
namespace {

class WeakShapeUnfolder final : public Substitution {
 public:
  explicit WeakShapeUnfolder(const Types& types) : types_(types) {}

  [[nodiscard]] bool unfolds(TyconId id) const override {
    return types_[id].kind == TyconKind::Weak && types_[id].body;
  }

 private:
  const Types& types_;
};

}  // namespace

BinderId Derivations::copy_of(BinderId weak, InstanceId instance) const {
  const auto all = copies_.find(instance);
  return all != copies_.end() && all->second.contains(weak) ? all->second.at(weak) : weak;
}

SchemePtr Derivations::under(const Scheme& scheme, InstanceId instance) {
  Frames& frames = *system_.frames;
  environment_.count_copy(scheme);
  Replacer replacer(program_.types, frames.solver(), program_.instantiator->substitution(instance),
                    system_.folds_abbreviations);
  std::vector<Scheme::Entry> context = scheme.context;
  for (Scheme::Entry& entry : context) entry.binder = copy_of(entry.binder, instance);
  std::vector<Ref> roots;
  frames.open();
  system_.schemes->instantiate_under(scheme, replacer, roots);
  roots.resize(scheme.types + context.size());
  return frames.close(roots, std::move(context), {});
}

/// `weak : 'a => 'a`
SchemePtr Derivations::forwarding(BinderId weak, Span use) {
  system_.frames->open();
  const Ref type = system_.frames->solver().fresh();
  return system_.frames->close(std::array{type, type}, {{weak, use}}, {});
}

/// What weak values will come to is not known yet, so a signature has the type that OCaml would see by now.
SchemePtr Derivations::from_shape(BinderId binder) {
  Types& types = program_.types;
  WeakShapeUnfolder unfolder(types);
  const TypeId shape = substitute(types, types, program_.shape_of(binder), unfolder);
  system_.frames->open();
  const Ref type =
      Builder(types, system_.frames->solver()).instantiate(shape ? shape : types.apply(kTop), {});
  return system_.frames->close({&type, 1}, {}, {});
}

void Derivations::derive_copy(BinderId binder) {
  check_stack();
  environment_.grow();
  if (environment_[binder].scheme) return;
  const Binder info = program_.binders[binder];
  derive(info.original);
  const BinderState original = environment_[info.original];
  SchemePtr scheme;
  if (original.scheme) scheme = under(*original.scheme, info.instance);
  if (original.kind == BinderState::Kind::Lambda)
    scheme = forwarding(copy_of(info.original, info.instance), info.span);
  if (scheme && info.is_frozen && !scheme->context.empty()) scheme = from_shape(binder);
  environment_.grow();
  const auto is_broken = [&](const Scheme::Entry& entry) {
    return environment_[entry.binder].kind == BinderState::Kind::Broken;
  };
  if (!scheme || std::ranges::any_of(scheme->context, is_broken))
    return environment_.bind_broken({&binder, 1});
  // Any value may come to have the type in a signature.
  environment_[binder].allocates =
      info.is_frozen ? !info.pure && !scheme->is_monomorphic : original.allocates;
  environment_[binder].has_weak = original.has_weak && !info.is_frozen;
  environment_.bind_scheme(binder, std::move(scheme), program_.recipes[info.instance].is_local);
}

std::optional<Derivations::State> Derivations::state_for(BinderId functor, InstanceId application) {
  if (!functor) return std::nullopt;
  check_stack();
  const Binder info = program_.binders[functor];
  std::optional<State> state = info.original               ? state_for(info.original, info.instance)
                               : states_.contains(functor) ? std::optional(states_.at(functor))
                                                           : std::nullopt;
  if (!state) return state;
  for (BinderId& value : state->values) value = copy_of(value, application);
  return State{under(*state->scheme, application), std::move(state->values)};
}

void Derivations::break_copies(InstanceId application) {
  for (const auto& [original, copy] : copies_[application]) environment_.bind_broken({&copy, 1});
}

std::vector<InstanceId> Derivations::instances_with_state() const {
  std::vector<InstanceId> all;
  for (const auto& [instance, values] : copies_) {
    if (!program_.recipes[instance].is_local) all.push_back(instance);
  }
  std::ranges::sort(all);
  return all;
}

std::vector<BinderId> Derivations::needs(BinderId binder) const {
  std::vector<BinderId> weak;
  if (!binder) return weak;
  const Binder& info = program_.binders[binder];
  const bool is_known = binder.index < environment_.size();
  const Scheme* scheme = states_.contains(binder) ? states_.at(binder).scheme.get()
                         : is_known               ? environment_[binder].scheme.get()
                                                  : nullptr;
  if (scheme != nullptr) {
    for (const Scheme::Entry& entry : scheme->context) {
      if (!entry.is_open) weak.push_back(entry.binder);
    }
  } else if (info.original) {
    check_stack();
    for (const BinderId value : needs(info.original)) weak.push_back(copy_of(value, info.instance));
  } else if (is_known && environment_[binder].kind == BinderState::Kind::Lambda && !info.is_open) {
    weak.push_back(binder);
  }
  return weak;
}

}  // namespace sublet
