#include "display/system_names.h"

#include <algorithm>
#include <array>

#include "base/wording.h"
#include "sublet/render.h"

namespace sublet {
namespace {

constexpr auto kSystemNames = std::to_array<std::string_view>({"sub", "ml", "rank2", "helly"});

}  // namespace

std::string_view system_name(TypeSystem system) { return kSystemNames[static_cast<size_t>(system)]; }

std::optional<TypeSystem> system_named(std::string_view name) {
  const auto* found = std::ranges::find(kSystemNames, name);
  if (found == kSystemNames.end()) return std::nullopt;
  return static_cast<TypeSystem>(found - kSystemNames.begin());
}

std::vector<std::string> system_names() { return {kSystemNames.begin(), kSystemNames.end()}; }

std::string no_such_system(std::string_view name) {
  return "there is no system " + quoted(name) + "; the systems are " + listed(system_names());
}

}  // namespace sublet
