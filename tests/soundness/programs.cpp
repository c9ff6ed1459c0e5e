#include "programs.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "indexed_programs.h"
#include "module_programs.h"
#include "object_programs.h"
#include "quantifier_programs.h"
#include "signature_programs.h"

namespace sublet::test {
namespace {

/// A piece of a format, and the arguments that it takes.
struct FormatPiece {
  std::string text;
  std::string arguments;
};

// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the compiler.
class ProgramWriter {
 public:
  explicit ProgramWriter(Dice& dice) : dice_(dice), terms_(dice) {}

  std::vector<std::string> program() {
    for (size_t count = 1 + dice_.below(2); count > 0; --count) {
      (this->*dice_.one_of({&ProgramWriter::definition,
                            &ProgramWriter::definition,
                            &ProgramWriter::definition,
                            &ProgramWriter::behind_signature,
                            &ProgramWriter::behind_signature,
                            &ProgramWriter::abstract_type,
                            &ProgramWriter::repeated_declaration,
                            &ProgramWriter::declaration,
                            &ProgramWriter::polymorphic_field,
                            &ProgramWriter::cell,
                            &ProgramWriter::format,
                            &ProgramWriter::nested_quantifier,
                            &ProgramWriter::quantifiers,
                            &ProgramWriter::quantifiers,
                            &ProgramWriter::partly_annotated,
                            &ProgramWriter::shadowed_names,
                            &ProgramWriter::inline_record,
                            &ProgramWriter::modules,
                            &ProgramWriter::modules,
                            &ProgramWriter::modules,
                            &ProgramWriter::modules,
                            &ProgramWriter::gadts,
                            &ProgramWriter::gadts,
                            &ProgramWriter::gadts,
                            &ProgramWriter::objects,
                            &ProgramWriter::objects,
                            &ProgramWriter::objects,
                            &ProgramWriter::signatures}))();
      if (dice_.one_in(3)) definition();
      for (size_t uses = dice_.below(3); uses > 0; --uses) add("let _ = " + terms_.use_variable(2));
    }
    if (dice_.one_in(40)) dice_.one_in(2) && terms_.has_variants() ? state_machine() : chain_of_cells();
    return std::move(items_);
  }

 private:
  void add(std::string item) { items_.push_back(std::move(item)); }
  void define(const Piece& piece, int hole = 0) {
    add(fmt::format("let {} = {}", terms_.bind(piece.shape, hole), piece.text));
  }
  void objects() { draw_object_items(dice_, terms_, items_); }
  void modules() { draw_module_items(dice_, terms_, items_); }
  void gadts() { draw_indexed_items(dice_, terms_, items_); }
  void quantifiers() { draw_quantifier_items(dice_, terms_, items_); }
  void signatures() { draw_signature_items(dice_, terms_, items_); }
  void definition() { add("let " + terms_.binding(3)); }

  /// A function that makes an empty container, which fits any type of items.
  Piece maker() {
    const Shape item = terms_.shape(2);
    return {"(fun () -> ref [])", {Form::Function, {{}, {Form::Ref, {{Form::List, {item}}}}}}};
  }

  void behind_signature() {
    const int hole = dice_.one_in(3) ? terms_.new_number() : 0;
    const bool makes = hole == 0 && dice_.one_in(4);
    Piece piece = hole != 0 ? terms_.polymorphic(hole, 2) : makes ? maker() : Piece{"", terms_.shape(2)};
    // A row in a weak value's type is where a rigid one could escape.
    if (piece.text.empty() && terms_.has_variants() && dice_.one_in(3))
      piece.shape = {Form::Ref, {{Form::Variant, {terms_.shape(0)}}}};
    if (piece.text.empty()) piece.text = terms_.value(piece.shape, 2);
    const std::string type = written_loosely(piece.shape, dice_);
    const std::string module = fmt::format("M{}", terms_.new_number());
    const std::string name = terms_.bind(piece.shape, hole, module + ".");
    add(fmt::format("module {0} : sig val {1} : {2}{3} end = struct let {1} = {4} end", module, name, type,
                    dice_.one_in(8) ? " [@@pure]" : "", piece.text));
    if (makes) define(terms_.part({module + "." + name, piece.shape}, 1));
  }

