#pragma once

#include <unordered_map>
#include <vector>

#include "core/core.h"

namespace sublet {

/// The places in a matched type that tag patterns test. A list's items are one place.
struct TagPositions {
  struct Tag {
    NameId name;
    bool bare;
    Span span;
  };
  struct Position {
    std::vector<Tag> tags;
    /// Any other tag is accepted too.
    bool open = false;
    /// If the subject's type is a folded abbreviation, how many tags that has. It limits them already, so
    /// `tags` has only those that are tested.
    size_t all_tags = 0;
    /// The subject's type is private or existential. No match narrows that, so it has all the tags of its
    /// bound.
    bool is_fixed = false;
  };

  std::vector<Position> positions;
  std::unordered_map<core::PatternId, uint32_t> position_of;
};

/// A position is open if a variable or `_` covers it. `subject` is the annotation of what is matched, if any.
TagPositions find_tag_positions(Program& program, const core::Core& core,
                                std::span<const core::PatternId> patterns, TypeId subject);

/// OCaml's stricter rule: a position is closed unless the match stays exhaustive with an unknown tag there.
void close_under_pressure(const Program& program, const core::Core& core,
                          std::span<const core::PatternId> patterns, TagPositions& found);

}  // namespace sublet
