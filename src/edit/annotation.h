#pragma once

#include "edit/incremental.h"

namespace sublet {

/// See `Document::annotation`.
std::optional<Fix> write_out_type(Incremental& source, Position position);

}  // namespace sublet
