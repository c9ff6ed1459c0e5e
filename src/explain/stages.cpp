#include "explain/stages.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "base/wording.h"
#include "diagnose/failure_text.h"
#include "diagnose/messages.h"
#include "explain/drawing.h"
#include "explain/vocabulary.h"
#include "print/notation.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

std::string_view meaning_of(const Diagram::Distance& distance) {
  if (distance.up == 1 || distance.down == 1)
    return distance.down > 1 ? " (below)" : distance.up > 1 ? " (above)" : " (equal)";
  if (distance.up == 2)
    return distance.down == 2 ? " (a common supertype and subtype)" : " (a common supertype)";
  return distance.down == 2 ? " (a common subtype)" : "";
}

class StageWriter {
 public:
  StageWriter(Program& program, const Observation& observation, size_t output)
      : program_(program),
        types_(program.types),
        observation_(observation),
        output_(output),
        words_(program, observation) {
    for (size_t i = 0; i < observation.names.size(); ++i) {
      if (const TypeId variable = observation.diagrams.named[i]) sources_[types_[variable].value].insert(i);
    }
  }

  Stage describe(size_t index) {
    DrawnStage drawn{observation_.diagrams.stages[index]};
    Diagram& diagram = drawn.diagram;
    std::vector<std::string> constraints;
    std::set<std::string> seen;
    std::erase_if(diagram.constraints, [&](const Diagram::Constraint& constraint) {
      const std::string text = words_.text(constraint);
      if (is_trivial(constraint) || !seen.insert(text).second) return true;
      constraints.push_back(text);
      return false;
    });
    const std::vector<uint32_t> variables = words_.variables_of(diagram);
    Stage stage{std::string(diagram.name), size32(variables), size32(constraints), typing(drawn)};
    if (!constraints.empty()) stage.typing += fmt::format(" when {}", fmt::join(constraints, ", "));
    drawn.is_added.resize(constraints.size());
    if (index > 0) add_changes(observation_.diagrams.stages[index - 1], drawn, stage);
    for (const uint32_t variable : variables) {
      for (const size_t source : sources_[variable]) {
        const auto& [binder, span] = observation_.names[source];
        stage.names.push_back({words_.name(variable), std::string(program_.name_of(binder)), place_of(span)});
        drawn.sources[variable].insert(stage.names.back().name);
      }
    }
    for (const Diagram::Distance& distance : diagram.distances)
      stage.distances.push_back(fmt::format("d({}, {}) = <{},{}>{}", words_.text(distance.from),
                                            words_.text(distance.to), distance.up, distance.down,
                                            meaning_of(distance)));
    if (index + 1 == observation_.diagrams.stages.size()) stage.clashes = clashes(diagram);
    stage.drawing = draw(program_, words_, drawn, stage, fmt::format("s{}", index));
    return stage;
  }

