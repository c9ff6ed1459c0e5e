#pragma once

#include "types/types.h"

namespace sublet {

/// The types of stdlib/predefined.mli that the language's own constructs have.
/// Those with parameters are applied to variables 0, 1, ….
struct Predefined {
  TypeId integer, int32, int64, nativeint, real, character, string, boolean, unit, exception;
  TypeId list, array, lazy, format, option;
  /// `extension_constructor`
  TypeId slot;
};

}  // namespace sublet
