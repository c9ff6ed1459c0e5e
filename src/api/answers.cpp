#include <algorithm>

#include "api/unit.h"
#include "base/limits.h"
#include "base/stack.h"
#include "display/failure_text.h"
#include "display/notation.h"
#include "infer/type_questions.h"

namespace sublet {
namespace {

template <class Ask>
Answer answer(const Options& options, TypeSystem system, Ask ask) {
  Answer result;
  run_on_large_stack([&] {
    Unit unit(options, {system});
    try {
      ask(unit, result);
    } catch (const LimitExceeded& limit) {
      report(unit.diagnostics, Code::Limit, unit.start(), limit.what());
    }
    result.report = unit.report(unit.checkers.front());
  });
  return result;
}

Answer eliminate(std::string text, const std::vector<std::string>& names, Polarity polarity,
                 const Options& options) {
  return answer(options, TypeSystem::Sub, [&](Unit& unit, Answer& result) {
    Program& program = unit.program;
    const Unit::LoneType lone = unit.read_type({"<type>", std::move(text)});
    if (!lone.type) return;
    std::vector<NamedVariable> variables;
    for (const auto& [name, variable] : lone.variables) {
      variables.push_back({name, program.types[variable].value,
                           std::ranges::count(names, program.names[name].substr(1)) > 0});
    }
    std::ranges::sort(variables, {}, &NamedVariable::number);
    const TypeId type = eliminate_variables(program, lone.type, variables, polarity);
    if (!type) {
      report(unit.diagnostics, Code::Annotation, lone.span,
             "the variables here are fixed, so the only constraints can be their upper bounds");
      return;
    }
    TypeNames type_names(program);
    result.text = Notation(program, type_names).text(type);
  });
}

}  // namespace

Answer subsumes(std::string general, std::string specific, const Options& options) {
  return answer(options, options.system, [&](Unit& unit, Answer& result) {
    const TypeId first = unit.read_type({"<first type>", std::move(general)}).type;
    const TypeId second = unit.read_type({"<second type>", std::move(specific)}).type;
    if (!first || !second) return;
    const std::optional<Clash> clash =
        refute_subsumption(*unit.checkers.front().system, unit.program.types, first, second);
    result.holds = !clash;
    if (clash) result.text = explain_clash(unit.program, *clash);
  });
}

Answer promote(std::string type, const std::vector<std::string>& variables, const Options& options) {
  return eliminate(std::move(type), variables, Polarity::Positive, options);
}

Answer demote(std::string type, const std::vector<std::string>& variables, const Options& options) {
  return eliminate(std::move(type), variables, Polarity::Negative, options);
}

}  // namespace sublet
