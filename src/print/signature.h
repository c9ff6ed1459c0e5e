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
  /// Only the type of this value of the unit, with no `val`.
  void write_type_of(ModuleId unit, NameId name);

  /// If set, it picks the members of the unit that are written.
  std::function<bool(const Member&)> is_wanted;
  std::string text;
  std::vector<ShownValue> values;

 private:
  void write_members(ModuleId module, PathId path);
  void write_value(const Member& member);
  void write_type(const Member& member, bool continues, PathId path);
  void write_primitive(const Binder& external);
  void write_attributes(uint8_t attributes, std::string_view opening);
  void write_parameters(TyconId tycon, bool with_marks);
  void write_constructor(const Constructor& constructor);
  void write_fields(TyconId record);
  void write_module(const Member& member, PathId path);
  void flush(bool is_value = false);

  Program& program_;
  TypeOfValue type_of_;
  TypeNames names_;
  Notation notation_;
  Layout layout_;
  /// If set, nothing else reaches `text` or `values`.
  NameId only_;
  bool is_skipping_ = false;
  uint32_t indent_ = 0;
  /// `M.N.`, for the names in `values`.
  std::string prefix_;
  uint32_t module_types_ = 0;
  /// The modules that are written out, and so can be named.
  std::unordered_set<ModuleId> passed_;
};

}  // namespace sublet
