// The grammar reads several constructs by one rule, to keep to one token of lookahead. These refuse what such
// a rule takes and OCaml does not.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_set>

#include "base/wording.h"
#include "syntax/parser_base.h"

namespace sublet::syntax {

void ParserBase::refuse(const Node& node, std::string message, std::string hint, Code code) const {
  Diagnostic diagnostic{code, {source_, node.begin, node.end}, std::move(message), {}, {}};
  throw SyntaxError{diagnostic.hint(std::move(hint))};
}

bool ParserBase::has_just_read(Kind kind) {
  const Node& node = builder_.last();
  return node.kind == kind && !node.has(Flag::Parenthesized) && node.end == tokens_.previous().end;
}

void ParserBase::need_last(uint32_t closer) {
  if (!at(T::LAST_SEMI)) need(closer);
}

// --------------------------------------------------------------------------------------------- Expressions

void ParserBase::to_label() {
  if (!has_just_read(Kind::Variable) || !tokens_.previous().is(T::LIDENT)) {
    refuse(builder_.last(), "a record needs the name of a field here",
           "a record is written `{ x = 1; y = 2 }`, and a changed copy `{ r with x = 1 }`");
  }
  builder_.last().kind = Kind::Label;
}

void ParserBase::close_application() {
  close(Kind::Apply);
  const Ast application = builder_.last_tree();
  const Ast head = application[0];
  // With a label first, OCaml reads the constructor as a function.
  if (application.size() == 2 || application[1].is(Kind::Labelled)) return;
  if (!head.is_bare(Kind::Constructor) && !head.is_bare(Kind::Tag)) return;
  const std::string_view name = tokens_.text().substr(head.span().begin, head.span().end - head.span().begin);
  refuse(
      builder_.last(),
      fmt::format("{} is given {} in a row, like a function", backquoted(name),
                  counted(application.size() - 1, "argument")),
      fmt::format(
          "several arguments go in one tuple, `{0} (a, b)`, and a call needs parentheses, `{0} (f x)`", name),
      Code::Arity);
}

void ParserBase::assignment() {
  const Node& target = builder_.last();
  const Token end = tokens_.at(tokens_.index() - 2);
  // A plain name may be a variable of an object.
  const bool is_name = target.kind == Kind::Variable && target.children.count == 0 && end.is(T::LIDENT);
  const bool is_place = target.kind == Kind::Select || target.kind == Kind::Index;
  if (!(is_name || is_place) || target.has(Flag::Parenthesized) || target.end != end.end) {
    refuse(target, "`<-` changes only a mutable field or an element of an array",
           "they are set with `r.x <- …` and `a.(i) <- …`, and a reference with `r := …`", Code::Immutable);
  }
  builder_.assignment();
}

void ParserBase::refutation() {
  if (!builder_.is_in_unguarded_arm()) fail_at_operator();
  leaf(Kind::Refutation);
  end_block();
}

// ------------------------------------------------------------------------------------------------ Patterns

void ParserBase::begin_argument() {
  if (!has_just_read(Kind::Constructor) && (!has_just_read(Kind::Tag) || at(T::TYPE_OPEN))) {
    Diagnostic diagnostic{
        Code::Syntax, span_of(tokens_.current()), "a pattern cannot go on like this", {}, {}};
    throw SyntaxError{
        diagnostic.hint("only a constructor takes an argument, and just one: `C (a, b)`. Is an `->`, an `=` "
                        "or a `,` missing?")};
  }
  // Brackets count for themselves, and `Some (Some x)` is two levels.
  if (++arguments_ > deepest_nesting()) nested_too_deeply(span_of(tokens_.previous()));
  extend();
}

void ParserBase::end_argument() {
  --arguments_;
  close(Kind::Apply);
}

void ParserBase::check_handler() {
  flag(Flag::Effect);
  const Ast pair = builder_.last_tree();
  if (!pair.is_bare(Kind::Tuple) || pair.size() != 2 || !(pair[1].is(Kind::Bind) || pair[1].is(Kind::Any))) {
    refuse(builder_.last(), "`effect` needs a pattern, a comma and a name for the continuation",
           "as in `| effect Ask, k -> …`");
  }
}

void ParserBase::need_simple_pattern() {
  constexpr std::array kCompound = {Kind::Tuple, Kind::Or,   Kind::Infix, Kind::Alias,
                                    Kind::Apply, Kind::Lazy, Kind::Raised};
  const Node& pattern = builder_.last();
  const bool is_simple =
      pattern.has(Flag::Parenthesized)
          ? tokens_.previous().is(T::RPAREN)
          : has_just_read(pattern.kind) && std::ranges::count(kCompound, pattern.kind) == 0;
  if (!is_simple) {
    refuse(pattern, "this pattern needs parentheses before its `:`", "as in `let (x, y) : int * int = …`");
  }
}

// --------------------------------------------------------------------------------------------------- Types

void ParserBase::variance_mark() {
  constexpr std::array<std::string_view, 7> kMarks = {"+", "-", "!", "+!", "-!", "!+", "!-"};
  std::string marks;
  for (size_t at = tokens_.index() - 1; at > 0 && tokens_.at(at).begin >= builder_.current().begin; --at)
    marks.insert(0, tokens_.text(tokens_.at(at)));
  if (std::ranges::count(kMarks, marks) == 0) {
    fail_at_previous(fmt::format("{} is no mark of a type's parameter", backquoted(marks)),
                     "a parameter may have `+` or `-`, and `!`");
  }
  if (marks.find('+') != std::string::npos) flag(Flag::Covariant);
  if (marks.find('-') != std::string::npos) flag(Flag::Contravariant);
  if (marks.find('!') != std::string::npos) flag(Flag::Injective);
}

// The declarations of a group have all `=` or all `:=`, and one with `+=` stands alone.
void ParserBase::check_declaration() {
  Node& group = builder_.enclosing();
  const bool is_first = builder_.is_first_child();
  if (group.has(Flag::Open)) fail_at_previous("a type that is extended with `+=` has no `and`", "");
  if (group.has(Flag::Destructive)) need(T::COLON_EQUAL);
  const bool may_differ = is_first && !group.has(Flag::Nonrec);
  if (at(T::PLUS_EQUAL)) {
    if (!may_differ) fail(T::EQUAL);
    group.flags |= static_cast<uint32_t>(Flag::Open);
    return;
  }
  if (tokens_.at(tokens_.index() - 2).is(T::QUALIFIER, T::DOT))
    fail_at_previous("the type that is declared here cannot belong to another module", "");
  if (!at(T::COLON_EQUAL) || group.has(Flag::Destructive)) return;
  if (!may_differ || !in_signature_) fail(T::EQUAL);
  group.flags |= static_cast<uint32_t>(Flag::Destructive);
}

void ParserBase::check_rebinding() {
  if (in_signature_ || !has_just_read(Kind::ConstructorDeclaration) || builder_.last().children.count > 0)
    fail(T::SEMISEMI);
}

void ParserBase::check_package() {
  const auto is_equation = [](Ast constraint) {
    uint32_t parts = 0;
    for (const Ast part : constraint) parts += part.is(Kind::Qualifier) ? 0 : 1;
    return constraint.is(Kind::TypeDeclaration) && !constraint.has(Flag::Destructive) &&
           !constraint.has(Flag::Private) && parts == 1;
  };
  const Ast type = builder_.last_tree();
  bool is_package = (type.is(Kind::With) ? type[0] : type).is(Kind::ModuleTypePath);
  for (uint32_t i = 1; type.is(Kind::With) && i < type.size(); ++i)
    is_package = is_package && is_equation(type[i]);
  if (!is_package) {
    refuse(builder_.last(), "a first-class module cannot have this module type",
           "it needs a name, which only `with type t = …` may follow");
  }
}

// `type a. a -> a` also stands for `'a. 'a -> 'a`, which would capture an `'a` that is written in it.
void ParserBase::check_abstraction(TreeBuilder::Checkpoint before) {
  std::unordered_set<std::string_view> abstracted;
  for (const Node& node : builder_.nodes_since(before)) {
    if (!node.name) continue;
    const std::string_view name = (*names_)[node.name];
    if (node.kind == Kind::TypeParameter && !name.starts_with('\'')) abstracted.insert(name);
    if (name.starts_with('\'') && abstracted.contains(name.substr(1))) {
      refuse(node, fmt::format("{} cannot stand after `type {}`", backquoted(name), name.substr(1)),
             "write the type without its quote, or give the variable another name");
    }
  }
}

void ParserBase::check_module_substitution() {
  if (!in_signature_ || tokens_.previous().is(T::UNDERSCORE)) fail(T::EQUAL);
}

void ParserBase::end_method() {
  if (!at(T::SEMI)) need_last(T::GREATER);
}

void ParserBase::need_application() {
  if (following().is(T::LPAREN)) return;
  // In `A of int B` the type is over.
  fail(tokens_.previous().is(T::LIDENT, T::RPAREN) ? T::SEMISEMI : T::LIDENT);
}

void ParserBase::arrow() {
  builder_.pending_label() = 0;
  separate(Kind::Arrow);
  classify_label();
}

void ParserBase::fail_at_label() {
  refuse({.begin = builder_.pending_label() - 1, .end = builder_.pending_label()},
         "this `:` labels a parameter in a function's type, but no `->` follows",
         "if this is meant to annotate a parameter, it needs parentheses: `(x : int)`");
}

void ParserBase::allow_record() {
  const Node& record = builder_.last();
  if (has_just_read(Kind::RecordType) && record.children.count > 0 && !record.has(Flag::Open)) --additions_;
}

void ParserBase::allow_quantifier() {
  if (builder_.last_tree().is_bare(Kind::Forall)) --additions_;
}

}  // namespace sublet::syntax
