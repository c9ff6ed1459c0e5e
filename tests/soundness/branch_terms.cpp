#include "branch_terms.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

namespace sublet::test {
namespace {

/// One of the types in a function: an index, then `unit`, and then those that are abstract.
using Sort = size_t;
constexpr Sort kUnit = 2;
constexpr Sort kFirst = 3;
constexpr Sort kSecond = 4;

constexpr int kBranchDepth = 3;
constexpr std::array<std::string_view, 2> kWitnesses = {"A#", "B#"};
constexpr std::array<std::string_view, 2> kValues = {"$V", "$v"};

// Each piece is drawn in a statement of its own, since the order of a call's arguments is up to the compiler.
class BranchWriter {
 public:
  BranchWriter(Dice& dice, const Indices& indices) : dice_(dice), indices_(indices) {}

  std::string draw() {
    std::string text =
        "type p# = P# : 'a w# * 'a -> p#\n"
        "let same# : type a b. a w# -> b w# -> (a, b) eq# option = fun p q -> match (p, q) with "
        "(A#, A#) -> Some Refl# | (B#, B#) -> Some Refl# | _ -> None\n"
        "let g# = ref []\n"
        "let f# : type a b. a w# -> b w# -> a -> b -> a ref -> (b -> unit) -> a = fun p q x z r k -> " +
        term(kFirst, kBranchDepth);
    for (const size_t a : {0, 1}) {
      for (const size_t b : {0, 1}) {
        text +=
            fmt::format("\nlet () = let r = ref {2} in {4} (f# {0} {1} {2} {3} r {5}); {4} !r", kWitnesses[a],
                        kWitnesses[b], kValues[a], kValues[b], a == 0 ? "$U" : "$u", b == 0 ? "$U" : "$u");
      }
    }
    return text;
  }

 private:
  enum class Role : uint8_t { Value, Reference, Consumer, List, Witness };
  struct Variable {
    std::string name;
    Role role;
    Sort sort;
  };
  /// What holds at one place.
  struct Place {
    std::vector<Variable> variables;
    /// For each sort, the first that it is known to equal.
    std::vector<Sort> equals;
    /// Empty for an existential type that has no name.
    std::vector<std::string> names;
  };

  [[nodiscard]] bool are_equal(Sort one, Sort other) const {
    return here_.equals[one] == here_.equals[other];
  }
  [[nodiscard]] bool is_abstract(Sort sort) const { return here_.equals[sort] > kUnit; }
  void equate(Sort one, Sort other) {
    const Sort kept = std::min(here_.equals[one], here_.equals[other]);
    const Sort gone = std::max(here_.equals[one], here_.equals[other]);
    std::ranges::replace(here_.equals, gone, kept);
  }

  std::string bind(Role role, Sort sort) {
    return here_.variables.emplace_back(Variable{fmt::format("n{}", ++count_), role, sort}).name;
  }
  Variable variable(std::initializer_list<Role> roles) {
    std::vector<Variable> fitting;
    std::ranges::copy_if(here_.variables, std::back_inserter(fitting),
                         [&](const Variable& own) { return std::ranges::count(roles, own.role) > 0; });
    return dice_.one_in(3) ? fitting.back() : dice_.one_of(fitting);
  }
  Sort some_sort() { return dice_.one_in(4) ? dice_.below(2) : variable({Role::Value}).sort; }

  /// Each abstract sort has a variable, so there is always one.
  std::string atom(Sort sort) {
    std::vector<std::string> fitting;
    if (!is_abstract(sort)) fitting.emplace_back(kValues[here_.equals[sort]]);
    for (const Variable& own : here_.variables) {
      if (!are_equal(own.sort, sort)) continue;
      if (own.role == Role::Value) fitting.push_back(own.name);
      if (own.role == Role::Reference) fitting.push_back(fmt::format("(!{})", own.name));
      if (own.role == Role::List && !fitting.empty())
        fitting.push_back(fmt::format("(match !{} with h :: _ -> h | [] -> {})", own.name, fitting.front()));
    }
    return dice_.one_of(fitting);
  }

  std::string statement(int depth) {
    if (dice_.one_in(3)) {
      const Sort sort = dice_.below(2);
      return fmt::format("({})", indices_[sort].use(term(sort, depth - 1)));
    }
    const Variable target = variable({Role::Reference, Role::Consumer, Role::List});
    const std::string value = term(target.sort, depth - 1);
    if (target.role == Role::Consumer) return fmt::format("({} {})", target.name, value);
    return fmt::format(fmt::runtime(target.role == Role::List ? "({} := [{}])" : "({} := {})"), target.name,
                       value);
  }

