#include "sublet/document.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <sstream>

#include "cursor.h"
#include "dice.h"
#include "sublet/render.h"
#include "support.h"

namespace sublet::test {
namespace {

const std::vector<std::string> pool = {
    "let f x = x + 1",
    "let f x = x ^ \"s\"",
    "let f x = x",
    "let g y = f (f y)",
    "let g y = (y.a, f y.b)",
    "let h = g 1",
    "let h = g { a = 1; b = 2 }",
    "let rec f n = if n = 0 then 1 else g n\nand g n = f (n - 1)",
    "let r = ref []",
    "let r = ref 0",
    "let () = r := [1]",
    "let () = r := [\"s\"]",
    "let k () = List.map succ !r",
    "let push x = r := x :: !r",
    "let _ = push true",
    "type t = A | B of int",
    "type t = { a : int; b : string }",
    "type u = t list",
    "let v = B 1",
    "let w = function A -> 0 | B n -> f n",
    "let w (x : t) = x.a",
    "exception A",
    "type nat <: int",
    "type big <: nat",
    "val n : nat",
    "let m = n + 1",
    "val f : 'a -> 'a",
    "let f : 'a. 'a -> 'a = fun x -> x",
    "module M = struct\n  let f = 2\n  type t = C\nend",
    "module M = List",
    "open M",
    "include M",
    "let z = M.f",
    "let z = length [1]",
    "let (p, q) = (f, h)",
    "let s = p q",
    ";;",
    "f 2;;",
    "let y = 1 in f y;;",
    "(* note *)",
    "let tag = function `A x -> f x | `B -> 0",
    "let t1 = tag (`C 1)",
    "let never x = (x + 1, x ^ \"\")",
    "let o = Other.twice f",
    "let o = Other.cell := [h]",
    "let e = Other.Leaf",
    "let two f = (f 1, f true)",
    "let l = two f",
    "let () = r := [v]",
    "type young = A | B of string | D",
    "let d () = match !r with [A] -> 1 | _ -> 2",
    "let d = function y when y = v -> A | _ -> v",
    "let c () = (List.hd !r).a",
    "let () = r := [Other.Leaf]",
    "let () = r := [Leaf]",
    "let u = Other.first () = Leaf",
    "let () = r := [format_of_string \"%d\"]",
    "let () = r := [\"%i\"]",
    "let f ~x ?(y = 1) z = x + y + z",
    "let f ?y ~x z = x + z",
    "let j = f 2 ~x:1",
    "let j = List.map f [1]",
    "class c = object method m = f 1 end",
    "class c = object (self) val mutable x = h method m = x method n = self#m end",
    "class d = object inherit c method k = !r end",
    "let i = (new c)#m",
    "let i (o : #c) = o#m",
    "type _ w = I : int w | T : t w",
    "let e : type a. a w -> a = function I -> 1 | T -> v",
    "let e : int w -> unit = function I -> () | _ -> .",
    "let half = function Some x -> let y = 1 in f x; x",
    "let[@warning \"-8\"] whole (Some x) = x",
    "let mixed = [1; \"s\"]",
    "let mixed = [h; 1] [@@sublet.warning \"-mixed-types\"]",
    "let sum = List.hd mixed + 1",
    "[@@@warning \"-a\"]"};

/// Lines that start and end modules, so that the others fall inside, and uses of those.
const std::vector<std::string> module_pool = {"module M = struct",
                                              "module F (X : S) = struct",
                                              "module N : sig val f : int -> int end = struct",
                                              "module G () : S = struct",
                                              "end",
                                              "end",
                                              "end",
                                              "module type S = sig type t val v : t end",
                                              "module I = struct type t = int let v = 1 end",
                                              "type t = int let v = 2",
                                              "let x = X.v",
                                              "let () = r := [X.v]",
                                              "module A = F (I)",
                                              "module B = G ()",
                                              "include F (I)",
                                              "let a = (A.x, A.f, N.f)",
                                              "let () = A.r := [1]",
                                              "let a (y : F(I).t) = y",
                                              "module Ints = Set.Make (Int) let none = Ints.empty",
                                              "let package = (module I : S)",
                                              "let n (module P : S) = ignore P.v",
                                              "let n = let module P = (val package) in ignore P.v",
                                              "let b = let module L = F (I) in L.f (L.r, L.x)",
                                              "type e = .. type e += E of int"};

const std::string& any_line(Dice& dice, bool has_modules) {
  const std::vector<std::string>& lines = has_modules && dice.one_in(2) ? module_pool : pool;
  return lines[dice.below(lines.size())];
}

/// A few lines inside a functor, between what it needs and what uses it.
std::string first_text(Dice& dice, bool has_modules) {
  std::string text;
  for (int count = 0; count < 12; ++count) {
    if (has_modules && count == 2)
      text += "module type S = sig type t val v : t end\nmodule F (X : S) = struct\nlet x = X.v\n";
    if (has_modules && count == 8)
      text += "end\nmodule I = struct type t = int let v = 1 end\nmodule A = F (I)\n";
    text += any_line(dice, has_modules && count > 8) + "\n";
  }
  return text;
}

void edit(Dice& dice, std::string& text, bool has_modules) {
  const size_t at = dice.below(text.size() + 1);
  const size_t line = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
  const size_t length = std::min(text.find('\n', line), text.size()) + 1 - line;
  switch (dice.below(text.size() > 900 ? 9 : 10)) {
    case 0:
      text.insert(at, dice.one_of({" ", "\n", "1", "x", "(", ")", "\"", "(*", "*)", " in ", "let ", ";",
                                   " end", "é", " [@@pure]"}));
      break;
    case 1: text.erase(at, 1 + dice.below(4)); break;
    case 2: text.insert(line, "  "); break;
    case 3:
    case 4: text.erase(line, length); break;
    case 5:
    case 6: text.replace(line, length, any_line(dice, has_modules) + "\n"); break;
    default: text.insert(line, any_line(dice, has_modules) + "\n");
  }
}

/// A document tries no fixes.
std::string everything(Report report) {
  for (FileReport& file : report.files) {
    for (Message& message : file.messages) message.fixes.clear();
  }
  return report.files[0].signature + render_messages(report.files, false) + render_json(report.files);
}

class RandomEdits : public testing::TestWithParam<TypeSystem> {};

TEST_P(RandomEdits, GiveWhatAFreshRunDoes) {
  const char* asked = std::getenv("SUBLET_DOCUMENTS");
  Dice dice(static_cast<uint64_t>(GetParam()));
  uint64_t inferred = 0;
  uint64_t lines = 0;
  for (size_t round = asked == nullptr ? 40 : std::stoul(asked); round > 0; --round) {
    MemoryFiles files;
    files.texts["other.ml"] =
        "type tree = Leaf let twice f x = f (f x) let cell = ref [0] let first () = Leaf";
    if (dice.one_in(3)) files.texts["a.mli"] = "val f : int -> int\nval r : int list ref\n";
    const Options options{
        .system = GetParam(), .open = dice.one_in(4), .jobs = 1, .files = &files, .all_warnings = true};
    const bool has_modules = round % 2 == 0;
    std::string& text = files.texts["a.ml"] = first_text(dice, has_modules);
    Document document({"a.ml", text}, options);
    for (int step = 0; step < 30; ++step) {
      const std::string before = text;
      do {
        edit(dice, text, has_modules);
        document.update(text);
      } while (dice.one_in(4));
      if (dice.one_in(3)) {
        const auto [ignored, line, column] = Cursor(text, dice.below(text.size() + 1));
        ASSERT_EQ(document.find(line, column).value_or(Occurrence{}).description,
                  Document({"a.ml", text}, options).find(line, column).value_or(Occurrence{}).description)
            << line << ":" << column << " in\n"
            << text;
      }
      if (dice.one_in(2)) {
        const Cursor cursor(text, dice.below(text.size() + 1));
        const auto names = [&](Document& own) {
          std::string all;
          for (const Completion& name : own.complete(cursor.line, cursor.column).names)
            all += name.name + " ";
          return all + (own.callee(cursor.line, cursor.column) ? "in a call" : "");
        };
        Document fresh({"a.ml", text}, options);
        ASSERT_EQ(names(document), names(fresh)) << cursor.line << ":" << cursor.column << " in\n" << text;
      }
      ASSERT_EQ(everything(document.infer()), everything(infer(read_input("a.ml", files), options)))
          << before << "\n-- became --\n"
          << text;
      lines += static_cast<uint64_t>(std::ranges::count(text, '\n'));
    }
    inferred += document.work().inferred;
  }
  EXPECT_LT(inferred * 2, lines);
}

INSTANTIATE_TEST_SUITE_P(, RandomEdits,
                         testing::Values(TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2,
                                         TypeSystem::Helly),
                         [](const auto& info) { return std::string(system_name(info.param)); });

/// How many items are parsed, and how many inferred, when `from` becomes `to`.
std::pair<uint64_t, uint64_t> work_for(std::string text, const std::string& from, const std::string& to) {
  Document document({"a.ml", text});
  document.check();
  const Document::Work before = document.work();
  document.update(text.replace(text.find(from), from.size(), to));
  document.check();
  return {document.work().parsed - before.parsed, document.work().inferred - before.inferred};
}

TEST(Document, RedoesOnlyWhatAnEditConcerns) {
  const std::string text =
      "type t = A | B\nlet r = ref []\nlet f x = x + 1\nlet other = 0\nlet g y = f y (* note *)\nlet h z = "
      "ignore (g 1)\n"
      "let last = (h, A)\nlet () = r := [2]\nlet () = r := [3]\n";
  using testing::Pair;
  EXPECT_THAT(work_for(text, "x + 1", "x * 2"), Pair(1, 1));
  EXPECT_THAT(work_for(text, "x + 1", "x < 1 + x"), Pair(1, 3)) << "the scheme of h stays";
  EXPECT_THAT(work_for(text, "note", "a longer\nnote"), Pair(1, 0));
  EXPECT_THAT(work_for(text, "| B", "| C"), Pair(1, 2));
  EXPECT_THAT(work_for(text, "[2]", "[2; 4]"), Pair(1, 1)) << "the other use of r is only linked again";
  EXPECT_THAT(work_for(text, "[2]", "[\"s\"]"), Pair(1, 2)) << "it could be elaborated otherwise";
  EXPECT_THAT(work_for(text, "other = 0", "f = succ"), Pair(1, 3));
  const std::string chain = "let a = 1\nlet b () = ignore a\nlet c () = b ()\nlet d () = c ()\n";
  EXPECT_THAT(work_for(chain, "a = 1", "a = 1 + true"), Pair(1, 2)) << "an error stops where a scheme stays";
}

TEST(Document, RedoesLittleInsideAModuleOrAFunctor) {
  for (const std::string head :
       {"module M =", "module M : sig val f : int -> int end =", "module M (X : sig end) ="}) {
    const auto work = [&](size_t others) {
      const std::string rest = repeated("let other y = y\n", others);
      return work_for(fmt::format("{0} struct\n{1}let f x = x + 1\n{1}end\n", head, rest), "x + 1", "x * 2");
    };
    EXPECT_EQ(work(200), work(2)) << head;
    EXPECT_LE(work(200).second, 2U) << head;
  }
}

TEST(Document, ElaboratesAgainOnlyWhatHasLookedAtAChangedShape) {
  const std::string text =
      "type a = X | Y\ntype b = X\nlet t = Hashtbl.create 1\nlet put k = ignore (k + 1); Hashtbl.replace t k "
      "Y\n"
      "let get k = match Hashtbl.find t k with X -> 1 | _ -> 2\nlet f ~x ~y = x - y\nlet g = f ~y:1\nlet "
      "other = 0\n";
  using testing::Pair;
  EXPECT_THAT(work_for(text, "k + 1", "k * 2"), Pair(1, 1)) << "the table holds what it did";
  EXPECT_THAT(work_for(text, "t k Y", "t k X"), Pair(1, 2)) << "now `get` means the other `X`";
  EXPECT_THAT(work_for(text, "x - y", "x + y"), Pair(1, 1));
  EXPECT_THAT(work_for(text, "~x ~y", "~y ~x"), Pair(1, 2));
}

/// What is said of the name after the `@`, and where it is defined.
std::optional<Occurrence> found_at(const std::string& marked, const Options& options) {
  const Cursor cursor(marked);
  return Document({"a.ml", cursor.text}, options).find(cursor.line, cursor.column);
}

std::string hover(const std::string& marked, const Options& options = {}) {
  const std::optional<Occurrence> found = found_at(marked, options);
  if (!found) return "nothing";
  return found->description + (found->definition ? fmt::format(" at {}", found->definition->column) : "");
}

TEST(Document, FindsTheTypeOfAParameterInItsOwnFrame) {
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
    EXPECT_EQ(hover("let f = let one = 1 in let g @n = n + one in g", {.system = system}), "n : int at 30");
    EXPECT_EQ(hover("let f @n = let m = n + 1 in m", {.system = system}), "n : int at 7");
    EXPECT_EQ(hover("let f @n = let g () = let m = n + 1 in m in g", {.system = system}), "n : int at 7");
    EXPECT_EQ(hover("module M = struct let r = ref [] let f @n = r := [n + 1] end", {.system = system}),
              "n : int at 40");
  }
}

TEST(Document, DescribesTheValuesOfFunctorsAndPackages) {
  const std::string functor = "module F (X : sig type t val v : t end) = struct let y = [X.v] ";
  EXPECT_EQ(hover(functor + "let z = @y end"), "y : X.t list at 54");
  EXPECT_EQ(hover(functor + "end module A = F (struct type t = int let v = 1 end) let z = A.@y"),
            "y : int list at 54");
  EXPECT_EQ(hover("module type S = sig val n : int end let f (module X : S) = X.@n"), "n : int at 25");
}

TEST(Document, DescribesClassesAndTheirMembers) {
  const std::string cell = "class ['a] cell (x : 'a) = object val mutable v = x method get = v end ";
  const std::string declared =
      "class ['a] cell : 'a -> object\n  val mutable v : 'a\n  method get : 'a\nend at 12";
  EXPECT_EQ(hover(cell + "class d = [int] @cell 1"), declared);
  EXPECT_EQ(hover(cell + "let o = new @cell 1"), "new cell : 'a -> 'a cell at 12");
  EXPECT_EQ(hover(cell + "type t = int @cell"), "type 'a cell = < get : 'a > at 12");
  EXPECT_EQ(hover(cell + "class d = object inherit [int] cell 1 as up method! get = @up#get end"),
            "inherit [int] cell 1 as up at 113");
  EXPECT_EQ(hover("class @c = object end"), "class c : object\nend at 7");
  EXPECT_EQ(hover("class c = object val mutable v = 1 method m = @v end"), "val mutable v : int at 30");
  EXPECT_EQ(hover("class c = object (s) method private h = 1 method m = s#@h end"),
            "method private h : int at 37");
  const std::vector<Symbol> symbols = Document({"a.ml", cell}).symbols();
  ASSERT_EQ(symbols.size(), 1U);
  EXPECT_EQ(symbols[0].name, "cell");
}

TEST(Document, AskingAboutEachWordChangesNothing) {
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
    for (const char* file : {"examples/state.ml", "examples/streams.ml", "examples/widgets.ml"}) {
      const std::string text = "module M = struct\n" + read_text(project_root() / file) + "end\n";
      Document document({"a.ml", text}, {.system = system});
      const std::string before = everything(document.infer());
      std::istringstream lines(text);
      uint32_t number = 0;
      size_t described = 0;
      for (std::string line; std::getline(lines, line);) {
        ++number;
        for (size_t at = line.find(' '); at != std::string::npos; at = line.find(' ', at + 1))
          described +=
              document.find(number, static_cast<uint32_t>(at + 2)).value_or(Occurrence{}).description.empty()
                  ? 0
                  : 1;
      }
      EXPECT_GT(described, number) << file;
      EXPECT_EQ(everything(document.infer()), before) << file;
    }
  }
}

