// The principal typings of the parts (sections 5.2 and 5.3), and the problem that joins them (theorem 5.4.8).

#include "systems/feta/reduction.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "base/limits.h"
#include "syntax/parser.h"
#include "systems/feta/terms.h"

namespace sublet {
namespace {

using feta::Adof;
using feta::Dof;
using feta::Variable;

class Writer {
 public:
  explicit Writer(const feta::Transformed& transformed) : transformed_(transformed) {
    for (const std::string& name : transformed.names) {
      const bool is_plain = std::ranges::all_of(name, [](unsigned char c) { return std::isalnum(c) != 0; });
      type_variables_.push_back("'" + namer_.fresh(is_plain ? name : "v"));
    }
  }

  Reduction write() {
    Reduction reduction;
    const std::string result = "'" + namer_.fresh("t");
    std::vector<std::string> terms;
    std::vector<std::string> types;
    std::vector<std::string> context;
    for (const Adof& part : transformed_.parts) {
      const std::string type = type_of(part);
      Reduction::Part& written = reduction.parts.emplace_back(Reduction::Part{term_of(part), type});
      if (part.parameters.empty()) {
        written.typing = fmt::format("{} |- {}", context.emplace_back(written.term + " : " + type), type);
      }
      terms.push_back(part.parameters.empty() ? written.term : "(" + written.term + ")");
      types.push_back(part.parameters.empty() ? type : "(" + type + ")");
    }
    types.push_back(result);
    reduction.term = fmt::format("{}", fmt::join(terms, " "));
    reduction.problem =
        fmt::format("{} <: {}", types.front(), fmt::join(types.begin() + 1, types.end(), " -> "));
    reduction.typing = context.empty() ? result : fmt::format("{} |- {}", fmt::join(context, ", "), result);
    return reduction;
  }

 private:
  void add_term(const Dof& term, std::string& out) const {
    out += transformed_.names[term.head];
    for (const Dof& argument : term.arguments) {
      out += argument.arguments.empty() ? " " : " (";
      add_term(argument, out);
      if (!argument.arguments.empty()) out += ')';
    }
  }

  [[nodiscard]] std::string term_of(const Adof& term) const {
    std::string out;
    for (const Variable parameter : term.parameters)
      out += (out.empty() ? "fun " : "") + transformed_.names[parameter] + " ";
    if (!out.empty()) out += "-> ";
    add_term(term.body, out);
    return out;
  }

  /// Each variable x has the type variable of its name. An operator takes those of its arguments' heads
  /// first.
  static void find_operators(const Dof& term, std::map<Variable, std::vector<Variable>>& arguments) {
    for (const Dof& argument : term.arguments) {
      arguments[term.head].push_back(argument.head);
      find_operators(argument, arguments);
    }
  }

  /// Each λ generalises what no λ around it mentions.
  [[nodiscard]] std::string type_of(const Adof& term) const {
    std::map<Variable, std::vector<Variable>> arguments;
    find_operators(term.body, arguments);
    std::set<Variable> bound;
    std::string out;
    size_t open = 0;
    for (const Variable parameter : term.parameters) {
      std::vector<Variable>& chain = arguments[parameter];
      chain.push_back(parameter);
      std::vector<std::string_view> quantified;
      std::vector<std::string_view> parts;
      for (const Variable variable : chain) {
        parts.emplace_back(type_variables_[variable]);
        if (bound.insert(variable).second) quantified.push_back(parts.back());
      }
      if (!quantified.empty() && !out.empty()) {
        out += '(';
        ++open;
      }
      if (!quantified.empty()) out += fmt::format("{}. ", fmt::join(quantified, " "));
      out += chain.size() == 1 ? fmt::format("{} -> ", parts[0])
                               : fmt::format("({}) -> ", fmt::join(parts, " -> "));
    }
    return out + type_variables_[term.body.head] + std::string(open, ')');
  }

  const feta::Transformed& transformed_;
  feta::Namer namer_;
  std::vector<std::string> type_variables_;
};

}  // namespace

Reduction reduce_to_subtyping(Names& names, std::string_view text, SourceId source,
                              Diagnostics& diagnostics) {
  const Span whole{source, 0, size32(text)};
  syntax::Parser parser(names);
  parser.open(text, whole, syntax::Grammar::Implementation);
  syntax::Tree tree;
  syntax::Tree second;
  const bool is_one_item = parser.next(tree, diagnostics) && !parser.next(second, diagnostics);
  if (!diagnostics.empty()) return {};
  if (!is_one_item || !syntax::Ast(tree).is(syntax::Kind::ExpressionItem)) {
    report(diagnostics, Code::Unsupported, whole, "`feta` takes one pure lambda term, and no definitions");
    return {};
  }
  try {
    if (const auto transformed = feta::transform(names, syntax::Ast(tree)[0], diagnostics))
      return Writer(*transformed).write();
  } catch (const LimitExceeded& limit) {
    report(diagnostics, Code::Limit, whole, limit.what());
  }
  return {};
}

}  // namespace sublet
