#include "types/class_type.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "types/rewrite.h"

namespace sublet {

namespace {

constexpr std::string_view kSelfLabel = "self";

TypeId field_of(Types& types, NameId label, TypeId type) {
  return types.add({.kind = TypeKind::Field, .value = label.index}, {type});
}

const ClassMember* find_member(std::span<const ClassMember> members, const ClassMember& wanted) {
  const auto found =
      std::ranges::find_if(members, [&](const ClassMember& own) { return own.is_same(wanted); });
  return found != members.end() ? &*found : nullptr;
}

}  // namespace

std::string declaration_of(const Names& names, const ClassMember& member) {
  return fmt::format("{} {}{}{}", member.is_method ? "method" : "val",
                     member.is_private   ? "private "
                     : member.is_mutable ? "mutable "
                                         : "",
                     member.is_virtual ? "virtual " : "", names[member.name]);
}

TypeId slot_of(Types& types, TypeId content) { return types.apply(kSlot, {content}); }

TypeId parameters_of(Types& types, std::span<const TypeId> parameters) {
  return slot_of(types, types.apply(types.tuple(size32(parameters)), parameters));
}

TypeId object_of(Types& types, const Names& names, std::span<const ClassMember> members, Row row) {
  std::vector<TypeId> methods;
  for (const ClassMember& member : members) {
    if (member.is_public()) methods.push_back(field_of(types, member.name, member.type));
  }
  sort_fields(types, names, methods);
  return types.add({.kind = TypeKind::Object, .row = row}, methods);
}

TypeId body_of_class(Types& types, Names& names, const ClassType& type) {
  std::vector<TypeId> slots = {field_of(types, names.intern(kSelfLabel), slot_of(types, type.self))};
  for (const ClassMember& member : type.members)
    slots.push_back(
        field_of(types, names.intern(declaration_of(names, member)), slot_of(types, member.type)));
  sort_fields(types, names, slots);
  TypeId body = types.add({.kind = TypeKind::Record}, slots);
  for (auto argument = type.arguments.rbegin(); argument != type.arguments.rend(); ++argument)
    body = types.apply(argument->first, {argument->second, body});
  return body;
}

TypeId pack_class(Types& types, Names& names, const ClassType& type) {
  const TypeId parameters = parameters_of(types, type.parameters);
  return types.arrow(parameters, body_of_class(types, names, type));
}

std::optional<ClassType> unpack_class(Types& types, Names& names, TypeId packed) {
  const auto content = [&](TypeId slot) {
    slot = expand(types, slot);
    return types.is(slot, kSlot) ? types.child(slot, 0) : types.unknown();
  };
  TypeId rest = packed ? expand(types, packed) : types.unknown();
  if (!types.is(rest, kArrow)) return std::nullopt;
  ClassType type{types.children(expand(types, content(types.child(rest, 0))))};
  for (rest = expand(types, types.child(rest, 1)); types.is_function(rest);
       rest = expand(types, types.child(rest, 1)))
    type.arguments.emplace_back(types[rest].tycon(), types.child(rest, 0));
  if (types[rest].kind != TypeKind::Record) return std::nullopt;
  for (const TypeId field : types.children(rest)) {
    const std::string label(names[types[field].label()]);
    const auto says = [&](std::string_view word) { return label.find(word) != std::string::npos; };
    const TypeId own = content(types.child(field, 0));
    if (label == kSelfLabel) {
      type.self = own;
      while (types[type.self].kind == TypeKind::Shared &&
             types[types.child(type.self, 0)].kind == TypeKind::Shared)
        type.self = types.child(type.self, 0);
    } else {
      type.members.push_back({names.intern(label.substr(label.rfind(' ') + 1)), says("method "),
                              says(" private "), says(" mutable "), says(" virtual "), own});
    }
  }
  std::ranges::sort(type.members, {},
                    [&](const ClassMember& own) { return std::pair(own.is_method, names[own.name]); });
  return type.self ? std::optional(std::move(type)) : std::nullopt;
}

std::string compare_members(const Names& names, std::span<const ClassMember> actual,
                            std::span<const ClassMember> expected) {
  const auto describe = [&](const ClassMember& member) {
    return fmt::format("{} {}", member.is_method ? "method" : "variable", backquoted(names[member.name]));
  };
  for (const ClassMember& wanted : expected) {
    const ClassMember* own = find_member(actual, wanted);
    if (own == nullptr) return fmt::format("it has no {}", describe(wanted));
    if (own->is_virtual && !wanted.is_virtual) return fmt::format("its {} is virtual", describe(wanted));
    if (wanted.is_mutable && !own->is_mutable) return fmt::format("its {} is not mutable", describe(wanted));
    if (wanted.is_private && !own->is_private)
      return fmt::format("its public {} cannot become private", describe(wanted));
  }
  for (const ClassMember& own : actual) {
    if ((own.is_public() || own.is_virtual) && find_member(expected, own) == nullptr)
      return fmt::format("its {} {} cannot be hidden", own.is_virtual ? "virtual" : "public", describe(own));
  }
  return {};
}

std::vector<ClassMember> seen_as(std::span<const ClassMember> actual, std::vector<ClassMember> expected) {
  for (ClassMember& member : expected) {
    if (const ClassMember* own = find_member(actual, member)) member.type = own->type;
  }
  return expected;
}

}  // namespace sublet
