#pragma once

#include <string>

#include "base/diagnostic.h"
#include "base/source.h"

namespace sublet {

/// Adds a file as it was saved: without its byte-order mark, from UTF-16 to UTF-8, and with a lone CR as a
/// line ending. Other bytes stay, since OCaml's strings are bytes.
/// A file that is too large or is not text is reported, and added as empty.
SourceId add_decoded(Sources& sources, std::string path, std::string bytes, Diagnostics& diagnostics);

}  // namespace sublet
