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
  Ref cast(const core::expr::Cast& form, Span span);
  /// Puts `value` below `type` as it reads where `from` holds, and gives it as it reads where `to` does.
  Ref convert(Ref value, TypeId type, EquationId from, EquationId to, const Site& site);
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
