#pragma once

#include "elaborate/branches.h"
#include "elaborate/calls.h"
#include "elaborate/choices.h"
#include "elaborate/data.h"
#include "elaborate/elaborator.h"
#include "elaborate/functions.h"
#include "elaborate/lets.h"
#include "elaborate/packages.h"
#include "elaborate/patterns.h"
#include "elaborate/records.h"
#include "elaborate/shape_writer.h"
#include "elaborate/terms.h"
#include "elaborate/warnings.h"
#include "modules/modules.h"

namespace sublet {

/// What is known of a variable that the current definition binds.
struct LocalShape {
  Shape shape;
  /// It keeps the polymorphic type of a field or a parameter, and each use takes an instance.
  bool is_polymorphic = false;
  /// It is the record of a constructor.
  bool is_inline = false;
  /// An annotation or a declaration gives all of its type.
  bool is_stated = false;
  /// Those that hold where it is bound, which for a pattern's variable is outside its case.
  EquationId equations;
};

/// The classes that elaborate a definition, wired together. All that is half done in the middle of one is in
/// here, so the way to abandon it is to destroy this.
struct Elaboration {
  Elaboration(Program& program, Modules& modules, WeakShapes& weak, Diagnostics& diagnostics)
      : program(program),
        modules(modules),
        diagnostics(diagnostics),
        shapes(program.types),
        reader(program, shapes, weak),
        unifier(program.types, shapes, reader),
        writer(program, shapes, reader, weak) {}
  Elaboration(const Elaboration&) = delete;
  Elaboration& operator=(const Elaboration&) = delete;

  Program& program;
  Modules& modules;
  Diagnostics& diagnostics;
  core::Core* core = nullptr;
  /// If set, it gets each constructor and label that is chosen.
  std::vector<Mention>* mentions = nullptr;
  Elaborator::Asked asked;

  Shapes shapes;
  ShapeReader reader;
  ShapeUnifier unifier;
  ShapeWriter writer;
  /// By binder.
  StampedTable<LocalShape> locals;

  Chooser choices{*this};
  TermWalker terms{*this};
  FunctionWalker functions{*this};
  CallWalker calls{*this};
  DataWalker data{*this};
  RecordWalker records{*this};
  PatternWalker patterns{*this};
  BranchWalker branches{*this};
  LetWalker lets{*this};
  PackageWalker packages{*this};
  WarningWalker warn{*this};
};

}  // namespace sublet
