// Functors and packages across files, what an application costs, and the versions of the library.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "project/project.h"
#include "sublet/render.h"
#include "support.h"

namespace sublet::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

class AcrossFiles : public testing::TestWithParam<TypeSystem> {
 protected:
  /// The errors of all the files.
  static std::vector<std::string> errors(std::map<std::string, std::string> texts) {
    MemoryFiles files;
    files.texts = std::move(texts);
    return codes(check_project({"."}, {.system = GetParam(), .jobs = 1, .files = &files}));
  }
};

TEST_P(AcrossFiles, ApplicationsToOnePathHaveOneType) {
  const std::string sets = "module S = Set.Make (Key) let none = S.empty";
  const std::string key = "type t = K let compare K K = 0";
  EXPECT_THAT(
      errors({{"key.ml", key}, {"a.ml", sets}, {"b.ml", sets}, {"c.ml", "let s = A.S.union A.none B.none"}}),
      IsEmpty());
  EXPECT_THAT(errors({{"key.ml", key},
                      {"a.ml", sets},
                      {"b.ml", "module S = Set.Make (struct include Key end) let none = S.empty"},
                      {"c.ml", "let s = A.S.union A.none B.none"}}),
              ElementsAre("mismatch:1"));
}

TEST_P(AcrossFiles, EachApplicationHasItsOwnState) {
  const std::string cell =
      "module Make (X : sig type t val v : t end) = struct let r = ref [] let () = r := [ X.v ] end";
  const std::string numbers = "module C = Cell.Make (struct type t = int let v = 1 end)\n";
  const std::string words = "module D = Cell.Make (struct type t = string let v = \"\" end)\n";
  EXPECT_THAT(errors({{"cell.ml", cell}, {"a.ml", numbers + words + "let n = List.hd !C.r + 1"}}), IsEmpty());
  EXPECT_THAT(errors({{"cell.ml", cell}, {"a.ml", numbers + words + "let n = List.hd !D.r + 1"}}),
              ElementsAre("mismatch:3"));
}

TEST_P(AcrossFiles, APackageKeepsItsTypeBesideAnEquivalentOne) {
  const std::string types =
      "module type S = sig type t val v : t end module type Like = sig type t val v : t end\n"
      "let word = (module struct type t = string let v = \"\" end : S with type t = string)";
  EXPECT_THAT(errors({{"a.ml", types},
                      {"b.ml",
                       "let get (type a) (module X : A.Like with type t = a) = X.v\n"
                       "let fine = get A.word ^ \"\"\nlet bad = get A.word + 1"}}),
              ElementsAre("mismatch:3"));
}

INSTANTIATE_TEST_SUITE_P(, AcrossFiles,
                         testing::Values(TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2,
                                         TypeSystem::Helly),
                         [](const auto& info) { return std::string(system_name(info.param)); });

/// The binders that 20 applications add, with a use of each, if the functor has so many values.
size_t binders_of_applications(int values) {
  std::string functor = "module F (X : sig type t val v : t end) = struct\n";
  for (int i = 0; i < values; ++i) functor += fmt::format("let v{} y = (X.v, y)\n", i);
  functor += "end\n";
  const std::string applications =
      repeated("let _ = let module A = F (struct type t = int let v = 1 end) in A.v0 ()\n", 20);
  const auto binders = [](const std::string& text) {
    Unit unit({}, std::array{TypeSystem::Sub});
    unit.read(source(text));
    EXPECT_THAT(codes(unit.report()), IsEmpty());
    return unit.program.binders.size();
  };
  return binders(functor + applications) - binders(functor);
}

TEST(Functors, AnApplicationCopiesOnlyWhatIsUsed) {
  EXPECT_EQ(binders_of_applications(500), binders_of_applications(5));
}

TEST(Versions, ByDefaultHaveTheNamesOfAll) {
  EXPECT_THAT(codes("let a = In_channel.input_all let b = Stream.of_list let c = Dynarray.create"),
              IsEmpty());
}

TEST(Versions, ANameThatIsLackingSaysWhenItCameOrWent) {
  EXPECT_THAT(last_type("let a = List.is_empty", {.ocaml = Ocaml::V413}), HasSubstr("came with OCaml 5.1"));
  EXPECT_THAT(last_type("let a = Stream.of_list", {.ocaml = Ocaml::V53}), HasSubstr("dropped in OCaml 5.0"));
  EXPECT_THAT(codes("let a = List.is_empty", {.ocaml = Ocaml::V51}), IsEmpty());
}

TEST(Versions, ANewerNameHidesNothingUnlessItsVersionIsChosen) {
  const std::string text = "let take = 1 open List let n = take + 1";
  EXPECT_THAT(codes(text), IsEmpty());
  EXPECT_THAT(codes(text, {.ocaml = Ocaml::V53}), ElementsAre("mismatch:1"));
}

}  // namespace
}  // namespace sublet::test
