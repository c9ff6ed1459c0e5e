#pragma once

#include "base/diagnostic.h"
#include "sublet/report.h"

namespace sublet {

/// These turn spans into lines, columns and excerpts.
Place place_of(const Sources& sources, Span span);
Message locate(const Sources& sources, const Diagnostic& diagnostic);

}  // namespace sublet
