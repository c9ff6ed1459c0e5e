#pragma once

#include <string>
#include <string_view>

#include "types/predefined.h"

namespace sublet {

struct FormatType {
  TypeId type;
  /// Why the literal is no format. Then `type` is none.
  std::string error;
};

/// The `format6` type of a string literal, given as it is written, quotes and all.
FormatType type_of_format(Types& types, const Predefined& predefined, std::string_view literal);

}  // namespace sublet
