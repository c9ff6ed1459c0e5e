#include <gmock/gmock.h>

#include "base/literals.h"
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

TEST(Precedence, OfHashOperatorsAndAttributes) {
  EXPECT_EQ(shape("a ## b.c ## d"), "<a ## <b.c>> ## d");
  EXPECT_EQ(shape("a + b [@x] * c"), "<a + b> [@x] * c");
  EXPECT_EQ(shape("a @ b [@x] * c"), "a @ <b [@x] * c>");
}

TEST(Precedence, ALastSemicolonEndsTheInnermostBlock) {
  EXPECT_EQ(shape("if a then match b with c -> d; else e"), "if a then <match b with <c -> d>>; else e");
  EXPECT_EQ(shape("if a then let b = c in if d then e; else f"),
            "if a then <<let <b = c>> in <if d then e>>; else f");
  EXPECT_EQ(shape("let a = b in c; * d"), "<<let <a = b>> in c>; * d");
  EXPECT_EQ(shape("[fun a -> b; ; c]"), "[<fun a -> b>; ; c]");
  EXPECT_EQ(shape("function a -> b; | c -> .; d"), "<function <a -> b>; | <c -> .>>; d");
}

TEST(Precedence, AnExceptionPatternIsAnArgumentOnlyToTheParser) {
  EXPECT_EQ(last_type("let f x = match x with Some exception Exit -> 1"),
            "syntax: an `exception` pattern can only be a whole case of a `match`");
}

TEST(Syntax, TakesWhatOcamlTakes) {
  const std::vector<std::pair<std::string, std::string>> types = {
      {"module type S = sig end\nlet x = 1\nmodule type T = S\nlet y = x", "int"},
      {"module type S = sig type t end\nmodule type T = S with type t = int\nlet y = 1", "int"},
      {"let f c n = if c then match n with _ -> print_int n; else ()", "bool -> int -> unit"},
      {"type 'a t = A of int * ' a let x = A (1, true)", "bool t"},
      {"let f (x : ' (* *) a) : 'a list = [x]", "'a -> 'a list"},
      {"module M = struct end let f M.() = M.[]", "unit -> 'a list"},
      {"module M = struct type t = [] end let f M.[] = M.()", "M.t -> unit"},
      {"module M = struct let ( .%() ) a i = a.(i) end let f a = a.M.%(2) + 1", "int array -> int"},
      {"module M = struct let ( .%{;..}<- ) a i v = a.(0) <- i.(v) end let f a = a.M.%{'a'; 'b'} <- 0",
       "char array -> unit"},
      {"let ( .%[] ) a i = i let x = ().%[1;]", "int"},
      {"type t = { x : int } module M = struct let r = { x = 1 } end let y = Some (M.r).x", "int option"},
      {R"(let s = Printf.sprintf "\u{25}s")", "string -> string"},
      {R"(let s = "\u{}\u{x}\o8\q")", "string"},
      {"# 10 \"a\" anything\nlet x = 1", "int"},
      {"type +!'a t and ! -'a u let x = 1", "int"},
      {"let (x, y) : int * int = 1, 2", "int"},
      {"type t = int [@@pure] module M = struct end [@@pure] exception E [@@pure] let x = 1", "int"},
      {"let x = 1 [@a fun ~l -> object end] [@b: val y : int] [@c? A when 1z] [@if.d: < m : t > ]", "int"},
  };
  for (const auto& [text, type] : types) EXPECT_EQ(last_type(text, ml_options), type) << text;
}

TEST(Syntax, RefusesWhatOcamlRefuses) {
  for (const std::string text : {
           R"(let x = 1 # 10 "a" + "b")",
           R"( # 10 "a")",
           R"(# 99999999999999999999 "a")",
           "# 10",
           R"(let s = "\o400")",
           R"(let s = "\u{0000041}")",
           R"(let x = (* "\u{D800}" *) 1)",
           "let x = 1.5e+3zz",
           "let x = 0b12",
           "type 'let t",
           "type '_ t",
           "type ++'a t",
           "type + -'a t",
           "type M.t = int",
           "type t := int",
           "type nonrec t += A",
           "type t += A and u",
           "type t = [ u ]",
           "type t = int as 'a -> int",
           "type t = l:int",
           "type t = ~l:int -> int",
           "type t = (module sig end)",
           "type t = [ `A of < m : t >]",
           "exception E of int = Exit",
           "let x, y : int * int = 1, 2",
           "let Some x : t = y",
           "let f : type a. 'a = g",
           "let f { a; _; b } = a",
           "let f -.1. = 0",
           "let x = fun _ -> .",
           "let x = function _ when true -> .",
           "let x = a; * 2",
           "let x = List.(1 : int)",
           "let x = M.true",
           "let x = { ( + ) = 1 }",
           "let x = f ~let:1",
           "let x = f ~l:",
           "let x = let exception E = Exit in 1",
           "let open List",
           "let x = ( .%( ] )",
           "let x = 1 [@]",
           "let x = 1 [@1]",
           "let x = 1 [@a.]",
           "let x = 1 [@a let]",
           "let x = f [@a] 1",
           "let x = (1 [@@a])",
           "let x = [%e ) ]",
           "type t = int [@a] list",
           "[@a] let x = 1",
           "let x = object method end",
           "class c = object val x end",
           "module F (X) = struct end",
       }) {
    EXPECT_THAT(codes(text + "\nlet after = 1 + true"), ElementsAre("syntax:1", "mismatch:2")) << text;
  }
}

