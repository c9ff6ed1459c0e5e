#pragma once

#include "edit/incremental.h"
#include "sublet/document.h"

namespace sublet {

/// See `Document::symbols`. The source has been checked.
std::vector<Symbol> list_symbols(Incremental& source, uint32_t first_line, uint32_t last_line);

}  // namespace sublet
