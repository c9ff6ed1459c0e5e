#include "sublet/sublet.h"

#include <fmt/format.h>

#include <algorithm>

#include "project/project.h"
#include "queries/type_questions.h"

namespace sublet {
namespace {

/// `work` gets a unit that has read nothing yet.
Report run(const Input& input, const Options& options, std::vector<TypeSystem> systems,
           const std::function<Report(Unit&)>& work) {
  if (!input.implementation && !input.interface) return {};
  const std::string path = (input.implementation ? input.implementation : input.interface)->path;
  return Project(options, std::move(systems)).run(path, work);
}

TypeId type_if_sound(Checker& checker, BinderId binder, const MayName& may_name) {
  if (checker.is_unchecked(binder)) return checker.type_of(binder, may_name);
  return checker.typedness(binder) == Typedness::WellTyped ? checker.generator.show(binder, may_name)
                                                           : TypeId{};
}

Verdict judge(Unit& unit, Checker& sub, TypeId in_sub, TypeId in_ml) {
  if (!in_ml) return in_sub ? Verdict::OnlySub : Verdict::Neither;
  if (!in_sub || refute_subsumption(sub.system, unit.program.types, in_sub, in_ml)) return Verdict::Different;
  return refute_subsumption(sub.system, unit.program.types, in_ml, in_sub) ? Verdict::MoreGeneral
                                                                           : Verdict::Same;
}

std::string why_rejected(const Unit& unit, const Checker& checker, BinderId binder) {
  const BinderId culprit = checker.file.environment.culprit(binder);
  if (checker.typedness(binder) == Typedness::UsesIllTyped && culprit) {
    return fmt::format("it uses `{}`, which is rejected", unit.program.name_of(culprit));
  }
  const auto found = checker.first_errors.find(binder);
  if (found == checker.first_errors.end() || checker.typedness(binder) != Typedness::IllTyped)
    return "it depends on an error that every system reports";
  const Diagnostic& error = checker.diagnostics[found->second];
  return fmt::format("line {}: error[{}]: {}", unit.line_of(error.span), code_name(error.code),
                     error.message);
}

std::vector<Value> compare_systems(Unit& unit) {
  Checker& sub = unit.checkers[0];
  Checker& ml = unit.checkers[1];
  std::unordered_map<BinderId, Verdict> verdicts;
  std::vector<Unit::Written> columns;
  for (Checker& checker : unit.checkers) {
    columns.push_back(unit.write_signature([&](BinderId binder, const MayName& may_name) {
      const TypeId type = type_if_sound(checker, binder, may_name);
      if (&checker != &sub) return type;
      const bool is_unchecked = sub.is_unchecked(binder) && ml.is_unchecked(binder);
      verdicts[binder] =
          is_unchecked ? Verdict::Unchecked : judge(unit, sub, type, type_if_sound(ml, binder, may_name));
      return type;
    }));
  }
  std::vector<Value> values;
  for (size_t row = 0;
       std::ranges::all_of(columns, [&](const auto& column) { return row < column.values.size(); }); ++row) {
    const ShownValue& value = columns[0].values[row];
    Comparison comparison{{}, verdicts[value.binder]};
    for (size_t i = 0; i < columns.size(); ++i) {
      Judgement& judgement = comparison.judgements.emplace_back(Judgement{unit.checkers[i].kind});
      if (!columns[i].values[row].type.empty()) judgement.type = columns[i].values[row].type;
      if (!judgement.type && i > 0 && !unit.checkers[i].is_unchecked(value.binder))
        judgement.error = why_rejected(unit, unit.checkers[i], value.binder);
    }
    std::swap(comparison.judgements[0], comparison.judgements[1]);
    values.push_back(
        {value.name, unit.line_of(value.span), {}, std::move(comparison), sub.is_unchecked(value.binder)});
  }
  return values;
}

std::vector<TypeSystem> compared_systems(const Options& options) {
  std::vector<TypeSystem> systems = {TypeSystem::Sub, TypeSystem::Ml};
  for (const TypeSystem system : options.also_compared) {
    if (std::ranges::count(systems, system) == 0) systems.push_back(system);
  }
  return systems;
}

Report run_on_project(const std::vector<std::string>& paths, Options options, std::vector<TypeSystem> systems,
                      Project::Describe describe) {
  const Files disk;
  if (options.files == nullptr) options.files = &disk;
  return Project(options, std::move(systems)).check(paths, std::move(describe));
}

}  // namespace

Report check(Input input, const Options& options) {
  return run(input, options, {options.system}, [&](Unit& unit) {
    unit.read(std::move(input));
    return unit.report();
  });
}

Report check_project(const std::vector<std::string>& paths, const Options& options) {
  return run_on_project(paths, options, {options.system}, {});
}

Report infer(Input input, const Options& options) {
  std::vector<TypeSystem> systems = {options.system};
  if (options.view == View::Plain && options.system != TypeSystem::Ml) systems.push_back(TypeSystem::Ml);
  return run(input, options, systems, [&](Unit& unit) {
    unit.read(std::move(input));
    Unit::Written written = unit.write_signature();
    Report report = unit.report();
    unit.add_signature(std::move(written), report);
    return report;
  });
}

Report compare(Input input, const Options& options) {
  return run(input, options, compared_systems(options), [&](Unit& unit) {
    unit.read(std::move(input));
    std::vector<Value> values = compare_systems(unit);
    Report report = unit.report();
    report.files.front().values = std::move(values);
    return report;
  });
}

Report compare_project(const std::vector<std::string>& paths, const Options& options) {
  return run_on_project(paths, options, compared_systems(options), compare_systems);
}

std::string_view version() { return SUBLET_VERSION; }

}  // namespace sublet
