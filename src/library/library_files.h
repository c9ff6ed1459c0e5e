#pragma once

#include <span>
#include <string_view>

namespace sublet {

struct LibraryFile {
  std::string_view module;
  std::string_view text;
};

/// The files of stdlib/, embedded at build time.
std::span<const LibraryFile> library_files();

}  // namespace sublet
