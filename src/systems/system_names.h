#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sublet {

/// As `--system` takes them, by `TypeSystem`.
std::vector<std::string> system_names();
/// The complaint about a name that is none of them.
std::string no_such_system(std::string_view name);

}  // namespace sublet
