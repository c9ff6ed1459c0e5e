#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "base/invariant.h"

namespace sublet {

/// An index into one kind of store. The default is "none".
template <class Tag>
struct Id {
  static constexpr uint32_t kNone = std::numeric_limits<uint32_t>::max();
  uint32_t index = kNone;

  constexpr explicit operator bool() const { return index != kNone; }
  friend constexpr bool operator==(Id a, Id b) { return a.index == b.index; }
  friend constexpr std::strong_ordering operator<=>(Id a, Id b) { return a.index <=> b.index; }
};

template <class Container>
constexpr uint32_t size32(const Container& container) {
  return static_cast<uint32_t>(container.size());
}

/// A run of neighbours in a flat array.
struct Slice {
  uint32_t first = 0;
  uint32_t count = 0;

  [[nodiscard]] uint32_t end() const { return first + count; }

  template <class T>
  [[nodiscard]] std::span<const T> of(const std::vector<T>& items) const {
    return {items.data() + first, count};
  }
  template <class T>
  [[nodiscard]] std::span<T> of(std::vector<T>& items) const {
    return {items.data() + first, count};
  }
};

/// The part of `items` that was added since it had `first` elements.
template <class T>
Slice slice_from(const std::vector<T>& items, uint32_t first) {
  return {first, size32(items) - first};
}

template <class T, class Range>
Slice append(std::vector<T>& items, const Range& more) {
  const uint32_t first = size32(items);
  items.insert(items.end(), more.begin(), more.end());
  return slice_from(items, first);
}

/// As `resize`, for a vector that has that many already. It is small enough to be inlined.
template <class T>
void shorten(std::vector<T>& items, size_t size) {
  items.erase(items.begin() + static_cast<ptrdiff_t>(size), items.end());
}

/// A flat array that only its own kind of id can index.
template <class Key, class T, class Items = std::vector<T>>
class Store {
 public:
  Key add(T item) {
    items_.push_back(std::move(item));
    return Key{size() - 1};
  }
  T& operator[](Key id) { return items_[checked(id)]; }
  const T& operator[](Key id) const { return items_[checked(id)]; }
  /// For side tables: grows the store until it holds `id`.
  T& ensure(Key id) {
    if (id.index >= items_.size()) items_.resize(id.index + 1);
    return items_[id.index];
  }
  [[nodiscard]] bool holds(Key id) const { return id.index < items_.size(); }
  [[nodiscard]] uint32_t size() const { return size32(items_); }
  void truncate(uint32_t size) { items_.resize(size); }
  void clear() { items_.clear(); }

 private:
  [[nodiscard]] uint32_t checked(Key id) const {
    require(kAudits ? holds(id) : static_cast<bool>(id), "an id names something in its store");
    return id.index;
  }

  Items items_;
};

/// Adding to it moves nothing, so a reference into it stays valid.
template <class Key, class T>
using StableStore = Store<Key, T, std::deque<T>>;

constexpr uint64_t pair_key(uint32_t high, uint32_t low) { return (uint64_t{high} << 32U) | low; }

/// One step of a hash over a sequence.
constexpr uint64_t mix(uint64_t hash, uint64_t value) {
  constexpr uint64_t kGoldenRatio = 0x9E3779B97F4A7C15;
  return ((hash ^ (hash >> 29U)) + value + 1) * kGoldenRatio;
}

}  // namespace sublet

template <class Tag>
struct std::hash<sublet::Id<Tag>> {
  size_t operator()(sublet::Id<Tag> id) const noexcept { return id.index; }
};
