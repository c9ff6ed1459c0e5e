#pragma once

#include "edit/items.h"

namespace sublet {

/// What each name means after some items, as a hash. It lets a walk over all items tell which must be checked
/// again, without touching the scope.
class Versions {
 public:
  /// Back to the start of the file.
  void clear();
  void pass(const ItemResults& results);

  /// For an item with these results, if it comes next.
  [[nodiscard]] uint64_t stamp(const ItemResults& results) const;
  /// For what depends on every member.
  [[nodiscard]] uint64_t stamp_of_all() const;

 private:
  /// What is known of the innermost module.
  struct Level {
    /// The modules that are open or entered, which every item depends on.
    uint64_t ambient = 0;
    uint64_t names = 0;
    uint64_t members = 0;
    /// The checks that have had to do with weak values, if it is in a functor.
    uint64_t links = 0;
    bool is_in_functor = false;
    /// How many of `undone_` are older.
    size_t changes = 0;
  };

  void leave();

  std::vector<uint64_t> by_key_;
  Level level_;
  std::vector<Level> outer_;
  /// What the members of the modules that are entered have replaced in `by_key_`.
  std::vector<std::pair<uint32_t, uint64_t>> undone_;
  /// The declared subtypes.
  uint64_t order_ = 0;
};

}  // namespace sublet
