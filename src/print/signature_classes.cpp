// The declarations of classes and class types.

#include <algorithm>

#include "print/signature.h"
#include "types/rewrite.h"

namespace sublet {

/// `constraints` come in pairs. `self` is none unless it needs a name.
void SignatureWriter::write_class_body(const ClassType& type, std::span<const TypeId> constraints,
                                       TypeId self) {
  layout_.text("object");
  if (self) {
    layout_.text(" (");
    notation_.write(layout_, self);
    layout_.text(")");
  }
  flush();
  indent_ += kIndent;
  const auto write_line = [&](const auto& head, TypeId part) {
    layout_.begin(kIndent);
    head();
    layout_.space();
    notation_.write(layout_, part);
    layout_.end();
    flush();
  };
  for (size_t i = 0; i < constraints.size(); i += 2) {
    write_line(
        [&] {
          layout_.text("constraint ");
          notation_.write(layout_, constraints[i]);
          layout_.text(" =");
        },
        constraints[i + 1]);
  }
  for (const ClassMember& member : type.members)
    write_line([&] { layout_.text(declaration_of(program_.names, member) + " :"); }, member.type);
  indent_ -= kIndent;
  layout_.text("end");
  flush();
}

bool SignatureWriter::write_class(const Member& member, ModuleId owner, bool continues) {
  Types& types = program_.types;
  const Tycon& open = types[member.meaning.as<TyconId>()];
  const std::string name(program_.names[member.name].substr(kClassTypePrefix.size()));
  const Member* value =
      program_[owner].find(Space::Value, program_.names.intern(std::string(kClassPrefix) + name));
  const BinderId binder = value != nullptr ? value->meaning.as<BinderId>() : BinderId{};
  if (value != nullptr && (!binder || !type_of_(binder, [](TyconId) { return true; }))) return false;
  const std::string keyword = continues ? "and " : binder ? "class " : "class type ";
  return write_class_as(keyword + (open.is_virtual ? "virtual " : ""), name + (binder ? " : " : " = "),
                        binder ? program_.binders[binder].declared : expand(types, open.body));
}

bool SignatureWriter::write_class_as(const std::string& keywords, const std::string& name, TypeId packed) {
  Types& types = program_.types;
  packed = nameable(packed);
  const std::optional<ClassType> type = unpack_class(types, program_.names, packed);
  if (!type) return false;
  // `nameable` has copied each Shared node, so this changes no other type.
  uint32_t variables = count_variables(types, packed);
  if (types[type->self].kind == TypeKind::Shared) types.set_shared(type->self, types.variable(variables++));
  std::vector<TypeId> parts;
  std::vector<TypeId> names;
  std::vector<TypeId> constraints;
  for (const TypeId parameter : type->parameters) {
    const auto is_same = [&](TypeId other) { return types[other].value == types[parameter].value; };
    const bool is_plain = types[parameter].kind == TypeKind::Variable && std::ranges::none_of(names, is_same);
    names.push_back(is_plain ? parameter : types.variable(variables++));
    if (!is_plain) constraints.insert(constraints.end(), {names.back(), parts.emplace_back(parameter)});
  }
  for (const auto& [arrow, argument] : type->arguments) parts.push_back(argument);
  for (const ClassMember& own : type->members) parts.push_back(own.type);
  bool names_self = false;
  for (const TypeId part : parts)
    for_each_node(types, part, [&](TypeId id, Type) { names_self = names_self || id == type->self; });

  notation_.reset();
  notation_.expect(parts);
  layout_.text(keywords);
  for (size_t i = 0; i < names.size(); ++i) {
    layout_.text(i == 0 ? "[" : ", ");
    notation_.write(layout_, names[i]);
  }
  layout_.text((names.empty() ? "" : "] ") + name);
  for (const auto& [arrow, argument] : type->arguments) {
    layout_.text(written_label(types, program_.names, arrow));
    notation_.write(layout_, argument, Tightness::Product);
    layout_.text(" -> ");
  }
  write_class_body(*type, constraints, names_self ? type->self : TypeId{});
  return true;
}

}  // namespace sublet
