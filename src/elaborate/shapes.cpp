#include "elaborate/shapes.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {

Shapes::Field* Shapes::RowData::find(NameId label) {
  constexpr size_t kShortRow = 16;
  if (fields.size() <= kShortRow) {
    const auto found = std::ranges::find(fields, label, &Field::label);
    return found == fields.end() ? nullptr : &*found;
  }
  for (uint32_t i = size32(places); i < fields.size(); ++i) places[fields[i].label] = i;
  const auto found = places.find(label);
  return found == places.end() ? nullptr : &fields[found->second];
}

void Shapes::clear() {
  cells_.clear();
  arguments_.clear();
  work_.clear();
  rows_used_ = level_ = 0;
  cells_.add({.kind = Kind::Mixed});
  cells_.add({.kind = Kind::Unknown});
}

Shape Shapes::apply(TyconId tycon, std::span<const Shape> arguments, Kind kind) {
  Cell cell{.kind = kind, .tycon = tycon, .parts = {size32(arguments_), size32(arguments)}};
  for (const Shape argument : arguments) {
    cell.level = std::max(cell.level, cells_[root(argument)].level);
    arguments_.push_back(argument);
  }
  return add(cell);
}

Shape Shapes::apply_to_variables(TyconId tycon) {
  const Slice parts{size32(arguments_), size32(types_[tycon].parameters)};
  for (uint32_t i = 0; i < parts.count; ++i) arguments_.push_back(fresh());
  return add({.kind = Kind::Apply, .level = level_, .tycon = tycon, .parts = parts});
}

Shape Shapes::add_row(TyconId tycon, bool is_exact) {
  if (rows_used_ == rows_.size()) rows_.emplace_back();
  RowData& data = rows_[rows_used_];
  data.fields.clear();
  data.is_exact = is_exact;
  data.wide = {};
  if (!data.places.empty()) data.places = {};
  return add({.kind = Kind::Row, .level = is_exact ? 0 : level_, .tycon = tycon, .parts = {rows_used_++, 0}});
}

Shape Shapes::find(Shape shape) {
  Shape top = shape;
  while (cells_[top].kind == Kind::Link) top = cells_[top].next;
  while (shape != top) shape = std::exchange(cells_[shape].next, top);
  return top;
}

void Shapes::push_parts(const Cell& cell) {
  if (cell.kind == Kind::Bound) return work_.push_back(cell.next);
  if (cell.kind != Kind::Row) {
    for (const Shape argument : cell.parts.of(arguments_)) work_.push_back(argument);
    return;
  }
  for (const Field& field : rows_[cell.parts.first].fields) {
    if (field.payload) work_.push_back(field.payload);
  }
}

void Shapes::lower_all(Shape shape, uint32_t level) {
  const size_t outer = work_.size();
  for (work_.push_back(shape); work_.size() > outer;) {
    Cell& cell = cells_[root(work_.back())];
    work_.pop_back();
    if (cell.level <= level) continue;
    cell.level = level;
    push_parts(cell);
  }
}

void Shapes::restrict(Shape shape) {
  seen_.clear();
  for (work_.push_back(shape); !work_.empty();) {
    const Shape next = content(work_.back());
    work_.pop_back();
    const Cell cell = cells_[next];
    if (cell.level <= level_ || !seen_.insert(next.index)) continue;
    for (uint32_t i = 0; i < cell.parts.count; ++i) {
      if (types_[cell.tycon].parameters[i].weak) lower(part(next, i), level_);
    }
    push_parts(cell);
  }
}

bool Shapes::generalise(Shape shape) {
  if (cells_[content(shape)].level <= level_) return false;
  bool has_own = false;
  for (work_.push_back(shape); !work_.empty();) {
    Cell& cell = cells_[content(work_.back())];
    work_.pop_back();
    if (cell.level <= level_ || cell.level == kGeneric) continue;
    cell.level = kGeneric;
    has_own = has_own || cell.kind == Kind::Variable ||
              (cell.kind == Kind::Row && !rows_[cell.parts.first].is_exact);
    push_parts(cell);
  }
  return has_own;
}

bool Shapes::leads_to_cycle(Shape shape) {
  shape = content(shape);
  const Cell& cell = cells_[shape];
  if (cell.parts.count == 0 || visits_[shape.index] != Visit::Never)
    return visits_[shape.index] == Visit::Open;
  check_stack();
  visits_[shape.index] = Visit::Open;
  const bool does =
      std::ranges::any_of(cell.parts.of(arguments_), [&](Shape part) { return leads_to_cycle(part); });
  visits_[shape.index] = Visit::Done;
  return does;
}

// Only binding a variable can close a cycle.
bool Shapes::has_cycle() {
  visits_.assign(cells_.size(), Visit::Never);
  for (Shape shape{0}; shape.index < cells_.size(); ++shape.index) {
    if (cells_[shape].kind == Kind::Bound && leads_to_cycle(shape)) return true;
  }
  return false;
}

Shape Shapes::copy_scheme(Shape scheme) {
  seen_.clear();
  copies_left_ = Limits::kShapeNodes;
  return copy(scheme);
}

// The last part comes first, so that a function keeps its labels if the limit is met.
Shape Shapes::copy(Shape shape) {
  const Shape original = content(shape);
  Cell cell = cells_[original];
  if (cell.level != kGeneric) return shape;
  if (const Shape* known = seen_.find(original.index)) return *known;
  if (copies_left_ == 0) return kMixed;
  --copies_left_;
  check_stack();
  if (cell.kind == Kind::Row) {
    const RowData& from = row(original);
    const Shape result = add_row(cell.tycon, from.is_exact);
    seen_.insert(original.index, result);
    cells_[result].level = level_;
    row(result).wide = from.wide;
    for (size_t i = 0; i < from.fields.size() && copies_left_ > 0; ++i) {
      Field field = from.fields[i];
      if (field.payload) field.payload = copy(field.payload);
      copies_left_ -= std::min(copies_left_, 1U);
      row(result).fields.push_back(field);
    }
    return result;
  }
  cell.level = level_;
  cell.next = {};
  cell.parts.first = size32(arguments_);
  arguments_.resize(cell.parts.end());
  const Shape result = add(cell);
  seen_.insert(original.index, result);
  for (uint32_t i = cell.parts.count; i > 0; --i) {
    const Shape argument = copy(part(original, i - 1));
    arguments_[cell.parts.first + i - 1] = argument;
  }
  return result;
}

}  // namespace sublet