  Stage describe_display(TypeId type) {
    std::set<uint32_t> variables;
    uint32_t constraints = 0;
    for_each_node(types_, type, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Variable) variables.insert(node.value);
      if (node.kind == TypeKind::Constrained) constraints += node.children.count / 2;
    });
    TypeNames names(program_);
    const std::string typing = Notation(program_, names).text(type);
    return {"display", size32(variables), constraints, typing, draw_text(typing, "display")};
  }

 private:
  [[nodiscard]] Place place_of(Span span) const {
    return program_.shown(span) ? locate(program_.sources, Diagnostic{.span = span}).place : Place{};
  }

  bool is_trivial(const Diagram::Constraint& constraint) {
    return words_.text(constraint.lower) == words_.text(constraint.upper);
  }

  /// The context and the type. Several entries of one name are an intersection.
  std::string typing(DrawnStage& drawn) {
    const std::vector<TypeId>& roots = drawn.diagram.roots;
    const size_t outputs = roots.size() - observation_.context.size();
    std::map<std::string, std::vector<std::string>> entries;
    for (size_t i = 0; i < observation_.context.size(); ++i) {
      if (!roots[outputs + i]) continue;
      entries[words_.entry(i)].push_back(words_.text(roots[outputs + i]));
      drawn.roots.push_back({roots[outputs + i], words_.entry(i)});
    }
    std::vector<std::string> context;
    for (const auto& [name, uses] : entries)
      context.push_back(fmt::format("{} : {}", name, fmt::join(uses, " & ")));
    if (outputs > 0) drawn.roots.push_back({roots[output_], ""});
    return fmt::format("{}{}{}", fmt::join(context, ", "), context.empty() ? "" : " |- ",
                       outputs > 0 ? words_.text(roots[output_]) : "unit");
  }

  /// Words for the merges and the splits. Gives what each variable stands for, in this stage and in the one
  /// before, when their constraints are compared.
  std::map<uint32_t, TypeId> add_merges(DrawnStage& drawn, Stage& stage) {
    std::map<uint32_t, TypeId> renamed;
    for (const Diagram::Merge& merge : drawn.diagram.merges) {
      const Type into = types_[merge.into];
      std::vector<std::string> names;
      for (const uint32_t variable : merge.variables) {
        if (into.kind == TypeKind::Variable && into.value == variable) continue;
        names.push_back(words_.text(types_.variable(variable)));
        if (!merge.is_set) renamed[variable] = merge.into;
        if (!merge.is_set && into.kind == TypeKind::Variable)
          sources_[into.value].merge(std::set(sources_[variable]));
      }
      stage.merged.push_back(fmt::format("{} into {}", listed(names), words_.text(merge.into)));
      if (into.kind == TypeKind::Variable) drawn.merged.insert(into.value);
    }
    for (const auto& [input, output] : drawn.diagram.splits) {
      renamed[output] = types_.variable(input);
      sources_[output] = sources_[input];
      stage.split.push_back(fmt::format("{0} into {0} <: {1}", words_.name(input), words_.name(output)));
    }
    return renamed;
  }

  void add_changes(const Diagram& before, DrawnStage& drawn, Stage& stage) {
    const Diagram& after = drawn.diagram;
    const std::map<uint32_t, TypeId> renamed = add_merges(drawn, stage);
    const auto rename = [&](Type node, std::span<const TypeId>) {
      return node.kind == TypeKind::Variable && renamed.contains(node.value) ? renamed.at(node.value)
                                                                             : TypeId{};
    };
    const auto key = [&](Diagram::Constraint constraint) {
      constraint = {rewrite(types_, constraint.lower, rename), rewrite(types_, constraint.upper, rename),
                    constraint.is_equation};
      return is_trivial(constraint) ? std::string() : words_.text(constraint);
    };
    const std::vector<uint32_t> old_variables = words_.variables_of(before);
    const std::vector<uint32_t> new_variables = words_.variables_of(after);
    const std::set had(old_variables.begin(), old_variables.end());
    const std::set has(new_variables.begin(), new_variables.end());
    for (const uint32_t variable : new_variables) {
      if (had.contains(variable)) continue;
      drawn.added.insert(variable);
      if (!renamed.contains(variable)) stage.added.push_back(words_.name(variable));
    }
    for (const uint32_t variable : old_variables) {
      if (!has.contains(variable) && !renamed.contains(variable))
        stage.removed.push_back(words_.name(variable));
    }
    std::set<std::string> old_keys = {""};
    std::set<std::string> new_keys = {""};
    for (const Diagram::Constraint& constraint : before.constraints) old_keys.insert(key(constraint));
    for (size_t i = 0; i < after.constraints.size(); ++i) {
      const std::string own = *new_keys.insert(key(after.constraints[i])).first;
      drawn.is_added[i] = own.empty() || !old_keys.contains(own);
      if (!old_keys.contains(own)) stage.added.push_back(words_.text(after.constraints[i]));
    }
    for (const Diagram::Constraint& constraint : before.constraints) {
      if (new_keys.insert(key(constraint)).second) stage.removed.push_back(words_.text(constraint));
    }
    for (size_t i = 0; i < observation_.context.size(); ++i) {
      const size_t root = after.roots.size() - observation_.context.size() + i;
      if (before.roots[root] && !after.roots[root])
        stage.removed.push_back(fmt::format("{} : {}", words_.entry(i), words_.text(before.roots[root])));
    }
  }

  std::vector<std::string> clashes(const Diagram& diagram) {
    const bool are_equations = std::ranges::any_of(diagram.constraints, &Diagram::Constraint::is_equation);
    std::vector<std::string> all;
    for (const Clash& clash : observation_.clashes) {
      TypeNames names(program_);
      Notation notation(program_, names);
      const std::string text = clash.kind > Clash::Kind::TagArity
                                   ? explain_conflict(program_, clash)
                                   : fmt::format("{} {} {}", notation.text(clash.found),
                                                 are_equations ? "=" : "<:", notation.text(clash.needed));
      if (all.size() < Limits::kClashesShown && std::ranges::count(all, text) == 0) all.push_back(text);
    }
    return all;
  }

  Program& program_;
  Types& types_;
  const Observation& observation_;
  size_t output_;
  Vocabulary words_;
  /// By variable: indices into `Observation::names`.
  std::map<uint32_t, std::set<size_t>> sources_;
};

}  // namespace

std::vector<Stage> describe_stages(Program& program, const Observation& observation, size_t output,
                                   TypeId displayed) {
  StageWriter writer(program, observation, output);
  std::vector<Stage> stages;
  for (size_t i = 0; i < observation.diagrams.stages.size(); ++i) stages.push_back(writer.describe(i));
  if (observation.clashes.empty()) stages.push_back(writer.describe_display(displayed));
  return stages;
}

// Each entry is given to the system as an open value, which it writes before the type.
TypeId show_with_context(FileState& file, const Observation& observation, size_t output) {
  const Scheme& whole = *observation.scheme;
  Frames& frames = *file.system.frames;
  const Vocabulary words(file.program, observation);
  std::map<BinderId, BinderId> stand_ins;
  for (size_t i = 0; i < observation.context.size(); ++i)
    stand_ins[observation.context[i].binder] =
        file.environment.add_hidden({.name = file.program.names.intern(words.entry(i))});
  std::vector<Scheme::Entry> context = whole.context;
  for (Scheme::Entry& entry : context)
    entry = {stand_ins.at(entry.binder), entry.use, true, entry.is_separate_use};
  frames.open();
  std::vector<Ref> instance;
  file.system.schemes->instantiate(whole, instance);
  const TyconId unit = file.program.types[file.program.predefined.unit].tycon();
  std::vector<Ref> roots = {whole.types > 0 ? instance[output] : frames.solver().apply(unit, {}, {})};
  append(roots, std::span(instance).subspan(whole.types, context.size()));
  const SchemePtr scheme = frames.close(roots, std::move(context), {});
  return file.system.results->show({}, scheme.get(), [](TyconId) { return true; });
}

}  // namespace sublet
