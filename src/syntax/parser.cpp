#include "syntax/parser.h"

#include <algorithm>
#include <mutex>

#include "SubletParser.h"

namespace sublet::syntax {
namespace {

#ifdef SUBLET_PARSES_ALONE
constexpr bool kParsesAlone = true;
#else
constexpr bool kParsesAlone = false;
#endif

/// All parsers share ANTLR's tables, which an old runtime does not guard.
std::unique_lock<std::mutex> take_turn() {
  static std::mutex mutex;
  return kParsesAlone ? std::unique_lock(mutex) : std::unique_lock<std::mutex>();
}

}  // namespace

bool Parser::may_run_in_parallel() { return !kParsesAlone; }

struct Parser::State {
  explicit State(Names& names) : names(names), tokens(names), parser(&tokens) {}

  void read_item() {
    parser.classify_let();
    if (grammar == Grammar::Interface) {
      parser.specification();
    } else if (grammar == Grammar::Type) {
      parser.loneType();
    } else if (grammar == Grammar::Constraints) {
      parser.loneConstraints();
    } else if (tokens.current().starts_item()) {
      parser.definition();
    } else if (tokens.current().is(T::END) && parser.open_bodies() > 0) {
      parser.bodyEnd();
    } else if (tokens.current().is(T::HASH) && parser.open_bodies() == 0) {
      parser.directive();
    } else {
      parser.phrase();
    }
  }

  Names& names;
  TokenBuffer tokens;
  SubletParser parser;
  SourceId source;
  Grammar grammar = Grammar::Implementation;
};

Parser::Parser(Names& names) {
  const auto turn = take_turn();
  state_ = std::make_unique<State>(names);
}

Parser::~Parser() = default;

void Parser::open(std::string_view text, Span range, Grammar grammar, Splitting splitting,
                  bool after_separator, uint32_t bodies) {
  state_->tokens.reset(text.substr(0, range.end), range.begin, after_separator);
  state_->parser.begin_text(splitting == Splitting::Modules, bodies);
  state_->source = range.source;
  state_->grammar = grammar;
}

bool Parser::next(Tree& tree, Diagnostics& diagnostics) {
  TokenBuffer& tokens = state_->tokens;
  tree.warning_attributes.clear();
  do {
    while (tokens.current().is(T::SEMISEMI)) tokens.consume();
    const bool is_over = tokens.current().is(kEndOfFile);
    if (is_over && state_->parser.open_bodies() == 0) return false;
    const auto turn = take_turn();
    state_->parser.start(tree, state_->source, state_->names, diagnostics);
    is_over ? state_->parser.end_body() : state_->read_item();
  } while (!state_->parser.finish());
  return true;
}

void Parser::expect_extensions() { state_->parser.expect_extensions(); }

bool Parser::has_additions() const { return state_->parser.has_additions(); }

Parser::Boundary Parser::boundary() {
  TokenBuffer& tokens = state_->tokens;
  while (tokens.current().is(T::SEMISEMI)) tokens.consume();
  const bool after_separator = tokens.previous().is(T::SEMISEMI, T::BODY_START);
  const uint32_t bodies = state_->parser.open_bodies();
  const bool is_plain =
      after_separator || tokens.current().starts_item() || (bodies > 0 && tokens.current().is(T::END));
  return {tokens.current().begin, after_separator, !state_->parser.has_just_recovered() && is_plain, bodies};
}

uint32_t Parser::reach() const { return state_->tokens.reach(); }

std::optional<uint32_t> find_name(std::string_view text, std::string_view name) {
  Scanner scanner;
  scanner.reset(text, 0);
  for (Token token = scanner.next(); !token.is(kEndOfFile); token = scanner.next()) {
    if (text.substr(token.begin, token.end - token.begin) == name) return token.begin;
  }
  return std::nullopt;
}

Word word_at(std::string_view text, uint32_t offset) {
  Scanner scanner;
  scanner.reset(text, 0);
  Token token = scanner.next();
  while (!token.is(kEndOfFile) && token.end <= offset) token = scanner.next();
  if (token.begin > offset || !token.is(T::LIDENT, T::UIDENT, T::LABEL, T::OPTIONAL_LABEL)) return {};
  using enum Word::Kind;
  return {token.is(T::LIDENT) ? Lower : token.is(T::UIDENT) ? Upper : Label, token.begin, token.end};
}

size_t first_token(std::string_view text) {
  Scanner scanner;
  scanner.reset(text, 0);
  return scanner.next().begin;
}

std::string_view without_separators(std::string_view text) {
  Scanner scanner;
  scanner.reset(text, 0);
  size_t end = 0;
  for (Token token = scanner.next(); !token.is(kEndOfFile); token = scanner.next()) {
    if (!token.is(T::SEMISEMI)) end = token.end;
  }
  return text.substr(0, end);
}

std::optional<size_t> end_of_phrase(std::string_view text) {
  Scanner scanner;
  scanner.reset(text, 0);
  std::vector<bool> blocks;  // true for `struct` and `sig`, which may hold `;;`
  bool after_separator = false;
  for (Token token = scanner.next(); !token.is(kEndOfFile); token = scanner.next()) {
    if (token.opens_block()) blocks.push_back(token.is(T::STRUCT, T::SIG));
    if (token.is(T::END) && !blocks.empty()) blocks.pop_back();
    if (token.is(T::SEMISEMI) && (after_separator || std::ranges::count(blocks, true) == 0)) return token.end;
    after_separator = token.is(T::SEMISEMI);
  }
  return std::nullopt;
}

}  // namespace sublet::syntax
