#pragma once

#include <string>

#include "base/diagnostic.h"
#include "base/source.h"

namespace sublet {

/// The text of a file as it was saved: in UTF-8 if its byte-order mark names another encoding, without that
/// mark, and with a lone CR as a line ending. Other bytes are kept, since OCaml's strings are bytes. A file
/// that is too large or is not text is reported at the start of `source`, and is empty.
std::string decode(std::string bytes, SourceId source, Diagnostics& diagnostics);

inline SourceId add_decoded(Sources& sources, std::string path, std::string bytes, Diagnostics& diagnostics) {
  return sources.add(std::move(path), decode(std::move(bytes), SourceId{sources.size()}, diagnostics));
}

}  // namespace sublet
