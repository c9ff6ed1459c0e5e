#pragma once

#include <unordered_map>
#include <vector>

#include "program/program.h"
#include "types/local_equations.h"

namespace sublet {

/// Finds what follows if two written types are one, as the result of a GADT's constructor and the type of a
/// value that it has made are.
///
/// It says only what is certain. Two types are *apart* if no module could make them equal. Where they may be
/// equal for a reason that it cannot see, as `a M.t` and `int` may, it learns nothing.
class IndexUnifier {
 public:
  /// `known` holds already. The types that it is given have the first `variables` variables.
  IndexUnifier(Program& program, const LocalEquations& equations, EquationId known, uint32_t variables)
      : program_(program), types_(program.types), equations_(equations), known_(known), next_(variables) {}

  /// The result of a constructor and then its arguments, with new variables. An open row is one too.
  std::vector<TypeId> instantiate(const Constructor& constructor);
  TypeId fresh() { return types_.variable(next_++); }
  /// The variables so far stand for types that are given, and nothing is learnt of them.
  void fix_variables() { fixed_ = next_; }

  /// As for OCaml's warnings: a type that a structure has declared without a definition takes no equation,
  /// and `'a` is apart from `'a t` if `t` is abstract.
  bool presumes = false;

  /// False if they are apart.
  bool unify(TypeId declared, TypeId given);
  /// Past variables, equations and abbreviations.
  TypeId head(TypeId type);

  /// With what its variables have come to stand for. `free` gives the type for each of the others, or none to
  /// leave it. Its second argument is the open row that the variable is, if any.
  using Free = std::function<TypeId(uint32_t variable, TypeId row)>;
  TypeId resolved(TypeId type, const Free& free);
  [[nodiscard]] bool is_fixed(uint32_t variable) const { return variable < fixed_; }

  /// The equations that it has learnt, oldest first. Their types are yet to be resolved.
  [[nodiscard]] std::vector<std::pair<TyconId, TypeId>> learnt() const;
  /// Whether the types so far are equal once their variables are resolved.
  [[nodiscard]] bool is_exact() const { return is_exact_; }

  [[nodiscard]] size_t mark() const { return trail_.size(); }
  void rollback(size_t mark);

 private:
  /// Past variables that stand for something, so a type keeps its name.
  TypeId named(TypeId type);
  bool unify_heads(TypeId a, TypeId b, TypeId x, TypeId y);
  bool unify_arguments(TypeId x, TypeId y);
  bool unify_rows(TypeId x, TypeId y);
  bool bind_variable(uint32_t variable, TypeId type);
  bool learn(uint64_t key, TypeId type);
  bool learn_nothing();
  bool occurs(uint64_t key, TypeId root);
  [[nodiscard]] bool is_free(Type node) const {
    return node.kind == TypeKind::Variable && node.value >= fixed_;
  }
  [[nodiscard]] bool is_predefined(TyconId tycon) const;
  [[nodiscard]] bool takes_equation(Type node) const;
  [[nodiscard]] bool is_certain(Type node) const;
  [[nodiscard]] bool are_apart(Type x, Type y) const;

  Program& program_;
  Types& types_;
  const LocalEquations& equations_;
  EquationId known_;
  uint32_t next_;
  uint32_t fixed_ = 0;
  bool is_exact_ = true;
  /// Of variables and of tycons.
  std::unordered_map<uint64_t, TypeId> bindings_;
  std::vector<uint64_t> trail_;
  std::unordered_map<uint32_t, TypeId> rows_;
  /// The pairs that are being unified, since types may be recursive.
  std::vector<std::pair<TypeId, TypeId>> assumed_;
  uint32_t steps_ = 0;
};

}  // namespace sublet
