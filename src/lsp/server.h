#pragma once

#include "sublet/sublet.h"

namespace sublet::lsp {

/// Speaks the Language Server Protocol on two file descriptors, until `exit` or the end of the input. True if
/// the client asked for `shutdown` first.
bool serve(int input, int output, const Options& options);

}  // namespace sublet::lsp
