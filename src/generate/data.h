#pragma once

#include <vector>

#include "generate/rules.h"

namespace sublet {

/// The expressions that bind nothing: each puts its operands below some types, and has another.
class DataRules : Rules {
 public:
  using Rules::Rules;

  Ref primitive(const core::expr::Primitive& form, Span span);
  Ref annotation(const core::expr::Annotation& form, Span span);
  Ref coercion(const core::expr::Coercion& form, Span span);
  Ref instance(const core::expr::Instance& form, Span span);
  Ref tuple(const core::expr::Tuple& form, Span span);
  Ref record(const core::expr::Record& form, Span span);
  Ref select(const core::expr::Select& form, Span span);
  Ref tag(const core::expr::Tag& form, Span span);

 private:
  /// The items of the tuples that are being inferred, innermost last.
  std::vector<Ref> items_;
};

}  // namespace sublet