  /// A value goes behind an abstract type, at an argument that may be a range, and is taken out again.
  void abstract_type() {
    const int hole = terms_.new_number();
    Shape body = terms_.with_hole(hole, [&] { return terms_.shape(2); });
    // The written side of a range only shows where the parameter is an input.
    if (dice_.one_in(3)) body = {Form::Function, {{Form::Hole, {}, hole}, terms_.shape(0)}};
    const Shape argument = terms_.shape(0);
    const Shape whole = filled(body, hole, argument);
    const std::string value = terms_.value(whole, 2);
    const std::string given =
        fmt::format(fmt::runtime(dice_.one_of({"{0}", "({0} .. {0})", "(top .. {0})", "({0} .. bot)",
                                               "(bot .. {0})", "({0} .. top)"})),
                    written(argument));
    const std::string_view mark = dice_.one_of({"", "", "", "", "+", "-"});
    const std::string_view constructor = dice_.one_of({"", "Box"});
    add(
        fmt::format("module M{0} : sig type {1}'h{0} t val x : {2} t val take : 'h{0} t -> {3} end = struct "
                    "type 'h{0} t = {4}{5}{3} let x = {4} {6} let take ({4} y) = y end",
                    hole, mark, given, written(body), constructor, constructor.empty() ? "" : " of ", value));
    define({fmt::format("M{0}.take M{0}.x", hole), whole});
  }

  /// A signature shows the constructor of a type that may only be an abbreviation of another one.
  void repeated_declaration() {
    const int number = terms_.new_number();
    const Shape inside = terms_.shape(0);
    const Shape outside = dice_.one_in(2) ? inside : terms_.shape(0);
    const std::string definition = fmt::format(
        fmt::runtime(dice_.one_of({"'a u = K of 'a", "'a u = K of 'a", "'a u", "{} u", "{} u = K of 'a"})),
        written(inside));
    const std::string value = terms_.value(inside, 1);
    add(
        fmt::format("module M{} : sig type 'a t = K of 'a val x : {} t end = struct type 'a u = K of 'a "
                    "type 'a t = {} let x = K {} end",
                    number, written(outside), definition, value));
    define({fmt::format("match M{0}.x with M{0}.K y -> y", number), outside});
  }

  /// A value goes into a declared type, and comes out again.
  void declaration() {
    const int number = terms_.new_number();
    const Shape own = terms_.shape(2);
    const std::string type = written_loosely(own, dice_);
    const std::string value = terms_.value(own, 2);
    const auto [declared, passed] = dice_.one_of<std::pair<std::string_view, std::string_view>>(
        {{"D{0} of ({1})", "match D{0} {1} with D{0} y -> y"},
         {"{{ mutable f{0} : {1} }}", "let r = {{ f{0} = {1} }} in r.f{0} <- r.f{0}; r.f{0}"},
         {"({1})", "(({1} : d{0}) : d{0})"}});
    add(fmt::format("type d{} = {}", number, fmt::format(fmt::runtime(declared), number, type)));
    define({fmt::format(fmt::runtime(passed), number, value), own});
  }

