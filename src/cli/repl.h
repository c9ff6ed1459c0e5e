#pragma once

#include "cli/command.h"

namespace sublet::cli {

/// Reads phrases until `#quit` or the end of the input.
Status run_repl(const Command& command);

}  // namespace sublet::cli
