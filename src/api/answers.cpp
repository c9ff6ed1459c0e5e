#include "api/answers.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "base/stack.h"
#include "diagnose/failure_text.h"
#include "print/notation.h"
#include "project/unit.h"
#include "queries/optimal.h"
#include "queries/type_questions.h"

namespace sublet {
namespace {

template <class Ask>
Answer answer(const Options& options, TypeSystem system, Ask ask) {
  Answer result;
  run_on_large_stack([&] {
    Unit unit(options, {&system, 1});
    try {
      unit.checkers.front().system.results->check_order(unit.diagnostics);
      ask(unit, result);
    } catch (const LimitExceeded& limit) {
      report(unit.diagnostics, Code::Limit, unit.start(), limit.what());
    }
    result.report = unit.report();
  });
  return result;
}

/// In order of appearance.
std::vector<NamedVariable> variables_of(const Program& program, const Unit::LoneType& lone,
                                        const std::vector<std::string>& eliminated = {}) {
  std::vector<NamedVariable> variables;
  for (const auto& [name, variable] : lone.variables)
    variables.push_back({name, program.types[variable].value,
                         std::ranges::count(eliminated, program.names[name].substr(1)) > 0});
  std::ranges::sort(variables, {}, &NamedVariable::number);
  return variables;
}

std::string text_of(const Program& program, TypeId type) {
  TypeNames names(program);
  return Notation(program, names).text(type);
}

/// Whether a clash only says that the system has no such type. Then it is reported.
bool is_refused(Unit& unit, const Clash& clash, Span place) {
  if (clash.kind != Clash::Kind::Unsupported) return false;
  report(unit.diagnostics, Code::Unsupported, place, explain_conflict(unit.program, clash));
  return true;
}

struct Size {
  size_t variables = 0;
  /// Names and signs, but for brackets.
  size_t words = 0;
};

Size size_of(std::string_view type) {
  std::set<std::string_view> variables;
  Size size;
  constexpr std::string_view kGaps = " (),;";
  for (size_t at = type.find_first_not_of(kGaps); at != std::string_view::npos; ++size.words) {
    const size_t end = type.find_first_of(kGaps, at);
    const std::string_view word = type.substr(at, end - at);
    if (word.starts_with('\'')) variables.insert(word.substr(0, word.find('.')));
    at = type.find_first_not_of(kGaps, end);
  }
  size.variables = variables.size();
  return size;
}

/// Of the equivalent types that are no longer than this one, the first with the fewest variables.
Answer simplify_once(std::string text, const Options& options) {
  return answer(options, TypeSystem::Sub, [&](Unit& unit, Answer& result) {
    const Unit::LoneType lone = unit.read_type({"<type>", std::move(text)}, Unit::Reading::UnrestrictedType);
    if (!lone.type) return;
    const Equivalents found = find_equivalents(unit.program, lone.type);
    if (found.clash) {
      unit.diagnostics.push_back(
          explain_failure(unit.program, {}, {*found.clash, {Site::Role::Assumption, lone.span}}));
      return;
    }
    const size_t longest = size_of(text_of(unit.program, found.types.back())).words;
    std::pair<size_t, size_t> best{SIZE_MAX, SIZE_MAX};
    for (const TypeId type : found.types) {
      std::string candidate = text_of(unit.program, type);
      const Size size = size_of(candidate);
      if (size.words > longest || std::pair(size.variables, size.words) >= best) continue;
      best = {size.variables, size.words};
      result.text = std::move(candidate);
    }
  });
}

Answer eliminate(std::string text, const std::vector<std::string>& names, Polarity polarity,
                 const Options& options) {
  return answer(options, TypeSystem::Sub, [&](Unit& unit, Answer& result) {
    Program& program = unit.program;
    const Unit::LoneType lone = unit.read_type({"<type>", std::move(text)});
    if (!lone.type) return;
    const TypeId type = eliminate_variables(program, lone.type, variables_of(program, lone, names), polarity);
    if (!type) {
      report(unit.diagnostics, Code::Annotation, lone.span,
             "the variables here are fixed, so the only constraints can be their upper bounds");
      return;
    }
    result.text = text_of(program, type);
  });
}

}  // namespace

void ask_subsumes(Unit& unit, Resolver* scope, std::string general, std::string specific, Answer& result) {
  const TypeId first = unit.read_type({"<first type>", std::move(general)}, Unit::Reading::Type, scope).type;
  const Unit::LoneType second =
      unit.read_type({"<second type>", std::move(specific)}, Unit::Reading::Type, scope);
  if (!first || !second.type) return;
  const std::optional<Clash> clash =
      refute_subsumption(unit.checkers.front().system, unit.program.types, first, second.type);
  result.holds = !clash;
  if (clash && !is_refused(unit, *clash, second.span)) result.text = explain_clash(unit.program, *clash);
}

Answer subsumes(std::string general, std::string specific, const Options& options) {
  return answer(options, options.system, [&](Unit& unit, Answer& result) {
    ask_subsumes(unit, nullptr, std::move(general), std::move(specific), result);
  });
}

// Dropping a member can leave a variable on one side only, so it goes on until the text repeats.
Answer simplify(std::string type, const Options& options) {
  Answer answer = simplify_once(std::move(type), options);
  for (std::vector<std::string> seen; !answer.report.has_errors();) {
    if (const auto again = std::ranges::find(seen, answer.text); again != seen.end()) {
      answer.text = *std::min_element(again, seen.end());
      break;
    }
    Answer next = simplify_once(seen.emplace_back(answer.text), options);
    if (!next.report.has_errors()) answer.text = std::move(next.text);
  }
  return answer;
}

Answer solve(std::string constraints, const Options& options) {
  return answer(options, options.system, [&](Unit& unit, Answer& result) {
    Program& program = unit.program;
    const Unit::LoneType lone =
        unit.read_type({"<constraints>", std::move(constraints)}, Unit::Reading::Constraints);
    if (!lone.type) return;
    const std::vector<NamedVariable> variables = variables_of(program, lone);
    const Quantifiers quantifiers = options.system == TypeSystem::Sub     ? Quantifiers::Matched
                                    : options.system == TypeSystem::Rank2 ? Quantifiers::Instantiated
                                                                          : Quantifiers::Nested;
    const auto outcome = solve_constraints(unit.checkers.front().system, program, lone.type, variables,
                                           lone.span, quantifiers);
    if (const auto* clash = std::get_if<Clash>(&outcome)) {
      if (!is_refused(unit, *clash, lone.span)) result.text = explain_conflict(program, *clash);
      return;
    }
    result.holds = true;
    for (size_t i = 0; i < variables.size(); ++i) {
      TypeId type = std::get<std::vector<TypeId>>(outcome)[i];
      if (options.system == TypeSystem::Sub) type = without_redundant_members(program.types, type);
      result.text += fmt::format("{}{} = {}", i > 0 ? "\n" : "", program.names[variables[i].name],
                                 text_of(program, type));
    }
  });
}

Answer promote(std::string type, const std::vector<std::string>& variables, const Options& options) {
  return eliminate(std::move(type), variables, Polarity::Positive, options);
}

Answer demote(std::string type, const std::vector<std::string>& variables, const Options& options) {
  return eliminate(std::move(type), variables, Polarity::Negative, options);
}

}  // namespace sublet
