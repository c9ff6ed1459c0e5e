#pragma once

#include <string>
#include <vector>

#include "sublet/embed.h"

namespace sublet::embed {

/// A term or a pattern, as its caller has given it. Nothing in it has been checked.
struct Terms::Node {
  enum class Kind : uint8_t {
    Any,
    Name,
    Literal,
    Tuple,
    Record,
    Variant,
    Select,
    Lambda,
    Apply,
    Let,
    LetRec,
    Match
  };

  Kind kind = Kind::Any;
  Location at;
  /// A variable, a type, a tag, or the label of each field.
  std::vector<std::string> names;
  std::vector<Term> terms;
  std::vector<Pattern> patterns;
  std::vector<Clause> clauses;
  bool is_pattern = false;
};

}  // namespace sublet::embed
