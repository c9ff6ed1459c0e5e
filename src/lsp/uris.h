#pragma once

#include <string>
#include <string_view>

namespace sublet::lsp {

/// The path of a `file:` URI, without its query and fragment. Any other URI gives a name that no file has,
/// with the extension of its own path.
std::string path_of(const std::string& uri);
/// What two spellings of one URI have in common.
std::string key_of(const std::string& uri);
std::string file_uri(const std::string& path);
std::string absolute_path(const std::string& path);
/// With every symbolic link followed. The file need not exist.
std::string real_path(const std::string& path);

/// The extension of the sources that have this `languageId`, or else this path. Empty if they are not OCaml.
std::string extension_for(std::string_view language, const std::string& path);

}  // namespace sublet::lsp
