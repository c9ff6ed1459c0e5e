#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cctype>

#include "base/wording.h"
#include "dice.h"
#include "support.h"

namespace sublet::test {
namespace {

/// The whole table, with no shortcut.
size_t edits_between(const std::string& a, const std::string& b) {
  std::vector<std::vector<size_t>> table(a.size() + 1, std::vector<size_t>(b.size() + 1));
  for (size_t i = 0; i <= a.size(); ++i) {
    for (size_t j = 0; j <= b.size(); ++j) {
      table[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      const size_t changed = std::tolower(a[i - 1]) == std::tolower(b[j - 1]) ? 0 : 1;
      table[i][j] = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + changed});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        table[i][j] = std::min(table[i][j], table[i - 2][j - 2] + 1);
    }
  }
  return table[a.size()][b.size()];
}

TEST(Spelling, FindsWhatComparingEveryNameFinds) {
  Dice dice(1);
  const auto some_name = [&] {
    std::string name(1 + dice.below(12), ' ');
    for (char& letter : name) letter = dice.one_of({'a', 'b', 'c', 'A', '_'});
    return name;
  };
  std::vector<std::string> names(150);
  std::ranges::generate(names, some_name);
  Dictionary dictionary;
  for (const std::string& name : names) dictionary.add(name);
  int found = 0;
  for (int round = 0; round < 200; ++round) {
    const std::string misspelt = some_name();
    std::pair<size_t, std::string> nearest{std::min<size_t>(misspelt.size() / 3, 3) + 1, ""};
    Speller one_by_one(misspelt);
    for (const std::string& name : names) {
      if (name != misspelt) nearest = std::min(nearest, {edits_between(misspelt, name), name});
      one_by_one.consider(name);
    }
    Speller at_once(misspelt);
    at_once.consider(dictionary);
    EXPECT_EQ(one_by_one.best(), nearest.second) << misspelt;
    EXPECT_EQ(at_once.best(), nearest.second) << misspelt;
    found += nearest.second.empty() ? 0 : 1;
  }
  EXPECT_GT(found, 50);
}

TEST(Spelling, ASearchDoesNotCostTheNumberOfNames) {
  Dictionary dictionary;
  for (int i = 0; i < 50'000; ++i) dictionary.add(fmt::format("value_{}", i));
  for (const auto& [misspelt, meant] : {std::pair("valeu_31415", "value_31415"), {"something_else", ""}}) {
    Speller speller(misspelt);
    speller.consider(dictionary);
    EXPECT_EQ(speller.best(), meant);
    EXPECT_LT(speller.steps(), 200);
  }
}

TEST(Spelling, TheLongestNamesAreComparedToTheirEnd) {
  const std::string start(Limits::kSpeltNameBytes - 1, 'a');
  Dictionary dictionary;
  dictionary.add(start + "b");
  dictionary.add(start + "ac");
  const std::string misspelt = start + "c";
  Speller speller(misspelt);
  speller.consider(dictionary);
  EXPECT_EQ(speller.best(), start + "b");
}

TEST(Spelling, HintsNameOnlyWhatIsVisible) {
  MemoryFiles files;
  files.texts = {
      {"shapes.ml", "let radius = 1 type t = { width : int }"},
      {"sample.ml",
       "let a = let length = 1 in lenght\nlet b = lenght\nlet c = Shapes.raduis\nlet d = Shpaes.x\n"
       "let e = Sampel.x\nlet f (r : Shapes.t) = r.widht\nopen Shapes let g = raduis"}};
  const Report report = check(read_input("sample.ml", files), {.files = &files});
  std::vector<std::string> hints;
  for (const Message& message : report.files.at(0).messages) {
    const bool has_guess = !message.hints.empty() && message.hints.back().starts_with("did you mean ");
    hints.push_back(has_guess ? message.hints.back().substr(13) : "");
  }
  EXPECT_THAT(hints, testing::ElementsAre("`length`?", "", "`Shapes.radius`?", "`Shapes`?", "", "`width`?",
                                          "`radius`?"));
}

}  // namespace
}  // namespace sublet::test
