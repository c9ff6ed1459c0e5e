#include "elaborate/shape_reader.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {

using ShapeKind = Shapes::Kind;

void ShapeReader::clear() {
  variables_.clear();
  arguments_.clear();
  constants_.clear();
  flexible_.clear();
  values_.clear();
  weak_variables_.clear();
}

Shape ShapeReader::read(TypeId type, Instance instance) {
  if (!shared_.empty()) shared_ = {};
  return translate(type, instance);
}

Shape ShapeReader::read_for(Shape known, TypeId type, Instance instance) {
  const Type node = types_[type];
  const Shape top = shapes_.content(known);
  bool fits = node.kind == TypeKind::Apply && shapes_[top].kind == ShapeKind::Apply &&
              shapes_[top].tycon == node.tycon();
  for (uint32_t i = 0; fits && i < node.children.count; ++i) {
    const Type argument = types_[types_.child(type, i)];
    fits = argument.kind == TypeKind::Variable && argument.value == i;
  }
  if (!fits) return read(type, instance);
  for (uint32_t i = 0; i < node.children.count; ++i) variables_.push_back(shapes_.part(top, i));
  return known;
}

Shape ShapeReader::instantiate_value(BinderId binder, TypeId scheme) {
  if (const Shape* known = values_.find(binder.index)) return *known;
  const Shape instance = instantiate(scheme);
  if (shapes_[shapes_.root(instance)].level == 0) values_.insert(binder.index, instance);
  return instance;
}

Shape ShapeReader::instantiate(TypeId scheme) {
  if (const Type node = types_[scheme]; node.kind == TypeKind::Apply && node.children.count == 0)
    return constant(node.tycon());
  const Instance instance = open();
  const Shape result = read(scheme, instance);
  close(instance);
  return result;
}

Shape ShapeReader::translate(TypeId type, Instance instance) {
  const Type node = types_[type];
  switch (node.kind) {
    case TypeKind::Apply:
      return node.children.count == 0 ? constant(node.tycon()) : application(type, instance);
    case TypeKind::Variable: return variable(node.value, instance);
    case TypeKind::Flexible: {
      const Shape* known = flexible_.find(node.value);
      return known != nullptr ? *known : kMixed;
    }
    case TypeKind::Range:
    case TypeKind::Forall: return translate(types_.last_child(type), instance);
    case TypeKind::Record:
    case TypeKind::Object:
    case TypeKind::Variant: return row(type, instance);
    case TypeKind::Shared: return shared(type, instance);
    case TypeKind::Aliased:
    case TypeKind::Intersection:
    case TypeKind::Constrained: return bounded(type, instance);
    case TypeKind::Unknown: return kUnknown;
    default: return kMixed;
  }
}

Shape ShapeReader::variable(uint32_t number, Instance instance) {
  if (instance.is_blind) return kMixed;
  const size_t at = size_t{instance.first} + number;
  while (at >= variables_.size()) variables_.emplace_back();
  if (!variables_[at]) variables_[at] = shapes_.fresh();
  return variables_[at];
}

Shape ShapeReader::application(TypeId type, Instance instance) {
  const TyconId tycon = types_[type].tycon();
  if (tycon == kChoice || tycon == kBoth) return kMixed;
  check_stack();
  const uint32_t first = size32(arguments_);
  for (uint32_t i = 0; i < types_.arity(type); ++i) {
    const Shape argument = translate(types_.child(type, i), instance);
    arguments_.push_back(argument);
  }
  const bool is_folded = tycon != kArrow && types_.tycons[tycon].kind == TyconKind::Abbreviation;
  const Shape result = shapes_.apply(tycon, slice_from(arguments_, first).of(arguments_),
                                     is_folded ? ShapeKind::Folded : ShapeKind::Apply);
  shorten(arguments_, first);
  return result;
}

Shape ShapeReader::constant(TyconId tycon) {
  if (const Shape* known = constants_.find(tycon.index)) return *known;
  if (tycon == kTop || tycon == kBottom) return kMixed;
  const TyconKind kind = types_.tycons[tycon].kind;
  const Shape result =
      kind == TyconKind::Weak
          ? weak_variable(tycon)
          : shapes_.apply(tycon, {}, kind == TyconKind::Abbreviation ? ShapeKind::Folded : ShapeKind::Apply);
  constants_.insert(tycon.index, result);
  return result;
}

Shape ShapeReader::weak_variable(TyconId tycon) {
  const auto is_weak = [&](TypeId type) {
    return type && types_[type].kind == TypeKind::Apply &&
           types_.tycons[types_[type].tycon()].kind == TyconKind::Weak;
  };
  const TyconId first = tycon;
  while (is_weak(weak_.solution(tycon))) tycon = types_[types_[tycon].body].tycon();
  if (tycon != first) return constant(tycon);
  const Shape solution = types_[tycon].body ? shapes_.apply(tycon, {}, ShapeKind::Folded) : Shape{};
  // Only its own file can choose it.
  if (program_.foreign_tycons.contains(tycon)) return solution ? solution : kMixed;
  const Shape own = shapes_.add(
      {.kind = solution ? ShapeKind::Bound : ShapeKind::Variable, .tycon = tycon, .next = solution});
  weak_variables_.push_back({tycon, own, solution});
  return own;
}

