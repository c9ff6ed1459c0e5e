#pragma once

#include "lower/packages.h"

namespace sublet {

/// Whether evaluating an item or a module applies a functor, or makes a new exception. To OCaml, those are
/// effects.
bool has_effect(syntax::Ast node);

/// The items of structures and signatures.
class ItemLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  void definition(Ast item);
  void specification(Ast item);

 private:
  void shared_item(Ast item, bool is_definition);
  void add_derived_names(Ast item);
  void include(ModuleId module, Ast item);
  void refuse_unpacked(const PackageLowerer::Unpacked& unpacked, Span span);
  void declare_types(Ast item, bool is_definition);
  void declare_value(Ast item);
  void broken(Ast item);
};

}  // namespace sublet
