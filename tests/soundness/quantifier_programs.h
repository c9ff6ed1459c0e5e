#pragma once

#include "terms.h"

namespace sublet::test {

/// A value goes from one quantified type to another, or to a bounded one, and is used there. The types are
/// related as often as not.
void draw_quantifier_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items);

}  // namespace sublet::test
