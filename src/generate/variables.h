#pragma once

#include "generate/rules.h"

namespace sublet {

/// The uses of names, and the variables of annotations.
class VariableRules : Rules {
 public:
  using Rules::Rules;

  Ref use(BinderId binder, Span span);
  /// What a use says of the current definition, apart from its type. `use` does this too.
  void note_use(BinderId binder, Span span);

  /// Binds the hidden binders of some annotation variables in the innermost frame.
  void declare_flexible(core::Run<BinderId> binders);
  /// The type that one of them stands for here.
  Ref flexible(BinderId binder, OriginId annotation);
};

}  // namespace sublet
