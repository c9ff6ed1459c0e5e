#pragma once

#include <cstdint>

namespace sublet::syntax {

/// A state of the automaton that ANTLR makes of SubletLexer.g4. State 0 is dead.
struct LexerState {
  uint16_t next[128];
  /// The token that ends here, or 0.
  uint16_t accepts;
};

// Defined at build time, by grammar/tabulate_lexer.cpp.
extern const LexerState kLexerStates[];
extern const uint16_t kCodeStart;
extern const uint16_t kCommentStart;

}  // namespace sublet::syntax
