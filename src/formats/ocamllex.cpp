#include "formats/ocamllex.h"

#include <fmt/format.h>

#include <map>

#include "base/limits.h"
#include "base/wording.h"

namespace sublet {
namespace {

/// As much of a regular expression as decides the types of the names that `as` binds in it.
struct Regexp {
  struct Bound {
    std::string_view name;
    bool is_character;
    bool is_optional;
  };
  /// If all that it matches has one length.
  std::optional<size_t> length;
  std::map<std::string_view, Bound> names;

  /// One that matches after this, or with `is_alternative` in its place.
  void join(const Regexp& other, bool is_alternative) {
    if (is_alternative) {
      if (length != other.length) length.reset();
      for (auto& [name, own] : names) own.is_optional = own.is_optional || !other.names.contains(name);
    } else {
      length = length && other.length ? std::optional(*length + *other.length) : std::nullopt;
    }
    for (const auto& [name, theirs] : other.names) {
      const auto [entry, is_new] = names.try_emplace(name, theirs);
      Bound& own = entry->second;
      own.is_character = own.is_character && theirs.is_character;
      own.is_optional = is_alternative ? is_new || own.is_optional || theirs.is_optional
                                       : own.is_optional && theirs.is_optional;
    }
  }
};

/// The number of bytes in a string, given with its quotes. Only 0, 1 and more are told apart.
size_t bytes_in(std::string_view string) {
  constexpr size_t kShortEscape = 2;
  constexpr size_t kNumericEscape = 4;
  string = string.substr(1, string.size() - 2);
  if (!string.starts_with('\\') || string.size() == 1) return string.size();
  const bool is_numeric = string[1] == 'x' || (string[1] >= '0' && string[1] <= '9');
  return string.size() == (string[1] == 'o' ? kNumericEscape + 1
                           : is_numeric     ? kNumericEscape
                                            : kShortEscape)
             ? 1
             : 2;
}

class LexerRewriter {
 public:
  LexerRewriter(std::string_view text, SourceId source)
      : text_(text), source_(source), in_(text), out_(text) {}

  /// Throws a `Diagnostic`.
  Rewriting run() {
    if (in_.peek() == "{") out_.copy(code());
    while (in_.take("let")) {
      const std::string_view name = identifier();
      need("=");
      named_[name] = regexp(0);
    }
    if (in_.take("refill")) code();
    std::string_view keyword = need("rule");
    for (bool is_first = true; is_first || in_.take("and"); is_first = false) {
      out_.write(is_first ? "\n;; let rec " : "\nand ", keyword);
      keyword = rule();
    }
    out_.write("\n;;\n", keyword);
    if (in_.peek() == "{") out_.copy(code());
    if (!in_.peek().empty()) fail(in_.peek(), "a rule goes on with `|`, and the next one starts with `and`");
    return std::move(out_);
  }

 private:
  [[noreturn]] void fail(std::string_view place, std::string message, Code code = Code::Syntax) const {
    const auto begin = static_cast<uint32_t>(place.data() - text_.data());
    throw Diagnostic{code, {source_, begin, begin + size32(place)}, std::move(message)};
  }
  std::string_view need(std::string_view token) {
    const std::string_view found = in_.peek();
    if (!in_.take(token)) fail(found, fmt::format("{} is needed here", backquoted(token)));
    return found;
  }
  std::string_view identifier() {
    if (!is_word(in_.peek())) fail(in_.peek(), "a name is needed here");
    return in_.next();
  }
  std::string_view code() {
    const std::string_view brace = need("{");
    const std::optional<std::string_view> inside = in_.braced();
    if (!inside) fail(brace, "this `{` is never closed");
    return *inside;
  }

  /// Gives its name.
  std::string_view rule() {
    const std::string_view name = identifier();
    for (out_.copy(name); !in_.take("="); out_.copy(identifier())) out_.write(" ", name);
    if (!in_.take("shortest")) need("parse");
    out_.write(" (lexbuf : Lexing.lexbuf) = match 0 with", name);
    in_.take("|");
    size_t number = 0;
    do {
      const Regexp pattern = regexp(0);
      const std::string_view brace = in_.peek();
      out_.write(fmt::format("\n| {} -> ", number++), brace);
      for (const auto& [text, bound] : pattern.names) {
        out_.write("let ", bound.name);
        out_.copy(bound.name);
        out_.write(
            fmt::format(" = {}{} in ", bound.is_optional ? "Some " : "", bound.is_character ? "' '" : "\"\""),
            bound.name);
      }
      const std::string_view action = code();
      out_.write("( ", brace);
      out_.copy(action);
      out_.write(" )", {action.data() + action.size(), 1});
    } while (in_.take("|"));
    out_.write("\n| _ -> assert false", name);
    return name;
  }

  Regexp regexp(uint32_t depth) {
    if (depth > Limits::kBuildFileNesting) fail(in_.peek(), "this is nested too deeply", Code::Limit);
    Regexp whole = sequence(atom(depth), depth);
    for (;;) {
      if (in_.take("|")) {
        whole.join(sequence(atom(depth), depth), true);
      } else if (in_.take("as")) {
        // It takes all that is before it, and the result is an operand again.
        const std::string_view name = identifier();
        whole.names[name] = {name, whole.length == 1, false};
        whole = sequence(std::move(whole), depth);
      } else {
        return whole;
      }
    }
  }

  Regexp sequence(Regexp first, uint32_t depth) {
    repeat(first, depth);
    while (starts_atom(in_.peek())) {
      Regexp next = atom(depth);
      repeat(next, depth);
      first.join(next, false);
    }
    return first;
  }

  void repeat(Regexp& operand, uint32_t depth) {
    for (;;) {
      if (in_.take("#")) {
        atom(depth);
      } else if (in_.take("?")) {
        operand.join({0}, true);
      } else if (in_.take("*")) {
        operand.join({}, true);
      } else if (in_.take("+")) {
        operand.length.reset();
      } else {
        return;
      }
    }
  }

  static bool starts_atom(std::string_view token) {
    if (is_word(token)) return token != "as" && token != "let" && token != "rule" && token != "refill";
    return token == "(" || token == "[" || token.size() > 1;
  }

  Regexp atom(uint32_t depth) {
    if (!starts_atom(in_.peek())) fail(in_.peek(), "a regular expression is needed here");
    const std::string_view token = in_.next();
    if (token == "(") {
      Regexp inner = regexp(depth + 1);
      need(")");
      return inner;
    }
    if (token == "[") {
      while (in_.peek() == "^" || in_.peek() == "-" || in_.peek().starts_with('\'')) in_.next();
      need("]");
    }
    if (token == "eof") return {0};
    if (token == "_" || !is_word(token)) return {token[0] == '"' ? bytes_in(token) : 1};
    const auto found = named_.find(token);
    if (found == named_.end())
      fail(token, fmt::format("there is no regular expression {}", backquoted(token)), Code::Unbound);
    return found->second;
  }

  std::string_view text_;
  SourceId source_;
  CodeCursor in_;
  Rewriting out_;
  std::map<std::string_view, Regexp> named_;
};

}  // namespace

std::optional<Rewriting> rewrite_lexer(std::string_view text, SourceId source, Diagnostics& diagnostics) {
  try {
    return LexerRewriter(text, source).run();
  } catch (Diagnostic& error) {
    diagnostics.push_back(std::move(error));
    return std::nullopt;
  }
}

}  // namespace sublet
