#pragma once

#include "systems/helly/inequalities.h"
#include "types/abbreviations.h"

namespace sublet {

/// Writes the items of one set in the notation.
class InequalityWriter {
 public:
  InequalityWriter(Types& types, const Names& names, Inequalities& set)
      : types_(types), names_(names), set_(set) {}

  TypeId write(uint32_t item);
  /// The type to write for a variable, if it is not to be numbered in order of appearance.
  void name(uint32_t variable, TypeId type) { written_[variable] = type; }
  /// The first root with the constraints: as bounded quantifiers if each constraint is the one upper bound of
  /// a variable and is no variable itself, and otherwise after `when`.
  TypeId write_scheme(const MayName& may_name);

 private:
  void put_open_variants_in_place();

  Types& types_;
  const Names& names_;
  Inequalities& set_;
  std::unordered_map<uint32_t, TypeId> written_;
  /// In order of appearance.
  std::vector<uint32_t> variables_;
  Abbreviated abbreviated_;
};

}  // namespace sublet