  /// The record of a constructor is passed on, while a parameter that it may not have is changed.
  void inline_record() {
    const int number = terms_.new_number();
    const Shape kept = terms_.shape(0);
    const Shape other = dice_.one_in(3) ? kept : terms_.shape(0);
    add(fmt::format(
        "type ('a, 'b) i{0} = L{0} of {{ l{0} : {1}; s{0} : extension_constructor }} | R{0} of 'b", number,
        dice_.one_of({"'a", "'b"})));
    const std::string made = fmt::format("L{0} {{ l{0} = {1}; s{0} = [%extension_constructor Exit] }}",
                                         number, terms_.value(kept, 1));
    const std::string passed =
        fmt::format("(function {1} | R{0} _ -> R{0} {2}) ({3})", number,
                    fmt::format(fmt::runtime(dice_.one_of({"L{0} r -> L{0} r", "L{0} _ as x -> x"})), number),
                    terms_.value(other, 1), made);
    define({fmt::format("(match {1} with L{0} r -> r.l{0} | R{0} _ -> raise Not_found)", number, passed),
            dice_.one_in(4) ? other : kept});
  }

  /// Two types have a constructor or a field of one name, and only what has been inferred tells them apart.
  void shadowed_names() {
    const int number = terms_.new_number();
    const Shape older = terms_.shape(0);
    const Shape newer = terms_.shape(0);
    const auto [declared, made, taken] = dice_.one_of<std::array<std::string_view, 3>>(
        {{"type {0}{1} = Only_{0}{1} | Same of {2}", "Same {}",
          "(match {} with Same y -> y | _ -> raise Not_found)"},
         {"type {0}{1} = {{ {0}{1} : unit list; same : {2} }}", "{{ a{1} = []; same = {0} }}", "({}).same"}});
    const bool is_variant = made.starts_with("Same");
    for (const auto& [name, content] : {std::pair{"a", older}, {"b", newer}})
      add(fmt::format(fmt::runtime(declared), name, number, written(content)));
    const std::string value = terms_.value(older, 1);
    const std::string own = fmt::format("({} : a{})", fmt::format(fmt::runtime(made), value, number), number);
    const std::string other =
        is_variant ? fmt::format("(Same {})", terms_.value(dice_.one_in(3) ? newer : older, 1)) : own;
    const std::string passed = fmt::format(
        fmt::runtime(dice_.one_of({"((fun z -> z) {0})", "(if false then {0} else {1})",
                                   "(let r = ref {0} in r := {1}; !r)",
                                   "(match [{0}; {1}] with _ :: z :: _ -> z | _ -> raise Not_found)"})),
        own, other);
    define({fmt::format(fmt::runtime(taken), passed), older});
  }

  /// A polymorphic field, taken apart by a pattern in a `let` or in a case, or read.
  void polymorphic_field() {
    const int hole = terms_.new_number();
    const Piece piece = terms_.polymorphic(hole, 2);
    const auto [type, made, matched] =
        dice_.one_of<std::array<std::string_view, 3>>({{"{}", "{}", "{}"},
                                                       {"{} option", "Some {}", "Some {}"},
                                                       {"{} * int", "({}, 1)", "({}, _)"},
                                                       {"{}", "{}", "(_ as {})"}});
    add(fmt::format("type p{0} = {{ f{0} : 'h{0}. {1} }}", hole,
                    fmt::format(fmt::runtime(type), written(piece.shape))));
    add(fmt::format("let v{0} = {1}{{ f{0} = {2} }}", hole, dice_.one_of({"", "(fun z -> z) "}),
                    fmt::format(fmt::runtime(made), piece.text)));
    const std::string name = terms_.bind(piece.shape, hole);
    const std::string pattern = fmt::format(fmt::runtime(matched), name);
    const std::string uses = terms_.use_variable(1);
    add(fmt::format(fmt::runtime(dice_.one_of(
                        {"let {{ f{0} = {1} }} = v{0}", "let {{ f{0} = {1} }} = v{0}", "let {1} = v{0}.f{0}",
                         "let {{ f{0} = {1} }} | {{ f{0} = {1} }} = v{0}",
                         "let {2} = match v{0} with {{ f{0} = {1} }} -> {3}; {2} | _ -> raise Not_found"})),
                    hole, pattern, name, uses));
    define(terms_.part({name, piece.shape}, 1), hole);
  }