TEST(Document, DescribesEveryKindOfName) {
  EXPECT_EQ(hover("let f x = x + 1 let y = @f 2"), "f : int -> int at 5");
  EXPECT_EQ(hover("let @f x = x + 1"), "f : int -> int at 5");
  EXPECT_EQ(hover("let f @x = x + 1"), "x : int at 7");
  EXPECT_EQ(hover("let f a b = (a, @b)"), "b : 'b at 9");
  EXPECT_EQ(hover("let f r = @r.size + 1"), "r : { size : int } at 7");
  EXPECT_EQ(hover("let f x = let id y = y in let n = [x + 1] in @id n"), "id : 'a -> 'a at 15");
  EXPECT_EQ(hover("let f x = let id y = y in let n = [x + 1] in id @n"), "n : int list at 31");
  EXPECT_EQ(hover("let f l = match l with [] -> 0 | h :: @t -> h + 1", ml_options), "t : int list at 39");
  EXPECT_EQ(hover("let f x = let n = 1 in @n + true"), "n : int at 15");
  EXPECT_EQ(hover("let f @g = (g 1, g true)", {.system = TypeSystem::Rank2}),
            "g : (int -> 'a) & (bool -> 'b) at 7");
  EXPECT_EQ(hover("let n = List.@length []"), "length : top list -> int");
  EXPECT_EQ(hover("type t = A of int let v = @A 1"), "A : int -> t at 10");
  EXPECT_EQ(hover("type t = { n : int } let f r = r.@n"), "n : int at 12");
  EXPECT_EQ(hover("type t = A | B let v : @t = A"), "type t = A | B at 6");
  EXPECT_EQ(hover("module M = struct let @x = 1 end"), "x : int at 23");
  EXPECT_EQ(hover("module M = struct let x = 1 end let y = @M.x"), "module M at 8");
  EXPECT_EQ(hover("type a = X | Y type b = X let v = [Y; @X]"), "X : a at 10");
  EXPECT_EQ(hover("let f ~@x = x + 1"), "x : int at 8");
  EXPECT_EQ(hover("let f ?(x = 1) () = @x + 1", ml_options), "x : int at 9");
  EXPECT_EQ(hover("let f ~x = x + 1 let g x = @f ~x"), "f : x:int -> int at 5");
  EXPECT_EQ(hover("let f ~x = x + 1 let g x = f ~@x"), "x : int at 24");
  EXPECT_EQ(hover("let v = match [] with @l -> (1 :: l, true :: l)", ml_options), "l : 'a list at 23");
  EXPECT_EQ(hover("let n = 1 + @2"), "nothing");
}

