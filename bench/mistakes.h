#pragma once

// Programs with a known mistake.

#include <cstdint>
#include <string>
#include <vector>

namespace sublet::bench {

struct Mistake {
  std::string text;
  /// The offsets of each expression that the fix has changed, without its parentheses.
  std::vector<std::pair<uint32_t, uint32_t>> changed;

  [[nodiscard]] bool is_at(uint32_t begin, uint32_t end) const;
};

/// A line of JSON for each, with the text as `bad`, and `changed` as lists of a line, a column, a last line and
/// a last column. The file may be compressed with gzip.
std::vector<Mistake> read_students(const std::string& path);

/// From each file in these folders that `ml` accepts by itself: copies that it rejects, in which the use of a
/// variable is swapped for a name nearby. Those of one file are neighbours.
std::vector<Mistake> make_slips(const std::vector<std::string>& folders);

}  // namespace sublet::bench
