#pragma once

#include <map>
#include <vector>

#include "modules/modules.h"

namespace sublet {

/// The types of first-class modules. Each is an invariant tycon, with a parameter for each `with type`.
///
/// Two module types that are equivalent give the same type, whatever their names. So the first of them gets a
/// tycon, and the others abbreviations of it.
class Packages {
 public:
  Packages(Program& program, Modules& modules) : program_(program), modules_(modules) {}

  /// `types` are dotted names, in the order of their text.
  TyconId tycon(ModuleId signature, const std::vector<NameId>& types);
  /// Whether some package type has been written with it.
  [[nodiscard]] bool has_any(ModuleId signature) const {
    const auto next = known_.lower_bound({signature, {}});
    return next != known_.end() && next->first.first == signature;
  }
  /// The type of a module that has this dotted name, or none.
  TyconId type_in(ModuleId module, NameId dotted);

 private:
  uint64_t outline(ModuleId signature);

  Program& program_;
  Modules& modules_;
  std::map<std::pair<ModuleId, std::vector<NameId>>, TyconId> known_;
  /// Those that abbreviate no other, by a hash of their names.
  std::unordered_map<uint64_t, std::vector<TyconId>> firsts_;
};

}  // namespace sublet
