#pragma once

#include "types/types.h"

namespace sublet {

/// What each thing is replaced with in a copy. By default it is itself.
///
/// Everything that is copied goes through one: written types (here), declarations (`Copier`) and schemes
/// (`Schemes::copy`). So a new reason to copy, such as applying a functor, is one more subclass.
class Substitution {
 public:
  Substitution() = default;
  Substitution(const Substitution&) = delete;
  Substitution& operator=(const Substitution&) = delete;
  virtual ~Substitution() = default;

  // Each gives none for none.
  virtual TyconId tycon(TyconId id) { return id; }
  virtual NameId name(NameId id) { return id; }
  virtual PathId path(PathId id) { return id; }
  virtual BinderId binder(BinderId id) { return id; }
  virtual OriginId origin(OriginId id) { return id; }
  virtual Span span(Span span) { return span; }

  /// Whether this tycon of the original is replaced with the copy of its body, as after `:=`.
  [[nodiscard]] virtual bool unfolds(TyconId /*id*/) const { return false; }
};

/// Copies a type of `from` into `to`. If they are one store, a part in which nothing is replaced is shared.
TypeId substitute(const Types& from, Types& to, TypeId type, Substitution& substitution);
/// The same for types that may share a row, which stays one.
std::vector<TypeId> substitute_all(const Types& from, Types& to, std::vector<TypeId> types,
                                   Substitution& substitution);

/// The Polymorphic tycon whose body is the copy of this one's.
TyconId substitute_polymorphic(const Types& from, Types& to, TyconId tycon, Substitution& substitution);

/// Replaces some tycons of one store with others.
class TyconMap : public Substitution {
 public:
  explicit TyconMap(Types& types) : types_(types) {}

  void add(TyconId original, TyconId replacement) { map_[original] = replacement; }
  TyconId tycon(TyconId id) override;
  TypeId operator()(TypeId type) { return substitute(types_, types_, type, *this); }

 private:
  Types& types_;
  std::unordered_map<TyconId, TyconId> map_;
};

}  // namespace sublet