TEST(Syntax, TwoMistakesHaveCodesThatSayMore) {
  const std::string after = "\nlet after = 1 + true";
  EXPECT_THAT(codes("let x = Some 1 2" + after), ElementsAre("arity:1", "mismatch:2"));
  EXPECT_THAT(codes("let x = f a.b <- 1" + after), ElementsAre("immutable:1", "mismatch:2"));
  EXPECT_THAT(codes("let x = (a.b) <- 1" + after), ElementsAre("immutable:1", "mismatch:2"));
}

TEST(Syntax, EveryKindOfNestingMeetsTheLimit) {
  const std::vector<std::pair<std::string, std::string>> nestings = {
      {"let x = ", "{ "},
      {"let x = 1", " [@a 1"},
      {"let x = ", "[%e "},
      {"let Some ", "exception "},
      {"type t = ", "< "},
      {"type t = ", "F("},
      {"module type S = ", "S -> "},
      {"module type S = ", "F(X)."},
      {"module type S = ", "S with module type T = ("},
      {"class c = ", "( "},
      {"class c = ", "object inherit "},
      {"class type c = ", "object inherit "}};
  for (const auto& [start, piece] : nestings)
    EXPECT_THAT(codes(start + repeated(piece, 10'100)), testing::Contains("limit:1")) << piece;
}

TEST(Lexer, DecodesEscapes) {
  EXPECT_EQ(string_value(R"("\u{25}\u{1F600}\t\ ")"), "%\xF0\x9F\x98\x80\t ");
  EXPECT_EQ(string_value(R"("\q\u{}\x4\1")"), R"(\q\u{}\x4\1)");
  EXPECT_THAT(codes(R"(let f = Printf.sprintf "%\nd")"), ElementsAre("mismatch:1"));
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
      {"let x = succ 1.5e+3z", "suffix"},           {"let x = {%e|a|}", "extension nodes"},
      {"[%%e let x = 1] [@@a]", "extension nodes"}, {"let x = [%here]", "extension nodes"},
      {"let%test x = 1", "extension nodes"},        {"let f = Topdirs.dir_use", "left out"},
  };
  for (const auto& [text, name] : features) {
    EXPECT_THAT(codes(text + "\nlet after = 1 + true"), ElementsAre("unsupported:1", "mismatch:2")) << text;
    EXPECT_THAT(last_type(text), HasSubstr(name)) << text;
  }
}

TEST(Directives, AreSkipped) {
  EXPECT_THAT(codes("#require \"str\";;\n#install_printer M.pp;;\nlet after = 1 + true"),
              ElementsAre("mismatch:3"));
}

TEST(Attributes, AreKeptByTheirNamesAlone) {
  const auto printed = [](const std::string& text) {
    return shell(".", "sublet infer -e '" + text + "'").output;
  };
  EXPECT_EQ(printed("type t = A [@@deriving immediate]"), "type t = A\n");
  EXPECT_EQ(printed("type t = A [@@a.immediate]"), "type t = A\n");
  EXPECT_EQ(printed("type t = A [@immediate]"), "type t = A\n");
  EXPECT_EQ(printed("type t = A [@@a] [@@ocaml.immediate]"), "type t = A [@@immediate]\n");
  EXPECT_EQ(printed("type[@immediate] t = A and u = B"), "type t = A [@@immediate]\nand u = B\n");
}

TEST(Attributes, ThatOfAnItemCannotStartAStructure) {
  for (const char* text : {"module M = struct [@@a] end", "module M = struct [@@a ) end",
                           "module M = struct module N = struct [@@ end end"})
    EXPECT_THAT(codes(text), ElementsAre("syntax:1")) << text;
}

TEST(Attributes, HideNoNameOfABrokenItem) {
  EXPECT_THAT(codes("let[@a b] f x = ) [@c let y = 1]\nlet g = f\nlet h = b, y"),
              ElementsAre("syntax:1", "unbound:3", "unbound:3"));
}

TEST(Attributes, AreIgnoredAnywhere) {
  EXPECT_THAT(codes("[@@@warning \"-a\"]\nlet[@inline] f (x [@a [1]]) = (x [@b]); [@@c]\nlet g = f"),
              IsEmpty());
}

}  // namespace
}  // namespace sublet::test
