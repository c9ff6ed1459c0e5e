#include "diagnose/failure_hints.h"

#include <fmt/format.h>

#include <array>

#include "base/wording.h"
#include "diagnose/label_faults.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using Role = Site::Role;

class Hinter {
 public:
  Hinter(Program& program, const Origins& origins, const Failure& failure)
      : program_(program),
        types_(program.types),
        found_at_(origin_or_none(origins, failure.clash.found_at)),
        needed_at_(origin_or_none(origins, failure.clash.needed_at)),
        clash_(failure.clash),
        site_(failure.site),
        blame_(failure.blame.get()) {}

  [[nodiscard]] std::string hint() const {
    if (site_.role == Role::Assumption) return {};
    if (site_.role == Role::Parameter) return "the function can be defined, but no call to it will pass";
    if (clash_.kind == Clash::Kind::Unsupported) return clash_.needed ? "" : "`--system sub` has it";
    if (clash_.kind == Clash::Kind::Cyclic && !clash_.found)
      return "is an argument missing or misplaced? If the type is meant, `--system sub` allows it";
    if (clash_.kind == Clash::Kind::Cyclic)
      return "is an argument missing or misplaced? If the type is meant, `--rectypes` and `--system sub` "
             "allow it";
    if (clash_.kind == Clash::Kind::MissingField)
      return near_label("it has {}: is one of the two misspelt?", "");
    if (clash_.kind == Clash::Kind::UnexpectedTag) {
      const std::string near = near_label("did you mean {}?", "`");
      const bool has_cases = needed_at_.kind == Origin::Kind::Pattern && site_.role != Role::Signature;
      return near.empty() && has_cases ? "add a case for it, or a last case `| _ -> …`" : near;
    }
    if (std::string text = hint_about_labels(program_, clash_); !text.empty()) return text;
    if (clash_.kind != Clash::Kind::Mismatch || site_.role == Role::Signature) return {};
    if (site_.role == Role::Simple)
      return "a function that uses its parameter at several types can only be bound by `let` or called "
             "directly";
    if (needs_polymorphism(types_, clash_))
      return "an argument is only polymorphic where the function that takes it is called directly";
    if (function_of(found_at_) == "=" && needed() == "unit") {
      return "`=` compares; a reference is set with `:=`, and a field with `<-`";
    }
    if (site_.role == Role::MissingElse || found_at_.kind == Origin::Kind::MissingElse ||
        needed_at_.kind == Origin::Kind::MissingElse) {
      return "add an `else` with a value of the same type as the `then`";
    }
    // The rest is advice on how to write a value.
    if (blame_ != nullptr && blame_->is_case && site_.role == Role::Pattern) return {};
    for (const auto rule :
         {&Hinter::wrong_operator, &Hinter::wrong_arity, &Hinter::wrong_wrapper, &Hinter::conversion}) {
      if (std::string text = (this->*rule)(); !text.empty()) return text;
    }
    return {};
  }

 private:
  /// The name of a library type on top of a sketch, "->" for a function, "*" for a tuple.
  [[nodiscard]] std::string_view head(TypeId type) const {
    type = expand(types_, type);
    if (types_[type].kind != TypeKind::Apply) return {};
    const Tycon& tycon = types_[types_[type].tycon()];
    if (types_.is_function(type)) return "->";
    if (tycon.kind == TyconKind::Tuple) return "*";
    return program_.in_library(tycon.home) ? program_.names[tycon.name] : "";
  }
  [[nodiscard]] std::string_view found() const { return head(clash_.found); }
  [[nodiscard]] std::string_view needed() const { return head(clash_.needed); }

  /// The Stdlib function that an origin belongs to.
  [[nodiscard]] std::string_view function_of(const Origin& origin) const {
    if (!origin.has_binder() || !program_.in_library(program_.binders[origin.binder()].home)) return {};
    return program_.name_of(origin.binder());
  }