std::string plain_hover(const std::string& marked, const Options& options = {}) {
  return found_at(marked, options).value().plain;
}

TEST(Document, GivesThePlainTypeWhereItDiffers) {
  EXPECT_EQ(plain_hover("let @twice f x = f (f x)"), "twice : ('a -> 'a) -> 'a -> 'a");
  EXPECT_EQ(plain_hover("let @twice f x = f (f x)", ml_options), "");
  EXPECT_EQ(plain_hover("let f @a = a.(0) + 1"), "a : int array");
  EXPECT_EQ(plain_hover("let f @a = (a.(0) + 1, [1; \"\"])"), "a : int array") << "ML has no type for it";
  EXPECT_EQ(plain_hover("let n = List.@length []"), "length : 'a list -> int");
  EXPECT_EQ(plain_hover("let @inc x = x + 1"), "");
  EXPECT_EQ(hover("let @twice f x = f (f x)", {.view = View::Plain}),
            "twice : ('a -> 'a & 'b) -> 'a -> 'b at 5");
}

TEST(Document, DescribesNamesInADefinitionWithErrors) {
  EXPECT_EQ(hover("let @f x = x + true"), "f : int -> int (* despite errors *) at 5");
  EXPECT_EQ(hover("let f x = x + true let g = @f"), "f : int -> int (* despite errors *) at 5");
  EXPECT_EQ(hover("let f @x = (x + 1, nope)"), "x : int at 7");
  EXPECT_EQ(hover("let f x = let y = @x + 1 in (y +"), "x : int at 7");
  EXPECT_EQ(hover("let f x = let y = (x + in @y"), "y : int at 15");
  EXPECT_EQ(hover("let @f x = x +"), "f : int -> int at 5");
  EXPECT_EQ(hover("@type t = # x"), "nothing");
}

