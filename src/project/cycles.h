#pragma once

#include <span>
#include <string>

#include "base/source.h"
#include "sublet/report.h"

namespace sublet {

/// The first place where one file names another.
struct ModuleUse {
  /// Each is the same for a module's interface and its implementation, and for no other file.
  std::string user;
  std::string used;
  std::string name;
  /// A cycle is rare, so this is only made a place if there is one.
  const Sources* sources;
  Span span;
};

/// Gives one error to each set of modules that need each other, at the first of their `uses`. False if there
/// is none.
bool report_cycles(std::span<const ModuleUse> uses, std::span<FileReport> files);

}  // namespace sublet
