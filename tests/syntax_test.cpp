#include <gmock/gmock.h>

#include "support.h"
#include "syntax/parser.h"

namespace sublet::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// The source of a node, with brackets around each part that has parts.
std::string bracket(syntax::Ast node, std::string_view text) {
  std::string out;
  uint32_t at = node.span().begin;
  for (const syntax::Ast child : node) {
    out.append(text.substr(at, child.span().begin - at))
        .append(child.size() > 0 ? "<" + bracket(child, text) + ">" : bracket(child, text));
    at = child.span().end;
  }
  return out.append(text.substr(at, node.span().end - at));
}

std::string shape(std::string_view text) {
  Names names;
  syntax::Parser parser(names);
  syntax::Tree tree;
  Diagnostics diagnostics;
  parser.open(text, {SourceId{0}, 0, size32(text)}, syntax::Grammar::Implementation);
  parser.next(tree, diagnostics);
  return diagnostics.empty() ? bracket(syntax::Ast(tree)[0], text) : diagnostics[0].message;
}

TEST(Precedence, OfOperators) {
  EXPECT_EQ(shape("a + b * c - d"), "<a + <b * c>> - d");
  EXPECT_EQ(shape("a ** b ** c"), "a ** <b ** c>");
  EXPECT_EQ(shape("a @ b :: c @ d"), "a @ <<b :: c> @ d>");
  EXPECT_EQ(shape("a || b && c = d"), "a || <b && <c = d>>");
  EXPECT_EQ(shape("a := b, c"), "a := <b, c>");
  EXPECT_EQ(shape("- f x + !r.y"), "<- <f x>> + <<!r>.y>");
  EXPECT_EQ(shape("a, r.x <- b + c"), "a, <<r.x> <- <b + c>>");
}

TEST(Precedence, OfConstructsThatDangle) {
  EXPECT_EQ(shape("if a then if b then c else d"), "if a then <if b then c else d>");
  EXPECT_EQ(shape("if a then b := c; d"), "<if a then <b := c>>; d");
  EXPECT_EQ(shape("a + fun x -> b; c"), "a + <fun x -> <b; c>>");
  EXPECT_EQ(shape("match a with b -> match c with d -> e | f -> g"),
            "match a with <b -> <match c with <d -> e> | <f -> g>>>");
  EXPECT_EQ(shape("[fun x -> a; b]"), "[<fun x -> <a; b>>]");
  EXPECT_EQ(shape("[if a then b; c;]"), "[<if a then b>; c;]");
  EXPECT_EQ(shape("{ a = b || c; d; e = f }"), "{ <a = <b || c>>; <d>; <e = f> }");
}

TEST(Precedence, OfPatternsAndTypes) {
  EXPECT_EQ(shape("function A b :: c, d | e as f -> g"), "function <<<<<<A b> :: c>, d> | e> as f> -> g>");
  EXPECT_EQ(shape("(x : a list * b & c | d -> e)"), "(x : <<<<<a list> * b> & c> | d> -> e>)");
}

TEST(Precedence, AnExceptionPatternIsNoPayload) {
  EXPECT_THAT(codes("let Some exception A\nexception B\nlet b = B"), ElementsAre("syntax:1"));
  EXPECT_EQ(last_type("let f x = match x with Some exception A -> 1"),
            "syntax: `->` is needed here, not `exception`");
}

TEST(Lexer, ReadsOcamlsLiteralsAndComments) {
  EXPECT_EQ(
      last_type(R"(let x = 0b11, 0o7L, 0xFFn, 1l, 0x1p3, 1., '\x41', '\o101', '"', {a||b}|a}, "\u{1F600}")"),
      "int * int64 * nativeint * int32 * float * float * char * char * char * string * string");
  EXPECT_EQ(last_type(R"ml((* "*)" {|*)|} '"' don't (* inner *) *) let x = ( * ) 2)ml"), "int -> int");
  EXPECT_EQ(last_type("let f c = if c='a'then 1 else 2"), "top -> int");
  EXPECT_THAT(codes("let a = 99999999999999999999\nlet b = '\\300'\nlet c = 12ab"),
              ElementsAre("syntax:1", "syntax:2", "syntax:3"));
}

TEST(Recovery, ResumesAtTheNextItemAndBlamesNoUse) {
  EXPECT_THAT(codes("let a = (1\nlet b = a + true\ntype t = A of | B\nlet c = B\nlet d = not 1"),
              ElementsAre("syntax:1", "mismatch:2", "syntax:3", "mismatch:5"));
  EXPECT_THAT(codes("let a = 1 +\nlet b = 2\nlet c = not b"), ElementsAre("syntax:1", "mismatch:3"));
  EXPECT_THAT(codes("let f x =\nlet a = ) in\nlet b = a in\nb\nlet g = f"), ElementsAre("syntax:2"));
}

TEST(Recovery, WorksInsideAStructure) {
  EXPECT_THAT(codes("module M = struct\n  let a = )\n  let b = 1\nend\nlet c = M.a, not M.b"),
              ElementsAre("syntax:2", "mismatch:5"));
}

TEST(Unsupported, EachFeatureIsNamedAndTheRestIsChecked) {
  const std::vector<std::pair<std::string, std::string>> features = {
      {"module F (X : sig end) = struct end", "functors"},
      {"module S = Set.Make (String) let x = S.empty", "functors"},
      {"type t = Set.Make(String).t", "functors"},
      {"module type S = functor (X : sig end) -> sig end", "functors"},
      {"let f ~a ?(b = 1) ~c:(d, e) () = a", "labelled arguments"},
      {"let x = List.map ~f:succ []", "labelled arguments"},
      {"val f : ?a:int -> b:int -> int", "labelled arguments"},
      {"class c = let x = 1 in object method m = x end", "objects"},
      {"let o = object val x = 1 end", "objects"},
      {"let f o = o#m", "objects"},
      {"type t = < m : int; .. >", "objects"},
      {"type _ t = A : int t | B : int * int -> int t", "GADTs"},
      {"let f (type a) (x : a) = x", "locally abstract"},
      {"let f : type a. a -> a = fun x -> x", "locally abstract"},
      {"let m = (module List : S)", "first-class modules"},
      {"module M = (val x)", "first-class modules"},
      {"module rec A : sig end = struct end and B : sig end = struct end", "recursive modules"},
      {"type t = ..", "extensible"},
      {"type exn += A of int", "extensible"},
      {"type t = private A", "private"},
      {"let x = (`A :> [ `A | `B ])", ":>"},
      {"type 'a t = 'a constraint 'a = int", "constraint"},
      {"module type S = module type of List", "module type of"},
      {"let x = let* a = 1 and* b = 2 in a", "binding operators"},
      {"let x = [%here]", "extension nodes"},
      {"let%test x = 1", "extension nodes"},
      {"#load \"a.cma\";;", "directives"},
      {"let x = Option.value", "labelled argument"},
      {"let x = Unix.time ()", "left out"},
      {"include String let x = starts_with", "labelled argument"},
  };
  for (const auto& [text, name] : features) {
    EXPECT_THAT(codes(text + "\nlet after = 1 + true"), ElementsAre("unsupported:1", "mismatch:2")) << text;
    EXPECT_THAT(last_type(text), HasSubstr(name)) << text;
  }
}

TEST(Attributes, AreIgnoredAnywhere) {
  EXPECT_THAT(codes("[@@@warning \"-a\"]\nlet[@inline] f (x [@a [1]]) = (x [@b]); [@@c]\nlet g = f"),
              IsEmpty());
}

}  // namespace
}  // namespace sublet::test
