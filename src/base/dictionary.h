#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace sublet {

/// Names as a tree of their letters. A `Speller` leaves a branch as soon as nothing in it can be near, so a
/// search does not cost the number of names.
class Dictionary {
 public:
  /// A name that is too long to be compared with others is left out.
  void add(std::string_view name);

  /// The root is node 0, so 0 also stands for none.
  struct Node {
    uint32_t first_child = 0;
    uint32_t next_sibling = 0;
    char letter = 0;
    bool ends_name = false;
    /// The lengths of the names that end here or below.
    uint8_t shortest = UINT8_MAX;
    uint8_t longest = 0;
  };
  const Node& operator[](uint32_t node) const { return nodes_[node]; }
  [[nodiscard]] bool empty() const { return nodes_.empty(); }

 private:
  std::vector<Node> nodes_;
};

}  // namespace sublet
