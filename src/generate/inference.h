#pragma once

#include "generate/calls.h"
#include "generate/data.h"
#include "generate/functions.h"
#include "generate/functors.h"
#include "generate/lets.h"
#include "generate/patterns.h"
#include "generate/policy.h"
#include "generate/rigid.h"
#include "generate/terms.h"
#include "generate/variables.h"

namespace sublet {

/// Pottier's inference rules (figure 2), wired together. All that is half done in the middle of a definition
/// is in here or in the system's frames, so the way to abandon one is to destroy this and roll those back.
struct Inference {
  Inference(FileState& file, MakePolicy make_policy);
  Inference(const Inference&) = delete;
  Inference& operator=(const Inference&) = delete;

  void start_definition(const core::Core& item, Span span);
  /// Those of the definition, with those that only the solver sees.
  [[nodiscard]] uint64_t allocations() const {
    return definition.allocations + file.system.frames->solver().stateful_instances;
  }

  /// About the current top-level definition.
  struct Definition {
    Span span;
    /// How often it has done something that can allocate polymorphic mutable state. A `let` compares this
    /// before and after its right side.
    uint64_t allocations = 0;
    /// Some part of it is unknown, because of an error that is reported elsewhere, or of what cannot be seen.
    bool has_unknown_part = false;
    /// As in `BinderState`.
    bool uses_ill_typed = false;
    BinderId culprit;
    /// While the linker records, the values of modules that it mentions.
    std::vector<BinderId> used;
  };

  FileState& file;
  const core::Core* core = nullptr;
  Definition definition;
  Builder builder;
  FailureLog log;
  Contexts contexts;

  VariableRules variables{*this};
  TermRules terms{*this};
  FunctionRules functions{*this};
  CallRules calls{*this};
  DataRules data{*this};
  PatternRules patterns{*this};
  LetRules lets{*this};
  RigidRules rigid{*this};
  FunctorRules functors{*this};
  std::unique_ptr<Policy> policy;
};

}  // namespace sublet
