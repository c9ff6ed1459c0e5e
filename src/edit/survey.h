#pragma once

#include <map>
#include <set>

#include "edit/incremental.h"

namespace sublet {

/// Other texts for some files. With no files underneath, only those exist.
class OverlaidFiles final : public Files {
 public:
  explicit OverlaidFiles(const Files* under) : under_(under) {}

  void put(const std::string& path, std::string text) { texts_[identity_of(path)] = std::move(text); }
  /// What two paths of one file have in common.
  [[nodiscard]] std::string identity_of(const std::string& path) const;

  [[nodiscard]] SourceText read(const std::string& path) const override;
  [[nodiscard]] std::vector<Entry> list(const std::string& folder) const override;
  [[nodiscard]] bool is_folder(const std::string& path) const override;
  [[nodiscard]] bool exists(const std::string& path) const override;
  [[nodiscard]] std::string identify(const std::string& folder) const override;

 private:
  const Files* under_;
  std::map<std::string, std::string> texts_;
};

/// Where one word stands in the files of a project, and what it means at each place.
struct WordSurvey {
  /// The identity of a file, and an offset in its text.
  using Spot = std::pair<std::string, uint32_t>;

  /// Where one word is two names: `{ x }` and `~x`.
  struct Pun {
    enum class Kind : uint8_t { None, Field, Label, LabelInParentheses };
    Kind kind = Kind::None;
    /// The end of the field, or the parenthesis.
    uint32_t offset = 0;
  };
  struct Use {
    Spot declaration;
    Pun pun;
  };

  /// A file can match one signature against another without having a word of either.
  enum class Reach : uint8_t { FilesWithWord, AllFiles };
  WordSurvey(const OverlaidFiles& files, const Options& options, const std::vector<std::string>& paths,
             const std::string& word, Space space, Reach reach);

  /// The declarations that stand for this one in a signature, or for which it does.
  [[nodiscard]] std::set<Spot> related_to(const Spot& declaration) const;
  /// All that must have its name.
  [[nodiscard]] std::set<Spot> tied_to(const Spot& declaration) const;
  /// These declarations, and their uses.
  [[nodiscard]] std::set<Spot> spots_of(const std::set<Spot>& declarations) const;

  std::map<Spot, Use> uses;
  /// What is matched, and what it is matched against.
  std::set<std::pair<Spot, Spot>> namesakes;
  /// For all the spots above, and for those that are unread.
  std::map<Spot, Place> places;
  std::set<Spot> unread;
  /// Of `'a' as x | 'b' as x` in a .mll file, only the first `x` is a place in its OCaml.
  std::set<std::string> lexers_that_bind_again;
  struct File {
    std::string path;
    /// Empty if it lacks the word.
    std::string text;
    std::vector<Message> errors;
  };
  /// By identity.
  std::map<std::string, File> checked;
};

WordSurvey::Spot spot_of(const OverlaidFiles& files, const Sources& sources, Span span);

}  // namespace sublet
