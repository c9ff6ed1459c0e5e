#include "lsp/uris.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

namespace sublet::lsp {
namespace {

constexpr std::string_view kScheme = "file://";
constexpr int kHexadecimal = 16;

std::string escaped(std::string_view text, std::string_view kept) {
  std::string out;
  for (const char c : text) {
    const bool is_plain =
        std::isalnum(static_cast<unsigned char>(c)) != 0 || kept.find(c) != std::string_view::npos;
    out += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return out;
}

std::string unescaped(std::string_view text) {
  std::string out;
  for (size_t at = 0; at < text.size(); ++at) {
    uint8_t byte = 0;
    const char* const digits = text.data() + at + 1;
    const bool is_escape = text[at] == '%' && at + 2 < text.size() &&
                           std::from_chars(digits, digits + 2, byte, kHexadecimal).ptr == digits + 2;
    out += is_escape ? static_cast<char>(byte) : text[at];
    if (is_escape) at += 2;
  }
  return out;
}

size_t end_of_path(std::string_view uri) { return std::min(uri.find_first_of("?#"), uri.size()); }

}  // namespace

std::string path_of(const std::string& uri) {
  const std::string_view own = std::string_view(uri).substr(0, end_of_path(uri));
  if (!own.starts_with("file:/")) return escaped(uri.substr(own.size()), "") + escaped(own, ":-._");
  const size_t begin = std::min(own.find('/', own.starts_with(kScheme) ? kScheme.size() : 0), own.size());
  return std::filesystem::path(unescaped(own.substr(begin))).lexically_normal().string();
}

std::string key_of(const std::string& uri) { return path_of(uri) + '\0' + uri.substr(end_of_path(uri)); }

std::string file_uri(const std::string& path) {
  return std::string(kScheme) + escaped(absolute_path(path), "/-._~");
}

std::string absolute_path(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::absolute(path, ignored).lexically_normal().string();
}

std::string real_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::weakly_canonical(path, error);
  return error ? path : real.string();
}

// Editors differ: `ocaml.interface`, `ocamlinterface`, `ocaml-interface`. Some say `ocaml` of all four.
std::string extension_for(std::string_view language, const std::string& path) {
  if (language.starts_with("ocaml") && language.ends_with("interface")) return ".mli";
  if (language.ends_with("ocamllex")) return ".mll";
  if (language.ends_with("menhir") || language.ends_with("ocamlyacc")) return ".mly";
  for (const char* extension : {".ml", ".mli", ".mll", ".mly"}) {
    if (path.ends_with(extension)) return extension;
  }
  const bool is_build_file = path.ends_with("/dune") || path.ends_with("/dune-project");
  const bool is_ocaml = language == "ocaml" || language == "tuareg" || language == "caml" || language.empty();
  return is_ocaml && !is_build_file ? ".ml" : "";
}

}  // namespace sublet::lsp
