#include "elaborate/shape_unifier.h"

#include <algorithm>

namespace sublet {

using ShapeKind = Shapes::Kind;

void ShapeUnifier::unify_all(Pair pair) {
  merged_.clear();
  for (step(pair); !work_.empty();) {
    const Pair next = work_.back();
    work_.pop_back();
    step(next);
  }
  if (!assumed_.empty()) assumed_ = {};
}

void ShapeUnifier::bind(Shape variable, Shape other) {
  Shape content = shapes_.content(other);
  // In `type 'a id = 'a` it stands for a variable, which may be this one.
  if (shapes_[content].kind == ShapeKind::Folded && shapes_[content].parts.count > 0) {
    if (const Shape top = reader_.head(content); shapes_[top].kind == ShapeKind::Variable) content = top;
  }
  if (content == variable || content == kMixed) return;
  if (shapes_[content].kind != ShapeKind::Variable) {
    shapes_.lower(content, shapes_[variable].level);
    ambivalence.note_bound(variable, other);
    shapes_[variable].kind = ShapeKind::Bound;
    shapes_[variable].next = content;
    return;
  }
  // A weak variable stays, and of two the older. None is the greatest id.
  if (std::pair(shapes_[variable].tycon, variable) < std::pair(shapes_[content].tycon, content))
    std::swap(variable, content);
  shapes_[content].level = std::min(shapes_[content].level, shapes_[variable].level);
  shapes_[variable].kind = ShapeKind::Link;
  shapes_[variable].next = content;
}

// What was found has its type for certain, so only what was expected is forgotten.
void ShapeUnifier::clash(Shape found, Shape expected) {
  ++differences_;
  ++clashes_;
  const bool may_be_subtype = !types_.tycons[shapes_[found].tycon].supertypes.empty();
  if (!may_be_subtype && shapes_[expected].kind == ShapeKind::Bound) shapes_[expected].next = kMixed;
}

/// Expanding a recursive abbreviation makes new cells for ever, but they have the same arguments.
bool ShapeUnifier::is_assumed(Shape a, Shape b) {
  const auto has_arguments = [&](Shape side) {
    return shapes_[side].kind == ShapeKind::Folded && shapes_[side].parts.count > 0;
  };
  if (!has_arguments(a) && !has_arguments(b)) return false;
  uint64_t key = 0;
  for (const Shape side : {a, b}) {
    key = mix(key, has_arguments(side) ? pair_key(1, shapes_[side].tycon.index) : side.index);
    for (uint32_t i = 0; has_arguments(side) && i < shapes_[side].parts.count; ++i)
      key = mix(key, shapes_.part(side, i).index);
  }
  return !assumed_.insert(key).second;
}

Shape ShapeUnifier::representative(Shape shape) {
  while (const Shape* next = merged_.find(shape.index)) shape = *next;
  return shape;
}

/// False if they have met before.
bool ShapeUnifier::meet(Shape found, Shape expected) {
  const auto [older, newer] = std::minmax({representative(found), representative(expected)});
  return older != newer && merged_.insert(newer.index, older);
}

void ShapeUnifier::step(Pair pair) {
  const Shape found = shapes_.root(pair.found);
  const Shape expected = shapes_.root(pair.expected);
  if (shapes_[expected].kind == ShapeKind::Variable) return bind(expected, found);
  if (shapes_[found].kind == ShapeKind::Variable) return bind(found, expected);
  Shape a = shapes_.content(found);
  Shape b = shapes_.content(expected);
  if (a == b) return;
  // A variable may have been bound to the `a` of `(type a)`, which has become one since.
  if (shapes_[b].kind == ShapeKind::Variable) return bind(b, found);
  if (shapes_[a].kind == ShapeKind::Variable) return bind(a, expected);
  if (shapes_[a].kind == ShapeKind::Folded || shapes_[b].kind == ShapeKind::Folded) {
    if (shapes_[a].tycon == shapes_[b].tycon) return unify_arguments(a, b);
    if (is_assumed(a, b)) return;
    a = reader_.head(a);
    b = reader_.head(b);
    if (shapes_[b].kind == ShapeKind::Variable) return bind(b, found);
    if (shapes_[a].kind == ShapeKind::Variable) return bind(a, expected);
    if (a != kMixed && b != kMixed && shapes_[a].tycon == shapes_[b].tycon)
      ambivalence.note_meeting(found, expected);
  }
  if (a == b || a == kMixed || b == kMixed) return;
  if (a == kUnknown || b == kUnknown) return spread_unknown(a == kUnknown ? b : a);
  if (shapes_[a].tycon == shapes_[b].tycon)
    return shapes_[a].kind == ShapeKind::Row ? unify_rows(a, b) : unify_arguments(a, b);
  if (types_.tycons[shapes_[a].tycon].private_row && shapes_[b].tycon == kVariant) return;
  if (!reader_.polymorphic_tycon(a) && !reader_.polymorphic_tycon(b)) return clash(a, expected);
  // A polymorphic type can be inside itself, and each instance is new.
  const auto key = [&](Shape side) {
    return reader_.polymorphic_tycon(side) ? shapes_[side].tycon.index : TyconId::kNone;
  };
  if (assumed_.insert(pair_key(key(a), key(b))).second)
    work_.push_back({reader_.opened(a), reader_.opened(b)});
}

void ShapeUnifier::spread_unknown(Shape shape) {
  for (uint32_t i = 0; i < shapes_[shape].parts.count; ++i) {
    if (const Shape part = shapes_.root(shapes_.part(shape, i)); shapes_[part].kind == ShapeKind::Variable)
      bind(part, kUnknown);
  }
}

void ShapeUnifier::unify_arguments(Shape found, Shape expected) {
  if (!meet(found, expected)) return;
  const bool is_guessed = shapes_[found].is_guessed && shapes_[expected].is_guessed;
  shapes_[found].is_guessed = shapes_[expected].is_guessed = is_guessed;
  const std::vector<Variance>& parameters = types_.tycons[shapes_[found].tycon].parameters;
  for (uint32_t i = shapes_[found].parts.count; i-- > 0;) {
    if (shapes_[found].kind == ShapeKind::Folded && parameters[i] == Variance{}) continue;
    Pair part{shapes_.part(found, i), shapes_.part(expected, i)};
    if (parameters[i].contravariant()) std::swap(part.found, part.expected);
    if (part.found != part.expected) work_.push_back(part);
  }
}

/// An exact row takes in an open one, and of two open ones the larger takes in the other.
void ShapeUnifier::unify_rows(Shape found, Shape expected) {
  const auto rank = [&](Shape row) {
    const Shapes::RowData& data = shapes_.row(row);
    return std::tuple(data.is_exact, static_cast<bool>(data.wide), data.fields.size());
  };
  const bool into_expected = rank(expected) >= rank(found);
  const Shape large = into_expected ? expected : found;
  const Shape small = into_expected ? found : expected;
  const Shapes::RowData& taken = shapes_.row(small);
  if (taken.is_exact) {
    if (!meet(found, expected)) return;
  } else {
    const uint32_t level = std::min(shapes_[large].level, shapes_[small].level);
    shapes_.lower(large, level);
    if (!shapes_.row(large).is_exact) shapes_.lower(small, level);
    shapes_[small] = {.kind = ShapeKind::Link, .next = large};
  }
  for (const Shapes::Field& field : taken.fields) {
    const std::optional<Shapes::Field> known = reader_.find_field(large, field.label);
    if (known && field.is_tested) note_tag(large, field.label, Use::Takes);
    if (known && known->payload && field.payload) {
      work_.push_back(into_expected ? Pair{field.payload, known->payload}
                                    : Pair{known->payload, field.payload});
    } else if (!known && !shapes_.row(large).is_exact) {
      shapes_.row(large).fields.push_back(field);
    }
  }
}

Shape ShapeUnifier::as(Shape whole, TyconId tycon, Use use) {
  Shape top = reader_.head(whole);
  if (top == kUnknown) return top;
  if (shapes_[top].tycon != tycon) {
    top = has_labels(tycon) ? shapes_.add_row(tycon) : shapes_.apply_to_variables(tycon);
    shapes_[top].is_guessed = true;
    use == Use::Makes ? unify(top, whole) : unify(whole, top);
    top = shapes_.root(top);
  }
  if (use == Use::Makes) shapes_[top].is_guessed = false;
  return top;
}

Shape ShapeUnifier::payload(Shape row, NameId label) {
  if (row == kUnknown) return row;
  row = shapes_.root(row);
  const std::optional<Shapes::Field> known = reader_.find_field(row, label);
  if (known && known->payload) return known->payload;
  const Shape variable = shapes_.fresh();
  if (known || shapes_.row(row).is_exact) {
    ++differences_;
  } else {
    shapes_.lower(variable, shapes_[row].level);
    shapes_.row(row).fields.push_back({label, variable});
  }
  return variable;
}

void ShapeUnifier::bare_tag(Shape row, NameId label) {
  if (row == kUnknown) return;
  row = shapes_.root(row);
  const std::optional<Shapes::Field> known = reader_.find_field(row, label);
  if (known ? static_cast<bool>(known->payload) : shapes_.row(row).is_exact) {
    ++differences_;
  } else if (!known) {
    shapes_.row(row).fields.push_back({label});
  }
}

void ShapeUnifier::note_tag(Shape row, NameId label, Use use) {
  if (Shapes::Field* field = row == kUnknown ? nullptr : shapes_.row(shapes_.root(row)).find(label))
    (use == Use::Makes ? field->is_made : field->is_tested) = true;
}

}  // namespace sublet
