#pragma once

#include <string>
#include <vector>

#include "sublet/embed.h"

namespace sublet::test {

/// Declares in an engine what `kEmbeddedPrelude` declares as text.
embed::Environment declare_prelude(embed::Engine& engine);

inline const std::string kEmbeddedPrelude = R"(type real
type whole <: real
type +'a seq
type 'a box
type -'a sink
val one : whole
val half : real
val succ : whole -> whole [@@pure]
val root : real -> real [@@pure]
val nil : 'a seq [@@pure]
val cons : 'a -> 'a seq -> 'a seq [@@pure]
val pick : 'a -> 'a -> 'a [@@pure]
val drain : 'a sink -> 'a -> real [@@pure]
val box : 'a -> 'a box
val get : 'a box -> 'a [@@pure]
val set : 'a box -> 'a -> 'a [@@pure]
)";

/// Random definitions, each both as text and as terms.
class EmbeddedProgram {
 public:
  explicit EmbeddedProgram(uint64_t seed);

  struct Definition {
    std::vector<std::string> names;
    std::vector<embed::Clause> bindings;
    bool is_recursive = false;
    std::string text;
    size_t terms = 0;
  };

  embed::Terms terms;
  std::vector<Definition> definitions;
};

}  // namespace sublet::test
