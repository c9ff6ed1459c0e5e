#include "base/dictionary.h"

#include <algorithm>

#include "base/id.h"
#include "base/limits.h"

namespace sublet {

void Dictionary::add(std::string_view name) {
  if (name.size() > Limits::kSpeltNameBytes) return;
  if (nodes_.empty()) nodes_.emplace_back();
  const auto length = static_cast<uint8_t>(name.size());
  uint32_t parent = 0;
  for (const char letter : name) {
    uint32_t node = nodes_[parent].first_child;
    while (node != 0 && nodes_[node].letter != letter) node = nodes_[node].next_sibling;
    if (node == 0) {
      node = size32(nodes_);
      nodes_.push_back({.next_sibling = nodes_[parent].first_child, .letter = letter});
      nodes_[parent].first_child = node;
    }
    nodes_[node].shortest = std::min(nodes_[node].shortest, length);
    nodes_[node].longest = std::max(nodes_[node].longest, length);
    parent = node;
  }
  nodes_[parent].ends_name = true;
}

}  // namespace sublet
