#pragma once

#include "embed/language.h"

namespace sublet::embed {

/// A caller's type as a written one. It refuses a graph that is no type.
TypeId read_type(Language& language, const Type& type, Location at);

}  // namespace sublet::embed
