#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "support.h"

namespace sublet::test {
namespace {

std::string type_of(const std::string& term, const Options& options) {
  const std::string type = last_type("let it = " + term, options);
  return type.starts_with("cyclic") ? "none" : type;
}

// Jim's table 3.1, with the variables renamed.
TEST(Rank2, GivesTheTypesOfTheThesis) {
  const std::vector<std::array<std::string, 5>> table = {
      // The term, then ML, the rank 2 intersection type, LCG and KW
      {"fun x -> x", "'a -> 'a", "'a -> 'a", "'a -> 'a", "('a. 'a) -> 'b"},
      {"fun f x -> f (f x)", "('a -> 'a) -> 'a -> 'a", "('a -> 'b) & ('c -> 'a) -> 'c -> 'b",
       "('a 'b. 'a -> 'b) -> 'c -> 'd", "('a. 'a) -> ('b. 'b) -> 'c"},
      {"fun x y z -> x z (y z)", "('a -> 'b -> 'c) -> ('a -> 'b) -> 'a -> 'c",
       "('a -> 'b -> 'c) -> ('d -> 'b) -> 'a & 'd -> 'c", "('a -> 'b -> 'c) -> ('d -> 'b) -> ('e. 'e) -> 'c",
       "('a. 'a) -> ('b. 'b) -> ('c. 'c) -> 'd"},
      {"fun x -> x x", "none", "('a -> 'b) & 'a -> 'b", "('a. 'a) -> 'b", "('a. 'a) -> 'b"}};
  for (const auto& row : table) {
    EXPECT_EQ(type_of(row[0], ml_options), row[1]);
    EXPECT_EQ(type_of(row[0], {.system = TypeSystem::Rank2}), row[2]);
    EXPECT_EQ(type_of(row[0], {.system = TypeSystem::Rank2, .view = View::Lcg}), row[3]);
    EXPECT_EQ(type_of(row[0], {.system = TypeSystem::Rank2, .view = View::Kw}), row[4]);
  }
}

TEST(Rank2, IntersectionsThatExplodeMeetTheLimit) {
  std::string text = "let f0 f x = f (f x)\n";
  for (int i = 1; i < 40; ++i)
    text += fmt::format("let f{0} f x = f{1} (fun y -> y) (f{1} f (f{1} f x))\n", i, i - 1);
  EXPECT_THAT(codes(text, {.system = TypeSystem::Rank2}),
              testing::AllOf(testing::Not(testing::IsEmpty()), testing::Each(testing::StartsWith("limit"))));
}

// A row is ``| `` program `` | yes | no | … |``, under a head that names the systems.
TEST(Systems, AcceptWhatTheManualSays) {
  std::istringstream page(read_text(project_root() / "docs/systems.md"));
  size_t rows = 0;
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("| `` ")) continue;
    const size_t end = line.rfind(" `` |");
    const std::string program = line.substr(5, end - 5);
    std::string expected = line.substr(0, end) + " `` |";
    for (const TypeSystem system : {TypeSystem::Ml, TypeSystem::Sub, TypeSystem::Rank2, TypeSystem::Helly}) {
      const Report report = check(source(program), {.system = system});
      expected += report.has_errors() ? " `" + report.files[0].messages[0].code + "` |" : " yes |";
    }
    EXPECT_EQ(line, expected);
    ++rows;
  }
  EXPECT_GT(rows, 10);
}

}  // namespace
}  // namespace sublet::test
