#pragma once

#include <algorithm>
#include <cstdint>

namespace sublet {

/// The lengths of the shortest fences from one type to another (Sequeira, section 2.1): `a <= x >= y ...`
/// starts up, and `a >= x <= y ...` starts down. They differ by at most one.
struct Distance {
  static constexpr uint32_t kFar = 1U << 28U;
  uint32_t up = kFar;
  uint32_t down = kFar;

  [[nodiscard]] constexpr bool is_finite() const { return up < kFar; }
  [[nodiscard]] constexpr bool within(Distance other) const { return up <= other.up && down <= other.down; }
  /// From the other end. A fence of odd length ends as it starts, so read backwards it starts the other way.
  [[nodiscard]] constexpr Distance reversed() const {
    if (!is_finite()) return {};
    return {std::min(up + up % 2, down + 1 - down % 2), std::min(up + 1 - up % 2, down + down % 2)};
  }
  /// Between the contravariant parts.
  [[nodiscard]] constexpr Distance conjugate() const { return {down, up}; }

  /// One fence after the other. Where they meet, two steps in one direction are one.
  friend constexpr Distance operator+(Distance a, Distance b) {
    if (!a.is_finite() || !b.is_finite()) return {};
    return {a.up + (a.up % 2 == 1 ? b.up : b.down) - 1, a.down + (a.down % 2 == 1 ? b.down : b.up) - 1};
  }
  friend constexpr bool operator==(Distance, Distance) = default;
};

constexpr Distance kEqual{1, 1};
constexpr Distance kBelow{1, 2};
constexpr Distance kAbove{2, 1};
constexpr Distance kCommonSupertype{2, 3};
constexpr Distance kCommonSubtype{3, 2};

constexpr Distance nearer(Distance a, Distance b) { return {std::min(a.up, b.up), std::min(a.down, b.down)}; }
constexpr Distance further(Distance a, Distance b) {
  return {std::max(a.up, b.up), std::max(a.down, b.down)};
}

/// False if it was as short already.
constexpr bool shorten(Distance& distance, Distance bound) {
  if (distance.within(bound)) return false;
  distance = nearer(distance, bound);
  return true;
}

}  // namespace sublet