  [[nodiscard]] std::string near_label(std::string_view message, std::string_view mark) const {
    for (const NameId label : clash_.labels) {
      Speller speller(program_.names[label]);
      for (const NameId other : clash_.others) speller.consider(program_.names[other]);
      if (!speller.best().empty())
        return fmt::format(fmt::runtime(message), backquoted(fmt::format("{}{}", mark, speller.best())));
    }
    return {};
  }

  [[nodiscard]] std::string wrong_operator() const {
    const auto is_arithmetic = [](std::string_view name) {
      return !name.empty() && std::string_view("+-*/~").find(name[0]) != std::string_view::npos;
    };
    std::string_view name = function_of(needed_at_);
    if (name.starts_with('~')) name.remove_prefix(1);
    if (is_arithmetic(name) && name.ends_with('.') && found() == "int") {
      return fmt::format(
          "`{}` is for floats: write a number as `2.`, convert one with `float_of_int`, or use `{}` on "
          "integers",
          name, name.substr(0, 1));
    }
    if (blame_ == nullptr || blame_->suits_other_operator) {
      if (is_arithmetic(name) && name.size() == 1 && found() == "float")
        return fmt::format("`{0}` is for integers; for floats, write `{0}.`", name);
      if (name == "+" && found() == "string") return "strings are joined with `^`";
      if (name == "+" && found() == "list") return "lists are joined with `@`";
      if (name == "^" && found() == "list") return "`^` joins strings; lists are joined with `@`";
      if (name == "@" && found() == "string") return "`@` joins lists; strings are joined with `^`";
    }
    if (name == "@" && needed() == "list" && found() != "list" && found() != "->" && clash_.path.empty())
      return "`@` joins two lists; one item goes in front with `::`, or at the end as `[x]`";
    if (name == "!" && found() == "bool") return "`!` reads a reference; the logical negation is `not`";
    if ((name == ":=" || name == "!" || name == "incr") && needed() == "ref" && found() != "ref")
      return "only a reference can be changed: make one with `let x = ref …`";
    if (name == "get" && found() == "list")
      return "`.( )` is for arrays; an item of a list is `List.nth l i`";
    if (name == "get" && found() == "string") return "a character of a string is `s.[i]`";
    if (site_.role == Role::Operand && site_.construct == core::Construct::List && needed() == "list" &&
        site_.name && site_.is_last && found() != "list" && found() != "->") {
      return "`::` puts an item in front of a list; to end a list, write `x :: [y]` or `[x; y]`";
    }
    return {};
  }

  [[nodiscard]] std::string wrong_arity() const {
    if (site_.role == Role::Callee && clash_.path.empty()) {
      if (blame_ != nullptr && blame_->is_cyclic) return {};
      return site_.index == 0
                 ? "is an operator or a `;` missing after it?"
                 : "is a `;` missing before it, or parentheses around an argument that is a call?";
    }
    const std::string_view function = function_of(needed_at_);
    if (found() == "->" && function.starts_with('-') && site_.span.end <= site_.callee.begin)
      return "a negative argument needs parentheses: `f (-1)`";
    if (found() == "->" && needed() != "->" && (blame_ == nullptr || blame_->lacks_arguments)) {
      size_t missing = 0;
      TypeId type = expand(types_, clash_.found);
      const bool takes_unit = head(types_.child(type, 0)) == "unit";
      for (; types_.is_function(type); type = expand(types_, types_.child(type, 1))) ++missing;
      if (takes_unit) return "this is a function that has not been called: add `()`";
      return missing == 1 ? "this is still a function: too few arguments? A call that is an argument needs "
                            "parentheses, `f (g x)`"
                          : "this is still a function: it has been given too few arguments";
    }
    if (found() == "*" && site_.role == Role::Argument && clash_.path.empty() && needed() != "*" &&
        (blame_ == nullptr || blame_->takes != 1)) {
      return "arguments are separated by spaces, `f a b`; `(a, b)` is one pair";
    }
    if (needed() == "*" && site_.role == Role::Argument && clash_.path.empty() && found() != "*")
      return "this function takes one tuple: `f (a, b)`";
    const bool is_item = clash_.path.empty()
                             ? site_.construct == core::Construct::List && !site_.name
                             : clash_.path.back().tycon == types_[program_.predefined.list].tycon();
    const Span made = clash_.path.empty() ? site_.span : found_at_.span;
    if (found() == "*" && needed() != "*" && is_item && made &&
        !program_.sources.text(made).starts_with('(') &&
        program_.sources.text(made).find(',') != std::string_view::npos) {
      return "the items of a list are separated by `;`: `[1, 2]` is a list of one pair";
    }
    return {};
  }

