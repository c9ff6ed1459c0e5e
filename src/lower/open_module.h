#pragma once

#include <optional>
#include <vector>

#include "lower/current_module.h"

namespace sublet {

/// A functor, or the type of one, whose parameter has been read.
struct OpenFunctor {
  PathId path;
  PathId result;
  bool is_generative = false;
  /// None if it is generative, or has an error.
  ModuleId parameter;
  /// None for `_`.
  NameId parameter_name;
  /// None in a module type.
  RegionId region;
  Span span;

  [[nodiscard]] Member named_parameter() const {
    return {Space::Module, parameter_name, {parameter.index}, span};
  }
};

/// A module whose items come one by one, from its BodyStart until its BodyEnd.
struct OpenModule {
  /// It has no meaning yet.
  Member member;
  /// Outermost first.
  std::vector<OpenFunctor> functors;
  /// That of `module M : S = struct`.
  std::optional<ModuleId> signature;
  /// How many of the functors are around it.
  size_t sealed_functors = 0;
  Span body;
  Surroundings inside;
};

}  // namespace sublet
