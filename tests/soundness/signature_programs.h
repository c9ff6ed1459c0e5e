#pragma once

#include <string>
#include <vector>

#include "terms.h"

namespace sublet::test {

/// Adds some items with recursive modules, `constraint`, `module type of`, `with module`, destructive
/// substitution or private rows. Some of them say in a signature what is not so.
void draw_signature_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items);

}  // namespace sublet::test