TEST(Document, DescribesWhatHasNoDeclaration) {
  EXPECT_EQ(hover("let o = object method m = 1 end let z = o#@m"), "m : int");
  EXPECT_EQ(hover("let f r = r.@size + 1"), "size : int");
  EXPECT_EQ(hover("let r = { @a = [1] }"), "a : int list");
  EXPECT_EQ(hover("class c = object method m x = let @y = x + 1 in y end"), "y : int at 35");
  EXPECT_EQ(hover("let l = [1; @2]"), "nothing");
}

TEST(Document, NamesATypeAsItsPlaceDoes) {
  EXPECT_EQ(hover("module M = struct type t = A let @x = A end"), "x : t at 34");
  EXPECT_EQ(hover("module M = struct type t = A let x = A end let y = M.@x"), "x : M.t at 34");
  EXPECT_EQ(hover("open Buffer type t let @x = create 1"), "x : Buffer.t at 24");
}

/// The text once the type of the `let` at the `@` is written out.
std::string annotated(const std::string& marked) {
  const Cursor cursor(marked);
  const std::optional<Fix> fix =
      Document({"a.ml", cursor.text}, {.all_warnings = true}).annotation(cursor.line, cursor.column);
  return fix ? edited(cursor.text, fix->edits) : "nothing";
}

