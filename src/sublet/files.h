#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace sublet {

struct SourceText {
  /// It names the text in messages, and its folder is where other modules are looked for.
  std::string path;
  /// As saved: any encoding and line ending that docs/diagnostics.md lists.
  std::string bytes;
};

/// A file or a folder that cannot be read. The message names it.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Where sources come from. This class reads the disk; override it to serve them from elsewhere.
/// Several threads may call it at once.
class Files {
 public:
  Files() = default;
  Files(const Files&) = delete;
  Files& operator=(const Files&) = delete;
  virtual ~Files() = default;

  /// Throws `Unreadable`. `-` is standard input.
  [[nodiscard]] virtual SourceText read(const std::string& path) const;

  struct Entry {
    std::string name;
    bool is_folder = false;
  };
  /// In any order, and without links to folders. Throws `Unreadable`.
  [[nodiscard]] virtual std::vector<Entry> list(const std::string& folder) const;
  [[nodiscard]] virtual bool is_folder(const std::string& path) const;
  [[nodiscard]] virtual bool exists(const std::string& path) const;
  /// A text that two names of one folder have in common.
  [[nodiscard]] virtual std::string identify(const std::string& folder) const;
};

}  // namespace sublet
