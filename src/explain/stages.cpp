#include "explain/stages.h"

#include <fmt/format.h>

#include <array>
#include <set>

#include "explain/drawing.h"
#include "print/notation.h"
#include "sublet/render.h"
#include "systems/sub/closure/least_solution.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

constexpr std::array<std::string_view, 5> kStageNames = {"generated", "closure", "garbage collection",
                                                         "canonization", "minimization"};
constexpr size_t kWidth = 78;

class StageWriter {
 public:
  StageWriter(Program& program, const Observation& observation)
      : program_(program), types_(program.types), observation_(observation), names_(program) {}

  Stage describe(size_t index) {
    const Diagram& diagram = observation_.diagrams[index];
    std::vector<TypeId> parts = {variable(diagram.roots[observation_.root])};
    for (uint32_t i = 0; i < diagram.variables.size(); ++i) {
      for (const Diagram::Bound& bound : diagram.variables[i].bounds) {
        parts.push_back(type_of(bound));
        parts.insert(parts.end() - (bound.side == Side::Upper ? 1 : 0), variable(i));
      }
      for (const uint32_t upper : diagram.variables[i].above)
        append(parts, std::array{variable(i), variable(upper)});
    }
    std::vector<DrawnRoot> roots = {{diagram.roots[observation_.root], ""}};
    std::vector<TypeId> context;
    for (uint32_t i = 0; i < observation_.context.size(); ++i) {
      const NameId own = program_.binders[observation_.context[i].binder].name;
      const NameId name = own ? own : program_.names.intern("_");
      roots.push_back({diagram.roots[observation_.types + i], std::string(program_.names[name])});
      context.push_back(
          types_.add({.kind = TypeKind::Field, .value = name.index}, {variable(roots.back().variable)}));
    }
    sort_fields(types_, program_.names, context);
    if (!context.empty())
      parts[0] = types_.apply(kTyping, {types_.add({.kind = TypeKind::Record}, context), parts[0]});
    return {std::string(kStageNames[index]), size32(diagram.variables), size32(parts) / 2,
            text(parts.size() == 1 ? parts[0] : types_.add({.kind = TypeKind::Constrained}, parts)),
            draw(program_, diagram, roots, fmt::format("s{}", index))};
  }

  Stage describe_display(TypeId type) {
    std::set<uint32_t> variables;
    uint32_t constraints = 0;
    for_each_node(types_, type, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Variable) variables.insert(node.value);
      if (node.kind == TypeKind::Constrained) constraints += node.children.count / 2;
    });
    const std::string typing = text(type);
    return {"display", size32(variables), constraints, typing, draw_text(typing, "display")};
  }

 private:
  /// It keeps its number, so that the text and the drawing agree.
  TypeId variable(uint32_t number) {
    while (variables_.size() <= number) {
      const NameId name = program_.names.intern(fmt::format("'v{}", variables_.size() + 1));
      variables_.push_back(types_.apply(types_.tycons.add({.kind = TyconKind::Rigid, .name = name})));
    }
    return variables_[number];
  }

  TypeId type_of(const Diagram::Bound& bound) {
    std::vector<std::pair<Label, TypeId>> arguments;
    for (const auto& [label, target] : bound.arguments) arguments.emplace_back(label, variable(target));
    return write_constructor(types_, program_.names, bound.tycon, bound.open, arguments);
  }

  std::string text(TypeId type) { return Notation(program_, names_).text(type); }

  Program& program_;
  Types& types_;
  const Observation& observation_;
  TypeNames names_;
  std::vector<TypeId> variables_;
};

/// On lines that are broken after commas.
std::string filled(std::string_view typing) {
  std::string out = "  ";
  size_t column = 2;
  while (!typing.empty()) {
    const size_t comma = typing.find(", ");
    const std::string_view piece = typing.substr(0, comma == std::string_view::npos ? comma : comma + 1);
    if (out.size() > 2 && column + piece.size() > kWidth) {
      out += "\n   ";
      column = 3;
    }
    out += piece;
    column += piece.size();
    typing.remove_prefix(piece.size());
  }
  return out + "\n";
}

}  // namespace

std::vector<Stage> describe_stages(Program& program, const Observation& observation, TypeId displayed) {
  StageWriter writer(program, observation);
  std::vector<Stage> stages;
  for (size_t i = 0; i < observation.diagrams.size(); ++i) stages.push_back(writer.describe(i));
  stages.push_back(writer.describe_display(displayed));
  return stages;
}

std::string render_text(const Explanation& explanation) {
  std::string out;
  for (const Stage& stage : explanation.stages)
    out += fmt::format("{}{}\n{}", out.empty() ? "" : "\n", caption(stage), filled(stage.typing));
  return out;
}

std::string render_text(const Reduction& reduction) {
  if (reduction.parts.empty()) return {};
  std::string out = fmt::format(
      "This term has the same typings in System F-eta:\n  {}\n\nIts parts have these principal typings:\n",
      reduction.term);
  for (const Reduction::Part& part : reduction.parts)
    out += fmt::format("  {}\n    {}\n", part.term, part.typing);
  return out + fmt::format(
                   "\nIt is typable exactly if this can be satisfied in Mitchell's subtyping:\n  {}\nand "
                   "each solution gives a typing\n  {}\n\n"
                   "Such problems are undecidable in general, so there is no verdict.\n",
                   reduction.problem, reduction.typing);
}

}  // namespace sublet
