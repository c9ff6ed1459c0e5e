#pragma once

#include "program/program.h"
#include "sublet/report.h"
#include "systems/sub/simplify/diagram.h"

namespace sublet {

struct DrawnRoot {
  uint32_t variable;
  /// Of an entry of the context. Empty for the type.
  std::string name;
};

/// These give Graphviz statements, whose nodes have names that start with `prefix`.
std::string draw(const Program& program, const Diagram& diagram, std::span<const DrawnRoot> roots,
                 std::string_view prefix);
std::string draw_text(std::string_view text, std::string_view prefix);

/// Its name and its counts.
std::string caption(const Stage& stage);

}  // namespace sublet
