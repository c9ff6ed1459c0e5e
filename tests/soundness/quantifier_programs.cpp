#include "quantifier_programs.h"

#include <fmt/format.h>

#include <array>

namespace sublet::test {
namespace {

// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the compiler.
class QuantifierWriter {
 public:
  QuantifierWriter(Dice& dice, TermWriter& terms, std::vector<std::string>& items)
      : dice_(dice), terms_(terms), items_(items), hole_(terms.new_number()) {}

  /// A function that takes one quantified type is used as one that takes another.
  void subsumption() {
    const Piece piece = terms_.polymorphic(hole_, 2);
    const Shape other = changed(piece.shape);
    // A free variable in the place of a part, which the other type then has to fit.
    Shape open = other;
    const int free = terms_.new_number();
    if (dice_.one_in(2) && !open.parts.empty())
      open.parts[dice_.below(open.parts.size())] = {Form::Hole, {}, free};
    const std::string name = terms_.bind(open, hole_);
    const std::string uses = uses_of({name, open});
    terms_.unbind();
    add(fmt::format("let give{0} (k : ('h{0}. {1}) -> _) = k {2}", hole_, written(piece.shape), piece.text));
    add(fmt::format(
        fmt::runtime(dice_.one_of(
            {"let _ = give{0} (fun ({2} : 'h{0}. {1}) -> {3})",
             "let k{0} ({2} : 'h{0}. {1}) = {3} let _ = give{0} k{0}",
             "let k{0} ({2} : 'h{0}. {1}) = {3} let _ = give{0} (if true then k{0} else fun _ -> ())",
             "let k{0} (y : 'h{0}. {1}) = y let {2} = give{0} k{0} let _ = {3}",
             "let k{0} ({2} : 'h{0}. {1}) = {3} let c{0} = ref (fun _ -> ()) let () = c{0} := k{0} "
             "let _ = give{0} !c{0}",
             "let k{0} ({2} : 'h{0}. {1}) = {3} module M{0} : sig val k : ('h{0}. {4}) -> unit end = "
             "struct let k = k{0} end let _ = give{0} M{0}.k"})),
        hole_, written(open), name, uses, written(piece.shape)));
  }

  /// A function gives a quantified type, which is used as it is or as another.
  void result() {
    const Piece piece = terms_.polymorphic(hole_, 2);
    const Shape other = changed(piece.shape);
    add(fmt::format("let make{0} : int -> ('h{0}. {1}) = fun _ -> {2}", hole_, written(piece.shape),
                    piece.text));
    const std::string name = terms_.bind(other, hole_);
    add(fmt::format(
        fmt::runtime(dice_.one_of({"let {2} = make{0} 1", "let {2} = (make{0} : int -> ('h{0}. {1})) 1",
                                   "let {2} = if true then make{0} 1 else make{0} 2",
                                   "let m{0} : 'h{0}. int -> {1} = make{0} let {2} = m{0} 1"})),
        hole_, written(other), name));
    add("let _ = " + uses_of({name, other}));
  }

  /// The bound of a parameter's quantifier is inferred from the argument (Sequeira, section 6.5).
  void bounded() {
    const Shape bound = terms_.shape(1);
    const Shape given = dice_.one_in(3) ? terms_.shape(1) : bound;
    const std::string use = terms_.use("a", bound, 1);
    const std::string_view kept = dice_.one_of({"a", "b", "if true then a else b"});
    const std::string value = terms_.value(bound, 1);
    add(fmt::format("let pick{} a b = {}; {}", hole_, use, dice_.one_in(6) ? value : kept));
    add(fmt::format(fmt::runtime(dice_.one_of(
                        {"let pair{0} (f : ('b <: 'a). 'b -> 'b -> 'b) x y = (f x x, f y y)",
                         "let pair{0} (type t) (f : ('b <: t). 'b -> 'b -> 'b) x y = (f x x, f y y)",
                         "let pair{0} (f : ('b <: {1}). 'b -> 'b -> 'b) x y = (f x x, f y y)"})),
                    hole_, written(given)));
    const std::string first = terms_.value(given, 1);
    const std::string second = terms_.value(bound, 1);
    const std::string_view call =
        dice_.one_of({"pair{0} pick{0}", "(fun g -> g pick{0}) pair{0}", "pair{0} (fun a b -> pick{0} b a)"});
    add(fmt::format("let {} = {} {} {}", terms_.bind({Form::Pair, {given, bound}}),
                    fmt::format(fmt::runtime(call), hole_), first, second));
  }

  /// A function is said to take every type below a variant, and is given one of those.
  void variant_bound() {
    const std::string_view bound = dice_.one_of({"[ `A | .. ]", "[ `A of int | .. ]", "[ `A | `B of int ]"});
    const std::string_view cases = dice_.one_of({"`A -> 1", "`A -> 1 | _ -> 0", "`B n -> n + 1 | _ -> 0",
                                                 "`A n -> n + 1 | _ -> 0", "`A -> 1 | `B n -> n + 1"});
    const std::string_view argument = dice_.one_of({"`A", "(`A 1)", "(`B 1)", "(`B \"s\")"});
    const std::string_view form = dice_.one_of(
        {"module V{0} : sig val f : {1} -> int end = struct let f = function {2} end let _ = V{0}.f {3}",
         "let tags{0} : ('a <: {1}). 'a -> int = function {2} let _ = tags{0} {3}",
         "type tags{0} = {{ tags{0} : 'a. {1} -> int }} let _ = {{ tags{0} = function {2} }}.tags{0} {3}",
         "let tags{0} (f : ('a <: {1}). 'a -> int) = f {3} let _ = tags{0} (function {2})"});
    add(fmt::format(fmt::runtime(form), hole_, bound, cases, argument));
  }

 private:
  void add(std::string item) { items_.push_back(std::move(item)); }

  /// The same, an instance, or with one part that is something else.
  Shape changed(Shape shape) {
    if (dice_.one_in(3)) return shape;
    if (dice_.one_in(3)) return filled(shape, hole_, {Form::List, {{Form::Hole, {}, hole_}}});
    if (shape.parts.empty()) return dice_.one_in(2) ? terms_.shape(0) : Shape{Form::Hole, {}, hole_};
    Shape& part = shape.parts[dice_.below(shape.parts.size())];
    part = changed(part);
    return shape;
  }

  /// Takes a part of it once, and uses that and the whole.
  std::string uses_of(const Piece& whole) {
    const Piece part = terms_.part(whole, 1);
    std::string body = fmt::format("let {} = {} in ()", terms_.bind(part.shape, hole_), part.text);
    for (int uses = 0; uses < 3; ++uses) body += "; " + terms_.use_variable(1);
    terms_.unbind();
    return body;
  }

  Dice& dice_;
  TermWriter& terms_;
  std::vector<std::string>& items_;
  int hole_;
};

}  // namespace

void draw_quantifier_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items) {
  QuantifierWriter writer(dice, terms, items);
  (writer.*
   dice.one_of({&QuantifierWriter::subsumption, &QuantifierWriter::subsumption, &QuantifierWriter::result,
                &QuantifierWriter::bounded, &QuantifierWriter::variant_bound}))();
}

}  // namespace sublet::test
