#pragma once

#include "edit/items.h"

namespace sublet {

/// What each name means after some items, as a hash. It lets a walk over all items tell which must be checked
/// again, without touching the scope.
class Versions {
 public:
  /// Back to the start of the file.
  void clear() {
    std::ranges::fill(by_key_, 0);
    ambient_ = names_ = members_ = 0;
  }

  void pass(const ItemResults& results) {
    for (const ModuleId module : results.opens) ambient_ = mix(ambient_, module.index);
    for (const TyconId subtype : results.subtypes) ambient_ = mix(ambient_ + 1, subtype.index);
    for (const Member& member : results.members) {
      const uint32_t key = Scope::key_of(member.space, member.name);
      if (key >= by_key_.size()) by_key_.resize(size_t{key} * 2 + 1);
      uint64_t version = mix(ambient_, member.meaning.index);
      // A label or a constructor that is shadowed can still be meant, and a second definition points to the
      // first.
      if (member.space != Space::Value) version = mix(mix(version, by_key_[key]), member.span.begin);
      by_key_[key] = version;
      names_ = mix(names_, key);
      members_ = mix(mix(members_, key), version);
    }
    if (results.hides_names) members_ = mix(members_, 0);
  }

  [[nodiscard]] uint64_t stamp(const Scope::Consulted& consulted) const {
    uint64_t hash = mix(ambient_, consulted.all_names ? names_ : 0);
    for (const uint32_t key : consulted.keys) hash = mix(hash, key < by_key_.size() ? by_key_[key] : 0);
    return hash;
  }
  /// For what depends on every member.
  [[nodiscard]] uint64_t stamp_of_all() const { return mix(ambient_, members_); }

 private:
  static uint64_t mix(uint64_t hash, uint64_t value) {
    constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
    hash = (hash * kOdd + value + 1) * kOdd;
    return hash ^ (hash >> 32U);
  }

  std::vector<uint64_t> by_key_;
  /// The open modules and the declared subtypes, which every item depends on.
  uint64_t ambient_ = 0;
  uint64_t names_ = 0;
  uint64_t members_ = 0;
};

}  // namespace sublet
