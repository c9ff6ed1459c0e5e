#pragma once

#include "types/types.h"

namespace sublet {

/// The two ways to read a rank 2 intersection typing in System F (Jim, definition 3.6.1).
enum class SystemF : uint8_t {
  /// Each intersection becomes the least common generalisation of its conjuncts.
  LeastGeneralisation,
  /// Each becomes `'a. 'a`, as in the algorithm of Kfoury and Wells.
  KfouryWells,
};

/// Each parameter of an active lambda, and each entry of the context, must be an Intersection, if only of
/// one.
TypeId in_system_f(Types& types, TypeId typing, SystemF reading);

}  // namespace sublet
