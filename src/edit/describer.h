#pragma once

#include "project/unit.h"

namespace sublet {

/// What follows the type of a value whose definition has an error, or uses one that has. It is ML's guess.
constexpr std::string_view kGuessMark = "(* despite errors *)";

/// Writes the types that an editor shows, and frees them.
class Describer {
 public:
  /// With a scope, a type has the shortest name that means it there. Make it before an item is resolved
  /// again.
  explicit Describer(Unit& unit, Scope* scope = nullptr)
      : program_(unit.program),
        checker_(unit.checkers.front()),
        scope_(scope),
        first_binder_(program_.binders.size()),
        first_instance_(program_.recipes.size()),
        names_(program_),
        notation_(program_, names_) {
    unit.note_gaps();
  }

  std::string text(TypeId type);
  /// A parameter of the type whose text was the last.
  std::string text_of_parameter(TypeId type);

  enum class View : uint8_t { OfOptions, Principal, Plain };
  /// Calls `use` with the type of a value that is not local, unless an error leaves it unknown.
  void with_type_of(BinderId binder, View view, const std::function<void(TypeId)>& use);
  /// Empty if it is unknown.
  std::string type_of(BinderId binder, View view);
  /// With the mark, if the type of this value depends on what cannot be seen.
  [[nodiscard]] std::string marked(std::string type, BinderId value) const;
  /// The asked part of what `probe_local` gives, with its variables named as in the definition's type.
  std::string part_of_probe(TypeId whole, Polarity polarity);
  /// As a function of its arguments.
  TypeId type_of(ConstructorId id);

 private:
  [[nodiscard]] bool has_variable(TypeId type, TypeId variable) const;
  [[nodiscard]] bool is_only_resolved(BinderId binder) const;
  void name_tycons(TypeId type);
  void name(TyconId tycon);

  Program& program_;
  Checker& checker_;
  Scope* scope_;
  uint32_t first_binder_;
  uint32_t first_instance_;
  std::unordered_set<TyconId> named_;
  TypeNames names_;
  Notation notation_;
};

/// Past quantifiers, constraints and abbreviations.
TypeId head_of(Types& types, TypeId type);

}  // namespace sublet
