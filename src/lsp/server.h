#pragma once

#include "sublet/sublet.h"

namespace sublet::lsp {

/// Speaks the Language Server Protocol on two file descriptors, until `exit`, the end of the input or that of
/// the client's process, if it is not 0. True if the client asked for `shutdown` first.
bool serve(int input, int output, const Options& options, int client_process = 0);

}  // namespace sublet::lsp
