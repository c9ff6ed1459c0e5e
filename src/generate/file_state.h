#pragma once

#include "base/diagnostic.h"
#include "base/limits.h"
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
        derivations(program, system, environment),
        linker(system, environment, derivations) {}

  [[nodiscard]] bool ignores_errors() const { return observer != nullptr && observer->ignores_errors(); }

  [[nodiscard]] bool needs_every_type() const { return observer != nullptr && observer->needs_every_type(); }

  /// For a limit that is met while the types are written out. One cause may stop many values in a row.
  void report_limit(Span span, const LimitExceeded& limit) {
    if (diagnostics.empty() || diagnostics.back().message != limit.what())
      report(diagnostics, Code::Limit, span, limit.what());
  }

  Program& program;
  System& system;
  /// A clash goes to `failures`, to be put into words later. Any other error is a diagnostic at once.
  Diagnostics& diagnostics;
  std::vector<Failure>& failures;

  Environment environment;
  Origins origins;
  Derivations derivations;
  Linker linker;
  Observer* observer = nullptr;
  /// Some definition has a part that is unknown, or uses one that has.
  bool has_unknown_parts = false;
};

}  // namespace sublet
