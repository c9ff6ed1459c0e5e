#pragma once

#include "declare/declarations.h"
#include "modules/modules.h"

namespace sublet {

/// Where lowering is. Whoever enters a structure or an expression changes it, and puts it back.
struct Surroundings {
  /// None inside an expression.
  ModuleId module;
  PathId path;
  /// That of the innermost local module or functor, if there is one.
  RegionId region;
  /// If set, an item that is a bare expression defines a value of this name.
  NameId name_of_expression;
  /// In a recursive module, the signature by which the others know this structure.
  ModuleId anchor;
  /// In the body of a functor that is not generative: how many `let`s are around that.
  std::optional<size_t> applicative_at;
};

/// The module whose items are being lowered. What they define goes into it, and into the scope.
class CurrentModule : public Surroundings {
 public:
  /// With `allows_redefinition`, as in a toplevel, `unit` may define a type, an exception or a module again.
  CurrentModule(Program& program, Modules& modules, Scope& scope, Diagnostics& diagnostics, ModuleId unit,
                bool allows_redefinition)
      : program_(program),
        modules_(modules),
        scope_(scope),
        diagnostics_(diagnostics),
        redefinable_(allows_redefinition ? unit : ModuleId{}) {}

  [[nodiscard]] Surroundings saved() const { return *this; }
  void restore(const Surroundings& other) { Surroundings::operator=(other); }

  void add(const Member& member);
  /// None stands for a module that has an error.
  void include(ModuleId included, Span span);
  /// After an error that hides which names were defined: any name may be one of them.
  void add_unknown_names();

  /// The path of a module inside this one. It has no name if it cannot be named.
  PathId child_path(NameId name, Path::Role role = Path::Role::Module);
  [[nodiscard]] Declarer declarer() {
    return {program_, scope_, diagnostics_, path, region, module ? anchor : ModuleId{}};
  }

 private:
  Program& program_;
  Modules& modules_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  ModuleId redefinable_;
};

}  // namespace sublet
