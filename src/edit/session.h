#pragma once

#include <set>

#include "edit/items.h"
#include "edit/phrase_text.h"
#include "edit/weak_groups.h"
#include "project/project.h"

namespace sublet {

/// Checks phrases one after the other, in one system. What has been done since the last `keep` is on trial,
/// and `undo` takes it back. Nothing here walks the phrases before.
class Session {
 public:
  /// The options must outlive it.
  explicit Session(const Options& options);

  /// One phrase, or one group. Gives its items, which for a group is one.
  std::vector<Phrase> add(std::span<const Phrase> phrases);
  /// An item that is kept no longer constrains the weak values before it. This comes before any `add`.
  void withdraw(uint32_t item);
  /// The checks that wait for the end of a file: of what is on trial, or of everything.
  void finish();
  void finish_all();
  void keep();
  void undo();

  /// Those since the last call, at the places where their phrases were read.
  std::vector<Message> take_messages();
  /// Those of `--with`.
  [[nodiscard]] const std::vector<Message>& first_messages() const { return first_messages_; }
  /// Those of the files that have been named. Each file is read once, so only a new session sees it mended.
  std::vector<Message> messages_of_modules();
  [[nodiscard]] bool has_faulty_modules() const {
    return link_.has_failed() || project_.has_faulty_modules();
  }

  // After `finish`
  /// The signature of what is on trial, but for these values. An expression is the value `_`.
  std::string write_signature(const std::set<std::string>& left_out);
  std::map<std::string, std::string> types_of(const std::set<std::string>& values);

  /// Of two types in the scope of the phrases. Its messages are those of `take_messages`.
  Answer subsumes(std::string general, std::string specific);

  Scope& scope() { return resolver_->scope(); }
  [[nodiscard]] const Module& module() const { return program_[unit_.module]; }
  Program& program() { return program_; }
  /// The items that have been inferred and the links that have been made again.
  [[nodiscard]] uint64_t work() const { return inferred_ + weak_groups_.loaded; }

 private:
  void uncover(const std::set<std::string>& values);
  Phrase check(const ItemList& items, size_t index);
  void load_for_members(size_t first);
  Unit::Written write_from(size_t first, const std::set<std::string>& left_out);
  void drop_subtypes(bool with_own);
  void start_trial();

  Project project_;
  Job& job_;
  Unit unit_;
  Link link_;
  Program& program_;
  Checker& checker_;
  WeakGroups weak_groups_;
  std::unique_ptr<Resolver> resolver_;
  std::unique_ptr<ItemList> items_;
  NameId name_of_expression_;
  std::vector<Message> first_messages_;
  std::unordered_map<SourceId, PhraseText> texts_;
  /// By the number of an item that is kept.
  std::vector<Slice> links_;
  uint64_t inferred_ = 0;

  struct Trial {
    // What there was before it
    Scope::Mark scope{};
    size_t members = 0;
    size_t subtypes = 0;
    uint32_t order_changes = 0;
    size_t weak_shapes = 0;
    /// By item.
    std::vector<std::vector<Linker::Link>> links;
    std::vector<BinderId> values;
    std::vector<uint32_t> withdrawn;
    /// Where its last item is.
    Span place;
  } trial_;
};

}  // namespace sublet
