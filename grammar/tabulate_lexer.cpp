// Writes out the whole automaton of the generated lexer, for src/syntax/scanner.cpp to run.
//
// ANTLR builds this same automaton lazily, in every process, and takes a lock for each character. On a small
// file the building is most of the time.

#include <fstream>
#include <map>
#include <vector>

#include "SubletLexer.h"

namespace {

using antlr4::dfa::DFAState;
using sublet::syntax::SubletLexer;

constexpr size_t kCharacters = 128;

class Explorer : public antlr4::atn::LexerATNSimulator {
 public:
  using LexerATNSimulator::LexerATNSimulator;

  DFAState* start(size_t mode) {
    antlr4::ANTLRInputStream blank(" ");
    match(&blank, mode);
    return getDFA(mode).s0;
  }

  /// In the mode of the last `start`. Null if no token goes on with `character`.
  DFAState* step(DFAState* state, size_t character) {
    antlr4::ANTLRInputStream nothing("");
    DFAState* next = computeTargetState(&nothing, state, character);
    return next == ERROR.get() ? nullptr : next;
  }
};

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape): then the build fails, as it should
  if (argc != 2) return 2;
  antlr4::ANTLRInputStream nothing("");
  SubletLexer lexer(&nothing);
  Explorer explorer(&lexer, lexer.getATN(),
                    lexer.getInterpreter<antlr4::atn::LexerATNSimulator>()->_decisionToDFA,
                    lexer.getInterpreter<antlr4::atn::LexerATNSimulator>()->getSharedContextCache());
  std::ofstream out(argv[1]);
  out << "// Generated from SubletLexer.g4 by grammar/tabulate_lexer.cpp.\n#include "
         "\"syntax/lexer_table.h\"\n\n"
      << "namespace sublet::syntax {\nconst LexerState kLexerStates[] = {\n{},\n";
  std::vector<DFAState*> states = {nullptr};
  std::map<DFAState*, size_t> numbers = {{nullptr, 0}};
  const auto number = [&](DFAState* state) {
    const auto [entry, is_new] = numbers.emplace(state, states.size());
    if (is_new) states.push_back(state);
    return entry->second;
  };
  std::vector<size_t> starts;
  for (const size_t mode : {antlr4::Lexer::DEFAULT_MODE, size_t{SubletLexer::COMMENT}}) {
    starts.push_back(number(explorer.start(mode)));
    for (size_t next = starts.back(); next < states.size(); ++next) {
      out << "{{";
      for (size_t character = 0; character < kCharacters; ++character)
        out << number(explorer.step(states[next], character)) << ',';
      out << "}, " << (states[next]->isAcceptState ? states[next]->prediction : 0) << "},\n";
    }
  }
  out << "};\nconst uint16_t kCodeStart = " << starts[0] << ";\nconst uint16_t kCommentStart = " << starts[1]
      << ";\n}\n";
  return out.flush() ? 0 : 1;
}
