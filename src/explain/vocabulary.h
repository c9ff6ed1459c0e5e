#pragma once

#include <map>
#include <set>
#include <string>

#include "explain/let_observer.h"
#include "print/type_names.h"

namespace sublet {

/// The names that one frame's variables have in all its stages. One that is the type of `x` is `'x`, the
/// output that is split from it `'x_out`, and any other `'v1`.
class Vocabulary {
 public:
  Vocabulary(Program& program, const Observation& observation);

  [[nodiscard]] const std::string& name(uint32_t variable) const { return names_.at(variable); }
  std::string text(TypeId type);
  std::string text(const Diagram::Constraint& constraint);
  /// What an entry of the context is called. Two binders of one name are `x` and `x/2`.
  [[nodiscard]] const std::string& entry(size_t index) const { return entries_[index]; }

  /// Those that are in its roots and its constraints, in order of appearance.
  [[nodiscard]] std::vector<uint32_t> variables_of(const Diagram& diagram) const;

 private:
  void give(uint32_t variable, const std::string& wanted);

  Program& program_;
  TypeNames type_names_;
  std::map<uint32_t, std::string> names_;
  std::map<uint32_t, TypeId> constants_;
  std::set<std::string> taken_;
  std::vector<std::string> entries_;
};

}  // namespace sublet
