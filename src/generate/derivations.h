#pragma once

#include <optional>
#include <unordered_map>

#include "generate/environment.h"
#include "schemes/system.h"

namespace sublet {

/// Gives the values of an instance their schemes: those of their originals, under its substitution, and
/// simplified again. So a functor's body is inferred once, and an application costs what is used of it.
class Derivations {
 public:
  Derivations(Program& program, System& system, Environment& environment)
      : program_(program), system_(system), environment_(environment) {}

  /// Does nothing for a value that is no copy, or has its scheme.
  void derive(BinderId binder) {
    if (program_.binders[binder].original) derive_copy(binder);
  }

  /// The weak values of a functor's body, if each application needs its own. The scheme has a type for each.
  struct State {
    SchemePtr scheme;
    std::vector<BinderId> values;
  };
  void define_state(BinderId functor, State state) { states_[functor] = std::move(state); }
  [[nodiscard]] bool has_state(BinderId functor) const {
    while (functor && program_.binders[functor].original) functor = program_.binders[functor].original;
    return states_.contains(functor);
  }
  /// That of a functor, which may be in an instance itself, for one application.
  std::optional<State> state_for(BinderId functor, InstanceId application);
  /// An application that fails has no weak values, and what needs one of them has no type.
  void break_copies(InstanceId application);
  void note_copy(InstanceId application, BinderId weak, BinderId copy) { copies_[application][weak] = copy; }
  [[nodiscard]] std::vector<InstanceId> instances_with_state() const;

  /// The weak values that a use of this value, or of a functor with this state, may constrain.
  [[nodiscard]] std::vector<BinderId> needs(BinderId binder) const;

 private:
  void derive_copy(BinderId binder);
  [[nodiscard]] BinderId copy_of(BinderId weak, InstanceId instance) const;
  SchemePtr under(const Scheme& scheme, InstanceId instance);
  SchemePtr forwarding(BinderId weak, Span use);
  SchemePtr from_shape(BinderId binder);

  Program& program_;
  System& system_;
  Environment& environment_;
  std::unordered_map<BinderId, State> states_;
  /// The weak values that each application has made, by their originals.
  std::unordered_map<InstanceId, std::unordered_map<BinderId, BinderId>> copies_;
};

}  // namespace sublet
