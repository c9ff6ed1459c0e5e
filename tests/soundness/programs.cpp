#include "programs.h"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace sublet::test {
namespace {

enum class Form : uint8_t {
  Int,
  String,
  Bool,
  Unit,
  List,
  Option,
  Ref,
  Array,
  Variant,
  Pair,
  Function,
  Record,
  Hole
};

struct Shape {
  Form form = Form::Unit;
  std::vector<Shape> parts;
  /// Which Hole it is.
  int number = 0;

  bool operator==(const Shape&) const = default;
};

Shape filled(Shape shape, int hole, const Shape& by) {
  if (shape.form == Form::Hole && shape.number == hole) return by;
  for (Shape& part : shape.parts) part = filled(part, hole, by);
  return shape;
}

std::string written(const Shape& shape) {
  const std::string first = shape.parts.empty() ? "" : written(shape.parts[0]);
  const std::string second = shape.parts.size() < 2 ? "" : written(shape.parts[1]);
  static const std::vector<std::string_view> forms = {"int",         "string",       "bool",
                                                      "unit",        "{0} list",     "{0} option",
                                                      "{0} ref",     "{0} array",    "[ `A of {0} | `B ]",
                                                      "({0} * {1})", "({0} -> {1})", "{{ a : {0}; b : {1} }}",
                                                      "'h{2}"};
  return fmt::format(fmt::runtime(forms[static_cast<size_t>(shape.form)]), first, second, shape.number);
}

// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the compiler.
class Writer {
 public:
  explicit Writer(Dice& dice) : dice_(dice), has_variants_(dice.one_in(4)) {}

  std::string program() {
    std::string text;
    for (size_t count = 1 + dice_.below(3); count > 0; --count) {
      text += "let " + binding(3) + " ";
      for (size_t uses = dice_.below(3); uses > 0; --uses) text += "let _ = " + use_variable(2) + " ";
    }
    return text + "let result = " + value(shape(2), 3);
  }

 private:
  struct Variable {
    std::string name;
    Shape shape;
    /// The Hole that each use fills anew, or 0.
    int hole = 0;
  };
  struct Piece {
    std::string text;
    Shape shape;
  };

  Shape shape(int depth) {
    if (depth == 0 || dice_.one_in(3)) {
      return !holes_.empty() && dice_.one_in(2) ? Shape{Form::Hole, {}, dice_.one_of(holes_)}
                                                : Shape{dice_.one_of({Form::Int, Form::Int, Form::String,
                                                                      Form::String, Form::Bool, Form::Unit})};
    }
    Shape whole{dice_.one_of({Form::List, Form::Option, Form::Ref, Form::Ref, Form::Array,
                              has_variants_ ? Form::Variant : Form::List, Form::Pair, Form::Function,
                              Form::Function, Form::Record}),
                {shape(depth - 1)}};
    if (whole.form >= Form::Pair) whole.parts.push_back(shape(depth - 1));
    return whole;
  }

  std::string bind(Shape shape, int hole = 0) {
    return scope_.emplace_back(Variable{fmt::format("x{}", ++names_), std::move(shape), hole}).name;
  }

