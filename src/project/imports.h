#pragma once

#include <functional>
#include <map>

#include "modules/importer.h"
#include "project/exports.h"

namespace sublet {

/// Gives the binders that an `Importer` has copied the schemes that one system has inferred for them.
class Imports {
 public:
  using ExportsOf = std::function<const Exports&(const Program&)>;

  Imports(FileState& file, Importer& importer, ExportsOf exports_of)
      : file_(file), importer_(importer), exports_of_(std::move(exports_of)) {}

  /// For those that have been copied since the last call.
  void update();

 private:
  FileState& file_;
  Importer& importer_;
  ExportsOf exports_of_;
  /// How many of `Program::imported_binders` are done.
  size_t done_ = 0;
  std::map<Foreign, OriginId> origins_;
};

}  // namespace sublet
