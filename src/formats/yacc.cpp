#include "formats/yacc.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/wording.h"

namespace sublet {
namespace {

/// The declarations that a parser's interface depends on. All are pieces of the text.
struct YaccGrammar {
  struct Symbol {
    std::string_view name;
    std::string_view type;
  };
  std::vector<Symbol> tokens;
  std::vector<std::string_view> starts;
  std::map<std::string_view, std::string_view> types;
  std::vector<std::string_view> parameters;
  std::vector<std::string_view> headers;
  /// The bracket that is never closed, if there is one.
  std::string_view unclosed;
  std::string_view rules;
};

YaccGrammar read_grammar(std::string_view text) {
  YaccGrammar grammar;
  CodeCursor in(text, true);
  std::string_view keyword;
  std::string_view type;
  const auto enclosed = [&](std::string_view opening, std::string_view closing) {
    const std::string_view bracket = in.rest().substr(0, opening.size());
    in.take(opening);
    const std::optional<std::string_view> inside = in.until(closing);
    if (!inside) grammar.unclosed = bracket;
    return inside.value_or("");
  };
  while (!in.rest().empty() && !in.rest().starts_with("%%")) {
    if (in.rest().starts_with("%{")) {
      grammar.headers.push_back(enclosed("%{", "%}"));
    } else if (in.rest().starts_with("[@")) {
      enclosed("[@", "]");
    } else if (in.take("%")) {
      keyword = is_word(in.peek()) ? in.next() : "";
      type = {};
    } else if (in.peek() == "<") {
      type = enclosed("<", ">");
      if (keyword == "parameter") grammar.parameters.push_back(type);
    } else if (const std::string_view name = in.next(); is_word(name)) {
      if (keyword == "token") grammar.tokens.push_back({name, type});
      if (keyword == "start") grammar.starts.push_back(name);
      if ((keyword == "start" || keyword == "type") && !type.empty()) grammar.types[name] = type;
    }
  }
  grammar.rules = in.rest();
  return grammar;
}

/// Menhir infers the type of a start symbol, so the one that is written may rely on the header's `open M` and
/// `module A = M`.
void write_header_names(std::string_view header, Rewriting& out) {
  CodeCursor in(header);
  size_t depth = 0;
  std::set<std::string_view> own_modules;
  for (std::string_view before, token = in.next(); !token.empty(); before = std::exchange(token, in.next())) {
    if (token == "struct" || token == "sig" || token == "begin" || token == "object") ++depth;
    if (token == "end" && depth > 0) --depth;
    if (depth > 0 || before == "let" || (token != "open" && token != "module")) continue;
    CodeCursor ahead = in;
    ahead.take("!");
    const std::string_view alias = token == "module" ? ahead.next() : "";
    const std::string_view first = token == "open" || ahead.take("=") ? ahead.next() : "";
    std::string_view last = first;
    while (ahead.take(".")) last = ahead.next();
    if (first.empty() || first[0] < 'A' || first[0] > 'Z' || ahead.peek() == "(" ||
        own_modules.contains(first)) {
      own_modules.insert(alias);
      continue;
    }
    out.write(alias.empty() ? "\nopen " : fmt::format("\nmodule {} := ", alias), token);
    out.copy({first.data(), last.data() + last.size()});
  }
}

void write_tokens(const YaccGrammar& grammar, std::string_view start, Rewriting& out) {
  out.write(grammar.tokens.empty() ? "\ntype token" : "\ntype token =", start);
  std::set<std::string_view> seen;
  for (const auto& [name, type] : grammar.tokens) {
    if (!seen.insert(name).second) continue;
    out.write("\n| ", name);
    out.copy(name);
    if (type.empty()) continue;
    out.write(" of (", type);
    out.copy(type);
    out.write(")", type);
  }
}

}  // namespace

std::string_view declarations_of_parser(std::string_view text) {
  return text.substr(0, text.size() - read_grammar(text).rules.size());
}

std::optional<Rewriting> rewrite_parser(std::string_view text, const std::vector<std::string>& flags,
                                        SourceId source, Diagnostics& diagnostics) {
  const YaccGrammar grammar = read_grammar(text);
  if (!grammar.unclosed.empty()) {
    const auto begin = static_cast<uint32_t>(grammar.unclosed.data() - text.data());
    report(diagnostics, Code::Syntax, {source, begin, begin + size32(grammar.unclosed)},
           fmt::format("this {} is never closed", backquoted(grammar.unclosed)));
    return std::nullopt;
  }
  const auto has_flag = [&](std::string_view flag) { return std::ranges::count(flags, flag) > 0; };
  const auto external = std::ranges::find(flags, "--external-tokens");
  const std::string token_module = flags.end() - external > 1 ? external[1] + "." : "";
  const std::string_view start = text.substr(0, 0);
  Rewriting out(text);
  const bool is_functor = !grammar.parameters.empty() && !has_flag("--only-tokens");
  if (is_functor) {
    out.write("module Make", start);
    for (const std::string_view parameter : grammar.parameters) {
      out.write(" (", parameter);
      out.copy(parameter);
      out.write(")", parameter);
    }
    out.write(" : sig", start);
  }
  // The type of the tokens comes before the header, in the implementation too.
  if (token_module.empty()) write_tokens(grammar, start, out);
  if (has_flag("--only-tokens")) return out;
  out.write(has_flag(kUnknownFlags)           ? "\nexception%flags Error"
            : has_flag("--exn-carries-state") ? "\nexception Error of int"
                                              : "\nexception Error",
            start);
  for (const std::string_view header : grammar.headers) write_header_names(header, out);
  for (const std::string_view name : grammar.starts) {
    out.write("\nval ", name);
    out.copy(name);
    out.write(fmt::format(" : (Lexing.lexbuf -> {}token) -> Lexing.lexbuf -> (", token_module), name);
    const auto type = grammar.types.find(name);
    type != grammar.types.end() ? out.copy(type->second) : out.write("[%inferred]", name);
    out.write(")", name);
  }
  out.write("\nmodule MenhirInterpreter : [%table]\nmodule Incremental : [%table]", start);
  if (is_functor) out.write("\nend", start);
  return out;
}

}  // namespace sublet
