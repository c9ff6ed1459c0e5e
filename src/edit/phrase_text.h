#pragma once

#include <span>
#include <string>
#include <vector>

#include "edit/phrases.h"
#include "sublet/report.h"

namespace sublet {

/// A phrase or a group of them as the text of one source, and the way back from a place in that text to where
/// it was read.
class PhraseText {
 public:
  /// `text` gets the source.
  PhraseText(std::span<const Phrase> phrases, std::string& text);

  [[nodiscard]] Position as_read(Position position) const;
  void move_back(Place& place) const;

 private:
  struct Part {
    std::string path;
    Position start;
    /// Where its first and its last line are in the source.
    uint32_t first_line;
    uint32_t last_line;
    /// The blanks that stand for what was before it on its line.
    uint32_t blanks;
  };
  [[nodiscard]] const Part& part_at(uint32_t line) const;
  static Position within(const Part& part, Position position);

  std::vector<Part> parts_;
};

}  // namespace sublet
