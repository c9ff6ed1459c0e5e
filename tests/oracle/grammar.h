#pragma once

#include <map>
#include <string_view>
#include <vector>

namespace sublet::test {

/// For each letter, its alternatives. The first quarter of them end a derivation soon. In them, `$E` stands
/// for one of E, `$n` binds a new name, and `$v` is a name in scope. The names that are bound after a `$(`
/// end at the `$)`, and those after a `$<` come into scope at the `$>`.
using Grammar = std::map<char, std::vector<std::string_view>>;

}  // namespace sublet::test
