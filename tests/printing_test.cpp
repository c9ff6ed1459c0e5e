// What `infer` prints is true, names what it means, and reads back.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "sublet/render.h"
#include "support.h"

namespace sublet::test {
namespace {

class Printing : public testing::TestWithParam<TypeSystem> {
 protected:
  static std::string signature_of(const std::string& program) {
    return infer(source(program), {.system = GetParam()}).files[0].signature;
  }
};

TEST_P(Printing, ReadsBack) {
  for (const std::string program : {
           "let arity t = ((match t with `Op -> 0 | _ -> 1), match t with `Op n -> n | _ -> 1)",
           "let either (a : [< `Op of 'a ]) (b : [< `Op of 'b ]) = [ a; b ]",
           "let seen = ref None type colour = Red let () = seen := Some Red",
           "let cast : 'a. 'a ref -> 'b ref when 'a <: 'b = fun r -> r",
           "type t = Outer module M = struct let outer = Outer end",
       }) {
    const Report report = infer(source(program), {.system = GetParam()});
    // A system may lack what a program needs, but `sub` has it all.
    if (report.has_errors() && GetParam() != TypeSystem::Sub) continue;
    EXPECT_THAT(codes(check(source(program, report.files[0].signature), {.system = GetParam()})),
                testing::IsEmpty())
        << report.files[0].signature;
  }
}

TEST_P(Printing, TellsAShadowedTypeApart) {
  EXPECT_THAT(signature_of("type t = Outer module M = struct type t = Inner let both = (Outer, Inner) end"),
              testing::HasSubstr("val both : t/2 * t\n"));
}

TEST_P(Printing, LeavesOutWhatUsesAnIllTypedValue) {
  EXPECT_EQ(signature_of("let wrong n = n ^ 1 let user = wrong \"\" let next () = user let apart = 1"),
            "val apart : int\n");
}

TEST_P(Printing, FoldsTheLibrarysAbbreviations) {
  EXPECT_EQ(signature_of("let rec ones () = Seq.Cons (1, ones) let twos = Seq.map succ ones"),
            "val ones : int Seq.t\nval twos : int Seq.t\n");
}

INSTANTIATE_TEST_SUITE_P(, Printing,
                         testing::Values(TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2,
                                         TypeSystem::Helly),
                         [](const auto& info) { return std::string(system_name(info.param)); });

TEST(PrintingInSub, ARangeWhoseSidesAreEqualIsOneType) {
  EXPECT_EQ(last_type("let cast : 'a. 'a ref -> 'b ref when 'a <: 'b = fun r -> r"), "bot ref -> bot ref");
}

TEST(PrintingInSub, ExplainShowsARigidBound) {
  const Scratch scratch;
  scratch.write("a.ml", "let cast : 'a. 'a ref -> 'b ref when 'a <: 'b = fun r -> r");
  const Outcome outcome = scratch.run("sublet explain a.ml cast");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.output, testing::HasSubstr(" & "));
}

TEST(PrintingInSub, AVariableThatStaysWeakKeepsItsFlows) {
  const std::string program =
      "let hook = ref (fun _ -> 0) let install v = hook := fun _ -> if true then v else 'c'\n"
      "let run () = ignore (!hook 1); !hook 'c'";
  EXPECT_THAT(last_type(program), testing::StartsWith("unit -> '_weak"));
}

TEST(PrintingInTheToplevel, InventsNoTypeForAUserOfAnIllTypedValue) {
  const Scratch scratch;
  scratch.write("input", "let wrong n = n ^ 1 let user = wrong \"\";;\nlet apart = 1;;\n");
  const std::string output = scratch.run("sublet repl <input").output;
  EXPECT_THAT(output, testing::HasSubstr("val apart : int"));
  EXPECT_THAT(output, testing::Not(testing::HasSubstr("val user")));
}

}  // namespace
}  // namespace sublet::test
