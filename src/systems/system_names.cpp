#include "systems/system_names.h"

#include <algorithm>

#include "base/wording.h"
#include "sublet/render.h"
#include "systems/registry.h"

namespace sublet {

std::string_view system_name(TypeSystem system) { return system_entry(system).name; }

std::optional<TypeSystem> system_named(std::string_view name) {
  const std::span<const SystemEntry> systems = all_systems();
  const auto found = std::ranges::find(systems, name, &SystemEntry::name);
  if (found == systems.end()) return std::nullopt;
  return static_cast<TypeSystem>(found - systems.begin());
}

std::vector<std::string> system_names() {
  std::vector<std::string> names;
  for (const SystemEntry& system : all_systems()) names.emplace_back(system.name);
  return names;
}

std::string no_such_system(std::string_view name) {
  return "there is no system " + backquoted(name) + "; the systems are " + listed(system_names());
}

}  // namespace sublet
