#pragma once

#include <optional>
#include <span>
#include <string>

#include "display/report.h"

namespace sublet {

std::string_view verdict_name(Verdict verdict);

/// A table of compared values, and their totals. With a width, the types are wrapped to fit it.
std::string render_comparison(std::span<const Value> values, std::optional<size_t> width);

}  // namespace sublet
