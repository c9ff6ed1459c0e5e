#pragma once

#include "types/types.h"

namespace sublet::core {

/// A written type whose `|`, `&` or `when` may not hold in some system.
struct Assumption {
  TypeId type;
  Span span;
};

}  // namespace sublet::core
