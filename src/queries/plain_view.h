#pragma once

#include "schemes/system.h"

namespace sublet {

/// A simple instance of a principal type. That is `in_ml` if it is given and is an instance. Otherwise each
/// variable that has one bound, by `when`, `&` or `|`, is replaced by it.
TypeId plain_view(System& system, Types& types, TypeId principal, TypeId in_ml);

}  // namespace sublet
