#pragma once

#include <map>
#include <set>
#include <span>
#include <unordered_map>
#include <vector>

#include "types/types.h"

namespace sublet {

/// Unifies written types, for the types that have a `constraint`.
///
/// After `type 'a t = 'b constraint 'a = 'b list`, the real parameter of `t` is `'b`. So `int list t` is `t`
/// at `int`, and `'c t` makes `'c` a list wherever it stands in the type that is being read.
class WrittenUnifier {
 public:
  explicit WrittenUnifier(Types& types) : types_(types) {}

  /// False if they differ. Of two variables, the one with the lower number stays.
  bool unify(TypeId a, TypeId b);
  /// `type`, with what its variables have come to stand for.
  TypeId resolved(TypeId type);
  /// What a variable has been unified with, as that was given. Any other type is itself.
  [[nodiscard]] TypeId binding(TypeId variable) const {
    const auto found = types_[variable].kind == TypeKind::Variable ? bindings_.find(types_[variable].value)
                                                                   : bindings_.end();
    return found != bindings_.end() ? found->second : variable;
  }
  /// Makes the `real` arguments of `tycon` those for which it is `written`.
  bool unify_arguments(TyconId tycon, std::span<const TypeId> written, const std::vector<TypeId>& real);
  [[nodiscard]] bool has_bindings() const { return !bindings_.empty(); }

  /// The variables below this number are those of a declaration, and stand for nothing else.
  uint32_t fixed = 0;
  /// Their `Tycon::bounded_rows`.
  std::vector<TypeId> bounded_rows;
  /// What only inference can decide, since one side is a variable of an annotation. They come in pairs.
  std::vector<TypeId> deferred;

 private:
  TypeId head(TypeId type);
  bool unify_rows(TypeId a, TypeId b);
  bool unify_with_bound(TypeId variable, TypeId row);
  /// Of Shared nodes. A type and the bindings of its variables may have one row in common.
  using Copies = std::unordered_map<TypeId, TypeId>;
  TypeId copy(TypeId type, Copies& copies);
  TypeId binding_of(uint32_t variable, Copies& copies);

  Types& types_;
  std::unordered_map<uint32_t, TypeId> bindings_;
  /// One node for each variable that is bound, so that a row stays one row.
  std::unordered_map<uint32_t, TypeId> shared_;
  std::set<std::pair<TypeId, TypeId>> assumed_;
};

/// The real parameters of a declaration, given what its written ones have come to stand for.
class RealParameters {
 public:
  explicit RealParameters(Types& types) : types_(types) {}

  /// A resolved type in terms of them. Each of its variables and open rows becomes one, unless `is_closed`.
  TypeId translate(TypeId type);
  /// `type` was read while `own` took the `written` parameters. Where it applies `own` to just those, the
  /// result applies it to the real ones.
  TypeId with_real_self(TypeId type, TyconId own, std::span<const TypeId> written);

  uint32_t count = 0;
  /// See `Tycon::bounded_rows`.
  std::vector<TypeId> bounded_rows;
  /// For each, the variable or the row that it stands for.
  std::vector<TypeId> originals;
  /// Then `translate` gives Unknown for what would be a further one.
  bool is_closed = false;

 private:
  TypeId parameter(uint64_t key, TypeId original, bool& is_new);

  Types& types_;
  std::map<uint64_t, TypeId> parameters_;
  std::unordered_map<TypeId, TypeId> shared_;
};

}  // namespace sublet
