#pragma once

#include "project/unit.h"

namespace sublet {

/// Writes the types that an editor shows, and frees them.
class Describer {
 public:
  explicit Describer(Unit& unit)
      : program_(unit.program),
        checker_(unit.checkers.front()),
        names_(program_),
        notation_(program_, names_) {
    unit.note_gaps();
  }

  std::string text(TypeId type) { return type ? notation_.text(type) : std::string(); }
  std::string type_of(BinderId binder);
  /// With the mark, if the type of this value depends on what cannot be seen.
  [[nodiscard]] std::string marked(std::string type, BinderId value) const;
  /// The asked part of what `Generator::show_probe` gives, with its variables named as in the definition's
  /// type.
  std::string part_of_probe(TypeId whole, Polarity polarity);

 private:
  [[nodiscard]] bool has_variable(TypeId type, TypeId variable) const;

  Program& program_;
  Checker& checker_;
  TypeNames names_;
  Notation notation_;
};

}  // namespace sublet
