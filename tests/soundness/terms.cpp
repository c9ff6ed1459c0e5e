#include "terms.h"

#include <fmt/format.h>

namespace sublet::test {
namespace {

// One in so many has another shape than it should.
constexpr size_t kSlips = 90;
constexpr size_t kSlipsInArguments = 12;

}  // namespace

Shape TermWriter::base() {
  return {dice_.one_of({Form::Int, Form::Int, Form::String, Form::String, Form::Bool, Form::Unit})};
}

Shape TermWriter::shape(int depth) {
  if (depth == 0 || dice_.one_in(3)) {
    if (!holes_.empty() && dice_.one_in(2)) return {Form::Hole, {}, dice_.one_of(holes_)};
    return has_any_ && dice_.one_in(2) ? Shape{Form::Any} : base();
  }
  const Form variant = has_variants_ ? Form::Variant : Form::List;
  Shape whole{
      dice_.one_of({Form::List, Form::Option, Form::Ref, Form::Ref, Form::Array, variant, variant, Form::Pair,
                    Form::Function, Form::Function, Form::Function, Form::Record, Form::Record}),
      {shape(depth - 1)}};
  if (whole.form >= Form::Pair) whole.parts.push_back(shape(depth - 1));
  if (whole.form != Form::Function) return whole;
  whole.label = label();
  // Labels only show what they can do among several parameters.
  if (has_labels_ && dice_.one_in(2))
    return {.form = Form::Function, .parts = {shape(0), whole}, .label = label()};
  return whole;
}

std::string TermWriter::bind(Shape shape, int hole, const std::string& qualifier) {
  std::string name = fmt::format("x{}", ++names_);
  scope_.push_back({qualifier + name, std::move(shape), hole});
  return name;
}

Piece TermWriter::polymorphic(int hole, int depth) {
  const Shape any{Form::Hole, {}, hole};
  const Shape list{Form::List, {any}};
  const Shape identity{Form::Function, {any, any}};
  if (dice_.one_in(2)) {
    return dice_.one_of<Piece>(
        {{"[]", list},
         {"(fun z -> z)", identity},
         {"((fun z -> z) (fun z -> z))", identity},
         {"(ref [])", {Form::Ref, {list}}},
         {"(ref (fun z -> z))", {Form::Ref, {identity}}},
         {"[| None |]", {Form::Array, {{Form::Option, {any}}}}},
         {"(fun () -> ref [])", {Form::Function, {{}, {Form::Ref, {list}}}}},
         {"(fun () -> ref None)", {Form::Function, {{}, {Form::Ref, {{Form::Option, {any}}}}}}},
         {"((fun ~l:() -> let c = ref None in fun z ~m:() -> match !c with None -> c := Some z; z | Some w "
          "-> w) "
          "~m:() ~l:())",
          identity},
         {"((fun z ~l:() -> z) ~l:())", identity},
         {"((fun ?o:(c = ref None) z -> match !c with None -> c := Some z; z | Some w -> w) : _ -> _)",
          identity},
         {"(let f ?o:_ = let c = ref None in fun z -> match !c with None -> c := Some z; z | Some w -> w in "
          "(f : _ -> _))",
          identity},
         {"(let c = ref None in fun z -> match !c with None -> c := Some z; z | Some w -> w)", identity}});
  }
  return with_hole(hole, [&] {
    Piece function{"", {Form::Function, {any, shape(2)}}};
    function.text = introduce(function.shape, depth);
    return function;
  });
}

Piece TermWriter::part(const Piece& whole, int depth) {
  const std::vector<Shape>& parts = whole.shape.parts;
  const size_t side = dice_.below(2);
  const auto down = [&](std::string_view form, size_t index) {
    return Piece{fmt::format(fmt::runtime(form), whole.text), parts[index]};
  };
  switch (whole.shape.form) {
    case Form::Function: return call(whole, depth);
    case Form::Ref: return down("(!({}))", 0);
    case Form::Array: return down("({}).(0)", 0);
    case Form::Record: return down(side == 0 ? "({}).a" : "({}).b", side);
    case Form::Pair: return down(side == 0 ? "(let (p, _) = {} in p)" : "(let (_, p) = {} in p)", side);
    case Form::List: return down("(match {} with p :: _ -> p | [] -> raise Not_found)", 0);
    case Form::Option: return down("(match {} with Some p -> p | None -> raise Not_found)", 0);
    case Form::Variant: return down("(match {} with `A p -> p | _ -> raise Not_found)", 0);
    default: return whole;
  }
}

/// A part of an earlier value, which is taken to be as polymorphic as that is.
std::string TermWriter::derived_binding(int depth) {
  const Variable whole = dice_.one_in(3) ? dice_.one_of(scope_) : scope_.back();
  const Piece piece = part({whole.name, whole.shape}, depth);
  return bind(piece.shape, whole.hole) + " = " + piece.text;
}

std::string TermWriter::recursive_binding(int depth) {
  const Shape own = shape(2);
  const std::string last = value(own, depth - 2);
  const std::string name = fmt::format("x{}", ++names_);
  const std::string inner = bind(own);
  const std::string step = value(own, depth - 1);
  scope_.back() = {name, {Form::Function, {{Form::List, {{Form::Int}}}, own}}};
  const std::string annotation =
      holes_.empty() && dice_.one_in(3)
          ? fmt::format(" : 'h. {} -> {}", dice_.one_of({"int list", "_"}), written_loosely(own, dice_))
          : "";
  return fmt::format(
      "rec {0}{4} = function [] -> {1} | n :: rest -> ignore (n + 1); let {2} = {0} rest in {3}", name, last,
      inner, step, annotation);
}

std::string TermWriter::binding(int depth) {
  if (!scope_.empty() && dice_.one_in(4)) return derived_binding(depth);
  if (dice_.one_in(2)) {
    const int hole = ++names_;
    const Piece piece = polymorphic(hole, depth - 1);
    const bool is_rigid = dice_.one_in(3) && holes_.empty();
    const std::string annotation =
        is_rigid ? fmt::format(" : 'h{}. {}", hole, written_loosely(piece.shape, dice_)) : "";
    return bind(piece.shape, hole) + annotation + " = " + piece.text;
  }
  if (dice_.one_in(5)) return recursive_binding(depth);
  const Shape own = shape(2);
  const std::string text = value(own, depth - 1);
  const std::string annotation =
      holes_.empty() && dice_.one_in(5) ? " : 'h. " + written_loosely(own, dice_) : "";
  return bind(own) + annotation + " = " + text;
}

std::string TermWriter::use_variable(int depth) {
  if (scope_.empty()) return "()";
  const Variable variable = dice_.one_in(2) ? scope_.back() : dice_.one_of(scope_);
  return use(variable.name,
             variable.hole == 0 ? variable.shape : filled(variable.shape, variable.hole, shape(0)), depth);
}

/// The payload of the tag `C` has no fixed shape.
std::string TermWriter::use_variant(const std::string& text, const Shape& of, int depth) {
  const std::string inner = fmt::format("x{}", ++names_);
  const std::string first = use(inner, of.parts[0], depth);
  if (!dice_.one_in(3)) return fmt::format("(match {} with `B -> () | `A {} -> {})", text, inner, first);
  const std::string other = use(inner, base(), depth);
  return fmt::format("(match {0} with `A {1} -> {2} | `C {1} -> {3} | _ -> ())", text, inner, first, other);
}

std::string TermWriter::use(const std::string& text, const Shape& of, int depth) {
  const std::string inner = fmt::format("x{}", ++names_);
  const size_t side = dice_.below(2);
  switch (of.form) {
    case Form::Int: return fmt::format("ignore ({} + 1)", text);
    case Form::String: return fmt::format("ignore ({} ^ \"\")", text);
    case Form::Bool: return fmt::format("(if {} then ())", text);
    case Form::Unit: return fmt::format("(match {} with () -> ())", text);
    case Form::Any:
    case Form::Hole: return fmt::format("ignore {}", text);
    case Form::List:
      return fmt::format("(match {} with [] -> () | {} :: _ -> {})", text, inner,
                         use(inner, of.parts[0], depth));
    case Form::Option:
      return fmt::format("(match {} with None -> () | Some {} -> {})", text, inner,
                         use(inner, of.parts[0], depth));
    case Form::Variant: return use_variant(text, of, depth);
    case Form::Record:
      if (dice_.one_in(kSlipsInArguments)) return use(fmt::format("({}).c", text), base(), depth);
      break;
    case Form::Ref:
      if (side == 0) return fmt::format("({} := {})", text, value(of.parts[0], depth - 1));
      break;
    case Form::Array:
      if (side == 0) return fmt::format("(({}).(0) <- {})", text, value(of.parts[0], depth - 1));
      break;
    default: break;
  }
  const Piece next = part({text, of}, depth);
  return use(next.text, next.shape, depth);
}

std::string TermWriter::introduce(const Shape& wanted, int depth) {
  if (wanted.form == Form::Any) return introduce(base(), depth);
  if (wanted.form == Form::Function) return function(wanted, depth);
  const std::string first = wanted.parts.empty() ? "" : value(wanted.parts[0], depth - 1);
  const std::string second = wanted.parts.size() < 2 ? "" : value(wanted.parts[1], depth - 1);
  static const std::vector<std::vector<std::string_view>> forms = {
      {"1", "2"},
      {"\"s\""},
      {"true", "false"},
      {"()"},
      {},
      {"[{0}]", "({0} :: [])", "[]"},
      {"(Some {0})", "(Some {0})", "None"},
      {"(ref {0})"},
      {"[| {0} |]"},
      {"(`A {0})", "(`A {0})", "(`A {0})", "(`A {0})", "`B", "`B", "(`C \"s\")"},
      {"({0}, {1})"},
      {},
      {"{{ a = {0}; b = {1} }}", "{{ a = {0}; b = {1} }}", "{{ b = {1}; a = {0} }}",
       "{{ a = {0}; b = {1}; c = 1 }}"},
      {"(raise Not_found)"}};
  return fmt::format(fmt::runtime(dice_.one_of(forms[static_cast<size_t>(wanted.form)])), first, second);
}

std::optional<std::string> TermWriter::variable(const Shape& wanted) {
  std::vector<std::string> fitting;
  for (const Variable& known : scope_) {
    const auto fits = [&](const Shape& by) { return filled(known.shape, known.hole, by) == wanted; };
    if (fits({Form::Int}) || fits({Form::String})) fitting.push_back(known.name);
  }
  return fitting.empty() ? std::nullopt : std::optional(dice_.one_of(fitting));
}

/// `(fun x -> …) argument`, where `x` may be used at several types, or only by a `let` that is not.
std::string TermWriter::redex(const Shape& wanted, int depth) {
  const int hole = dice_.one_in(4) ? ++names_ : 0;
  Piece argument = hole != 0 ? polymorphic(hole, depth - 1) : Piece{"", shape(1)};
  if (hole == 0)
    argument.text = value(dice_.one_in(kSlipsInArguments) ? shape(1) : argument.shape, depth - 1);
  const std::string parameter = bind(argument.shape, hole);
  const std::string first = use_variable(depth - 1);
  const std::string rest = value(wanted, depth - 1);
  scope_.pop_back();
  return fmt::format(
      fmt::runtime(dice_.one_in(2) ? "((fun {} -> {}; {}) {})" : "((fun {} -> let unused = {} in {}) {})"),
      parameter, first, rest, argument.text);
}

/// `p as x`, where `x` is used at several types, whether or not `p` leaves it polymorphic.
std::string TermWriter::through_alias(const Shape& wanted, int depth) {
  const int hole = ++names_;
  const Shape any{Form::Hole, {}, hole};
  const Shape option{Form::Option, {any}};
  const auto pattern = dice_.one_of<Piece>({{"None", option},
                                            {"(None | Some _)", option},
                                            {"[]", {Form::List, {any}}},
                                            {"(None, _)", {Form::Pair, {option, {Form::Int}}}},
                                            {"{ contents = None }", {Form::Ref, {option}}},
                                            {"[| None |]", {Form::Array, {option}}}});
  const std::string subject = value(filled(pattern.shape, hole, base()), depth - 1);
  const std::string otherwise = value(wanted, depth - 2);
  const std::string name = bind(pattern.shape, hole);
  const std::string first = use_variable(depth - 1);
  const std::string second = use_variable(depth - 1);
  const std::string rest = value(wanted, depth - 1);
  scope_.pop_back();
  return fmt::format("(match {} with {} as {} -> {}; {}; {} | _ -> {})", subject, pattern.text, name, first,
                     second, rest, otherwise);
}

/// A `match` whose variable is used at several types, whether or not its subject is polymorphic.
std::string TermWriter::through_match(const Shape& wanted, int depth) {
  const int hole = ++names_;
  const Piece subject = polymorphic(hole, depth - 1);
  const std::string name = bind(subject.shape, hole);
  const std::string first = use_variable(depth - 1);
  const std::string second = use_variable(depth - 1);
  const std::string rest = value(wanted, depth - 1);
  scope_.pop_back();
  return fmt::format(
      fmt::runtime(dice_.one_of(
          {"(match {0} with {1} -> {2}; {3}; {4})", "(match ({0}, []) with ({1}, _) -> {2}; {3}; {4})",
           "(match Some {0} with Some {1} -> {2}; {3}; {4} | None -> raise Not_found)"})),
      subject.text, name, first, second, rest);
}

std::string TermWriter::through_operators(const Shape& wanted, int depth) {
  const Shape own = shape(1);
  const std::string first = value(own, depth - 1);
  const std::string second = value(base(), depth - 1);
  const std::string name = bind(own);
  const std::string used = use_variable(depth - 1);
  const std::string rest = value(wanted, depth - 1);
  scope_.pop_back();
  return fmt::format("(let ( let* ) x f = f x and ( and* ) a b = (a, b) in let* {} = {}{} in {}; {})", name,
                     first, dice_.one_in(2) ? " and* _ = " + second : "", used, rest);
}

std::string TermWriter::value(const Shape& wanted, int depth) {
  if (dice_.one_in(kSlips)) return introduce(shape(1), depth);
  if (const auto known = variable(wanted); known && (wanted.form == Form::Hole || dice_.one_in(2)))
    return *known;
  if (depth <= 0 || dice_.one_in(2)) return introduce(wanted, depth);
  const size_t form = dice_.below(10);
  if (form < 2) return redex(wanted, depth);
  if (form < 4) {
    const std::string local = binding(depth);
    const std::string first = use_variable(depth - 1);
    const std::string rest = value(wanted, depth - 1);
    scope_.pop_back();
    return fmt::format("(let {} in {}; {})", local, first, rest);
  }
  if (form == 8) return through_alias(wanted, depth);
  if (form == 9) return dice_.one_in(3) ? through_operators(wanted, depth) : through_match(wanted, depth);
  const std::string first = value(wanted, depth - 1);
  if (form == 4) {
    if (has_hole(wanted) || dice_.one_in(4))
      return fmt::format("({} : {})", first, dice_.one_of({"_", "'a"}));
    const std::string type = written_loosely(wanted, dice_);
    return fmt::format("({} : {}{})", first, type, dice_.one_in(6) ? " as 'a" : "");
  }
  const std::string second = value(wanted, depth - 1);
  const std::string other = value({form == 5 ? Form::Int : Form::Bool}, depth - 1);
  if (form > 5) return fmt::format("(if {} then {} else {})", other, first, second);
  return fmt::format("(try (if {} then raise (Oops {})); {} with Oops n -> ignore (n + 1); {})",
                     dice_.one_of({"true", "false"}), other, first, second);
}

}  // namespace sublet::test
