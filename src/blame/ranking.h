#pragma once

#include <span>
#include <string_view>

namespace sublet::blame {

/// A suspect that has one clue, or both, is so much likelier to be the mistake: in hundredths of a natural
/// logarithm.
struct Rule {
  int weight;
  std::string_view clue;
  std::string_view other_clue = {};
};

/// The sum of the weights in `rules.inc`, which `bench/fit_blame.cpp` writes.
int score_of(std::span<const std::string_view> clues);

}  // namespace sublet::blame
