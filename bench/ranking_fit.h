#pragma once

// Fits a few weighted rules, so that the right suspect of each mistake gets the highest sum.

#include <span>
#include <string_view>
#include <vector>

#include "blame/ranking.h"

namespace sublet::bench {

struct Example {
  struct Candidate {
    std::vector<std::string_view> clues;
    bool is_right = false;
    /// It is not put first, whatever its score.
    bool is_vague = false;
  };
  std::vector<Candidate> candidates;
  /// How much it counts in the fit.
  double weight = 1;
};

/// At most `count` rules, the weightiest first. The result depends only on the examples and their order.
std::vector<blame::Rule> fit_rules(std::span<const Example> examples, size_t count);

/// How many candidates these rules put before the first right one. It is the greatest number if none is
/// right.
size_t rank_of_right(const Example& example, std::span<const blame::Rule> rules);

}  // namespace sublet::bench
