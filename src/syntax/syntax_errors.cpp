#include "syntax/syntax_errors.h"

#include <fmt/format.h>

#include "SubletParser.h"
#include "base/limits.h"
#include "base/wording.h"
#include "syntax/recovery.h"

namespace sublet::syntax {
namespace {

using P = SubletParser;

/// The token that must come to finish what `opener` starts, or kEndOfFile.
uint32_t awaited_by(const Token& opener) {
  if (opener.opens_block()) return T::END;
  if (opener.opens_payload()) return T::RBRACKET;
  switch (opener.type) {
    case T::LPAREN:
    case T::TYPE_OPEN:
    case T::BOUND_OPEN: return T::RPAREN;
    case T::LBRACKET:
    case T::AT_MOST_OPEN:
    case T::AT_LEAST_OPEN: return T::RBRACKET;
    case T::ARRAY_OPEN: return T::ARRAY_CLOSE;
    case T::LBRACE: return T::RBRACE;
    case T::OVERRIDE_OPEN: return T::OVERRIDE_CLOSE;
    case T::DO: return T::DONE;
    case T::LET: return T::IN;
    case T::IF: return T::THEN;
    case T::MATCH:
    case T::TRY: return T::WITH;
    case T::WHILE:
    case T::FOR: return T::DO;
    default: return kEndOfFile;
  }
}

std::string_view spelling(uint32_t type) {
  switch (type) {
    case T::RPAREN: return "`)`";
    case T::RBRACKET: return "`]`";
    case T::ARRAY_CLOSE: return "`|]`";
    case T::RBRACE: return "`}`";
    case T::OVERRIDE_CLOSE: return "`>}`";
    case T::END: return "`end`";
    case T::DONE: return "`done`";
    case T::IN: return "`in`";
    case T::THEN: return "`then`";
    case T::WITH: return "`with`";
    case T::DO: return "`do`";
    case T::OF: return "`of`";
    case T::TYPE: return "`type`";
    case T::EQUAL: return "`=`";
    case T::COLON_EQUAL: return "`:=`";
    case T::BAR: return "`|`";
    case T::LPAREN: return "`(`";
    case T::ARROW: return "`->`";
    case T::COLON: return "`:`";
    case T::DOT: return "`.`";
    case T::GREATER: return "`>`";
    case T::LIDENT: return "a name that starts with a small letter";
    case T::UIDENT: return "a name that starts with a capital";
    case T::TYPE_VARIABLE: return "a type variable";
    case T::STRING: return "a string";
    default: return {};
  }
}

/// What a rule is about to read, when it is not one certain token.
std::string_view subject_of(size_t rule) {
  switch (rule) {
    case P::RuleLocal:
    case P::RuleOperatorBinding:
    case P::RuleBinding: return "a name or a pattern";
    case P::RuleValueDeclaration: return "the name of a value";
    case P::RuleParameter:
    case P::RuleClassParameter:
    case P::RuleLabelledParameter: return "a parameter";
    case P::RulePattern:
    case P::RuleAppliedPattern:
    case P::RuleSimplePattern:
    case P::RuleConstantPattern:
    case P::RuleCollectionPattern: return "a pattern";
    case P::RuleFieldPatterns:
    case P::RuleFieldType: return "the name of a field";
    case P::RulePayload:
    case P::RuleAppliedType:
    case P::RuleTypeDefinition: return "a type";
    case P::RuleTypeParameters:
    case P::RuleTypeParameter:
    case P::RuleBinder: return "a type variable";
    case P::RuleConstructors:
    case P::RuleExtensionConstructor:
    case P::RuleConstructorDeclaration: return "a constructor, which starts with a capital,";
    case P::RuleVariantType:
    case P::RuleOwnTagType:
    case P::RuleTagType: return "a tag";
    case P::RuleDefinition:
    case P::RuleModulePath:
    case P::RuleRecursiveSpecification:
    case P::RuleModuleTypeDefinition: return "a module name, which starts with a capital,";
    case P::RuleModuleBinding:
    case P::RuleWithConstraint: return "`=`";
    case P::RuleModuleSpecification: return "`:`";
    case P::RuleModuleExpression:
    case P::RuleModuleInParentheses: return "a module";
    case P::RuleSubtyping: return "`<:`";
    case P::RuleModuleTypeName:
    case P::RuleSimpleModuleType: return "a module type";
    case P::RuleClassExpression: return "a class";
    case P::RuleClassSignature: return "a class type";
    case P::RuleClassField: return "the name of a variable or a method";
    case P::RuleMethodType: return "the name of a method";
    case P::RuleUserIndex: return "`(`, `[` or `{`";
    case P::RuleDirective: return "the name of a directive";
    case P::RuleSpecification: return "`val`, `type`, `exception` or `module`";
    default: return "an expression";
  }
}

class Explainer {
 public:
  explicit Explainer(const ParseFailure& failure)
      : failure_(failure), tokens_(failure.tokens), found_(tokens_.current()), before_(tokens_.previous()) {
    for (size_t at = failure.item_first_token; at < tokens_.index(); ++at) {
      const Token token = tokens_.at(at);
      if (!openers_.empty() && token.is(awaited_by(openers_.back()))) openers_.pop_back();
      if (awaited_by(token) != kEndOfFile) openers_.push_back(token);
    }
  }

