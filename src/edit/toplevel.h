#pragma once

#include <tuple>

#include "edit/phrases.h"
#include "edit/session.h"

namespace sublet {

/// Decides which phrases are taken, and what is said of them.
class Toplevel {
 public:
  /// `use_system` starts it.
  explicit Toplevel(Options options) : options_(std::move(options)) {}

  /// Takes the text, which was read at `start`, or after an error nothing of it. The report has its messages,
  /// and the signature of what it defines or changes.
  FileReport enter(SourceText source, Position start);
  /// Checks all phrases in this system. The report has what that rejects.
  FileReport use_system(TypeSystem system);
  /// The names in scope that start with `prefix`, which may be qualified. They are sorted.
  std::vector<std::string> completions(std::string_view prefix);

  // These change nothing. The subject of the first two is a name that a phrase defines, or else an
  // expression, which was read at `start`. Their reports have only the messages about it.
  Explanation explain(const std::string& subject, Position start);
  /// Without a subject, all values are compared.
  FileReport compare(const std::string& subject, Position start);
  Answer subsumes(std::string general, std::string specific);

  /// See `Session::work`.
  [[nodiscard]] uint64_t work() const { return session_->work(); }

 private:
  void check_group(std::span<Phrase> group);
  std::vector<Message> check_all();
  void remember(const std::vector<Message>& messages);
  bool holds(FileReport& report);
  bool try_phrase(const Phrase& whole, FileReport& report);
  /// In questions.cpp
  [[nodiscard]] bool defines(const std::string& path);
  void add_completions(std::string_view prefix, std::set<std::string>& found);

  Options options_;
  PhraseLog log_;
  std::unique_ptr<Session> session_;
  /// The code, the path, the line and the column of each message about the phrases that are kept.
  std::set<std::tuple<std::string, std::string, uint32_t, uint32_t>> known_;
};

}  // namespace sublet
