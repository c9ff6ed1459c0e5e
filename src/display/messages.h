#pragma once

#include <span>
#include <string>

#include "base/diagnostic.h"
#include "display/report.h"

namespace sublet {

/// Turns spans into lines, columns and excerpts.
Message locate(const Sources& sources, const Diagnostic& diagnostic);

/// The messages of all files for a terminal, up to the limit on errors.
std::string render_messages(std::span<const FileReport> files, bool color);

}  // namespace sublet