  /// A definition with one Hole. Some of them make state, and must not be generalised.
  Piece polymorphic(int hole, int depth) {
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
           {"(let c = ref None in fun z -> match !c with None -> c := Some z; z | Some w -> w)", identity}});
    }
    holes_.push_back(hole);
    Piece function{"", {Form::Function, {any, shape(1)}}};
    function.text = introduce(function.shape, depth);
    holes_.pop_back();
    return function;
  }

  /// `x = …`. The name stays in scope.
  std::string binding(int depth) {
    if (dice_.one_in(2)) {
      const int hole = ++names_;
      const Piece piece = polymorphic(hole, depth - 1);
      const bool is_rigid = dice_.one_in(4) && holes_.empty();
      return bind(piece.shape, hole) +
             (is_rigid ? fmt::format(" : 'h{}. {}", hole, written(piece.shape)) : "") + " = " + piece.text;
    }
    const Shape own = shape(2);
    if (!dice_.one_in(5)) {
      const std::string text = value(own, depth - 1);
      return bind(own) + " = " + text;
    }
    const std::string base = value(own, depth - 2);
    const std::string name = fmt::format("x{}", ++names_);
    const std::string inner = bind(own);
    const std::string step = value(own, depth - 1);
    scope_.back() = {name, {Form::Function, {{Form::List, {{Form::Int}}}, own}}};
    return fmt::format(
        "rec {0} = function [] -> {1} | n :: rest -> ignore (n + 1); let {2} = {0} rest in {3}", name, base,
        inner, step);
  }

  std::string use_variable(int depth) {
    if (scope_.empty()) return "()";
    const Variable variable = dice_.one_in(2) ? scope_.back() : dice_.one_of(scope_);
    return use(variable.name,
               variable.hole == 0 ? variable.shape : filled(variable.shape, variable.hole, shape(0)), depth);
  }

  /// A statement that gets stuck unless the value has the shape.
  std::string use(const std::string& text, const Shape& of, int depth) {
    const std::string inner = fmt::format("x{}", ++names_);
    const size_t side = dice_.below(2);
    switch (of.form) {
      case Form::Int: return fmt::format("ignore ({} + 1)", text);
      case Form::String: return fmt::format("ignore ({} ^ \"\")", text);
      case Form::Bool: return fmt::format("(if {} then ())", text);
      case Form::Unit: return fmt::format("(match {} with () -> ())", text);
      case Form::Hole: return fmt::format("ignore {}", text);
      case Form::List:
        return fmt::format("(match {} with [] -> () | {} :: _ -> {})", text, inner,
                           use(inner, of.parts[0], depth));
      case Form::Option:
        return fmt::format("(match {} with None -> () | Some {} -> {})", text, inner,
                           use(inner, of.parts[0], depth));
      case Form::Variant:
        return fmt::format("(match {} with `B -> () | `A {} -> {})", text, inner,
                           use(inner, of.parts[0], depth));
      case Form::Pair:
        return fmt::format("(let ({}, {}) = {} in {})", side == 0 ? inner : "_", side == 0 ? "_" : inner,
                           text, use(inner, of.parts[side], depth));
      case Form::Record:
        return use(fmt::format("({}).{}", text, side == 0 ? 'a' : 'b'), of.parts[side], depth);
      case Form::Function:
        return use(fmt::format("({} {})", text, value(of.parts[0], depth - 1)), of.parts[1], depth);
      case Form::Ref:
        return side == 0 ? fmt::format("({} := {})", text, value(of.parts[0], depth - 1))
                         : use(fmt::format("(!({}))", text), of.parts[0], depth);
      default:
        return side == 0 ? fmt::format("(({}).(0) <- {})", text, value(of.parts[0], depth - 1))
                         : use(fmt::format("({}).(0)", text), of.parts[0], depth);
    }
  }

  std::string introduce(const Shape& wanted, int depth) {
    if (wanted.form == Form::Function) {
      const std::string parameter = bind(wanted.parts[0]);
      const std::string body = value(wanted.parts[1], depth - 1);
      scope_.pop_back();
      return fmt::format("(fun {} -> {})", parameter, body);
    }
    const std::string first = wanted.parts.empty() ? "" : value(wanted.parts[0], depth - 1);
    const std::string second = wanted.parts.size() < 2 ? "" : value(wanted.parts[1], depth - 1);
    static const std::vector<std::vector<std::string_view>> forms = {
        {"1", "2"},
        {"\"s\""},
        {"true", "false"},
        {"()"},
        {"[{0}]", "({0} :: [])", "[]"},
        {"(Some {0})", "(Some {0})", "None"},
        {"(ref {0})"},
        {"[| {0} |]"},
        {"(`A {0})", "(`A {0})", "`B"},
        {"({0}, {1})"},
        {},
        {"{{ a = {0}; b = {1} }}", "{{ a = {0}; b = {1} }}", "{{ b = {1}; a = {0} }}",
         "{{ a = {0}; b = {1}; c = () }}"},
        {"(raise Not_found)"}};
    return fmt::format(fmt::runtime(dice_.one_of(forms[static_cast<size_t>(wanted.form)])), first, second);
  }

  std::optional<std::string> variable(const Shape& wanted) {
    std::vector<std::string> fitting;
    for (const Variable& known : scope_) {
      const auto fits = [&](const Shape& by) { return filled(known.shape, known.hole, by) == wanted; };
      if (fits({Form::Int}) || fits({Form::String})) fitting.push_back(known.name);
    }
    return fitting.empty() ? std::nullopt : std::optional(dice_.one_of(fitting));
  }

  /// `(fun x -> …) argument`, where `x` may be used at several types, or only by a `let` that is not.
  std::string redex(const Shape& wanted, int depth) {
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

  std::string value(const Shape& wanted, int depth) {
    if (dice_.one_in(kSlips)) return introduce(shape(1), depth);
    if (const auto known = variable(wanted); known && (wanted.form == Form::Hole || dice_.one_in(2)))
      return *known;
    if (depth <= 0 || dice_.one_in(3)) return introduce(wanted, depth);
    const size_t form = dice_.below(8);
    if (form < 2) return redex(wanted, depth);
    if (form < 4) {
      const std::string local = binding(depth);
      const std::string first = use_variable(depth - 1);
      const std::string rest = value(wanted, depth - 1);
      scope_.pop_back();
      return fmt::format("(let {} in {}; {})", local, first, rest);
    }
    const std::string first = value(wanted, depth - 1);
    if (form == 4)
      return fmt::format("({} : {})", first,
                         holes_.empty() && !dice_.one_in(4) ? written(wanted) : dice_.one_of({"_", "'a"}));
    const std::string second = value(wanted, depth - 1);
    const std::string other = value({form == 5 ? Form::Int : Form::Bool}, depth - 1);
    if (form > 5) return fmt::format("(if {} then {} else {})", other, first, second);
    return fmt::format("(try (if {} then raise (Oops {})); {} with Oops n -> ignore (n + 1); {})",
                       dice_.one_of({"true", "false"}), other, first, second);
  }

  // One in so many has another shape than it should.
  static constexpr size_t kSlips = 70;
  static constexpr size_t kSlipsInArguments = 12;

  Dice& dice_;
  /// `helly` has none.
  bool has_variants_;
  std::vector<Variable> scope_;
  std::vector<int> holes_;
  int names_ = 0;
};

}  // namespace

std::string draw_program(Dice& dice) { return Writer(dice).program(); }

}  // namespace sublet::test
