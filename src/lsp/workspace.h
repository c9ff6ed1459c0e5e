#pragma once

#include <map>
#include <memory>

#include "lsp/buffer.h"
#include "sublet/document.h"

namespace sublet::lsp {

/// A URI that is no `file:` stands for itself.
std::string path_of(const std::string& uri);

/// The files that the editor has open. They hide those on the disk, for every file that uses them.
class Workspace final : public Files {
 public:
  explicit Workspace(Options options);

  struct Open {
    std::string uri;
    int64_t version = 0;
    Buffer buffer;
    std::unique_ptr<Document> document;
    /// As of its last check.
    std::vector<std::string> files_used;
    /// The editor has not had its current messages.
    bool is_stale = true;
  };
  Open& open(const std::string& uri, std::string text);
  void close(const std::string& uri);
  /// Null if it is not open.
  Open* find(const std::string& uri);
  std::map<std::string, Open>& all() { return open_; }

  /// Makes the files that use this one stale. If it has come or gone, any may use it.
  void note_change(const std::string& path, bool has_come_or_gone);
  [[nodiscard]] std::string uri_of(const std::string& path) const;

  [[nodiscard]] SourceText read(const std::string& path) const override;
  [[nodiscard]] std::vector<Entry> list(const std::string& folder) const override;
  [[nodiscard]] bool exists(const std::string& path) const override;

 private:
  Options options_;
  /// By path.
  std::map<std::string, Open> open_;
};

}  // namespace sublet::lsp
