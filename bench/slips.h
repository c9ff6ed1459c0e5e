#pragma once

// Mistakes that are put into real files.

#include "mistakes.h"

namespace sublet::bench {

struct Slips {
  /// The use of a variable is swapped for a name nearby.
  std::vector<Mistake> names;
  /// A literal or an operator is of another type; an argument, a `!` or a pair of parentheses is left out; or
  /// arguments are swapped, wrapped or made a tuple.
  std::vector<Mistake> forms;
};

/// From each file in these folders that `ml` accepts by itself: copies that it rejects. Those of one file are
/// neighbours.
Slips make_slips(const std::vector<std::string>& folders);

}  // namespace sublet::bench
