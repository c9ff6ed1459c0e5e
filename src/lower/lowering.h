#pragma once

#include "lower/annotations.h"
#include "lower/candidates.h"
#include "lower/classes.h"
#include "lower/control.h"
#include "lower/current_module.h"
#include "lower/data.h"
#include "lower/expressions.h"
#include "lower/items.h"
#include "lower/lets.h"
#include "lower/module_expressions.h"
#include "lower/module_types.h"
#include "lower/packages.h"
#include "lower/patterns.h"
#include "lower/records.h"
#include "lower/recursive_modules.h"
#include "lower/resolver.h"

namespace sublet {

/// The classes that lower an item, wired together. All that is half done in the middle of an item is in here,
/// so the way to abandon one is to destroy this.
struct Lowering {
  Lowering(Program& program, Modules& modules, Scope& scope, Diagnostics& diagnostics, core::Core& core,
           ModuleId unit, const LoweringOptions& options, const FoundPackages& found_packages)
      : program(program),
        modules(modules),
        scope(scope),
        diagnostics(diagnostics),
        core(core),
        options(options),
        found_packages(found_packages),
        builder(core),
        current(program, modules, scope, diagnostics, unit, options.allows_redefinition),
        annotations(program, scope, diagnostics, groups) {}
  Lowering(const Lowering&) = delete;
  Lowering& operator=(const Lowering&) = delete;

  Program& program;
  Modules& modules;
  Scope& scope;
  Diagnostics& diagnostics;
  const core::Core& core;
  LoweringOptions options;
  const FoundPackages& found_packages;

  const NameId cons = program.names.intern("::");
  const NameId nil = program.names.intern("[]");

  CoreBuilder builder;
  CurrentModule current;
  LetGroups groups;
  Annotations annotations;

  CandidateFinder candidates{*this};
  PatternLowerer patterns{*this};
  ExpressionLowerer expressions{*this};
  ControlLowerer control{*this};
  DataLowerer data{*this};
  RecordLowerer records{*this};
  ObjectLowerer objects{*this};
  ClassLowerer classes{*this};
  LetLowerer lets{*this};
  ItemLowerer items{*this};
  ModuleEvaluator module_expressions{*this};
  ModuleTypeEvaluator module_types{*this};
  RecursiveModules recursive_modules{*this};
  PackageLowerer packages{*this};
};

}  // namespace sublet
