#pragma once

#include "base/diagnostic.h"
#include "generate/failure.h"
#include "generate/linker.h"
#include "generate/observer.h"

namespace sublet {

/// What one system knows of a file between two definitions.
struct FileState {
  FileState(Program& program, System& system, Diagnostics& diagnostics, std::vector<Failure>& failures)
      : program(program),
        system(system),
        diagnostics(diagnostics),
        failures(failures),
        environment(program),
        linker(program, system, environment) {}

  [[nodiscard]] bool ignores_errors() const { return observer != nullptr && observer->ignores_errors(); }

  Program& program;
  System& system;
  /// A clash goes to `failures`, to be put into words later. Any other error is a diagnostic at once.
  Diagnostics& diagnostics;
  std::vector<Failure>& failures;

  Environment environment;
  Origins origins;
  Linker linker;
  Observer* observer = nullptr;
};

}  // namespace sublet
