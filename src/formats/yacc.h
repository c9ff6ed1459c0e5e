#pragma once

#include "formats/embedded_code.h"

namespace sublet {

/// It stands for flags that cannot be seen.
constexpr std::string_view kUnknownFlags = "--";

/// The interface that ocamlyacc or Menhir makes of the declarations of a .mly file, or of several in a row.
/// What the declarations do not tell is an extension node. `flags` are Menhir's. None after an error. There
/// is at most one.
std::optional<Rewriting> rewrite_parser(std::string_view text, const std::vector<std::string>& flags,
                                        SourceId source, Diagnostics& diagnostics);

/// A .mly file up to its rules.
std::string_view declarations_of_parser(std::string_view text);

}  // namespace sublet
