#include "module_programs.h"

#include <fmt/format.h>

#include <array>
#include <regex>

namespace sublet::test {
namespace {

constexpr std::string_view kSignature = "sig type t val v : t val use : t -> unit end";

// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the compiler.
class ModuleWriter {
 public:
  ModuleWriter(Dice& dice, TermWriter& terms, std::vector<std::string>& items)
      : dice_(dice), terms_(terms), items_(items), number_(terms.new_number()) {}

  void draw() {
    (this->*dice_.one_of({&ModuleWriter::functor, &ModuleWriter::functor, &ModuleWriter::stateful_functor,
                          &ModuleWriter::stateful_functor, &ModuleWriter::container_functor,
                          &ModuleWriter::sealed_functor, &ModuleWriter::packages, &ModuleWriter::packages,
                          &ModuleWriter::private_type, &ModuleWriter::extension,
                          &ModuleWriter::abstraction}))();
  }

 private:
  /// `#` stands for a number that makes its names its own.
  template <class... Parts>
  void add(std::string_view form, const Parts&... parts) {
    static const std::regex mark("#");
    items_.push_back(
        std::regex_replace(fmt::format(fmt::runtime(form), parts...), mark, std::to_string(number_)));
  }
  void define(std::string_view text, const Shape& shape) { add("let {} = {}", terms_.bind(shape), text); }

  /// A structure of `kSignature`, whose type has this shape.
  std::string argument(const Shape& shape) {
    const std::string value = terms_.value(shape, 1);
    return fmt::format("struct type t = {} let v = {} let use y = {} end", written(shape), value,
                       terms_.use("y", shape, 1));
  }
  std::array<Shape, 2> two_shapes() {
    const Shape first = terms_.shape(1);
    return {first, dice_.one_in(4) ? first : terms_.shape(0)};
  }
  /// Defines `A#` and `B#`, each as an application of `F#`.
  void apply_twice(const std::array<Shape, 2>& shapes, std::string_view rest = "") {
    for (const size_t i : {0, 1}) {
      const char name = i == 0 ? 'A' : 'B';
      const std::string given = argument(shapes[i]);
      add(dice_.one_of({"module {0}# = F# ({1}){2}", "module X{0}# = {1} module {0}# = F# (X{0}#){2}",
                        "module {0}# = struct include F# ({1}){2} end"}),
          name, given, rest);
    }
  }

  /// A value that is made from the parameter's has the argument's type in each application.
  void functor() {
    const Shape hole{Form::Hole, {}, number_};
    const std::string own = terms_.bind(hole);
    const Shape made = terms_.with_hole(number_, [&] { return terms_.shape(2); });
    const std::string value = terms_.with_hole(number_, [&] { return terms_.value(made, 3); });
    terms_.unbind();
    const std::string type = std::regex_replace(written(made), std::regex(R"('h\d+)"), "X.t");
    const auto [form, rest] = dice_.one_of<std::pair<std::string_view, std::string_view>>(
        {{"module F# (X : {0}) = struct let {1} = X.v let y = {2} end", ""},
         {"module F# (X : {0}) = struct let {1} = X.v let y : {3} = {2} end", ""},
         {"module F# (X : {0}) : sig val y : {3} end = struct let {1} = X.v let y = {2} end", ""},
         {"module F# (X : {0}) () = struct include X let {1} = v let y = {2} end", " ()"},
         {"module F# (X : {0}) (Y : sig end) = struct let {1} = X.v let y = {2} end", " (List)"},
         {"module G# (X : {0}) = struct let {1} = X.v let y = {2} end module F# (Y : {0}) = G# (Y)", ""}});
    add(form, kSignature, own, value, type);
    const std::array<Shape, 2> shapes = two_shapes();
    apply_twice(shapes, rest);
    define("A#.y", filled(made, number_, shapes[0]));
    define("B#.y", filled(made, number_, shapes[dice_.one_in(6) ? 0 : 1]));
  }

