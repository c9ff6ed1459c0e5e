#pragma once

#include <span>
#include <tuple>
#include <unordered_map>
#include <vector>

#include "core/assumption.h"
#include "core/expr.h"

namespace sublet::core {

/// An array for each type that a `Run` can hold.
using RunArrays =
    std::tuple<std::vector<ExprId>, std::vector<PatternId>, std::vector<BinderId>, std::vector<Argument>,
               std::vector<Operand>, std::vector<FieldValue>, std::vector<Case>, std::vector<Step>,
               std::vector<Binding>, std::vector<Label>, std::vector<ConstructorId>, std::vector<char>,
               std::vector<TypeId>, std::vector<TyconId>>;

/// One top-level item. Each binder is bound once, and no name needs looking up. Lowering leaves Undecided
/// forms in it, and the elaborator rewrites it in place, so the stores may have nodes that nothing points to.
/// Operators and `::` patterns nest as deeply as their chain is long, so a walk along those must not recurse.
struct Core {
  /// None is an Effect or a Branch. They are in order, those of nested modules among them.
  Run<Step> definitions;
  std::vector<Assumption> assumptions;

  Store<ExprId, Expr> exprs;
  Store<PatternId, Pattern> patterns;
  RunArrays arrays;
  bool has_tag_patterns = false;
  /// It has a `(type a)` or a `type a.`, which a case may equate with another type.
  bool has_abstractions = false;
  /// Two of its shapes have clashed, or one contains itself.
  bool has_odd_shapes = false;
  /// The weak shapes that it has met, and their solutions before it.
  std::vector<std::pair<TyconId, TypeId>> weak_before;
  LocalEquations equations;
  /// By the start of a case and a count. They outlast `clear`, so an item that is lowered again has the same.
  std::unordered_map<uint64_t, TyconId> existentials;

  /// `(module M)` and `(val e)` bind a variable to the package. If its type is not written, M has no members,
  /// and the item is lowered again with the type that the elaborator finds.
  struct Unpacking {
    ModuleId module;
    Span span;
    bool is_known = true;
    TypeId found;
  };
  std::unordered_map<BinderId, Unpacking> unpackings;

  /// A class declares types, which later code is lowered with. So an item with a class is first lowered as a
  /// draft, and then again with the type that the elaborator finds. These are by the start of each class.
  std::unordered_map<uint32_t, TypeId> classes;
  bool has_draft = false;

  // For the Undecided forms.
  Store<ConstructorChoiceId, ConstructorChoice> constructor_choices;
  Store<RecordChoiceId, RecordChoice> record_choices;
  Store<UnboundId, Diagnostic> unbound;

  const Expr& operator[](ExprId id) const { return exprs[id]; }
  const Pattern& operator[](PatternId id) const { return patterns[id]; }
  template <class T>
  std::span<const T> operator[](Run<T> run) const {
    return Slice{run.first, run.count}.of(std::get<std::vector<T>>(arrays));
  }

  /// Valid until the next `add`.
  template <class T>
  T& at(Run<T> run, uint32_t index) {
    return std::get<std::vector<T>>(arrays)[run.first + index];
  }

  template <class T>
  Run<T> add(std::span<const T> items) {
    return {append(std::get<std::vector<T>>(arrays), items).first, size32(items)};
  }
  void clear();

  /// Calls `visit` on the bindings of `definitions`.
  template <class Visit>
  void for_each_definition(Visit visit) const {
    for (const Step& step : (*this)[definitions]) {
      if (const auto* let = std::get_if<step::Let>(&step)) {
        for (const Binding& binding : (*this)[let->bindings]) visit(binding);
      }
    }
  }
};

/// Appends the expressions directly inside one that is elaborated, or inside a step, from left to right.
void add_parts(const Core& core, const Expr& node, std::vector<ExprId>& parts);
void add_parts(const Core& core, const Step& step, std::vector<ExprId>& parts);

/// The patterns directly inside one. `pattern` must be the core's own, and not a copy.
std::span<const PatternId> parts_of(const Core& core, const Pattern& pattern);

/// Whether `p as x` gives `x` the type of `p` read as an expression, and not that of the subject.
bool is_rebuilt(const Core& core, const Pattern& pattern);

/// The `x` of the pattern `x` or `p as x`.
std::optional<BinderId> name_of_whole(const Pattern& pattern);

/// Most patterns are typed as a primitive is: by a closed scheme, which has a type for the value that is
/// matched and one for each part. None for the others: variables, `|`, tuples, structural records, tags and
/// casts.
std::optional<TypeId> matched_type(const Program& program, const Core& core, const Pattern& pattern);
TypeId type_of_part(const Program& program, const Core& core, const Pattern& pattern, uint32_t index);

}  // namespace sublet::core