TEST(Document, WritesOutATypeThatHolds) {
  EXPECT_EQ(annotated("let @a = 1"), "let a : int = 1");
  EXPECT_EQ(annotated("@let twice f x = f (f x)"), "let twice : ('a -> 'a) -> 'a -> 'a = fun f x -> f (f x)");
  EXPECT_EQ(annotated("let f ~@a ?(b = 1) () (* = *) =\n  a + b"),
            "let f : a:int -> ?b:int -> unit -> int = fun ~a ?(b = 1) () (* = *) ->\n  a + b");
  EXPECT_EQ(annotated("let f x = let @y = x + 1 in y"), "let f x = let y : int = x + 1 in y");
  EXPECT_EQ(annotated("module M = struct type t = A let @x = [A] end"),
            "module M = struct type t = A let x : t list = [A] end");
  EXPECT_EQ(annotated("let g () = let @id x = x in (id 1, id \"\")"),
            "let g () = let id : 'a. 'a -> 'a = fun x -> x in (id 1, id \"\")");
  EXPECT_EQ(annotated("let @a = 1 let b = a + true"), "let a : int = 1 let b = a + true");
  for (const char* text : {"let a = 1\n end let @b = 2", "let @a : int = 1", "let @f x : int = x",
                           "let a = @1", "let @a = 1 + true", "let @r = ref []", "let (@a, b) = (1, 2)",
                           "type t = A let x = A type u module M = struct type t = B let @y = x end"})
    EXPECT_EQ(annotated(text), "nothing") << text;
}

