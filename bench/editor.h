#pragma once

#include <string>

namespace sublet::bench {

/// Edits a large file through `sublet lsp`, and prints how that compares with opening it.
void measure_editor(const std::string& program);

}  // namespace sublet::bench
