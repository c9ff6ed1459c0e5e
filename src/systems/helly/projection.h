#pragma once

#include <array>
#include <map>
#include <unordered_map>
#include <vector>

#include "systems/helly/inequalities.h"

namespace sublet {

/// The constants of a region, with their bounds, and the types that stand for others outside that region
/// (Sequeira, sections 5.2 and 5.4). A constant becomes its upper bound where it is an output, and its lower
/// bound where it is an input. An occurrence that has no such bound is *essential*.
class Projection {
 public:
  Projection(const Types& types, Inequalities& set, RegionId region)
      : types_(types), set_(set), region_(region) {}

  [[nodiscard]] bool is_local(uint32_t item) const {
    return set_[item].tycon && types_.tycons[set_[item].tycon].region == region_;
  }
  [[nodiscard]] bool is_constant(uint32_t item) const { return is_local(item) && set_[item].is_assumed; }
  bool mentions_local(uint32_t item);

  void add_constant(uint32_t item);
  void add_bound(uint32_t constant, Side side, uint32_t bound);
  /// An item for each.
  [[nodiscard]] const std::vector<uint32_t>& constants() const { return constants_; }
  [[nodiscard]] const std::vector<uint32_t>& bounds(uint32_t constant, Side side) const {
    return bounds_.at(set_[constant].tycon)[static_cast<size_t>(side)];
  }
  /// `item`, and all that its bounds lead to on that side.
  [[nodiscard]] std::vector<uint32_t> beyond(uint32_t item, Side side) const;
  /// How many constants its upper bounds lead to. One whose bound mentions another is further in.
  size_t depth(uint32_t constant);

  /// The innermost type of the region that occurs essentially. None if there is none. With `drops_labels`,
  /// one in a field that a supertype may lack, or in a tag that a subtype may, does not count.
  uint32_t essential(uint32_t item, Polarity polarity, bool drops_labels);
  /// A supertype (Positive) or a subtype without the region's types. None if there is none.
  uint32_t project(uint32_t item, Polarity polarity);

 private:
  [[nodiscard]] uint32_t stand_in(uint32_t constant, Polarity polarity) const;
  [[nodiscard]] bool may_drop_labels(uint32_t item, Polarity polarity) const;
  uint32_t copy(uint32_t item, Polarity polarity);

  const Types& types_;
  Inequalities& set_;
  RegionId region_;
  std::vector<uint32_t> constants_;
  std::unordered_map<TyconId, std::array<std::vector<uint32_t>, 2>> bounds_;
  std::unordered_map<TyconId, size_t> depths_;
  std::map<std::pair<uint32_t, Polarity>, uint32_t> copies_;
};

}  // namespace sublet
