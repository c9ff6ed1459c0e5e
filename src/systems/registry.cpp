#include "systems/registry.h"

#include <array>

#include "systems/helly/system.h"
#include "systems/ml/system.h"
#include "systems/rank2/system.h"
#include "systems/sub/system.h"

namespace sublet {

std::span<const SystemEntry> all_systems() {
  static constexpr auto kSystems = std::to_array<SystemEntry>({
      {"sub", make_sub_system},
      {"ml", make_ml_system},
      {"rank2", make_rank2_system, make_rank2_policy},
      {"helly", make_helly_system},
  });
  return kSystems;
}

}  // namespace sublet
