#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "terms.h"

namespace sublet::test {

/// The first of the items starts with this text.
constexpr std::string_view kObjectMark = "(* objects *) ";

/// Adds some items that make objects or classes, and use them. Some of them call a method that is missing,
/// override one at another type, or let the object itself out at a type that an heir does not have.
void draw_object_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items);

}  // namespace sublet::test
