#include <fmt/format.h>
#include <gmock/gmock.h>

#include "project/project.h"
#include "sublet/document.h"
#include "support.h"

namespace sublet::test {
namespace {

/// `next` is the text of each further file, with `{0}` for the module before it.
void add_chain(MemoryFiles& files, int count, const std::string& first, const std::string& next) {
  files.texts["m0.ml"] = first;
  for (int i = 1; i < count; ++i)
    files.texts[fmt::format("m{}.ml", i)] = fmt::format(fmt::runtime(next), fmt::format("M{}", i - 1));
}

size_t copies_in_last_file(int count, const std::string& first, const std::string& next) {
  MemoryFiles files;
  add_chain(files, count, first, next);
  const Options options{.files = &files};
  const std::string path = fmt::format("m{}.ml", files.texts.size() - 1);
  size_t copies = 0;
  const Report report = Project(options, {options.system}).run(path, [&](Unit& unit) {
    unit.read(read_input(path, files));
    copies = unit.program.foreign_tycons.size() + unit.program.foreign_binders.size();
    return unit.report();
  });
  EXPECT_THAT(codes(report), testing::IsEmpty());
  return copies;
}

TEST(Imports, AFileCopiesNoMoreAtTheEndOfALongerChain) {
  for (const auto& [first, next] : std::vector<std::pair<std::string, std::string>>{
           {"type t = int let f x = x + 1", "type t = A of {0}.t let f (A x) = {0}.f x"},
           {"type t = int let f x = x + 1", "type t = {{ a : {0}.t }} let f r = {0}.f r.a"},
           {"type t = int", "type t = {0}.t * {0}.t list"},
           {"type 'a t = 'a list", "type 'a t = 'a {0}.t let f (x : int t) = 1 :: x"},
           {"type t = A", "type t = {0}.t = A let f A = 1"},
           {"type t = int", "type id <: int type t = A of id * {0}.t let f (A (n, _)) = n + 1"},
           {"module A = struct type t = X end", "module A = {0}.A let v = A.X"}}) {
    EXPECT_EQ(copies_in_last_file(20, first, next), copies_in_last_file(10, first, next)) << next;
  }
}

TEST(Imports, WhatNoFileInBetweenLooksIntoIsStillKnown) {
  MemoryFiles files;
  add_chain(files, 5, "type t = int type r = { deep : Buffer.t } type s <: int type l = s",
            "type t = {0}.t type r = {{ inner : {0}.r }} type l = {0}.l list");
  files.texts["main.ml"] =
      "let a (x : M4.t) = x + 1\nlet b (x : M4.t) = x ^ \"\"\n"
      "let c (r : M2.r) = Buffer.length r.M2.inner.M1.inner.M0.deep\nlet d (x : M2.l) = List.hd (List.hd x) "
      "+ 1";
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Helly})
    EXPECT_THAT(codes(check(read_input("main.ml", files), {.system = system, .files = &files})),
                testing::ElementsAre("mismatch:2"));
}

TEST(Imports, ASynonymIsShownAsItWasWritten) {
  MemoryFiles files;
  add_chain(files, 4, "type t = int", "type t = {0}.t module type S = sig type u = {0}.t end");
  files.texts["main.ml"] = "let a (x : M3.t) = x let b (x : M2.t) = x module type S = M3.S";
  EXPECT_EQ(
      infer(read_input("main.ml", files), {.system = TypeSystem::Ml, .files = &files}).files.at(0).signature,
      "val a : M3.t -> M3.t\nval b : M2.t -> M2.t\nmodule type S = sig\n  type u = M2.t\nend\n");
}

TEST(Imports, ACommonSubtypeThatNothingNamesCounts) {
  MemoryFiles files;
  files.texts = {
      {"order.ml",
       "type a type b type c type both <: a & b let f (_ : a) = 1 let g (_ : b) = 1 let h (_ : c) = 1"},
      {"middle.ml", "let f = Order.f let g = Order.g let h = Order.h"},
      {"main.ml", "let fine x = Middle.f x + Middle.g x\nlet bad x = Middle.f x + Middle.h x"}};
  EXPECT_THAT(codes(check(read_input("main.ml", files), {.files = &files})),
              testing::ElementsAre("impossible-argument:2"));
}

TEST(Imports, AnImportedSubtypeOutlastsAnEdit) {
  MemoryFiles files;
  files.texts = {{"base.ml", "type id <: int"}, {"other.ml", "type t = A of Base.id"}};
  Document document({"main.ml", "include Other\n"}, {.system = TypeSystem::Helly, .files = &files});
  EXPECT_THAT(codes(document.infer()), testing::IsEmpty());
  document.update("include Other\nlet f (A x) = x + 1");
  EXPECT_THAT(codes(document.check()), testing::IsEmpty());
}

}  // namespace
}  // namespace sublet::test
