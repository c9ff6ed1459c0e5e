#pragma once

#include <span>
#include <string>

#include "display/report.h"

namespace sublet {

/// One object, and a newline. It is valid whatever bytes the sources and their paths hold.
std::string render_json(std::span<const FileReport> files);

}  // namespace sublet
