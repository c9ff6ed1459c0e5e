#pragma once

#include "edit/describer.h"

namespace sublet {

/// What a hover says of a class, or of a member or an ancestor of one that `core` defines. Empty for any
/// other value.
std::string describe_in_class(Program& program, const core::Core& core, Describer& describer,
                              BinderId binder);

}  // namespace sublet
