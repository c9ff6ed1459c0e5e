#pragma once

#include "constraints/builder.h"
#include "types/substitution.h"

namespace sublet {

/// Says what becomes of the constructors of a scheme while it is instantiated. One may be replaced with an
/// abbreviation, with a tycon that varies otherwise, or with a variable, so each is built anew.
class Replacer {
 public:
  Replacer(Types& types, Solver& solver, Substitution& substitution, bool folds)
      : types_(types), solver_(solver), substitution_(substitution), builder_(types, solver) {
    builder_.folds = folds;
  }

  /// This tycon, which has no parameters, is replaced with `variable`.
  void abstract(TyconId tycon, Ref variable) { abstracted_ = {tycon, variable}; }

  [[nodiscard]] bool replaces(TyconId tycon) {
    return tycon && (tycon == abstracted_.first || substitution_.tycon(tycon) != tycon);
  }
  /// The abbreviation that a type is shown as.
  TyconId alias(TyconId abbreviation);
  /// For a tycon that it replaces. Each argument has a side that is read and one that is written, of which
  /// one may be none.
  Ref build(TyconId tycon, TyconId alias, std::span<const Ref> read, std::span<const Ref> written,
            OriginId origin);

 private:
  Types& types_;
  Solver& solver_;
  Substitution& substitution_;
  Builder builder_;
  std::pair<TyconId, Ref> abstracted_;
};

}  // namespace sublet