  /// A polymorphic value reaches a variable that has no annotation, or is taken out of a record by its name.
  void nested_quantifier() {
    const int hole = terms_.new_number();
    const Piece piece = terms_.polymorphic(hole, 2);
    const std::string name = terms_.bind(piece.shape, hole);
    const Piece part = terms_.part({name, piece.shape}, 1);
    std::string body = fmt::format("let {} = {} in ()", terms_.bind(part.shape, hole), part.text);
    for (int uses = 0; uses < 3; ++uses) body += "; " + terms_.use_variable(1);
    terms_.unbind();
    terms_.unbind();
    add(fmt::format("let give{0} (k : ('h{0}. {1}) -> _) = k {2}", hole, written(piece.shape), piece.text));
    add(fmt::format(
        fmt::runtime(dice_.one_of(
            {"let _ = give{0} (fun {2} -> {3})", "let k{0} {2} = {3} let _ = give{0} k{0}",
             "let k{0} y = y let {2} = give{0} k{0} let _ = {3}",
             "let _ = give{0} (fun y -> let w = ({{ k = y }} : {{ k : 'h{0}. {1} }}) in let {2} = w.k in "
             "{3})",
             "let {2} = give{0} (fun y -> y) let _ = {3}",
             "let s{0} = ref [] let k{0} y = s{0} := [y] let _ = give{0} k{0} let {2} = match !s{0} with y "
             ":: _ -> "
             "y | [] -> raise Not_found let _ = {3}",
             "type p{0} = {{ {2} : 'h{0}. {1} }} module M{0} : sig val {2} : {1} [@@pure] end = struct let "
             "{{ {2} }} = give{0} (fun (y : 'h{0}. {1}) -> {{ {2} = y }}) end open M{0} let _ = {3}"})),
        hole, written(piece.shape), name, body));
  }

  /// A quantifier does not make the inferred part of an annotation polymorphic.
  void partly_annotated() {
    const Piece made = maker();
    const Shape cell = made.shape.parts[1];
    add(fmt::format("let {} : 'a. {} = {} ()", terms_.bind(cell), dice_.one_of({"_", "_ ref", "'b list ref"}),
                    made.text));
  }

  /// A weak value, with a function that stores in it and one that reads from it.
  void cell() {
    const int number = terms_.new_number();
    const Shape part = dice_.one_in(2) ? Shape{Form::Any} : terms_.shape(1);
    const Shape other = dice_.one_in(2) ? Shape{Form::Any} : terms_.shape(1);
    const Shape content{dice_.one_of({Form::Function, Form::Function, Form::Pair, Form::Record}),
                        {other, part}};
    add(fmt::format("let r{} = ref {}", number, terms_.introduce(content, 1)));
    const std::string parameter = terms_.bind(part);
    const std::string stored = terms_.introduce(content, 2);
    terms_.unbind();
    add(fmt::format("let set{0} {1} = r{0} := {2}", number, parameter, stored));
    const Piece whole{fmt::format("(!r{})", number), content};
    const std::string first = terms_.use(whole.text, content, 1);
    const Piece read = terms_.part(whole, 1);
    define({fmt::format("fun () -> {}; {}", first, read.text), {Form::Function, {{}, read.shape}}});
  }

  /// `channel` is a statement that needs `c` to be the channel, and `printed` is what a printer returns.
  FormatPiece format_piece(std::string_view channel, std::string_view printed, int depth) {
    const std::string_view used = dice_.one_in(depth < 2 ? 3 : 8) ? "ignore (c ^ \"\")" : channel;
    switch (dice_.below(depth > 0 ? 6 : 4)) {
      case 0: return {"%d", " " + terms_.value({Form::Int}, 1)};
      case 1: return {"%s", " " + terms_.value({Form::String}, 1)};
      case 2: return {"%t", fmt::format(" (fun c -> {}; {})", used, printed)};
      case 3: {
        const Shape shape = terms_.shape(0);
        const std::string use = terms_.use("y", shape, 1);
        return {"%a", fmt::format(" (fun c y -> {}; {}; {}) {}", used, use, printed, terms_.value(shape, 1))};
      }
      default: break;
    }
    const FormatPiece inner = format_piece(channel, printed, depth - 1);
    const std::string given = dice_.one_in(8) ? "%d" : inner.text;
    if (dice_.one_in(4)) return {"%{" + inner.text + "%}", fmt::format(" \"{}\"", given)};
    return {"%(" + inner.text + "%)", fmt::format(" \"{}\"{}", given, inner.arguments)};
  }

