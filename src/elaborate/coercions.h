#pragma once

#include "types/types.h"

namespace sublet {

/// What OCaml takes `e` for in `(e :> type)`, if it knows no more: `type`, with any of the tags of each
/// variant that comes out, and with at least those of each that goes in. An object that comes out may have
/// more methods.
TypeId enlarged(Types& types, TypeId type);

/// The same for `(e : source :> type)`, if `source` is an open object type, and none otherwise. It gets the
/// methods that it lacks just as `type` has them.
TypeId opened(Types& types, TypeId type, TypeId source);

/// Whether two closed types are variants, and the second is the first with further tags or none. Then the
/// enlarged type serves too, and is better: a shape that seems closed may be that of a `[< … ]`.
bool only_adds_tags(Types& types, TypeId from, TypeId to);

}  // namespace sublet
