#include "elaborate/shape_writer.h"

#include "base/limits.h"
#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {

using ShapeKind = Shapes::Kind;

TypeId ShapeWriter::scheme(Shape shape) {
  written_.clear();
  parts_.clear();
  variables_ = 0;
  nodes_left_ = Limits::kShapeNodes + allowance_;
  const TypeId type = write(shape);
  allowance_ = std::min(allowance_, nodes_left_);
  return type;
}

TypeId ShapeWriter::peek(Shape shape) {
  is_peeking_ = true;
  const TypeId type = scheme(shape);
  is_peeking_ = false;
  return type;
}

TypeId ShapeWriter::settled(Shape shape) {
  is_settling_ = true;
  const TypeId type = peek(shape);
  is_settling_ = false;
  return type;
}

TypeId ShapeWriter::outline(Shape shape) {
  const uint64_t allowance = allowance_;
  is_outlining_ = true;
  const TypeId type = peek(shape);
  is_outlining_ = false;
  allowance_ = allowance;
  return type;
}

TypeId ShapeWriter::ground(Shape shape) {
  const TypeId type = peek(shape);
  bool is_known = true;
  for_each_node(types_, type, [&](TypeId id, Type node) {
    is_known = is_known && node.kind != TypeKind::Variable && node.kind != TypeKind::Unknown &&
               !types_.is(id, kTop) && (!node.is_row() || node.row == Row::Exact);
  });
  return is_known ? type : TypeId{};
}

void ShapeWriter::solve_weak_variables() {
  for (const ShapeReader::Weak& weak : reader_.weak_variables()) {
    const Shapes::Cell cell = shapes_[weak.variable];
    if (cell.next != weak.solution) weak_.solve(weak.tycon, scheme(cell.next));
  }
}

TypeId ShapeWriter::write(Shape shape) {
  shape = shapes_.root(shape);
  if (shapes_[shape].kind == ShapeKind::Bound && (is_peeking_ || !shapes_[shape].tycon))
    shape = shapes_.content(shape);
  if (is_peeking_ && shapes_[shape].kind == ShapeKind::Folded &&
      types_.tycons[shapes_[shape].tycon].kind == TyconKind::Weak)
    shape = reader_.head(shape);
  Shapes::Cell& cell = shapes_[shape];
  if (is_outlining_ && (shape == kUnknown || shape == kMixed || nodes_left_ == 0))
    return types_.variable(variables_++);
  if (shape == kUnknown) return types_.unknown();
  const bool is_free = (is_peeking_ && cell.kind == ShapeKind::Variable) ||
                       (is_outlining_ && cell.kind == ShapeKind::Row && !shapes_.row(shape).is_exact);
  if (cell.kind == ShapeKind::Variable && cell.level == 0 && !cell.tycon && !is_free)
    cell.tycon = weak_.add();
  if (cell.kind != ShapeKind::Row && cell.tycon && !is_free && cell.parts.count == 0)
    return types_.apply(cell.tycon);
  if (written_.find(shape.index) != nullptr) return write_again(shape);
  if (shape == kMixed || nodes_left_ == 0) return types_.apply(kTop);
  --nodes_left_;
  written_.insert(shape.index);
  if (cell.kind == ShapeKind::Variable || is_free)
    return written_[shape.index] = types_.variable(variables_++);
  check_stack();
  const TypeId type = cell.kind == ShapeKind::Row ? write_row(shape) : write_application(shape);
  TypeId& own = written_[shape.index];
  if (!own) return own = type;
  types_.set_shared(own, type);
  return own;
}

/// Only a Shared node can have a second parent, so the first one is put in its place.
TypeId ShapeWriter::write_again(Shape shape) {
  TypeId& own = written_[shape.index];
  if (!own) return own = types_.add_shared();
  if (types_[own].kind == TypeKind::Shared || (types_.arity(own) == 0 && !types_[own].is_row())) return own;
  const TypeId shared = types_.add_shared();
  types_.set_shared(shared, types_.add(types_[own], types_.children(own)));
  types_.replace(own, shared);
  return own;
}

