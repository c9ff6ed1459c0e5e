#include "syntax/parser.h"

#include "SubletParser.h"

namespace sublet::syntax {

struct Parser::State {
  explicit State(Names& names) : names(names), tokens(names), parser(&tokens) {
    // Never fall back to LL: it is several times slower, and accepts nothing more in this grammar.
    parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(
        antlr4::atn::PredictionMode::SLL);
  }

  Names& names;
  TokenBuffer tokens;
  SubletParser parser;
  SourceId source;
  Grammar grammar = Grammar::Implementation;
};

Parser::Parser(Names& names) : state_(std::make_unique<State>(names)) {}

Parser::~Parser() = default;

void Parser::open(std::string_view text, Span range, Grammar grammar) {
  state_->tokens.reset(text.substr(0, range.end), range.begin);
  state_->source = range.source;
  state_->grammar = grammar;
}

bool Parser::next(Tree& tree, Diagnostics& diagnostics) {
  TokenBuffer& tokens = state_->tokens;
  SubletParser& parser = state_->parser;
  while (tokens.current().is(T::SEMISEMI)) tokens.consume();
  if (tokens.current().is(kEndOfFile)) return false;
  parser.start(tree, state_->source, state_->names, diagnostics);
  parser.classify_let();
  if (state_->grammar == Grammar::Interface) {
    parser.specification();
  } else if (state_->grammar == Grammar::Type) {
    parser.loneType();
  } else if (tokens.current().starts_item()) {
    parser.definition();
  } else if (tokens.current().is(T::HASH)) {
    parser.directive();
  } else {
    parser.phrase();
  }
  parser.finish();
  return true;
}

}  // namespace sublet::syntax
