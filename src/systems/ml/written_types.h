#pragma once

#include "schemes/system.h"
#include "unify/unifier.h"

namespace sublet {

/// In ML only a coercion has subtyping.
class MlWrittenTypes : public WrittenTypes {
 public:
  explicit MlWrittenTypes(Unifier& unifier) : WrittenTypes(unifier), unifier_(unifier) {}

  void coerce(Builder& builder, Ref value, TypeId from, bool is_evident, Ref target, Span place) override {
    if (from) unifier_.constrain(value, builder.instantiate(from, target.origin), place);
    if (!is_evident && unifier_.clashes.empty()) unifier_.coerce(value, target, place);
  }

 private:
  Unifier& unifier_;
};

}  // namespace sublet