  /// State that holds the parameter's values, inside the functor or outside it.
  void stateful_functor() {
    const bool is_outside = dice_.one_in(3);
    const std::string_view cell = dice_.one_of({"let r# = ref []", "let r# = (fun z -> z) (ref [])"});
    const std::string body = fmt::format(
        "{} let check () = match !r# with y :: _ -> {} | [] -> () let put y = r# := [y] "
        "let get () = match !r# with y :: _ -> y | [] -> raise Not_found {}",
        is_outside ? "" : cell, dice_.one_of({"X.use y", "X.use y", "()"}),
        dice_.one_of({"", "let () = put X.v", "let () = check (); put X.v", "let own () = put X.v"}));
    if (is_outside) add(cell);
    const std::array<Shape, 2> shapes = two_shapes();
    const std::string first = terms_.value(shapes[0], 1);
    if (dice_.one_in(3)) {
      const std::string one = argument(shapes[0]);
      const std::string other = argument(shapes[1]);
      const size_t last = dice_.below(2);
      return define(fmt::format("let module F (X : {}) = struct {} end in let module A = F ({}) in A.put {}; "
                                "let module B = F ({}) in B.check (); {}.get ()",
                                kSignature, body, one, first, other, last == 0 ? 'A' : 'B'),
                    shapes[last]);
    }
    add("module F# (X : {}) = struct {} end", kSignature, body);
    apply_twice(shapes);
    // The applications alone may have run the body's last line.
    if (is_outside && dice_.one_in(2)) return;
    add("let () = A#.put {}", first);
    if (dice_.one_in(2)) add("let () = B#.put {}", terms_.value(shapes[dice_.one_in(6) ? 0 : 1], 1));
    add("let () = A#.check (); B#.check ()");
    define("A#.get ()", shapes[0]);
    define("B#.get ()", shapes[1]);
  }

  /// The parameter has a type with an argument, which may vary otherwise than the signature says.
  void container_functor() {
    const Shape hole{Form::Hole, {}, number_};
    const auto [shape, wrap, get] = dice_.one_of<std::tuple<Shape, std::string_view, std::string_view>>(
        {{hole, "y", "c"},
         {{Form::Ref, {hole}}, "ref y", "!c"},
         {{Form::Option, {hole}}, "Some y", "match c with Some y -> y | None -> raise Not_found"},
         {{Form::Function, {{}, hole}}, "fun () -> y", "c ()"}});
    add("module F# (X : sig type {}'a t val wrap : 'a -> 'a t val get : 'a t -> 'a end) = struct {} end",
        dice_.one_of({"", "", "+"}),
        dice_.one_of({"let f a b = if true then X.wrap a else b", "let f a b = ignore (X.get b); X.wrap a",
                      "let f a b = ignore [X.get b; a]; b",
                      "let f a b = X.wrap (X.get (if false then b else X.wrap a))"}));
    add("module A# = F# (struct type 'h# t = {} let wrap y = {} let get c = {} end)", written(shape), wrap,
        get);
    const std::array<Shape, 2> shapes = two_shapes();
    const std::string value = terms_.value(shapes[0], 1);
    const std::string other = terms_.value(filled(shape, number_, shapes[dice_.below(2)]), 1);
    define(fmt::format("A#.f {} {}", value, other), filled(shape, number_, shapes[0]));
  }

  /// Two applications have one abstract type only if nothing can make its values differ.
  void sealed_functor() {
    const std::array<Shape, 2> shapes = two_shapes();
    for (const size_t i : {0, 1}) add("module X{}# = {}", i, argument(shapes[i]));
    add("module type S# = {} let p# = ref (module X0# : S#)", kSignature);
    const auto [functor, first, second] = dice_.one_of<std::array<std::string_view, 3>>(
        {{"(X : S#) : S# = X", "(X0#)", "(X0#)"},
         {"(X : S#) : S# = X", "(X0#)", "(X1#)"},
         {"(X : S#) = struct type t = K of X.t let v = K X.v let use (K y) = X.use y end", "(X0#)", "(X1#)"},
         {"(X : S#) = struct type t = K of X.t let v = K X.v let use (K y) = X.use y end", "(X1#)", "(X1#)"},
         {"(X : S#) = (val !p#)", "(X0#)", "(X0#)"},
         {"() = (val !p#)", "()", "()"}});
    add("module F# {}", functor);
    add("module A# = F# {} let () = p# := (module X1#)", first);
    add("module B# = F# {}", second);
    add("let () = {}#.use B#.v", dice_.one_of({'A', 'A', 'B'}));
  }

