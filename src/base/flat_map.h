#pragma once

#include <tsl/robin_map.h>

#include <cstring>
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

struct IdHash {
  template <class Tag>
  size_t operator()(Id<Tag> id) const {
    return mix(0, id.index) >> 32U;
  }
};

template <class Key, class T>
using IdMap = tsl::robin_map<Key, T, IdHash>;

/// For names, which are short: a word at a time, with no call.
struct TextHash {
  size_t operator()(std::string_view text) const {
    uint64_t hash = text.size();
    for (; text.size() >= sizeof(uint64_t); text.remove_prefix(sizeof(uint64_t))) {
      uint64_t word = 0;
      std::memcpy(&word, text.data(), sizeof word);
      hash = mix(hash, word);
    }
    uint64_t rest = 0;
    for (const char c : text) rest = (rest << 8U) | static_cast<unsigned char>(c);
    return mix(mix(hash, rest), 0) >> 32U;
  }
};

/// It keeps each hash beside its key, so only a match reads the text.
template <class T>
using TextMap = tsl::robin_map<std::string_view, T, TextHash, std::equal_to<>,
                               std::allocator<std::pair<std::string_view, T>>, true>;

}  // namespace sublet
