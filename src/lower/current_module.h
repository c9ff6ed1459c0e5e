#pragma once

#include "declare/declarations.h"
#include "modules/modules.h"

namespace sublet {

/// The module whose items are being lowered. What they define goes into it, and into the scope.
class CurrentModule {
 public:
  /// With `allows_redefinition`, as in a toplevel, `unit` may define a type, an exception or a module again.
  CurrentModule(Program& program, Modules& modules, Scope& scope, Diagnostics& diagnostics, ModuleId unit,
                bool allows_redefinition)
      : module(unit),
        path(program[unit].path),
        program_(program),
        modules_(modules),
        scope_(scope),
        diagnostics_(diagnostics),
        redefinable_(allows_redefinition ? unit : ModuleId{}) {}

  void add(const Member& member);
  /// None stands for a module that has an error.
  void include(ModuleId included, Span span);
  /// After an error that hides which names were defined: any name may be one of them.
  void add_unknown_names();

  /// The path of a module inside this one. It has no name if it cannot be named.
  PathId child_path(NameId name);
  [[nodiscard]] Declarer declarer() { return {program_, scope_, diagnostics_, path, region}; }

  // Whoever enters a structure or an expression sets these, and puts them back.
  /// None inside an expression.
  ModuleId module;
  PathId path;
  /// That of the innermost local module, if there is one.
  RegionId region;
  /// If set, an item that is a bare expression defines a value of this name.
  NameId name_of_expression;

 private:
  Program& program_;
  Modules& modules_;
  Scope& scope_;
  Diagnostics& diagnostics_;
  ModuleId redefinable_;
};

}  // namespace sublet
