#pragma once

#include "elaborate/walker.h"
#include "modules/signatures.h"

namespace sublet {

/// First-class modules, whose module types need not be written where they are known.
class PackageWalker : Walker {
 public:
  using Walker::Walker;

  void pack(ExprId id, ModuleId module, Shape expected);
  /// `(e :> t)`, if that goes from one package type to another. False if it does not.
  bool coerce(ExprId id, const core::expr::Coercion& form, Shape found, Shape target);
  /// After a pattern has been walked, and its subject. Notes the type of each package that it unpacks, if
  /// lowering did not know it.
  void unpack(core::Run<BinderId> binders);

 private:
  struct Packed {
    core::Run<core::Step> checks;
    TypeId type;
  };
  /// Holds a module against the module type of `package`. None after an error.
  std::optional<Packed> match(Match match, TyconId package);
  /// Its tycon, with the module type as it was written. None if it is no package.
  TyconId package_of(Shape shape);
};

}  // namespace sublet