  std::string term(Sort sort, int depth) {
    if (sort == kUnit && (depth <= 0 || dice_.one_in(3))) return statement(depth);
    if (depth <= 0) {
      const std::string right = atom(sort);
      return fmt::format("<<{} // {}>>", right, atom(some_sort()));
    }
    Place outside = here_;
    const auto form =
        dice_.one_of({&BranchWriter::on_witness, &BranchWriter::on_witness, &BranchWriter::on_witness,
                      &BranchWriter::on_equality, &BranchWriter::on_package, &BranchWriter::with_local,
                      &BranchWriter::with_local, &BranchWriter::in_sequence, &BranchWriter::passed_on});
    std::string text = (this->*form)(sort, depth - 1);
    here_ = std::move(outside);
    if (here_.names[sort].empty() || dice_.one_in(3)) return text;
    return fmt::format("({} : {})", text, here_.names[sort]);
  }

  std::string where_equal(Sort one, Sort other, Sort sort, int depth) {
    Place outside = here_;
    equate(one, other);
    std::string text = term(sort, depth);
    here_ = std::move(outside);
    return text;
  }

  std::string on_witness(Sort sort, int depth) {
    const Variable witness = variable({Role::Witness});
    if (!is_abstract(witness.sort)) return with_local(sort, depth);
    const size_t first = dice_.below(2);
    const std::string one = where_equal(witness.sort, first, sort, depth);
    if (dice_.one_in(3))
      return fmt::format("(match {} with {} -> {} | _ -> {})", witness.name, kWitnesses[first], one,
                         term(sort, 0));
    const std::string other = where_equal(witness.sort, 1 - first, sort, depth);
    return fmt::format("(match {} with {} -> {} | {} -> {})", witness.name, kWitnesses[first], one,
                       kWitnesses[1 - first], other);
  }

  std::string on_equality(Sort sort, int depth) {
    const Variable one = variable({Role::Witness});
    const Variable other = variable({Role::Witness});
    if (!is_abstract(one.sort)) return in_sequence(sort, depth);
    const std::string equal = where_equal(one.sort, other.sort, sort, depth);
    return fmt::format("(match same# {} {} with Some Refl# -> {} | None -> {})", one.name, other.name, equal,
                       term(sort, 0));
  }

  std::string on_package(Sort sort, int depth) {
    const Variable packed = variable({Role::Witness});
    const std::string content = term(packed.sort, 0);
    const Sort hidden = here_.equals.emplace_back(here_.equals.size());
    const std::string name = here_.names.emplace_back(dice_.one_in(2) ? fmt::format("c{}", hidden) : "");
    const std::string witness = bind(Role::Witness, hidden);
    std::string pattern = fmt::format("({}, {})", witness, bind(Role::Value, hidden));
    if (!name.empty()) pattern = fmt::format("(type {0}) ({1} : {0} w# * {0})", name, pattern);
    const std::string body = term(sort, depth);
    return fmt::format(fmt::runtime(dice_.one_of({"(match P# ({0}, {1}) with P# {2} -> {3})",
                                                  "(let P# {2} = P# ({0}, {1}) in {3})"})),
                       packed.name, content, pattern, body);
  }

  /// Its type is left to inference.
  std::string with_local(Sort sort, int depth) {
    const Sort own = some_sort();
    const Role role = dice_.one_of({Role::Value, Role::Reference, Role::Consumer, Role::List});
    std::string value = "ref []";
    if (role == Role::Consumer) {
      const std::string parameter = bind(Role::Value, own);
      value = fmt::format("fun {} -> {}", parameter, term(kUnit, depth));
      here_.variables.pop_back();
    } else if (role != Role::List) {
      value = (role == Role::Reference ? "ref " : "") + term(own, depth);
    }
    const std::string name = bind(role, own);
    const std::string rest = in_sequence(sort, depth);
    return fmt::format(fmt::runtime(dice_.one_in(4) ? "((fun {0} -> {2}) ({1}))" : "(let {0} = {1} in {2})"),
                       name, value, rest);
  }

  std::string in_sequence(Sort sort, int depth) {
    const std::string first = term(kUnit, depth);
    return fmt::format("({}; {})", first, term(sort, depth));
  }

  std::string passed_on(Sort sort, int depth) {
    const std::string one = term(sort, depth);
    const std::string other = term(sort, 0);
    return fmt::format(fmt::runtime(dice_.one_of(
                           {"(if true then {0} else {1})", "(if false then {1} else {0})",
                            "(match ({1}, {0}) with (_, h) -> h)", "(let h () = {0} in ignore {1}; h ())"})),
                       one, other);
  }

  Dice& dice_;
  const Indices& indices_;
  Place here_{.variables = {{"p", Role::Witness, kFirst},
                            {"q", Role::Witness, kSecond},
                            {"x", Role::Value, kFirst},
                            {"z", Role::Value, kSecond},
                            {"g#", Role::List, 0},
                            {"k", Role::Consumer, kSecond},
                            {"r", Role::Reference, kFirst}},
              .equals = {0, 1, kUnit, kFirst, kSecond},
              .names = {"$T", "$t", "unit", "a", "b"}};
  int count_ = 0;
};

}  // namespace

std::string draw_branching_function(Dice& dice, const Indices& indices) {
  return BranchWriter(dice, indices).draw();
}

}  // namespace sublet::test
