#pragma once

#include <functional>
#include <unordered_map>

#include "types/types.h"

namespace sublet {

/// The abbreviations that the user wrote for some nodes of a type.
using Abbreviated = std::unordered_map<TypeId, TyconId>;
/// Whether a tycon can be named where a type is shown.
using MayName = std::function<bool(TyconId)>;

/// Writes each of those nodes as its abbreviation again, in place, if it still is an instance of it. An
/// instance of one of `Types::wrappers` is written as that.
void fold_abbreviations(Types& types, TypeId root, const Abbreviated& abbreviated, const MayName& may_name);

}  // namespace sublet
