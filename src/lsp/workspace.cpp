#include "lsp/workspace.h"

#include <algorithm>
#include <filesystem>

#include "lsp/uris.h"

namespace sublet::lsp {

namespace fs = std::filesystem;

Workspace::Workspace(Options options) : options_(std::move(options)) {
  options_.files = this;
  for (std::string& folder : options_.include_folders) folder = absolute_path(folder);
  if (options_.with) options_.with->path = absolute_path(options_.with->path);
}

std::string Workspace::uri_of(const std::string& path) const {
  const Open* file = at_path(path);
  return file != nullptr ? file->uri : file_uri(path);
}

std::string Workspace::folder_of(const Open& file) const {
  const auto found = std::ranges::find_if(folders, [&](const std::string& folder) {
    return file.path.starts_with((fs::path(folder) / "").string());
  });
  return found != folders.end() ? *found : "";
}

Workspace::Open& Workspace::open(const std::string& uri, std::string_view language, std::string text) {
  const std::string path = path_of(uri);
  const std::string extension = extension_for(language, path);
  const bool is_new = !exists(path);
  const bool is_as_saved = !is_new && [&] {
    try {
      return read(path).bytes == text;
    } catch (const Unreadable&) {
      return false;
    }
  }();
  // A name without any extension is an implementation's as it is.
  const bool has_name = path.ends_with(extension) || (extension == ".ml" && !fs::path(path).has_extension());
  Open& file = open_[key_of(uri)] = {uri, has_name ? path : path + extension, real_path(path), 0,
                                     Buffer(std::move(text))};
  if (!is_as_saved) note_change(path, is_new);
  if (!extension.empty())
    file.document = std::make_unique<Document>(SourceText{file.path, file.buffer.text()}, options_);
  return file;
}

void Workspace::close(const std::string& uri) {
  if (open_.erase(key_of(uri)) > 0) note_change(path_of(uri), !exists(path_of(uri)));
}

Workspace::Open* Workspace::find(const std::string& uri) {
  const auto found = open_.find(key_of(uri));
  return found == open_.end() ? nullptr : &found->second;
}

const Workspace::Open* Workspace::at_path(const std::string& path) const {
  for (const auto& [key, file] : open_) {
    if (file.path == path) return &file;
  }
  const std::string real = real_path(path);
  for (const auto& [key, file] : open_) {
    if (file.real_path == real) return &file;
  }
  return nullptr;
}

void Workspace::note_edit(Open& file) {
  file.is_edited = file.is_stale = true;
  note_change(file.real_path, false);
}

void Workspace::read_prelude() {
  if (!std::exchange(is_prelude_stale_, false) || !options_.with || !exists(options_.with->path)) return;
  SourceText text = read(options_.with->path);
  if (text.bytes == options_.with->bytes) return;
  options_.with = std::move(text);
  for (auto& [key, file] : open_) {
    if (file.document)
      file.document = std::make_unique<Document>(SourceText{file.path, file.buffer.text()}, options_);
    reload(file);
  }
}

Document& Workspace::document_of(Open& file) {
  read_prelude();
  if (std::exchange(file.is_edited, false)) file.document->update(file.buffer.text());
  return *file.document;
}

void Workspace::note_files_used(Open& file) {
  std::vector<std::string> used = file.document->files_used();
  if (used == file.files_used) return;
  file.real_files_used.clear();
  for (const std::string& path : used) file.real_files_used.insert(real_path(path));
  file.files_used = std::move(used);
}

void Workspace::reload(Open& file) {
  if (!file.document) return;
  file.document->reload();
  file.is_stale = has_news_ = true;
}

void Workspace::note_change(const std::string& path, bool has_come_or_gone) {
  const std::string real = real_path(path);
  const bool is_prelude = options_.with && real_path(options_.with->path) == real;
  is_prelude_stale_ = is_prelude_stale_ || is_prelude;
  for (auto& [key, file] : open_) {
    // One that has been edited may use files that its last check did not.
    const bool may_use = has_come_or_gone || file.is_stale || file.real_files_used.contains(real);
    if (is_prelude || (file.real_path != real && may_use)) reload(file);
  }
}

void Workspace::note_save(Open& file) {
  is_prelude_stale_ = true;
  reload(file);
}

SourceText Workspace::read(const std::string& path) const {
  const Open* file = at_path(path);
  return file == nullptr ? Files::read(path) : SourceText{path, file->buffer.text()};
}

std::vector<Files::Entry> Workspace::list(const std::string& folder) const {
  std::vector<Entry> entries = is_folder(folder) ? Files::list(folder) : std::vector<Entry>();
  const fs::path real = real_path(folder);
  for (const auto& [key, file] : open_) {
    const std::string name = fs::path(file.real_path).filename().string();
    if (real / name == file.real_path && std::ranges::count(entries, name, &Entry::name) == 0)
      entries.push_back({name});
  }
  return entries;
}

bool Workspace::exists(const std::string& path) const {
  return Files::exists(path) || at_path(path) != nullptr;
}

}  // namespace sublet::lsp