  void packages() {
    const std::array<Shape, 2> shapes = two_shapes();
    add("module type S# = {}", kSignature);
    const bool shows_type = dice_.one_in(2);
    for (const size_t i : {0, 1}) {
      const std::string given = argument(shapes[i]);
      add("let p{}# = (module {} : S#{})", i, given,
          shows_type ? " with type t = " + written(shapes[i]) : "");
    }
    if (shows_type) {
      add("let v# (type a) (module X : S# with type t = a) = X.v "
          "let use# (type a) (p : (module S# with type t = a)) = let module X = (val p) in X.use");
      add("let () = use# p{}# (v# p0#)", dice_.below(2));
      return define(dice_.one_of({"v# p1#", "let (module X) = p1# in X.v"}), shapes[1]);
    }
    add(dice_.one_of(
        {"let run# (module X : S#) = X.use X.v let () = run# p0#; run# p1#",
         "let v# (module X : S#) = X.v let use# (module X : S#) = X.use let () = use# p0# (v# p1#)",
         "let r# = ref [] let run# (module X : S#) = (match !r# with y :: _ -> X.use y | [] -> ()); r# := "
         "[X.v] "
         "let () = run# p0#; run# p1#",
         "let () = match (p0#, p1#) with ((module X), (module Y)) -> X.use X.v; Y.use Y.v",
         "let () = match (p0#, p1#) with ((module X), (module Y)) -> X.use Y.v",
         "module A# = (val p0#) module B# = (val if true then p1# else p0#) let () = A#.use B#.v",
         "let both# p = let module X = (val p : S#) in ((fun (k : 'b. 'b -> X.t) -> X.use (k ())), "
         "(fun (h : ('b. 'b -> X.t) -> unit) -> h (fun _ -> X.v))) "
         "let () = let (use, _) = both# p0# and (_, give) = both# p1# in give use"}));
  }

  /// A private type is read as what it is declared to be.
  void private_type() {
    const Shape hole{Form::Hole, {}, number_};
    const Shape body =
        dice_.one_in(2) ? terms_.shape(2) : terms_.with_hole(number_, [&] { return terms_.shape(2); });
    const Shape said = dice_.one_in(6) ? terms_.shape(1) : body;
    const std::array<Shape, 2> shapes = two_shapes();
    const std::string value = terms_.value(filled(body, number_, shapes[0]), 2);
    const std::string_view mark = has_hole(body) ? dice_.one_of({"", "+", "-"}) : "";
    const std::string parameter = has_hole(body) ? written(hole) : "";
    add("module M# : sig type {}{} t = private ({}) val v : {} t end = struct type {} t = ({}) let v = {} "
        "end",
        mark, parameter, written(has_hole(body) ? body : said), has_hole(body) ? written(shapes[0]) : "",
        parameter, written(body), value);
    const Shape read = has_hole(body) ? filled(body, number_, shapes[dice_.one_in(4) ? 1 : 0]) : said;
    define(dice_.one_in(3) ? "M#.v" : fmt::format("(M#.v :> {})", written(read)), read);
  }

  /// A constructor is added to a type whose marks it may not respect.
  void extension() {
    const std::array<Shape, 2> shapes = two_shapes();
    const std::string use = terms_.use("y", shapes[0], 1);
    const std::string value = terms_.value(shapes[1], 1);
    add("type {}'a e# = .. type 'a e# += K# of ('a -> unit)", dice_.one_of({"", "+", "-"}));
    add("let k# = K# (fun y -> {})", use);
    add("let () = match k# with K# f -> f {} | _ -> ()", value);
  }

  /// The type of `(type a)` may reach state that all calls share.
  void abstraction() {
    const std::array<Shape, 2> shapes = two_shapes();
    if (dice_.one_in(2)) return declared_with_abstract_type(shapes);
    add("let r# = ref []");
    const std::string_view head = dice_.one_of({"(type a) (x : a) =", ": type a. a -> a = fun x ->"});
    add("let f# {} {}", head,
        dice_.one_of({"x", "match !r# with y :: _ -> (y : a) | [] -> r# := [x]; x",
                      "let module M = struct type t = K of a end in match M.K x with M.K y -> y"}));
    for (const Shape& shape : shapes) define("f# " + terms_.value(shape, 1), shape);
  }

  /// What is declared inside has no type variable, and still holds values of any type.
  void declared_with_abstract_type(const std::array<Shape, 2>& shapes) {
    add("let f# (type a) () = {}",
        dice_.one_of(
            {"let exception E of a in ((fun x -> E x), (function E x -> x | e -> raise e))",
             "let module M = struct type t = { mutable v : a option } end in let r = { M.v = None } in "
             "((fun x -> r.M.v <- Some x; Not_found), (fun e -> match r.M.v with Some x -> x | None -> raise "
             "e))"}));
    add("let (put#, get#) = f# ()");
    add("let e# = put# {}", terms_.value(shapes[0], 1));
    define("get# e#", shapes[1]);
  }

  Dice& dice_;
  TermWriter& terms_;
  std::vector<std::string>& items_;
  int number_;
};

}  // namespace

void draw_module_items(Dice& dice, TermWriter& terms, std::vector<std::string>& items) {
  ModuleWriter(dice, terms, items).draw();
}

}  // namespace sublet::test