  Diagnostic explain() {
    if (auto bad = explain_bad_token(found_, tokens_.text(), failure_.source)) return *bad;
    Diagnostic diagnostic = describe();
    if (diagnostic.hints.empty() && !item_is_over()) diagnostic.hint(habit());
    return diagnostic;
  }

 private:
  [[nodiscard]] Span span(const Token& token) const { return {failure_.source, token.begin, token.end}; }
  [[nodiscard]] std::string written(const Token& token) const {
    return token.is(kEndOfFile) ? "the end of the input" : backquoted(tokens_.text(token));
  }
  [[nodiscard]] Diagnostic error(const Token& token, std::string message) const {
    return {Code::Syntax, span(token), std::move(message), {}, {}};
  }
  [[nodiscard]] bool at_item_start() const { return tokens_.index() == failure_.item_first_token; }
  [[nodiscard]] bool is_in(uint32_t opener) const { return !openers_.empty() && openers_.back().is(opener); }
  /// Then the fault lies in what came before, not in the token that was found.
  [[nodiscard]] bool item_is_over() const {
    const bool starts_line = found_.begin > 0 && tokens_.text()[found_.begin - 1] == '\n';
    return !at_item_start() && (found_.is(kEndOfFile, T::SEMISEMI) || (found_.starts_item() && starts_line));
  }

  Diagnostic describe() {
    const uint32_t expected = failure_.expected;
    if (found_.is(T::ELSE) && before_.is(T::PHRASE_SEMI, T::BLOCK_SEMI)) {
      return error(before_, "this `;` ends the `if`, so the `else` has none").hint("remove the `;`");
    }
    if (found_.is(T::ELSE, T::BAR) && failure_.rule == P::RuleExpression) return orphan_operator();
    if (!openers_.empty()) {
      const uint32_t awaited = awaited_by(openers_.back());
      const bool complete = before_.ends_phrase() && subject_of(failure_.rule) != "`=`";
      if (expected == awaited ||
          (expected == kEndOfFile && complete && (item_is_over() || found_.is_closer()))) {
        return unclosed(openers_.back(), awaited);
      }
    }
    if (expected == T::SEMISEMI || (at_item_start() && failure_.rule != P::RuleSpecification)) return stray();
    const std::string_view wanted = !spelling(expected).empty() ? spelling(expected) : subject();
    if (item_is_over())
      return error(before_, fmt::format("{} is missing after {}", wanted, written(before_)));
    return error(found_, fmt::format("{} is needed here, not {}", wanted, written(found_)));
  }

  [[nodiscard]] Diagnostic orphan_operator() const {
    const bool is_else = found_.is(T::ELSE);
    if (!openers_.empty() && awaited_by(openers_.back()) == (is_else ? T::THEN : T::WITH)) {
      const Token& opener = openers_.back();
      return error(found_,
                   fmt::format("{} needs {} before this", written(opener), spelling(awaited_by(opener))))
          .relate(span(opener), fmt::format("this is the {}", written(opener)));
    }
    if (!is_else) {
      return error(found_, "this `|` has no `match`, `function` or `try`")
          .hint("`fun` takes one case and `function` several; the logical or is `||`");
    }
    return error(found_, "this `else` has no `if`")
        .hint("a `;` ends an `if`: to do several things after `then`, put them between `begin` and `end`");
  }

  /// The parser reads on past a missing `in`. The layout tells where it was meant: before the next line that
  /// is not indented further than the `let`.
  [[nodiscard]] std::optional<Token> end_by_layout(const Token& let) const {
    const size_t margin = indentation(tokens_.text(), let);
    for (size_t at = failure_.item_first_token + 1; at <= tokens_.index() && margin < Limits::kIndentation;
         ++at) {
      const Token token = tokens_.at(at);
      if (token.begin > let.begin && !token.is(T::AND) && indentation(tokens_.text(), token) <= margin)
        return tokens_.at(at - 1);
    }
    return std::nullopt;
  }

  [[nodiscard]] std::string_view subject() const {
    if (before_.is(T::BACKQUOTE)) return "the name of a tag";
    if (before_.is(T::FUN)) return "a parameter";
    if (before_.is(T::COLON) && failure_.rule == P::RuleBinding) return "a type";
    if (before_.is(T::AS)) return "a name";
    if (before_.is(T::MODULE)) return subject_of(P::RuleModulePath);
    if (failure_.rule == P::RuleSelector) return "the name of a field";
    if (is_in(T::FOR) && before_.ends_phrase()) return "`to` or `downto`";
    return subject_of(failure_.rule);
  }