Shape ShapeReader::shared(TypeId type, Instance instance) {
  if (const auto known = shared_.find(type); known != shared_.end()) return known->second;
  const Shape knot = shared_[type] = shapes_.fresh();
  const Shape body = shapes_.root(translate(types_.child(type, 0), instance));
  if (body != knot) shapes_[knot] = {.kind = ShapeKind::Link, .next = body};
  return body;
}

Shapes::Field ShapeReader::field(TypeId type, Instance instance) {
  return {types_[type].label(), types_.arity(type) > 0 ? translate(types_.child(type, 0), instance) : Shape{},
          !types_[type].optional};
}

Shape ShapeReader::row(TypeId type, Instance instance) {
  check_stack();
  const Type node = types_[type];
  // What is in an abbreviation is shared by its uses, so even [ `A | .. ] must not grow.
  const Shape result = shapes_.add_row(node.head(), !node.hides_variable());
  if (node.children.count > Limits::kWideRow) {
    shapes_.row(result).wide = type;
    return result;
  }
  for (uint32_t i = 0; i < node.children.count; ++i) {
    const Shapes::Field next = field(types_.child(type, i), instance);
    std::vector<Shapes::Field>& fields = shapes_.row(result).fields;
    // `sub` can list a tag both bare and with a payload.
    if (!fields.empty() && fields.back().label == next.label) fields.pop_back();
    fields.push_back(next);
    if (next.payload)
      shapes_[result].level = std::max(shapes_[result].level, shapes_[shapes_.root(next.payload)].level);
  }
  return result;
}

std::optional<Shapes::Field> ShapeReader::find_field(Shape row, NameId label) {
  if (const Shapes::Field* own = shapes_.row(row).find(label)) return *own;
  const TypeId wide = shapes_.row(row).wide;
  if (!wide) return std::nullopt;
  const std::span<const TypeId> fields = types_.view_children(wide);
  const auto found = std::ranges::lower_bound(
      fields, program_.names[label], {}, [&](TypeId other) { return program_.names[types_[other].label()]; });
  if (found == fields.end() || types_[*found].label() != label) return std::nullopt;
  if (!shared_.empty()) shared_ = {};
  return field(*found, {.is_blind = true});
}

/// A free variable is taken for its upper bound, which is the type that ML would have given it.
void ShapeReader::assume(Shape variable, Shape bound) {
  variable = shapes_.root(variable);
  const Shape content = shapes_.content(bound);
  if (shapes_[variable].kind != ShapeKind::Variable || shapes_[variable].tycon || content == kMixed) return;
  const Shape top = shapes_[content].parts.count > 0 ? head(content) : content;
  if (top == variable) return;
  const bool is_variable = shapes_[top].kind == ShapeKind::Variable;
  shapes_.lower(content, shapes_[variable].level);
  shapes_[variable].kind = is_variable ? ShapeKind::Link : ShapeKind::Bound;
  shapes_[variable].next = is_variable ? top : content;
}

Shape ShapeReader::bounded(TypeId type, Instance instance) {
  check_stack();
  const std::vector<TypeId> parts = types_.children(type);
  Shape result = translate(parts[0], instance);
  if (types_[type].kind == TypeKind::Constrained) {
    for (size_t i = 1; i + 1 < parts.size(); i += 2) {
      const Shape lower = translate(parts[i], instance);
      assume(lower, translate(parts[i + 1], instance));
    }
    return result;
  }
  for (const TypeId part : std::span(parts).subspan(1)) {
    Shape other = translate(part, instance);
    if (shapes_[shapes_.root(result)].kind == ShapeKind::Variable) std::swap(result, other);
    assume(other, result);
  }
  return result;
}

Shape ShapeReader::body_of(Shape applied) {
  const TyconId tycon = shapes_[applied].tycon;
  const TyconId renamed = types_[tycon].renames;
  // Another type may be half read.
  std::unordered_map<TypeId, Shape> outer = std::exchange(shared_, {});
  const Instance instance = open();
  for (uint32_t i = 0; i < shapes_[applied].parts.count; ++i) variables_.push_back(shapes_.part(applied, i));
  const TypeId body = types_[renamed ? renamed : tycon].body;
  const Shape result = body ? translate(body, instance) : kUnknown;
  close(instance);
  shared_ = std::move(outer);
  return result;
}

Shape ShapeReader::expand(Shape folded) {
  Shape top = folded;
  for (uint32_t steps = 0; shapes_[top].kind == ShapeKind::Folded; ++steps) {
    if (steps > Limits::kTypeNodes) type_too_large();
    if (!shapes_[top].next) {
      const Shape body = body_of(top);
      shapes_.lower(body, shapes_[top].level);
      shapes_[top].next = body;
    }
    top = shapes_.content(shapes_[top].next);
  }
  return top;
}

}  // namespace sublet
