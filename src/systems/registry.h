#pragma once

#include "generate/policy.h"
#include "program/program.h"
#include "schemes/system.h"
#include "sublet/report.h"

namespace sublet {

/// All that the rest of Sublet knows of one system.
struct SystemEntry {
  /// As `--system` takes it.
  std::string_view name;
  System (*make)(Program&, const SystemOptions&);
  MakePolicy make_policy = make_usual_policy;
};

/// In the order of `TypeSystem`.
std::span<const SystemEntry> all_systems();

inline const SystemEntry& system_entry(TypeSystem system) {
  return all_systems()[static_cast<size_t>(system)];
}

}  // namespace sublet