  [[nodiscard]] Diagnostic unclosed(const Token& opener, uint32_t awaited) const {
    const std::string_view needed = spelling(awaited);
    if (!Token{awaited}.is_closer()) {
      const std::optional<Token> meant = awaited == T::IN ? end_by_layout(opener) : std::nullopt;
      const Token place = meant ? *meant : item_is_over() ? before_ : found_;
      return error(place, fmt::format("{} needs {} {}", written(opener), needed,
                                      place.begin < found_.begin ? "here, after this" : "here"))
          .relate(span(opener), fmt::format("this is the {}", written(opener)));
    }
    if (item_is_over()) {
      return error(opener, fmt::format("this {} is never closed", written(opener)))
          .relate(span(before_), fmt::format("a {} is needed after this, at the latest", needed));
    }
    if (found_.is_closer()) {
      return error(opener, fmt::format("this {} is never closed", written(opener)))
          .relate(span(found_),
                  fmt::format("{} comes first; a {} is needed before it", written(found_), needed));
    }
    return error(found_, fmt::format("{} cannot stand here, before the {} that is still needed",
                                     written(found_), needed))
        .relate(span(opener), fmt::format("this {} is still open", written(opener)));
  }

  [[nodiscard]] Diagnostic stray() const {
    if (found_.is_closer()) return error(found_, fmt::format("this {} closes nothing", written(found_)));
    const auto orphan = [&](std::string_view opener) {
      return error(found_, fmt::format("this {} has no {}", written(found_), opener));
    };
    switch (found_.type) {
      case T::IN: return orphan("`let`");
      case T::THEN:
      case T::ELSE: return orphan("`if`");
      case T::WITH: return orphan("`match` or `try`");
      case T::DO: return orphan("`for` or `while`");
      case T::AND: return orphan("`let` or `type`");
      default: return error(found_, fmt::format("{} cannot stand here", written(found_)));
    }
  }

  /// A hint for what another language, or a near miss, would have here.
  [[nodiscard]] std::string habit() const {
    const std::string_view text = tokens_.text(found_);
    const bool is_keyword = found_.is_keyword() && !found_.is(T::BOOLEAN);
    if (found_.is(T::IF, T::MATCH, T::FOR, T::WHILE, T::TRY, T::FUN, T::FUNCTION, T::LET) &&
        before_.ends_phrase() && failure_.expected != T::IN) {
      return "to run this after what comes before, put `;` between them; to pass it as an argument, put it "
             "in parentheses";
    }
    if (is_keyword && !item_is_over() &&
        before_.is(T::LET, T::DEFINE, T::REC, T::FUN, T::FUNCTION_NAME, T::LBRACE, T::DOT)) {
      return fmt::format("{} is a keyword, so it cannot be a name", written(found_));
    }
    if (found_.is(T::INHERIT, T::INITIALIZER, T::METHOD, T::VIRTUAL) && !is_in(T::OBJECT))
      return fmt::format("{} is a keyword, so it cannot be a name", written(found_));
    if (found_.is(T::TYPE_VARIABLE) && text.ends_with('\'')) return "a string goes between double quotes";
    if (found_.is(T::TYPE_OPEN)) return "`type` is a keyword, and `(type a)` can only be a parameter";
    if (text == "//") return "a comment is written `(* … *)`";
    if (text == "=>") return "the arrow is written `->`";
    if (text == "==" && failure_.expected == T::EQUAL) return "a definition has a single `=`";
    if (found_.is(T::ARROW) && !before_.is(T::ARROW))
      return "each case after the first starts with `|`, and a function with `fun`";
    if (found_.is(T::COMMA) && failure_.expected == T::RBRACE) return "fields are separated by `;`";
    if (found_.is(T::UIDENT) && failure_.expected == T::LIDENT)
      return "only constructors and modules start with a capital";
    if (found_.is(T::COLON) && (failure_.expected != T::EQUAL || before_.is(T::LIDENT))) {
      return "an annotation needs parentheses, as in `(x : int)`, and a list is built with `::`";
    }
    if (found_.is(T::AND) && failure_.expected == T::THEN) return "the logical and is `&&`";
    if (failure_.rule == P::RuleSpecification)
      return "an interface says `val x : t` where its implementation says `let x = …`";
    return {};
  }

  const ParseFailure& failure_;
  TokenBuffer& tokens_;
  Token found_;
  Token before_;
  std::vector<Token> openers_;
};

}  // namespace

Diagnostic explain_syntax_error(const ParseFailure& failure) { return Explainer(failure).explain(); }

Diagnostic explain_unfinished(TokenBuffer& tokens, SourceId source) {
  const Token& last = tokens.previous();
  Diagnostic diagnostic{Code::Syntax, {source, last.begin, last.end}, {}, {}, {}};
  if (last.is(T::SEMI)) {
    diagnostic.message = "this `;` makes the next `let` a part of this definition";
    return diagnostic.hint("remove it, or write `;;`");
  }
  diagnostic.message = fmt::format("an expression is missing after {}", backquoted(tokens.text(last)));
  return diagnostic.relate({source, tokens.current().begin, tokens.current().end},
                           "this `let` has no `in`, so it starts the next definition");
}

}  // namespace sublet::syntax
