#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/source.h"

namespace sublet {

/// Text that a toplevel has read. Once it is accepted, each of its items is a phrase.
struct Phrase {
  std::string text;
  /// Where it was read.
  std::string path;
  Position start;
  /// Of a `let` definition: the bytes of `let` or `let rec`. Otherwise 0.
  size_t keyword_bytes = 0;
  std::set<std::string> defines;
  std::set<std::string> uses;
  /// Neighbours with the same number, other than 0, use each other, and are checked as one `let rec`.
  uint64_t group = 0;
  /// The number that the session has given its item.
  uint32_t item = 0;
  /// It is the copy of an earlier phrase, which was moved behind something that it uses.
  bool is_relinked = false;
  /// There is such a copy of it.
  bool is_superseded = false;

  [[nodiscard]] bool is_let() const { return keyword_bytes > 0; }
};

/// The first phrase, and the others of its group.
std::span<Phrase> first_group(std::span<Phrase> phrases);

/// The phrases that a toplevel has accepted, in the order in which they are checked.
class PhraseLog {
 public:
  struct Relinking {
    /// The definitions that are current and use a new phrase, directly or not, as indices into `all`.
    std::vector<size_t> users;
    /// The new phrases and copies of those, each after what it uses.
    std::vector<Phrase> phrases;
    /// They are not just the new phrases as they came.
    bool is_reordered = false;
  };
  /// Jim's toplevel (section 2.7): a use means the newest definition of its name, even a later one.
  Relinking relink(std::vector<Phrase> entered);
  void add(Relinking relinking);

  std::vector<Phrase> all;

 private:
  [[nodiscard]] bool is_current(size_t index) const;
  std::vector<size_t> find_users(std::span<const Phrase> entered);

  /// By name: its last definition, and the `let`s that use it, of which some may no longer be current.
  std::unordered_map<std::string, size_t> definers_;
  std::unordered_map<std::string, std::vector<size_t>> users_;
  uint64_t groups_ = 0;
};

}  // namespace sublet
