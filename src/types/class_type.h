#pragma once

#include <optional>
#include <string>
#include <vector>

#include "types/types.h"

namespace sublet {

/// A method or an instance variable.
struct ClassMember {
  NameId name;
  bool is_method = false;
  bool is_private = false;
  bool is_mutable = false;
  bool is_virtual = false;
  TypeId type;

  [[nodiscard]] bool is_public() const { return is_method && !is_private; }
  [[nodiscard]] bool is_same(const ClassMember& other) const {
    return name == other.name && is_method == other.is_method;
  }
};

/// To the systems a class is a function, from its type parameters and its arguments to a record of slots: one
/// for the object itself, and one for each member. It is polymorphic in the type of the object.
struct ClassType {
  std::vector<TypeId> parameters;
  /// Each with its arrow.
  std::vector<std::pair<TyconId, TypeId>> arguments;
  /// An open object type, which has the public methods.
  TypeId self;
  std::vector<ClassMember> members;
};

/// As in `method private m`. It is the label of its slot.
std::string declaration_of(const Names& names, const ClassMember& member);

TypeId slot_of(Types& types, TypeId content);
/// The slot by which a class is given its type parameters.
TypeId parameters_of(Types& types, std::span<const TypeId> parameters);
/// An object type with the public methods.
TypeId object_of(Types& types, const Names& names, std::span<const ClassMember> members, Row row);
/// What a class is once it has its type parameters.
TypeId body_of_class(Types& types, Names& names, const ClassType& type);

TypeId pack_class(Types& types, Names& names, const ClassType& type);
/// None if the class has an error. The variables come first, and each kind is in the order of the alphabet.
std::optional<ClassType> unpack_class(Types& types, Names& names, TypeId packed);

/// Why a class with the members `actual` cannot be one with `expected`. Empty if it can.
std::string compare_members(const Names& names, std::span<const ClassMember> actual,
                            std::span<const ClassMember> expected);
/// `expected`, with the types that they have in `actual`.
std::vector<ClassMember> seen_as(std::span<const ClassMember> actual, std::vector<ClassMember> expected);

// Beside the type `c`, a class is three members of its module, under names that no program can write.
/// A type, which a class type has too: see `Tycon::is_of_class`.
constexpr std::string_view kClassTypePrefix = "#";
/// A value, which has the packed ClassType.
constexpr std::string_view kClassPrefix = "class ";
/// A value. For a virtual class it has the type `top`.
constexpr std::string_view kConstructorPrefix = "new ";

inline NameId prefixed(Names& names, std::string_view prefix, NameId name) {
  return names.intern(std::string(prefix).append(names[name]));
}
inline bool is_value_of_class(std::string_view name) {
  return name.starts_with(kClassPrefix) || name.starts_with(kConstructorPrefix);
}
/// As a program writes it. No operator is a `#` and then a letter.
inline std::string_view without_class_prefix(std::string_view name) {
  if (is_value_of_class(name)) return name.substr(name.find(' ') + 1);
  const bool is_type = name.size() > 1 && name.starts_with(kClassTypePrefix) &&
                       (name[1] == '_' || (name[1] >= 'a' && name[1] <= 'z'));
  return name.substr(is_type ? 1 : 0);
}

}  // namespace sublet
