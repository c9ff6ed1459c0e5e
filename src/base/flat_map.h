#pragma once

#include <tsl/robin_map.h>

#include <string_view>

#include "base/id.h"

// Open addressing, for the tables that grow with the file: a lookup in a large `std::unordered_map` misses
// the cache three times. An insertion moves the entries.

namespace sublet {

/// The table reads the low bits of a hash, which must depend on both halves of a `pair_key`.
struct PairHash {
  size_t operator()(uint64_t key) const { return mix(key, 0) >> 32U; }
};

template <class T>
using PairMap = tsl::robin_map<uint64_t, T, PairHash>;

/// It keeps each hash beside its key, so only a match reads the text.
template <class T>
using TextMap = tsl::robin_map<std::string_view, T, std::hash<std::string_view>, std::equal_to<>,
                               std::allocator<std::pair<std::string_view, T>>, true>;

}  // namespace sublet
