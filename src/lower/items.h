#pragma once

#include "lower/lowerer.h"

namespace sublet {

/// The items of structures and signatures.
class ItemLowerer : Lowerer {
 public:
  using Lowerer::Lowerer;

  void definition(Ast item);
  void specification(Ast item);

 private:
  void declare_value(Ast item);
  void broken(Ast item);
};

}  // namespace sublet
