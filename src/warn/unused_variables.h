#pragma once

#include "base/diagnostic.h"
#include "base/graphs.h"
#include "core/core.h"

namespace sublet {

/// Warns of each local `let` none of whose names is used. As in OCaml, a `let rec` does not use itself.
class UnusedVariables {
 public:
  void find(const Program& program, const core::Core& core, Diagnostics& warnings);

 private:
  void note_uses_of_group(const core::Core& core, std::span<const core::Binding> group);

  /// By binder: where its last use starts.
  StampedTable<uint32_t> uses_;
  std::vector<bool> is_used_;
};

}  // namespace sublet
