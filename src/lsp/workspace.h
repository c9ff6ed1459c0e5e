#pragma once

#include <map>
#include <memory>
#include <set>
#include <utility>

#include "lsp/buffer.h"
#include "sublet/document.h"

namespace sublet::lsp {

/// The files that the editor has open. They hide those on the disk, for every file that uses them.
class Workspace final : public Files {
 public:
  explicit Workspace(Options options);

  struct Open {
    std::string uri;
    /// The name that it is checked under, and the file that it hides.
    std::string path;
    std::string real_path;
    int64_t version = 0;
    Buffer buffer;
    /// Null if it is not OCaml. It may lag behind the buffer, so ask `Workspace::document_of`.
    std::unique_ptr<Document> document;
    bool is_edited = false;
    /// The editor has not had its current messages.
    bool is_stale = true;
    /// As of its last check, and their real paths.
    std::vector<std::string> files_used;
    std::set<std::string> real_files_used;
  };
  Open& open(const std::string& uri, std::string_view language, std::string text);
  void close(const std::string& uri);
  /// Both are null if it is not open.
  Open* find(const std::string& uri);
  [[nodiscard]] const Open* at_path(const std::string& path) const;
  std::map<std::string, Open>& all() { return open_; }

  void note_edit(Open& file);
  /// With all the edits so far.
  Document& document_of(Open& file);
  /// Call it after a check.
  static void note_files_used(Open& file);
  /// Makes the files that use this one stale. If it has come or gone, any may use it.
  void note_change(const std::string& path, bool has_come_or_gone);
  /// For an editor that watches no files, this is when those on the disk are read again.
  void note_save(Open& file);
  /// Whether a file's types may have changed without an edit of its own, since the last call.
  bool take_news() { return std::exchange(has_news_, false); }

  [[nodiscard]] std::string uri_of(const std::string& path) const;
  /// The folders that the editor shows.
  std::set<std::string> folders;
  /// The outermost of those that has a file, if any.
  [[nodiscard]] std::string folder_of(const Open& file) const;
  [[nodiscard]] const Options& options() const { return options_; }

  [[nodiscard]] SourceText read(const std::string& path) const override;
  [[nodiscard]] std::vector<Entry> list(const std::string& folder) const override;
  [[nodiscard]] bool exists(const std::string& path) const override;

 private:
  void reload(Open& file);
  void read_prelude();

  Options options_;
  /// By `key_of` their URIs.
  std::map<std::string, Open> open_;
  /// The file of `--with` may have changed.
  bool is_prelude_stale_ = false;
  bool has_news_ = false;
};

}  // namespace sublet::lsp
