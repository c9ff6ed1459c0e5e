#include "elaborate/ambivalence.h"

#include <algorithm>

namespace sublet {

void Ambivalence::clear() {
  if (equations_.empty()) return;
  equations_ = {};
  bound_ = {};
  marks_ = {};
}

void Ambivalence::mark(Shape variable, EquationId equation) {
  const auto bound = bound_.find(variable);
  if (bound == bound_.end() || bound->second < equation) return;
  EquationId& newest = marks_.try_emplace(variable, equation).first->second;
  newest = std::max(newest, equation);
}

void Ambivalence::note_bound_in_branch(Shape variable, Shape other) {
  bound_[variable] = known;
  if (const auto marked = marks_.find(shapes_.root(other)); marked != marks_.end())
    mark(variable, marked->second);
}

/// Past the abbreviations, which have been expanded.
Shape Ambivalence::first_equated(Shape shape) {
  shape = shapes_.content(shape);
  while (shapes_[shape].kind == Shapes::Kind::Folded && !equations_.contains(shape))
    shape = shapes_.content(shapes_[shape].next);
  return shape;
}

void Ambivalence::note_meeting(Shape found, Shape expected) {
  if (!known) return;
  const std::array sides = {first_equated(found), first_equated(expected)};
  for (const Shape side : sides) {
    if (sides[0] == sides[1] || shapes_[side].kind != Shapes::Kind::Folded) continue;
    for (const Shape variable : {found, expected}) mark(variable, equations_.at(side));
  }
}

EquationId Ambivalence::find_escape(EquationId outside) {
  EquationId escaped;
  std::erase_if(marks_, [&](const auto& entry) {
    const bool is_own = !outside || entry.second > outside;
    if (is_own && shapes_[entry.first].level <= shapes_.level()) escaped = std::min(escaped, entry.second);
    return is_own;
  });
  return escaped;
}

}  // namespace sublet
