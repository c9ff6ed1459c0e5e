#pragma once

#include "edit/incremental.h"
#include "sublet/document.h"

namespace sublet {

Completions complete_name(Incremental& source, Position position);

}  // namespace sublet
