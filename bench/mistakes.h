#pragma once

// Programs with a known mistake.

#include <cstdint>
#include <string>
#include <vector>

namespace sublet::bench {

struct Mistake {
  using Offsets = std::pair<uint32_t, uint32_t>;

  std::string text;
  /// Each expression that the fix has changed, without its parentheses.
  std::vector<Offsets> changed = {};

  void add(Offsets place);
  [[nodiscard]] bool is_at(Offsets place) const;
};

/// A line of JSON for each, with the text as `bad`, and `changed` as lists of a line, a column, a last line
/// and a last column. The file may be compressed with gzip.
std::vector<Mistake> read_students(const std::string& path);

}  // namespace sublet::bench
