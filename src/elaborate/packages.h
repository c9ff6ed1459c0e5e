#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// First-class modules, whose module types need not be written where they are known.
class PackageWalker : Walker {
 public:
  using Walker::Walker;

  void pack(ExprId id, ModuleId module, Shape expected);
  /// After a pattern has been walked, and its subject. Notes the type of each package that it unpacks, if
  /// lowering did not know it.
  void unpack(core::Run<BinderId> binders);

 private:
  /// Its tycon, with the module type as it was written. None if it is no package.
  TyconId package_of(Shape shape);
};

}  // namespace sublet
