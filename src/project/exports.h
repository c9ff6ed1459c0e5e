#pragma once

#include <unordered_map>

#include "generate/file_state.h"

namespace sublet {

/// What one system has learnt of a finished file. The schemes keep their origins, so a clash in another file
/// still shows where the value was made or needed.
struct Exports {
  struct Value {
    /// None if it is ill-typed.
    SchemePtr scheme;
    bool allocates = false;
    bool uses_ill_typed = false;
    bool is_excused = false;
  };
  /// Those that are defined, and not only declared.
  std::unordered_map<BinderId, Value> values;
  Origins origins;
};

/// An application that has weak values of its own cannot be made again by another file, so all of it is made
/// here. Call it for each system before any `take_exports`.
void finish_instances(FileState& file);
/// After `Generator::finish`. Nothing can be checked afterwards.
Exports take_exports(FileState& file);

}  // namespace sublet
