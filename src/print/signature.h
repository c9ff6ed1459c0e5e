#pragma once

#include <functional>
#include <string>
#include <vector>

#include "print/notation.h"
#include "types/abbreviations.h"

namespace sublet {

/// A value that a file exports, with its type on one line.
struct ShownValue {
  std::string name;
  Span span;
  BinderId binder;
  /// Empty if it is left out.
  std::string type;
};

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

  std::string text;
  std::vector<ShownValue> values;

 private:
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
  void write_type(const Member& member, bool continues, PathId path);
  void write_primitive(const Binder& external);
  void write_attributes(uint8_t attributes, std::string_view opening);
  void write_parameters(TyconId tycon, bool with_marks);
  void write_constructor(const Constructor& constructor);
  void write_fields(TyconId record);
  void write_module(const Member& member, ModuleId owner);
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
};

}  // namespace sublet
