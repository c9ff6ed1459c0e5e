#include "blame/ranking.h"

#include <algorithm>
#include <bitset>
#include <unordered_map>
#include <vector>

#include "base/invariant.h"

namespace sublet::blame {
namespace {

constexpr Rule kRules[] = {
#include "blame/rules.inc"
};

/// The rules, with a number for each clue.
struct Table {
  static constexpr size_t kClues = 256;
  struct Entry {
    size_t clue;
    size_t other_clue;
    int weight;
  };

  Table() {
    const auto number = [&](std::string_view clue) {
      return numbers.try_emplace(clue, numbers.size()).first->second;
    };
    for (const Rule& rule : kRules)
      entries.push_back(
          {number(rule.clue), number(rule.other_clue.empty() ? rule.clue : rule.other_clue), rule.weight});
    require(numbers.size() <= kClues, "the rules name few clues");
  }

  std::unordered_map<std::string_view, size_t> numbers;
  std::vector<Entry> entries;
};

}  // namespace

int score_of(std::span<const std::string_view> clues) {
  static const Table table;
  std::bitset<Table::kClues> has;
  for (const std::string_view clue : clues) {
    if (const auto known = table.numbers.find(clue); known != table.numbers.end()) has[known->second] = true;
  }
  int score = 0;
  for (const Table::Entry& entry : table.entries)
    score += has[entry.clue] && has[entry.other_clue] ? entry.weight : 0;
  return score;
}

}  // namespace sublet::blame
