// The core's literals, and how it is printed. tests/files/core/ has each of its forms.

#include <gmock/gmock.h>

#include <limits>

#include "base/literals.h"
#include "sublet/render.h"
#include "support.h"

namespace sublet::test {
namespace {

TEST(Literals, IntegersHaveOcamlsValues) {
  EXPECT_EQ(integer_value("1_000"), 1000);
  EXPECT_EQ(integer_value("0xFF", true), -255);
  EXPECT_EQ(integer_value("0O17l"), 15);
  EXPECT_EQ(integer_value("0b101n"), 5);
  EXPECT_EQ(integer_value("0xFFFF_FFFFl"), -1);
  EXPECT_EQ(integer_value("0x7FFF_FFFF_FFFF_FFFF"), -1);
  EXPECT_EQ(integer_value("9223372036854775808L", true), std::numeric_limits<int64_t>::min());
  for (const char* large :
       {"4611686018427387905", "0x8000_0000_0000_0000", "2147483649l", "0x1_0000_0000_0000_0000L"})
    EXPECT_EQ(integer_value(large), std::nullopt) << large;
}

TEST(Literals, FloatsHaveOcamlsValues) {
  EXPECT_EQ(float_value("1_0.5e1"), 105.0);
  EXPECT_EQ(float_value("0."), 0.0);
  EXPECT_EQ(float_value("0x1.8p1"), 3.0);
  EXPECT_EQ(float_value("1e999"), std::numeric_limits<double>::infinity());
  EXPECT_EQ(float_value("1e-999"), 0.0);
}

TEST(Literals, StringsHaveOcamlsBytes) {
  EXPECT_EQ(string_value(R"("")"), "");
  EXPECT_EQ(string_value(R"("\065\x42\o103\u{e9}\n\\\"")"), "ABC\xC3\xA9\n\\\"");
  EXPECT_EQ(string_value("\"a\\\r\n \tb\\\n\""), "ab");
  EXPECT_EQ(string_value(R"({id|\n|}|id})"), R"(\n|})");
  EXPECT_EQ(string_value(R"('\'')"), "'");
  EXPECT_EQ(string_value(R"('\\')"), "\\");
}

std::string core_of(const std::string& text) {
  return check(source(text), {.dump = Dump::Core}).files[0].dump;
}

TEST(CoreDump, IsOnlyMadeOnRequestAndChangesNothingElse) {
  const std::string text = "let twice f x = f (f x) let wrong = 1 + true";
  Report dumped = infer(source(text), {.dump = Dump::Core});
  EXPECT_THAT(render_json(dumped.files), testing::HasSubstr(R"("dump":"(let (twice (fun )"));
  dumped.files[0].dump.clear();
  EXPECT_EQ(render_json(dumped.files), render_json(infer(source(text)).files));
}

TEST(CoreDump, GrowsInProportionToAChain) {
  for (const auto& [before, link, after] : {std::tuple("let x = 0", " + 1", ""),
                                            {"let f (", "_ :: ", "[]) = 0"},
                                            {"let x = ", "let y = 1 in ", "y"}}) {
    const size_t small = core_of(before + repeated(link, 1000) + after).size();
    EXPECT_GT(small, 1000U) << link;
    EXPECT_LT(core_of(before + repeated(link, 20'000) + after).size(), 25 * small) << link;
  }
}

TEST(CoreDump, KeepsUsersTextAsText) {
  EXPECT_EQ(core_of("let s = \"\x1B[2J\n\""), "(let (s \"\\x1B[2J\\x0A\"))\n");
}

TEST(CoreDump, NamesEachOfSeveralFiles) {
  const Scratch folder;
  folder.write("a.ml", "let x = 1");
  folder.write("b.ml", "let y = A.x");
  EXPECT_EQ(folder.run("sublet check --dump core a.ml b.ml").output,
            "; a.ml\n(let (x 1))\n; b.ml\n(let (y A.x))\n");
}

}  // namespace
}  // namespace sublet::test
