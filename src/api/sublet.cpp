#include "api/sublet.h"

#include <fmt/core.h>

#include <algorithm>

#include "api/unit.h"
#include "base/limits.h"
#include "base/stack.h"
#include "base/stopwatch.h"
#include "display/signature.h"
#include "infer/type_questions.h"

namespace sublet {
namespace {

using Standing = Generator::Standing;

template <class Work>
Report run(const Input& input, Work work) {
  Report report;
  if (input.implementation || input.interface) run_on_large_stack([&] { report = work(); });
  return report;
}

struct Written {
  std::string text;
  std::vector<ShownValue> values;
};

Written write_signature(Unit& unit, TypeOfValue type_of) {
  const Stopwatch stopwatch(unit.statistics.displaying, true);
  SignatureWriter writer(unit.program, std::move(type_of));
  try {
    if (unit.result) {
      writer.write_type_of(unit.module, unit.result);
    } else {
      writer.write(unit.module);
    }
  } catch (const LimitExceeded& limit) {
    report(unit.diagnostics, Code::Limit, writer.values.empty() ? unit.start() : writer.values.back().span,
           limit.what());
  }
  return {std::move(writer.text), std::move(writer.values)};
}

uint32_t line_of(const Unit& unit, Span span) {
  return unit.program.sources[span.source].line_of(span.begin);
}

TypeId type_if_sound(Checker& checker, BinderId binder, const MayName& may_name) {
  return checker.generator.standing(binder) == Standing::WellTyped ? checker.generator.show(binder, may_name)
                                                                   : TypeId{};
}

Verdict judge(Unit& unit, Checker& sub, TypeId in_sub, TypeId in_ml) {
  if (!in_ml) return in_sub ? Verdict::OnlySub : Verdict::Neither;
  if (!in_sub || refute_subsumption(*sub.system, unit.program.types, in_sub, in_ml))
    return Verdict::Different;
  return refute_subsumption(*sub.system, unit.program.types, in_ml, in_sub) ? Verdict::MoreGeneral
                                                                            : Verdict::Same;
}

std::string why_rejected(const Unit& unit, const Checker& ml, BinderId binder) {
  const BinderId culprit = ml.generator.culprit(binder);
  if (ml.generator.standing(binder) == Standing::UsesIllTyped && culprit) {
    return fmt::format("it uses `{}`, which is rejected",
                       unit.program.names[unit.program.binders[culprit].name]);
  }
  const auto found = ml.first_errors.find(binder);
  if (found == ml.first_errors.end() || ml.generator.standing(binder) != Standing::IllTyped)
    return "it depends on an error that both systems report";
  const Diagnostic& error = ml.diagnostics[found->second];
  return fmt::format("line {}: error[{}]: {}", line_of(unit, error.span), code_name(error.code),
                     error.message);
}

}  // namespace

Statistics& Statistics::operator+=(const Statistics& other) {
  parsing += other.parsing;
  resolving += other.resolving;
  solving += other.solving;
  simplifying += other.simplifying;
  displaying += other.displaying;
  lets_simplified += other.lets_simplified;
  variables_before += other.variables_before;
  variables_after += other.variables_after;
  return *this;
}

bool Report::has_errors() const {
  return std::ranges::any_of(
      files, [](const FileReport& file) { return std::ranges::any_of(file.messages, &Message::is_error); });
}

Report check(Input input, const Options& options) {
  return run(input, [&] {
    Unit unit(options, {options.system});
    unit.read(std::move(input));
    return unit.report(unit.checkers.front());
  });
}

Report infer(Input input, const Options& options) {
  return run(input, [&] {
    Unit unit(options, {options.system});
    unit.read(std::move(input));
    Generator& generator = unit.checkers.front().generator;
    Written written = write_signature(unit, [&](BinderId binder, const MayName& may_name) {
      return generator.standing(binder) == Standing::IllTyped ? TypeId{} : generator.show(binder, may_name);
    });
    Report report = unit.report(unit.checkers.front());
    FileReport& file = report.files.front();
    file.signature = std::move(written.text);
    file.values.reserve(written.values.size());
    for (ShownValue& value : written.values) {
      if (!value.type.empty())
        file.values.push_back({std::move(value.name), line_of(unit, value.span), std::move(value.type), {}});
    }
    return report;
  });
}

Report compare(Input input, const Options& options) {
  return run(input, [&] {
    Unit unit(options, {TypeSystem::Sub, TypeSystem::Ml});
    unit.read(std::move(input));
    Checker& sub = unit.checkers.front();
    Checker& ml = unit.checkers.back();
    std::unordered_map<BinderId, Verdict> verdicts;
    const Written in_ml = write_signature(
        unit, [&](BinderId binder, const MayName& may_name) { return type_if_sound(ml, binder, may_name); });
    const Written in_sub = write_signature(unit, [&](BinderId binder, const MayName& may_name) {
      const TypeId type = type_if_sound(sub, binder, may_name);
      verdicts[binder] = judge(unit, sub, type, type_if_sound(ml, binder, may_name));
      return type;
    });
    Report report = unit.report(sub);
    const auto shown = [](const ShownValue& value) {
      return value.type.empty() ? std::nullopt : std::optional(value.type);
    };
    for (size_t i = 0; i < std::min(in_ml.values.size(), in_sub.values.size()); ++i) {
      const ShownValue& value = in_sub.values[i];
      Comparison comparison{shown(in_ml.values[i]), shown(value), {}, verdicts[value.binder]};
      if (!comparison.ml) comparison.ml_error = why_rejected(unit, ml, value.binder);
      report.files.front().values.push_back(
          {value.name, line_of(unit, value.span), {}, std::move(comparison)});
    }
    return report;
  });
}

std::string_view version() { return SUBLET_VERSION; }

}  // namespace sublet
