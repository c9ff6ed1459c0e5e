#pragma once

#include "edit/incremental.h"
#include "sublet/document.h"

namespace sublet {

std::optional<Callee> find_callee(Incremental& source, Position position);

}  // namespace sublet