  [[nodiscard]] std::string wrong_wrapper() const {
    if (found() == "ref" && needed() != "ref")
      return blame_ != nullptr && blame_->suits_other_operator ? "" : "read the reference with `!`";
    if (found() == "option" && needed() != "option")
      return "an option may be `None`: `match` on it to get at the value";
    if (needed() == "option" && found() != "option") return "wrap the value in `Some`";
    if (needed() == "format6" && found() == "string")
      return "a format must be a literal; to print any string, use `\"%s\" s`";
    if (needed() == "unit" && site_.role == Role::Pattern)
      return "to drop a result, use `ignore (…)` or `let _ = …`";
    if (needed() == "bool" && site_.role == Role::Condition && found() == "int")
      return "only a `bool` is a condition: compare the number, as in `n <> 0`";
    return {};
  }

  [[nodiscard]] std::string conversion() const {
    struct Conversion {
      std::string_view from, to, advice;
    };
    static constexpr std::array<Conversion, 7> kConversions = {{
        {"int", "float", "write the number with a dot, as in `2.`, or convert it with `float_of_int`"},
        {"float", "int", "`int_of_float` converts it"},
        {"int", "string", "`string_of_int` converts it"},
        {"float", "string", "`string_of_float` converts it"},
        {"string", "int", "`int_of_string` converts it"},
        {"char", "string", "a string goes between double quotes; `String.make 1 c` converts a character"},
        {"string", "char", "a character goes between single quotes, as in 'a'"},
    }};
    // Nobody converts a string or a float that they could write otherwise.
    if (blame_ != nullptr && blame_->is_literal && needed() == "int") return {};
    for (const Conversion& known : kConversions) {
      if (known.from == found() && known.to == needed()) return std::string(known.advice);
    }
    return {};
  }

  Program& program_;
  Types& types_;
  Origin found_at_;
  Origin needed_at_;
  const Clash& clash_;
  const Site& site_;
  const Blame* blame_;
};

}  // namespace

bool needs_polymorphism(const Types& types, const Clash& clash) {
  return clash.needed && types[clash.needed].kind == TypeKind::Apply &&
         types[types[clash.needed].tycon()].kind == TyconKind::Polymorphic;
}

void add_hints(Program& program, const Origins& origins, const Failure& failure, Diagnostic& diagnostic) {
  const Binder* weak = failure.weak ? &program.binders[failure.weak] : nullptr;
  // A clash that lies wholly within this one expression would be there with a polymorphic `let` too.
  const Span here = failure.site.context ? failure.site.context : failure.site.span;
  const bool is_local = failure.site.role != Role::Signature && failure.site.role != Role::Use &&
                        here.contains(origin_or_none(origins, failure.clash.found_at).span) &&
                        here.contains(origin_or_none(origins, failure.clash.needed_at).span);
  const bool from_definition = weak != nullptr && failure.site.role != Role::Signature &&
                               failure.clash.path.empty() && failure.site.role == Role::Argument &&
                               program.sources.text(failure.site.span) == program.name_of(failure.weak);
  if (weak == nullptr || is_local || from_definition || failure.clash.kind == Clash::Kind::Unsupported) {
    diagnostic.hint(Hinter(program, origins, failure).hint());
    return;
  }
  const std::string name = backquoted(program.name_of(failure.weak));
  if (weak->name)
    diagnostic.relate(weak->span, fmt::format("{} is not generalised, so all its uses share one type", name));
  diagnostic.hint(
      fmt::format("{} is not a value, and may make mutable state, so it cannot be polymorphic; "
                  "a function that is written with its parameter, `let f x = … x`, always is",
                  weak->name ? "the definition of " + name : "this expression"));
}

}  // namespace sublet
