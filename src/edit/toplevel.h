#pragma once

#include "edit/incremental.h"
#include "edit/phrases.h"

namespace sublet {

/// The phrases of a session, as one source that is edited.
class Toplevel {
 public:
  explicit Toplevel(Options options) : options_(std::move(options)) {}

  /// Takes the text, which starts on `line`, or after an error nothing of it. The report has its messages,
  /// and the signature of what it defines or changes.
  FileReport enter(SourceText source, uint32_t line);
  /// Checks all phrases in another system. The report has what that rejects.
  FileReport use_system(TypeSystem system);
  /// The names in scope that start with `prefix`, which may be qualified. They are sorted.
  std::vector<std::string> completions(std::string_view prefix);

 private:
  /// Gives all messages, at the places where their phrases were read.
  std::vector<Message> check(const std::vector<Phrase>& phrases);
  [[nodiscard]] std::vector<Phrase> split_last(const Phrase& whole) const;
  std::map<std::string, std::string> types_of(const std::set<std::string>& names);
  std::string answer(const std::vector<Phrase>& entered, uint32_t first_line,
                     const std::set<std::string>& changed);
  FileReport take(SourceText source, uint32_t line);

  Options options_;
  std::vector<Phrase> phrases_;
  /// Those of `phrases_`.
  std::vector<Message> messages_;
  std::unique_ptr<Incremental> source_;
  std::vector<uint32_t> first_lines_;
};

}  // namespace sublet