// The last part comes first, so that a function keeps its labels if the limit is met.
TypeId ShapeWriter::write_application(Shape shape) {
  const Shapes::Cell cell = shapes_[shape];
  const uint32_t first = size32(parts_);
  parts_.resize(first + cell.parts.count);
  for (uint32_t i = cell.parts.count; i-- > 0;) {
    const TypeId part = write(shapes_.part(shape, i));
    parts_[first + i] = part;
  }
  const TypeId type = types_.apply(cell.tycon, slice_from(parts_, first).of(parts_));
  shorten(parts_, first);
  return type;
}

TypeId ShapeWriter::write_row(Shape shape) {
  const Shapes::RowData& row = shapes_.row(shape);
  const bool is_record = has_fields(shapes_[shape].tycon);
  if (row.wide) {
    const TypeId shared = types_.add_shared();
    types_.set_shared(shared, row.wide);
    return shared;
  }
  std::vector<TypeId> fields;
  for (const Shapes::Field& field : row.fields) {
    const Type node{.kind = TypeKind::Field,
                    .optional = !is_record && !field.is_stated && !is_settling_,
                    .value = field.label.index};
    fields.push_back(field.payload ? types_.add(node, {write(field.payload)}) : types_.add(node));
  }
  sort_fields(types_, program_.names, fields);
  // Shapes do not say whether a match leaves a variant open. To have just the known tags is right in both
  // cases.
  const bool is_tested =
      is_settling_ && !is_record && std::ranges::any_of(row.fields, [](const Shapes::Field& field) {
        return !field.is_stated && (field.is_tested || !field.is_made);
      });
  // Nor whether a structural record is made or only read.
  const bool is_closed = row.is_exact || is_tested || (is_settling_ && shapes_[shape].tycon == kRecord);
  const Row form = is_closed ? Row::Exact : is_record ? Row::Open : Row::AtLeast;
  return types_.add({.kind = row_kind(shapes_[shape].tycon), .row = form}, fields);
}

TypeId ShapeWriter::stated_tags(Shape shape) {
  on_path_.clear();
  nodes_left_ = Limits::kShapeNodes;
  has_stated_tags_ = false;
  const TypeId type = sketch(shape);
  return has_stated_tags_ ? type : TypeId{};
}

// It shares nothing, since two parts that ML has made equal may differ under subtyping.
TypeId ShapeWriter::sketch(Shape shape) {
  shape = shapes_.content(shape);
  if (shapes_[shape].kind == ShapeKind::Folded && types_.tycons[shapes_[shape].tycon].kind == TyconKind::Weak)
    shape = reader_.head(shape);
  const Shapes::Cell cell = shapes_[shape];
  const bool is_named =
      cell.kind == ShapeKind::Folded || (cell.kind == ShapeKind::Apply && types_[cell.tycon].private_row);
  const bool has_parts = is_named || cell.kind == ShapeKind::Row || cell.parts.count > 0;
  on_path_.insert(shape.index, false);
  if (!has_parts || nodes_left_ == 0 || on_path_[shape.index]) return types_.unknown();
  --nodes_left_;
  check_stack();
  on_path_[shape.index] = true;
  has_stated_tags_ = has_stated_tags_ || is_named;
  std::vector<TypeId> parts;
  for (uint32_t i = 0; i < cell.parts.count; ++i) parts.push_back(sketch(shapes_.part(shape, i)));
  const TypeId type = cell.kind == ShapeKind::Row ? sketch_row(shape) : types_.apply(cell.tycon, parts);
  on_path_[shape.index] = false;
  return type;
}

TypeId ShapeWriter::sketch_row(Shape shape) {
  const Shapes::RowData& row = shapes_.row(shape);
  const bool is_record = has_fields(shapes_[shape].tycon);
  if (row.wide) {
    has_stated_tags_ = true;
    return row.wide;
  }
  std::vector<TypeId> fields;
  for (const Shapes::Field& field : row.fields) {
    if (!is_record && !field.is_stated) continue;
    has_stated_tags_ = has_stated_tags_ || !is_record;
    const Type node{.kind = TypeKind::Field, .value = field.label.index};
    fields.push_back(field.payload ? types_.add(node, {sketch(field.payload)}) : types_.add(node));
  }
  sort_fields(types_, program_.names, fields);
  return types_.add({.kind = row_kind(shapes_[shape].tycon), .row = is_record ? Row::Open : Row::AtLeast},
                    fields);
}

}  // namespace sublet
