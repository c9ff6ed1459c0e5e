#pragma once

#include "types/types.h"

namespace sublet {

/// What OCaml takes `e` for in `(e :> type)`, if it knows no more: `type`, with any of the tags of each
/// variant that comes out, and with at least those of each that goes in. An object that comes out may have
/// more methods.
TypeId enlarged(Types& types, TypeId type);

}  // namespace sublet
