#pragma once

#include "formats/embedded_code.h"

namespace sublet {

/// An implementation with the types of the one that ocamllex makes of a .mll file: its header, a function for
/// each rule with the actions as its cases, and its trailer. None after an error. There is at most one.
std::optional<Rewriting> rewrite_lexer(std::string_view text, SourceId source, Diagnostics& diagnostics);

}  // namespace sublet
