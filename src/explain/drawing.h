#pragma once

#include <array>
#include <map>
#include <set>
#include <span>
#include <string>

#include "explain/vocabulary.h"
#include "sublet/report.h"

namespace sublet {

/// A diagram, and what is to stand out in it.
struct DrawnStage {
  Diagram diagram;
  struct Root {
    TypeId type;
    /// Of an entry of the context. Empty for the type.
    std::string name;
  };
  std::vector<Root> roots;
  /// By constraint.
  std::vector<bool> is_added;
  std::set<uint32_t> added;
  std::set<uint32_t> merged;
  /// The names that each variable is the type of.
  std::map<uint32_t, std::set<std::string>> sources;
};

/// These give Graphviz statements, whose nodes have names that start with `prefix`.
std::string draw(const Program& program, Vocabulary& words, const DrawnStage& drawn, const Stage& stage,
                 std::string_view prefix);
std::string draw_text(std::string_view text, std::string_view prefix);

/// One Graphviz graph of a stage alone, without the notes on what has changed.
std::string dot_of(const Stage& stage);

/// Its name and its counts.
std::string caption(const Stage& stage);
/// Each kind, with its heading.
std::array<std::pair<std::string_view, std::span<const std::string>>, 4> changes_of(const Stage& stage);

}  // namespace sublet