  void format() {
    const bool is_string = dice_.one_in(2);
    FormatPiece whole;
    for (size_t count = 1 + dice_.below(2); count > 0; --count) {
      const FormatPiece next = is_string ? format_piece("(match c with () -> ())", "\"\"", 2)
                                         : format_piece("Buffer.add_string c \"\"", "()", 2);
      whole.text += next.text;
      whole.arguments += next.arguments;
    }
    define({fmt::format(fmt::runtime(dice_.one_of(
                            {"{0} \"{1}\"{2}", "{0} \"{1}\"{2}", "(\"{1}\" |> {0}){2}",
                             "(let p f = {0} f in p (if true then \"{1}\" else raise Not_found)){2}"})),
                        is_string ? "Printf.sprintf" : "Printf.bprintf (Buffer.create 1)", whole.text,
                        whole.arguments),
            {is_string ? Form::String : Form::Unit}});
  }

  /// Enough bounds on one variable for the closure to index them and to merge its cycles.
  void state_machine() {
    const int number = terms_.new_number();
    const size_t states = Limits::kUpperBounds + Limits::kPassedBounds;
    const auto payload = [&](size_t state) {
      return Shape{(state % 2 == 0) == dice_.one_in(3 * states) ? Form::Int : Form::String};
    };
    std::string steps;
    for (size_t state = 0; state < states; ++state) {
      const std::string use = terms_.use("y", payload(state), 0);
      const std::string next = terms_.introduce(payload(state + 1), 0);
      steps += fmt::format("let () = match !s{0} with `S{1} y -> {2}; s{0} := `S{3} {4} | _ -> () ", number,
                           state, use, state + 1, next);
    }
    add(fmt::format("let s{} = ref (`S0 \"s\")", number));
    add(steps);
  }

  /// Enough weak values in one context for it to be gathered.
  void chain_of_cells() {
    const int number = terms_.new_number();
    const Shape item = terms_.shape(1);
    const size_t cells = 2 * Limits::kWeakEntries + 3;
    std::string chain = fmt::format("{} = () let c{}_0 x = x ", kLongChain, number);
    for (size_t cell = 1; cell <= cells; ++cell) {
      chain += fmt::format(
          "let r{0}_{1} = ref [] let c{0}_{1} x = r{0}_{1} := x :: !r{0}_{1}; "
          "match !r{0}_{1} with y :: _ -> c{0}_{2} y | [] -> x ",
          number, cell, cell - 1);
    }
    add(chain);
    for (size_t calls = 0; calls < 2; ++calls) {
      const std::string argument = terms_.value(dice_.one_in(4) ? terms_.shape(1) : item, 1);
      add(fmt::format("let _ = {}",
                      terms_.use(fmt::format("(c{}_{} {})", number, cells, argument), item, 1)));
    }
    const size_t read = 1 + dice_.below(cells);
    add(fmt::format("let _ = {}",
                    terms_.use(fmt::format("r{}_{}", number, read), {Form::Ref, {{Form::List, {item}}}}, 1)));
  }

  Dice& dice_;
  TermWriter terms_;
  std::vector<std::string> items_;
};

}  // namespace

std::string program_prelude() { return "exception Oops of int\n" + type_prelude(); }

std::vector<std::string> draw_program(Dice& dice) { return ProgramWriter(dice).program(); }

}  // namespace sublet::test
