#pragma once

#include "generate/rules.h"

namespace sublet {

/// The type of `x` in `p as x`: that of `p` read as an expression. So `Error _ as e` fits any type of
/// results.
class AliasRules : Rules {
 public:
  /// `subjects` has what each part of the pattern has been matched with.
  AliasRules(Inference& inference, const Store<PatternId, Ref>& subjects)
      : Rules(inference), subjects_(subjects) {}

  /// The type, in the innermost frame. The pattern has been matched in the frame at `depth`.
  Ref rebuild(PatternId id, uint32_t depth);
  /// Whether it can have a variable that is not the subject's.
  [[nodiscard]] bool may_be_polymorphic(PatternId id) const;

 private:
  Ref subject_of(PatternId id, uint32_t depth);
  Ref rebuild_record(PatternId id, uint32_t depth);
  void constrain(Ref lower, Ref upper, Span place);

  const Store<PatternId, Ref>& subjects_;
};

}  // namespace sublet
