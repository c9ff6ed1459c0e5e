#include "sublet/files.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "base/limits.h"
#include "sublet/sublet.h"

namespace sublet {
namespace {

namespace fs = std::filesystem;

constexpr size_t kChunk = size_t{1} << 16U;

[[noreturn]] void unreadable(const std::string& path, std::error_code error) {
  throw Unreadable(fmt::format("cannot read {}: {}", path, error.message()));
}

}  // namespace

// It stops just past the limit on size, which is for the checker to report.
SourceText Files::read(const std::string& path) const {
  const bool is_stdin = path == "-";
  SourceText text{is_stdin ? "<stdin>" : path, {}};
  const int file = is_stdin ? STDIN_FILENO : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (file < 0) unreadable(path, {errno, std::generic_category()});
  struct stat status {};
  const size_t expected =
      fstat(file, &status) == 0 && status.st_size > 0 ? static_cast<size_t>(status.st_size) + 1 : kChunk;
  size_t size = 0;
  int error = 0;
  while (size <= Limits::kSourceBytes && error == 0) {
    if (size == text.bytes.size())
      text.bytes.resize(std::min(std::max(expected, size * 2), Limits::kSourceBytes + 1));
    const ssize_t count = ::read(file, text.bytes.data() + size, text.bytes.size() - size);
    if (count == 0) break;
    if (count > 0) size += static_cast<size_t>(count);
    if (count < 0 && errno != EINTR) error = errno;
  }
  if (!is_stdin) close(file);
  if (error != 0) unreadable(text.path, {error, std::generic_category()});
  text.bytes.resize(size);
  return text;
}

std::vector<Files::Entry> Files::list(const std::string& folder) const {
  std::vector<Entry> entries;
  std::error_code error;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code ignored;
    const bool leads_to_folder = entry->is_directory(ignored);
    // A link to a folder is not followed, since it may lead back here.
    if (!leads_to_folder || !entry->is_symlink(ignored))
      entries.push_back({entry->path().filename().string(), leads_to_folder});
  }
  if (error) unreadable(folder, error);
  return entries;
}

bool Files::is_folder(const std::string& path) const {
  std::error_code ignored;
  return path != "-" && fs::is_directory(path, ignored);
}

bool Files::exists(const std::string& path) const {
  std::error_code ignored;
  return fs::exists(path, ignored);
}

std::string Files::identify(const std::string& folder) const {
  std::error_code error;
  const fs::path real = fs::canonical(folder, error);
  return (error ? fs::path(folder).lexically_normal() : real).string();
}

Input read_input(const std::string& path, const Files& files) {
  if (path.ends_with(".mli") || path.ends_with(".mly")) return {std::nullopt, files.read(path)};
  Input input{files.read(path), std::nullopt};
  const std::string interface = path.substr(0, path.rfind('.')) + ".mli";
  if ((path.ends_with(".ml") || path.ends_with(".mll")) && files.exists(interface))
    input.interface = files.read(interface);
  return input;
}

}  // namespace sublet