TEST(Document, TriesTheFixesOfTheLinesThatAreAskedFor) {
  const std::string text = repeated("let a = List.lenght []\n", 60) + "let b = 1\n";
  Document document({"a.ml", text});
  const std::vector<Message> fixed = document.fixes(59, 59);
  ASSERT_EQ(fixed.size(), 1U);
  EXPECT_EQ(edited(text, fixed[0].fixes.at(0).edits),
            repeated("let a = List.lenght []\n", 58) +
                "let a = List.length []\nlet a = List.lenght []\nlet b = 1\n");
  EXPECT_THAT(document.fixes(61, 61), testing::IsEmpty());
}

TEST(Document, GivesATypeToEachValueThatHasNoneWritten) {
  std::string types;
  for (const Symbol& symbol :
       Document(
           {"a.ml",
            "let a = 1 let b = \"\" let c : int = 1 let (d : int), e = (1, ()) let f (x : int) = x "
            "let g = (1 : int) let h : 'a. 'a -> 'a = Fun.id external i : int -> int = \"i\" let j = [f] "
            "let k x = x + true"})
           .symbols())
    types +=
        fmt::format("{}{}:{} ", symbol.name, symbol.form == Symbol::Form::Function ? "()" : "", symbol.type);
  EXPECT_EQ(types, "a:int b:string c: d: e:unit f():int -> int g:int h(): i(): j:(int -> int) list k(): ");
}

TEST(Document, ReadsALexerAndAGrammar) {
  const std::string lexer =
      "{ let count = ref 0 }\nrule token = parse\n  | ['a'-'z']+ as word { incr count; word }\n";
  Document document({"a.mll", lexer});
  EXPECT_THAT(codes(document.check()), testing::IsEmpty());
  EXPECT_EQ(document.find(3, 39).value().description, "word : string");
  EXPECT_EQ(document.find(3, 32).value().definition.value().column, 7U);
  EXPECT_EQ(document.complete(3, 34).names.at(0).name, "count");
  EXPECT_FALSE(document.find(3, 7));
  std::string names;
  for (const Symbol& symbol : document.symbols()) names += symbol.name + " ";
  EXPECT_EQ(names, "count token ");
  for (const std::string& text :
       {"\n" + lexer + "  | _ { 1 + true }\n", lexer + "  | (", "\n\n" + lexer + "  | _ { nope }", lexer}) {
    document.update(text);
    EXPECT_EQ(everything(document.infer()), everything(infer({SourceText{"a.mll", text}}))) << text;
  }
  Document grammar(
      {"a.mly", "%token <int> INT\n%token <nope> BAD\n%start <int> main\n%%\nmain: INT { $1 }\n"});
  EXPECT_THAT(codes(grammar.check()), testing::ElementsAre("unbound:2"));
}

// A hover checks the definition twice, and the second time must find nothing of the first.
TEST(Document, DescribesANameBesideALocalPolymorphicRecursion) {
  for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
    Document document({"a.ml", "let v a = let rec f : 'a. 'a -> 'a = fun z -> f z in f a"},
                      {.system = system});
    const std::optional<Occurrence> found = document.find(1, 7);
    ASSERT_TRUE(found);
    EXPECT_EQ(found->description, "a : 'a") << system_name(system);
  }
}

}  // namespace
}  // namespace sublet::test
