#pragma once

#include "edit/incremental.h"
#include "sublet/document.h"

namespace sublet {

/// See `Document::find`. The source has been checked.
std::optional<Occurrence> find_occurrence(Incremental& source, Position position);

}  // namespace sublet
