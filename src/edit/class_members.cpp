#include "edit/class_members.h"

#include <algorithm>

#include "print/signature.h"

namespace sublet {
namespace {

using namespace core;

std::string declaration_of_class(Program& program, const Binder& value) {
  const std::optional<ClassType> type = unpack_class(program.types, program.names, value.declared);
  if (!type) return {};
  SignatureWriter writer(program, {});
  writer.write_class_as(
      std::ranges::any_of(type->members, &ClassMember::is_virtual) ? "class virtual " : "class ",
      std::string(without_class_prefix(program.names[value.name])) + " : ", value.declared);
  return writer.text.substr(0, writer.text.rfind('\n'));
}

/// Empty if the class's type hides it, or has a method and a variable of that name.
std::string declaration_of_member(Program& program, const Core& core, Describer& describer,
                                  const Binder& slot) {
  std::vector<ClassMember> members;
  core.for_each_definition([&](const Binding& binding) {
    if (binding.binders.count != 1 || !binding.span.contains(slot.span)) return;
    const TypeId packed = program.binders[core[binding.binders][0]].declared;
    if (const std::optional<ClassType> type = unpack_class(program.types, program.names, packed))
      members = type->members;
  });
  std::erase_if(members, [&](const ClassMember& member) { return member.name != slot.name; });
  return members.size() == 1
             ? declaration_of(program.names, members[0]) + " : " + describer.text(members[0].type)
             : "";
}

}  // namespace

std::string describe_in_class(Program& program, const Core& core, Describer& describer, BinderId binder) {
  const Binder info = program.binders[binder];
  if (program.names[info.name].starts_with(kClassPrefix)) return declaration_of_class(program, info);
  const auto is_it = [&](const Operand& operand) {
    const auto* use = core[operand.expr].as<expr::Variable>();
    return use != nullptr && use->binder == binder;
  };
  for (ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
    const auto* form = core[id].as<expr::Primitive>();
    if (form == nullptr) continue;
    if (form->construct == Construct::Inherit && is_it(core[form->operands].back()))
      return std::string(program.sources.text(core[id].span));
    if (form->construct == Construct::Class && std::ranges::any_of(core[form->operands], is_it))
      return declaration_of_member(program, core, describer, info);
  }
  return {};
}

}  // namespace sublet
