// What each system says of the programs in tests/files/verdicts.txt, and of programs that are large enough
// for the engine to take a shortcut.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "support.h"

namespace sublet::test {
namespace {

std::string first_error_code(const Report& report) {
  for (const FileReport& file : report.files) {
    for (const Message& message : file.messages) {
      if (message.is_error) return message.code;
    }
  }
  return "ok";
}

/// Of `main.ml`: a word for each system, or one if all agree.
std::string verdicts_of(const std::map<std::string, std::string>& texts) {
  MemoryFiles files;
  files.texts = texts;
  std::vector<std::string> all;
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly})
    all.push_back(first_error_code(check(read_input("main.ml", files), {.system = system, .files = &files})));
  return all == std::vector(all.size(), all[0]) ? all[0] : fmt::format("{}", fmt::join(all, " "));
}

std::string verdicts_on(const std::string& program) { return verdicts_of({{"main.ml", program}}); }

TEST(Verdicts, AreThoseOfTheList) {
  std::istringstream lines(read_text(project_root() / "tests/files/verdicts.txt"));
  size_t count = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || line.starts_with('#')) continue;
    const size_t colon = line.find(": ");
    EXPECT_EQ(verdicts_on(line.substr(colon + 2)), line.substr(0, colon)) << line;
    ++count;
  }
  EXPECT_GT(count, 30U);
}

/// The size of a program: below every threshold of `Limits`, or above.
class Shortcuts : public testing::TestWithParam<int> {
 protected:
  /// A line for each `{0}` from 1 to the size, in which `{1}` is the number before.
  static std::string each(std::string_view line) {
    std::string text;
    for (int i = 1; i <= GetParam(); ++i) text += fmt::format(fmt::runtime(line), i, i - 1) + "\n";
    return text;
  }

  /// `{0}` is the size.
  static std::string last(std::string_view line) { return fmt::format(fmt::runtime(line), GetParam()); }
};

TEST_P(Shortcuts, AFoldedAbbreviationIsStillItsBody) {
  const std::string types = "type t = [ `Num of int" + each("| `T{0}") + "] type u = [ t | `More ]\n";
  EXPECT_EQ(verdicts_on(types + "let v : t = `Num 1 let n = match v with `Num n -> n + 1 | _ -> 0"), "ok");
  EXPECT_EQ(verdicts_on(types + "let v : t = `Num \"\""), "mismatch");
  EXPECT_EQ(verdicts_on(types + "let f (v : t) = match v with `Num s -> s ^ \"\" | _ -> \"\""), "mismatch");
  EXPECT_EQ(verdicts_on(types + "let narrow (v : u) : t = v"), "unexpected-tag");
  EXPECT_EQ(verdicts_on(types + "let widen (v : t) : u = v"), "ok mismatch mismatch ok");
}

TEST_P(Shortcuts, AGatheredContextReachesEveryReference) {
  const std::string chain = "let f0 x = x\n" + each("let r{0} = ref [] let f{0} x = r{0} := [ x ]; f{1} x") +
                            last("let n = f{0} 1\n");
  EXPECT_EQ(verdicts_on(chain + "let first = List.hd !r1 + 1"), "ok");
  EXPECT_EQ(verdicts_on(chain + "let first = List.hd !r1 ^ \"\""), "mismatch");
  EXPECT_EQ(verdicts_on(chain + last("let last = List.hd !r{0} ^ \"\"")), "mismatch");
}

TEST_P(Shortcuts, AnIndexOfOpenMatchesFindsEveryPayload) {
  const std::string machine =
      "let s = ref (`S0 0)\n" + each("let go{0} () = match !s with `S{1} n -> s := `S{0} (n + 1) | _ -> ()");
  EXPECT_EQ(verdicts_on(machine + "let () = s := `Other \"\""), "ok");
  EXPECT_EQ(verdicts_on(machine + "let () = s := `S1 \"\""), "mismatch");
  EXPECT_EQ(verdicts_on(machine + last("let text = match !s with `S{0} t -> t ^ \"\" | _ -> \"\"")),
            "mismatch");
}

TEST_P(Shortcuts, AMergedCycleKeepsItsBounds) {
  const std::string ring = "let r0 = ref (`T0 0)\n" +
                           each("let r{0} = ref (`T{0} 0) let () = r{0} := !r{1}") +
                           last("let () = r0 := !r{0}\n");
  EXPECT_EQ(verdicts_on(ring + "let n = match !r1 with `T2 n -> n + 1 | _ -> 0"), "ok");
  EXPECT_EQ(verdicts_on(ring + "let s = match !r1 with `T2 s -> s ^ \"\" | _ -> \"\""), "mismatch");
}

TEST_P(Shortcuts, AChainOfWeakVariablesKeepsItsFlowsInAnotherFile) {
  const std::string chain = "let r0 = ref []\n" + each("let r{0} = ref [] let copy{0} () = r{0} := !r{1}");
  const auto with = [&](const std::string& user) {
    return verdicts_of({{"chain.ml", chain}, {"main.ml", user}});
  };
  EXPECT_EQ(with(last("let () = Chain.r{0} := !Chain.r0")), "ok");
  EXPECT_EQ(with(last("let n = List.hd !Chain.r{0} + 1")), "mismatch");
  EXPECT_EQ(with("let () = Chain.r0 := [ 1 ]"), "mismatch");
}

TEST_P(Shortcuts, RecursiveUsesThatShareARowAreStillChecked) {
  const std::string sum =
      "let rec sum = function `Num n -> n + 0\n" + each("| `Op{0} (a, b) -> sum a + sum b");
  EXPECT_EQ(verdicts_on(sum + "let n = sum (`Op1 (`Num 1, `Op2 (`Num 2, `Num 3)))"), "ok");
  EXPECT_EQ(verdicts_on(sum + "let n = sum (`Op1 (`Num 1, `Op2 (`Num 2, `Num \"\")))"), "mismatch");
}

TEST(Verdicts, AnInterfaceMayHaveTheTypeThatSharingARowWouldLose) {
  std::string tags;
  std::string cases;
  for (int i = 0; i < 40; ++i) {
    tags += fmt::format(" | `Op{} of 'int", i);
    cases += fmt::format(" | `Op{} t -> size t", i);
  }
  // The leaves below the top must be integers, but one at the top may be anything.
  const std::string program = "let rec size = function `Leaf _ -> 1 | `Int n -> size (`Leaf (n + 0))" + cases;
  const std::string interface =
      fmt::format("val size : [ `Leaf of string | `Op0 of ([ `Leaf of int{} ] as 'int) ] -> int", tags);
  const Options rank2{.system = TypeSystem::Rank2};
  EXPECT_THAT(codes(check(source(program, interface), rank2)), testing::IsEmpty());
  EXPECT_THAT(codes(program + " let n = size (`Leaf \"\")", rank2), testing::ElementsAre("mismatch:1"));
}

INSTANTIATE_TEST_SUITE_P(, Shortcuts, testing::Values(3, 200), testing::PrintToStringParamName());

}  // namespace
}  // namespace sublet::test
