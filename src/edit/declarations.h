#pragma once

#include "edit/incremental.h"

namespace sublet {

enum class Wanted : uint8_t { Declaration, Implementation };

/// See `Document::declaration` and `Document::implementation`. `files` may be null.
std::optional<Place> find_declaration(Incremental& source, const Files* files, Position position,
                                      Wanted wanted);

}  // namespace sublet
