#include "lsp/workspace.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

namespace sublet::lsp {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kScheme = "file://";
constexpr int kHexadecimal = 16;

std::string absolute(const std::string& path) {
  std::error_code ignored;
  return fs::absolute(path, ignored).lexically_normal().string();
}

}  // namespace

std::string path_of(const std::string& uri) {
  if (!uri.starts_with("file:/")) return uri;
  std::string path;
  for (size_t at = uri.find('/', uri.starts_with(kScheme) ? kScheme.size() : 0); at < uri.size(); ++at) {
    uint8_t byte = 0;
    const char* const digits = uri.data() + at + 1;
    const bool is_escape = uri[at] == '%' && at + 2 < uri.size() &&
                           std::from_chars(digits, digits + 2, byte, kHexadecimal).ptr == digits + 2;
    path += is_escape ? static_cast<char>(byte) : uri[at];
    if (is_escape) at += 2;
  }
  return fs::path(path).lexically_normal().string();
}

Workspace::Workspace(Options options) : options_(std::move(options)) {
  options_.files = this;
  for (std::string& folder : options_.include_folders) folder = absolute(folder);
}

std::string Workspace::uri_of(const std::string& path) const {
  if (const auto found = open_.find(path); found != open_.end()) return found->second.uri;
  std::string uri(kScheme);
  for (const char c : absolute(path)) {
    const bool is_plain = std::isalnum(static_cast<unsigned char>(c)) != 0 ||
                          std::string_view("/-._~").find(c) != std::string_view::npos;
    uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", static_cast<unsigned char>(c));
  }
  return uri;
}

Workspace::Open& Workspace::open(const std::string& uri, std::string text) {
  const std::string path = path_of(uri);
  note_change(path, !exists(path));
  auto document = std::make_unique<Document>(SourceText{path, text}, options_);
  return open_[path] = {uri, 0, Buffer(std::move(text)), std::move(document)};
}

void Workspace::close(const std::string& uri) {
  const std::string path = path_of(uri);
  if (open_.erase(path) > 0) note_change(path, !exists(path));
}

Workspace::Open* Workspace::find(const std::string& uri) {
  const auto found = open_.find(path_of(uri));
  return found == open_.end() ? nullptr : &found->second;
}

void Workspace::note_change(const std::string& path, bool has_come_or_gone) {
  for (auto& [own, file] : open_) {
    if (own == path || !(has_come_or_gone || std::ranges::count(file.files_used, path) > 0)) continue;
    file.document->reload();
    file.is_stale = true;
  }
}

SourceText Workspace::read(const std::string& path) const {
  const auto found = open_.find(path);
  return found == open_.end() ? Files::read(path) : SourceText{path, found->second.buffer.text()};
}

std::vector<Files::Entry> Workspace::list(const std::string& folder) const {
  std::vector<Entry> entries = is_folder(folder) ? Files::list(folder) : std::vector<Entry>();
  for (const auto& [path, file] : open_) {
    const std::string name = fs::path(path).filename().string();
    if (fs::path(folder) / name == path && std::ranges::count(entries, name, &Entry::name) == 0)
      entries.push_back({name});
  }
  return entries;
}

bool Workspace::exists(const std::string& path) const { return open_.contains(path) || Files::exists(path); }

}  // namespace sublet::lsp
