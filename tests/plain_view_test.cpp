#include <fmt/format.h>
#include <gmock/gmock.h>

#include <regex>

#include "mistakes.h"
#include "soundness/programs.h"
#include "sublet/document.h"

namespace sublet::test {
namespace {

const Options plain_options{.view = View::Plain, .jobs = 1};

TEST(PlainView, IsMlsTypeWhereMlHasOne) {
  EXPECT_EQ(last_type("let sum a = Array.fold_left ( + ) 0 a", plain_options), "int array -> int");
  EXPECT_EQ(last_type("let same a b = a = b", plain_options), "'a -> 'a -> bool");
  EXPECT_EQ(last_type("let f = function `A -> 1 | `B n -> n", plain_options), "[< `A | `B of int ] -> int");
}

TEST(PlainView, OtherwiseReplacesBoundedVariables) {
  EXPECT_EQ(last_type("let f a = if a.(0) + 1 = 0 then 1 else 'c'", plain_options),
            "int array -> char | int");
  EXPECT_EQ(last_type("let f x = [x + 1, x; 'c', x]", plain_options), "int -> ((char | int) * int) list");
  // `ml` has rejected the second use, so its type for `r` is no instance.
  const Report report = infer(source("let r = ref [] let () = r := [1] let () = r := ['c']"), plain_options);
  EXPECT_THAT(report.files[0].values.at(0).type, testing::HasSubstr("char"));
}

TEST(PlainView, TakesNoTypeThatMlLetEscape) {
  const Report report = infer(source(R"(let r = (fun z -> z) (ref [])
    module F (X : sig type t val v : t end) = struct let put y = r := [y] let () = put X.v end
    module A = F (struct type t = int let v = 1 end))"),
                              plain_options);
  EXPECT_THAT(report.files[0].signature, testing::EndsWith("module A : sig\n  val put : top -> unit\nend\n"));
}

TEST(PlainView, ServesADocumentToo) {
  Document document({"a.ml", "let sum a = Array.fold_left ( + ) 0 a let same a b = a = b"}, plain_options);
  EXPECT_EQ(document.infer().files[0].signature, "val sum : int array -> int\nval same : 'a -> 'a -> bool\n");
}

// An interface is accepted only if each of its types is an instance of the principal one.
TEST(PlainView, IsAnInstanceOfThePrincipalType) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", 600);
  // The exceptions of docs/notation.md.
  const std::regex unwritable(R"('_weak|/[0-9]|\.\.\s+\(*'[a-z]\.)");
  size_t plainer = 0;
  size_t beyond_ml = 0;
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = 0; i < programs && !HasFailure(); ++i) {
    const std::string own =
        i % 2 == 0 ? draw_beginners_program(dice) : fmt::format("{}\n", fmt::join(draw_program(dice), "\n"));
    const std::string text = program_prelude() + own;
    const Report principal = infer(source(text), {.jobs = 1});
    const std::string plain = infer(source(text), plain_options).files[0].signature;
    if (principal.has_errors() || std::regex_search(plain + principal.files[0].signature, unwritable))
      continue;
    EXPECT_FALSE(check(source(text, plain)).has_errors()) << own << plain;
    const Report in_ml = infer(source(text), ml_options);
    // The two systems may settle a weak variable differently.
    if (!in_ml.has_errors() && !std::regex_search(in_ml.files[0].signature, unwritable)) {
      EXPECT_EQ(plain, in_ml.files[0].signature) << own;
    }
    if (plain != principal.files[0].signature) ++(in_ml.has_errors() ? beyond_ml : plainer);
  }
  EXPECT_GT(plainer * 20, programs);
  EXPECT_GT(beyond_ml * 100, programs);
}

}  // namespace
}  // namespace sublet::test
