#pragma once

#include <string>

namespace sublet::bench {

/// Edits a large file through `sublet lsp`, and prints how that compares with opening it.
void measure_editor(const std::string& program);
/// Edits a file within its project, and prints how that compares with the seconds that OCaml takes for it.
void measure_edits_of(const std::string& program, const std::string& path, double theirs);

}  // namespace sublet::bench
