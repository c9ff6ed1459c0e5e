#include "syntax/recovery.h"

#include <algorithm>
#include <span>
#include <vector>

#include "base/limits.h"

namespace sublet::syntax {
namespace {

bool on_new_line(std::string_view text, const Token& before, const Token& token) {
  return text.substr(before.end, token.begin - before.end).find('\n') != std::string_view::npos;
}

/// As in `let open`, `(module`, `with type` and `| exception`.
bool continues_construct(const Token& before, const Token& keyword) {
  return !keyword.is(T::LET, T::DEFINE) &&
         before.is(T::LET, T::DEFINE, T::LPAREN, T::TYPE_OPEN, T::MODULE, T::WITH, T::AND, T::BAR, T::COLON,
                   T::CLASS, T::FUNCTION);
}

/// The last token of the attribute or the extension node that starts at `at`, or of the text.
size_t end_of_payload(TokenBuffer& tokens, size_t at) {
  for (size_t depth = 1; depth > 0 && !tokens.at(at + 1).is(kEndOfFile);) {
    const Token token = tokens.at(++at);
    if (token.opens_bracket()) ++depth;
    if (token.is(T::RBRACKET, T::ARRAY_CLOSE)) --depth;
  }
  return at;
}

/// The tokens from `first` to the current one, but for attributes, extensions and objects, in which nothing
/// is defined. The end of the file follows them.
std::vector<Token> defining_tokens(TokenBuffer& tokens, size_t first) {
  std::vector<Token> kept;
  size_t blocks = 0;
  for (size_t at = first; at < tokens.index(); ++at) {
    const Token token = tokens.at(at);
    if (token.opens_payload()) {
      at = end_of_payload(tokens, at);
    } else if (token.is(T::OBJECT) || (blocks > 0 && token.opens_block())) {
      ++blocks;
    } else if (blocks > 0) {
      if (token.is(T::END)) --blocks;
    } else if (!token.is(T::EXTENSION_NAME)) {
      kept.push_back(token);
    }
  }
  kept.emplace_back();
  return kept;
}

void add_value_names(TokenBuffer& tokens, std::span<const Token> item, TreeBuilder& builder) {
  uint32_t open_lets = 0;
  bool in_head = true;
  for (size_t at = 1; at + 1 < item.size(); ++at) {
    const Token token = item[at];
    if (token.is(T::LET)) ++open_lets;
    if (token.is(T::IN) && open_lets > 0) --open_lets;
    if (token.is(T::AND) && open_lets == 0) in_head = true;
    if (in_head &&
        token.is(T::LIDENT, T::OPERATOR_NAME, T::FUNCTION_NAME, T::ANNOTATED_NAME, T::PUNNED_NAME)) {
      builder.leaf(Kind::Bind, tokens.name(token), token.begin, token.end);
      const bool starts_binding = at == 1 || item[at - 1].is(T::REC, T::AND);
      if (starts_binding && !item[at + 1].is(T::COMMA, T::CONS, T::AS)) in_head = false;
    }
    if (token.is(T::EQUAL)) in_head = false;
  }
}

void add_type_names(TokenBuffer& tokens, std::span<const Token> item, TreeBuilder& builder) {
  bool in_head = !item[0].is(T::EXCEPTION);
  for (size_t at = 1; at + 1 < item.size(); ++at) {
    const Token token = item[at];
    const auto add = [&](Kind kind) { builder.leaf(kind, tokens.name(token), token.begin, token.end); };
    if (token.is(T::AND)) in_head = true;
    if (token.is(T::UIDENT, T::CONSTRUCTOR, T::UNIT, T::NIL, T::BOOLEAN) && !item[at - 1].is(T::BACKQUOTE))
      add(Kind::Constructor);
    if (!token.is(T::LIDENT, T::LABEL_NAME)) continue;
    if (in_head && !item[at + 1].is(T::PLUS_EQUAL)) add(Kind::TypeApply);
    if (!in_head && item[at - 1].is(T::LBRACE, T::SEMI, T::COMMA, T::MUTABLE)) add(Kind::Label);
    in_head = false;
  }
}

void add_module_names(TokenBuffer& tokens, std::span<const Token> item, TreeBuilder& builder) {
  const Kind kind = item[1].is(T::TYPE) ? Kind::ModuleTypePath : Kind::ModulePath;
  for (size_t at = 1; at + 1 < item.size(); ++at) {
    const Token token = item[at];
    const bool named_here = at <= 2 || item[at - 1].is(T::AND);
    if (named_here && token.is(T::UIDENT, T::LIDENT))
      builder.leaf(kind, tokens.name(token), token.begin, token.end);
  }
}

}  // namespace

size_t indentation(std::string_view text, const Token& token) {
  for (size_t width = 0; width < Limits::kIndentation; ++width) {
    if (width == token.begin || text[token.begin - width - 1] == '\n') return width;
    const char c = text[token.begin - width - 1];
    if (c != ' ' && c != '\t' && c != '\f') break;
  }
  return Limits::kIndentation;
}

size_t find_next_item(TokenBuffer& tokens, size_t first, bool in_block) {
  const std::string_view text = tokens.text();
  const size_t failure = std::max(tokens.index(), first + 1);
  const size_t margin = indentation(text, tokens.at(first));
  // The `let`s that wait for their `in`; 0 for one that is indented too far to be a definition.
  std::vector<size_t> open_lets;
  std::vector<bool> blocks;  // true for `struct` and `sig`
  size_t modules = 0;
  bool on_first_line = true;
  if (tokens.at(first).is(kEndOfFile)) return first;
  size_t at = (tokens.at(first).opens_payload() ? end_of_payload(tokens, first) : first) + 1;
  for (; !tokens.at(at).is(kEndOfFile); ++at) {
    const Token token = tokens.at(at);
    const Token before = tokens.at(at - 1);
    on_first_line = on_first_line && !on_new_line(text, before, token);
    if (token.opens_payload() && (!token.starts_item() || modules > 0)) {
      at = end_of_payload(tokens, at);
    } else if (token.opens_block()) {
      blocks.push_back(!token.is(T::BEGIN));
      if (blocks.back()) ++modules;
    } else if (token.is(T::END) && !blocks.empty()) {
      if (blocks.back()) --modules;
      blocks.pop_back();
    } else if (modules > 0) {
      continue;
    } else if (at >= failure && (token.is(T::SEMISEMI) || (token.is(T::END) && in_block))) {
      break;
    } else if (token.is(T::IN) && !open_lets.empty()) {
      open_lets.pop_back();
    } else if (token.starts_item() && !continues_construct(before, token)) {
      const bool at_margin = indentation(text, token) <= std::min(margin, Limits::kIndentation - 1) ||
                             (margin == Limits::kIndentation && !on_first_line && before.ends_phrase());
      const bool may_be_local = token.is(T::LET, T::DEFINE) && !before.ends_phrase();
      if (at >= failure && !may_be_local && (at_margin || on_first_line)) break;
      if (token.is(T::LET, T::DEFINE)) open_lets.push_back(at_margin ? at : 0);
      if (token.opens_payload()) at = end_of_payload(tokens, at);
    }
  }
  std::erase(open_lets, 0);
  return open_lets.empty() || open_lets.size() > Limits::kUnfinishedDefinitions ? at : open_lets.front();
}

void add_defined_names(TokenBuffer& tokens, size_t first, TreeBuilder& builder) {
  const Token keyword = tokens.at(first);
  switch (keyword.type) {
    case T::LET:
    case T::DEFINE:
    case T::VAL:
    case T::EXTERNAL: return add_value_names(tokens, defining_tokens(tokens, first), builder);
    case T::CLASS:
    case T::TYPE:
    case T::EXCEPTION: return add_type_names(tokens, defining_tokens(tokens, first), builder);
    case T::MODULE: return add_module_names(tokens, defining_tokens(tokens, first), builder);
    case T::HASH:
    case T::ITEM_EXTENSION:
    case T::QUOTED_ITEM_EXTENSION:
      // Of the directives, only `#use` and `#mod_use` define names.
      if (keyword.is(T::HASH) && !tokens.text(tokens.at(first + 1)).ends_with("use")) return;
      [[fallthrough]];
    case T::OPEN:
    case T::INCLUDE: return builder.leaf(Kind::Open, {}, keyword.begin, keyword.end);
    default: return;
  }
}

}  // namespace sublet::syntax
