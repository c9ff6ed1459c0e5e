#pragma once

#include "base/diagnostic.h"
#include "base/names.h"
#include "sublet/report.h"

namespace sublet {

/// Jim's reduction of typability in System F-eta to subtype satisfaction (section 5.4), for the text of one
/// pure λ-term. The result is empty if anything is reported.
Reduction reduce_to_subtyping(Names& names, std::string_view text, SourceId source, Diagnostics& diagnostics);

}  // namespace sublet
