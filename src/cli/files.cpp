#include "cli/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <system_error>

#include "base/limits.h"

namespace sublet::cli {
namespace {

namespace fs = std::filesystem;

constexpr size_t kChunk = size_t{1} << 16U;

[[noreturn]] void unreadable(const std::string& path, std::error_code error) {
  throw Unreadable(fmt::format("cannot read {}: {}", path, error.message()));
}

}  // namespace

SourceText read_file(const std::string& path) {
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
    const ssize_t count = read(file, text.bytes.data() + size, text.bytes.size() - size);
    if (count == 0) break;
    if (count > 0) size += static_cast<size_t>(count);
    if (count < 0 && errno != EINTR) error = errno;
  }
  if (!is_stdin) close(file);
  if (error != 0) unreadable(text.path, {error, std::generic_category()});
  text.bytes.resize(size);
  return text;
}

std::vector<std::string> expand_folder(const std::string& path) {
  std::error_code error;
  if (path == "-" || !fs::is_directory(path, error)) return {path};
  std::vector<std::string> files;
  for (fs::recursive_directory_iterator entry(path, error);
       !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    std::error_code ignored;
    if (name.starts_with('.') || name == "_build") {
      entry.disable_recursion_pending();
    } else if ((name.ends_with(".ml") || name.ends_with(".mli")) && !entry->is_directory(ignored)) {
      files.push_back(entry->path().lexically_normal().string());
    }
  }
  if (error) unreadable(path, error);
  if (files.empty()) throw Unreadable(fmt::format("there is no .ml or .mli file in {}", path));
  std::ranges::sort(files);
  return files;
}

std::string interface_of(const std::string& path) { return path.ends_with(".ml") ? path + "i" : ""; }

Input read_input(const std::string& path) {
  if (path.ends_with(".mli")) return {std::nullopt, read_file(path)};
  Input input{read_file(path), std::nullopt};
  const std::string interface = interface_of(path);
  if (std::error_code error; !interface.empty() && fs::exists(interface, error))
    input.interface = read_file(interface);
  return input;
}

}  // namespace sublet::cli
