#pragma once

#include <functional>
#include <string>
#include <vector>

#include "print/notation.h"
#include "types/abbreviations.h"
#include "types/class_type.h"

namespace sublet {

/// A value that a file exports, with its type on one line.
struct ShownValue {
  std::string name;
  Span span;
  BinderId binder;
  /// Empty if it is left out.
  std::string type;
  bool is_unchecked = false;
};

/// What follows a type that depends on something which cannot be seen.
constexpr std::string_view kUncheckedMark = "(* unchecked *)";

/// Gives the type of a value, or none to leave it out. The type is dropped as soon as it is written.
using TypeOfValue = std::function<TypeId(BinderId, const MayName&)>;

/// Writes a module as the text of an interface.
class SignatureWriter {
 public:
  SignatureWriter(Program& program, TypeOfValue type_of)
      : program_(program), type_of_(std::move(type_of)), names_(program), notation_(program, names_) {}

  void write(ModuleId unit);
  /// Only the members from this one on, at no cost for those before it.
  void write_from(ModuleId unit, size_t first);
  /// Only the type of this value of the unit, with no `val`.
  void write_type_of(ModuleId unit, NameId name);
  /// Only a class. Its parameters go between `keywords` and `name`. False if its type has an error.
  bool write_class_as(const std::string& keywords, const std::string& name, TypeId packed);

  /// If set, it says which types get `kUncheckedMark`.
  std::function<bool(BinderId)> is_unchecked;
  std::string text;
  std::vector<ShownValue> values;

 private:
  static constexpr uint32_t kIndent = 2;

  /// A value whose type is declared after it, and its place in `values`.
  struct Delayed {
    const Member* member;
    size_t index;
  };

  /// `name` is what it can be named by from outside, if anything.
  void write_members(ModuleId module, NameId name, size_t first = 0);
  void write_value(const Member& member, std::vector<Delayed>& delayed);
  /// None if it `may_wait` for a type that comes later, and does.
  std::optional<std::string> write_type_of_value(const Member& member, bool may_wait);
  [[nodiscard]] bool has_later_type(TypeId type, Span value) const;
  void write_primitive(const Binder& external);
  void write_attributes(uint8_t attributes, std::string_view opening);
  /// Where the user's text has it.
  [[nodiscard]] Span place_of(const Member& value) const;

  // In signature_types.cpp
  void write_type(const Member& member, bool continues, PathId path);
  /// What follows the name, up to the constructors or the fields.
  void write_equation(TyconId tycon, TypeId body);
  void write_parameters(TyconId tycon, bool with_marks);
  void write_constraints(const Tycon& tycon);
  void write_extension(const Constructor& constructor);
  void write_constructor(const Constructor& constructor);
  void write_fields(TyconId record, Notation& notation);
  /// With the abbreviations that have no name here expanded.
  TypeId nameable(TypeId type);
  /// Whether it mentions a type of a module that cannot be named, such as the argument in `F (struct … end)`.
  [[nodiscard]] bool is_anonymous(TypeId type) const;

  // In signature_classes.cpp
  /// `member` is `#c`. False if it is left out.
  bool write_class(const Member& member, ModuleId owner, bool continues);
  void write_class_body(const ClassType& type, std::span<const TypeId> constraints, TypeId self);

  // In signature_modules.cpp
  void write_module(const Member& member, ModuleId owner);
  /// Appends to `line`, which is written out whenever a `sig` ends it. `name` is as in `write_members`.
  void write_module_type(ModuleId module, NameId name, std::string& line);
  void write_parameter(ModuleId parameter, std::string& line);
  /// Makes the names in a module known, without writing it.
  void pass_over(ModuleId module, NameId name);

  void flush(bool is_value = false);

  Program& program_;
  TypeOfValue type_of_;
  TypeNames names_;
  Notation notation_;
  Layout layout_;
  /// If set, nothing else reaches `text` or `values`.
  NameId only_;

  uint32_t indent_ = 0;
  /// `M.N.`, for the names in `values`.
  std::string prefix_;
  uint32_t module_types_ = 0;
  /// That of the innermost module that is being written.
  Span place_;
};

}  // namespace sublet
