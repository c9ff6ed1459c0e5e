#pragma once

#include "constraints/builder.h"
#include "generate/contexts.h"

namespace sublet {

/// What the surroundings say of an expression before it is inferred.
struct Expectation {
  /// The variable that its value joins, if there is one. Branches flow straight into it.
  Ref join;
  /// Its value is an argument, is stored, or joins others. That is not so on the right of a `let`, for a
  /// callee, and in the body of a function that is one of those. Only `Policy` tells the two apart.
  bool is_passed = true;
};

/// What every class of inference rules works with.
class Rules {
 public:
  explicit Rules(Inference& inference);

 protected:
  using ExprId = core::ExprId;
  using PatternId = core::PatternId;

  [[nodiscard]] const core::Core& core() const { return *core_; }
  OriginId origin(Origin made) { return origins_.add(made); }
  /// A type that has no parameters.
  Ref constant(TypeId type, Origin made) { return solver_.apply(types_[type].tycon(), {}, origin(made)); }
  Ref option_of(Ref content, Origin made) {
    return solver_.apply(types_[program_.predefined.option].tycon(), {&content, 1}, origin(made));
  }
  [[nodiscard]] bool is_polymorphic(TyconId tycon) const {
    return tycon && types_[tycon].kind == TyconKind::Polymorphic;
  }

  /// For the other rules.
  Inference& infer_;
  Program& program_;
  Types& types_;
  System& system_;
  Solver& solver_;
  Builder& builder_;
  Environment& environment_;
  Origins& origins_;
  FailureLog& log_;
  Contexts& contexts_;

 private:
  const core::Core* const& core_;
};

}  // namespace sublet
