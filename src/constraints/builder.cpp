#include "constraints/builder.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "types/folded.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Whether the constraint at `index` of a Constrained is like the one in `('a <: int). t`.
bool is_closed_bound(const Types& types, TypeId constrained, uint32_t index) {
  const TypeId bound = types.child(constrained, index + 1);
  return types[types.child(constrained, index)].kind == TypeKind::Variable && !is_polymorphic(types, bound) &&
         !mentions(types, bound, TypeKind::Flexible);
}

}  // namespace

bool has_plain_rigid_form(const Types& types, TypeId type) {
  const bool is_quantified = types[type].kind == TypeKind::Forall;
  bool plain = true;
  for_each_node(types, type, [&](TypeId id, Type node) {
    const bool has_rigid_row = node.hides_variable() && node.row_variable() != RowVariable::Inferred;
    plain = plain && !has_rigid_row && node.kind != TypeKind::Union && node.kind != TypeKind::Intersection;
    for (uint32_t i = 1; node.kind == TypeKind::Constrained && i < node.children.count; i += 2) {
      plain = plain && is_quantified && is_closed_bound(types, id, i) &&
              std::ranges::count(types.children(type), types.child(id, i)) > 0;
    }
  });
  return plain;
}

Builder::Instance Builder::open(std::span<const Ref> given, RegionId rigid) {
  ++open_;
  return {append(variables_, given).first, ++serial_, rigid};
}

void Builder::close(const Instance& instance) {
  variables_.resize(instance.first);
  if (--open_ == 0 && !shared_.empty()) shared_.clear();
}

void Builder::reset() {
  depth_ = open_ = 0;
  variables_.clear();
  arguments_.clear();
  shared_.clear();
  abbreviations_.clear();
}

Ref Builder::instantiate_rigid(TypeId type, std::span<const Ref> given, RegionId rigid, OriginId origin) {
  const Instance instance = open(given, rigid);
  const Ref result = build(type, instance, origin);
  close(instance);
  return result;
}

Ref Builder::instantiate_at(TypeId type, std::span<const Ref> read, std::span<const Ref> written,
                            OriginId origin, RegionId rigid) {
  if (std::ranges::equal(read, written, {}, &Ref::term, &Ref::term))
    return instantiate_rigid(type, read, rigid, origin);
  std::vector<Ref> given(read.begin(), read.end());
  append(given, written);
  std::vector<TypeId> ranges;
  for (uint32_t i = 0; i < read.size(); ++i)
    ranges.push_back(
        types_.add({.kind = TypeKind::Range}, {types_.variable(size32(read) + i), types_.variable(i)}));
  return instantiate_rigid(with_arguments(types_, type, ranges), given, rigid, origin);
}

TypeId Builder::set_aside(TypeId type, std::span<const Ref> given, OriginId origin,
                          std::unordered_map<TyconId, Ref>& holes) {
  std::unordered_map<uint64_t, TypeId> constants;
  for_each_node(types_, type, [&](TypeId id, Type node) {
    if (node.kind == TypeKind::Aliased) instantiate(id, origin);
  });
  const auto hole_for = [&](Ref content) {
    const TyconId hole = types_.tycons.add({.kind = TyconKind::Rigid});
    holes[hole] = content;
    return types_.apply(hole);
  };
  const auto as_constant = [&](Type node, std::span<const TypeId> parts) -> TypeId {
    if (node.kind == TypeKind::Aliased) return parts[1];
    // It may be any type here. `RigidRules::annotation` gives it its tags afterwards.
    if (node.is_row() && node.row_variable() == RowVariable::Inferred) return hole_for(solver_.fresh());
    const bool is_given = node.kind == TypeKind::Variable && node.value < given.size();
    if (!is_given && node.kind != TypeKind::Flexible) return {};
    TypeId& constant = constants[pair_key(is_given ? 1 : 0, node.value)];
    if (!constant) constant = hole_for(is_given ? given[node.value] : instantiate(types_.add(node), origin));
    return constant;
  };
  return rewrite(types_, type, as_constant, Unchanged::Kept);
}

// Building may add a constraint, whose closure may build a declared supertype.
Ref Builder::build(TypeId type, const Instance& instance, OriginId origin) {
  const OriginId outer = std::exchange(origin_, origin);
  ++depth_;
  const Ref result = translate(type, instance);
  if (--depth_ == 0 && !abbreviations_.empty()) abbreviations_.clear();
  origin_ = outer;
  return result;
}

template <class Make>
Ref Builder::once(Known& entry, Make make) {
  if (entry.type) return {entry.type.term, origin_};
  if (entry.in_progress) return entry.knot = entry.knot ? entry.knot : solver_.fresh();
  entry.in_progress = true;
  const Ref type = make();
  if (entry.knot) {
    solver_.constrain(type, entry.knot, {});
    solver_.constrain(entry.knot, type, {});
  }
  return entry.type = type;
}

Ref Builder::variable(uint32_t number, const Instance& instance) {
  const size_t at = size_t{instance.first} + number;
  if (at >= variables_.size()) variables_.resize(at + 1);
  if (!variables_[at]) {
    variables_[at] =
        instance.rigid
            ? solver_.apply(
                  types_.tycons.add({.kind = TyconKind::Rigid, .region = instance.rigid, .number = number}),
                  {}, origin_)
            : solver_.fresh();
  }
  return variables_[at];
}

Ref Builder::translate(TypeId type, const Instance& instance) {
  const Type node = types_[type];
  switch (node.kind) {
    case TypeKind::Variable: return variable(node.value, instance);
    case TypeKind::Apply: return application(type, instance);
    case TypeKind::Flexible: return flexible_ ? flexible_(node.value, origin_) : solver_.fresh();
    case TypeKind::Record:
    case TypeKind::Object:
    case TypeKind::Variant: return row(type, instance);
    case TypeKind::Range: return translate(types_.child(type, 1), instance);
    case TypeKind::Aliased: return aliased(type, instance);
    case TypeKind::Shared:
      return once(shared_[pair_key(instance.serial, type.index)],
                  [&] { return translate(types_.child(type, 0), instance); });
    case TypeKind::Forall: return translate(types_.last_child(type), instance);
    case TypeKind::Union:
    case TypeKind::Intersection:
    case TypeKind::Constrained: return bounded(type, instance);
    default: has_met_unknown = has_met_unknown || type == types_.unknown(); return solver_.fresh();
  }
}

Ref Builder::aliased(TypeId type, const Instance& instance) {
  const Ref body = translate(types_.child(type, 0), instance);
  const Ref variable = translate(types_.child(type, 1), instance);
  solver_.constrain(variable, body, {});
  solver_.constrain(body, variable, {});
  return body;
}

Ref Builder::application(TypeId type, const Instance& instance) {
  const TyconId tycon = types_[type].tycon();
  const uint32_t arity = types_.arity(type);
  if (types_[tycon].kind == TyconKind::Abbreviation) return abbreviation(type, instance);
  if (arity == 0 && !known) return solver_.apply(tycon, {}, origin_);
  check_stack();
  if (const TypeId other = arity == 0 ? equated(*equations, known, tycon) : TypeId{}) {
    const Instance own = open();
    const Ref built = translate(other, own);
    close(own);
    return built;
  }
  const uint32_t first = size32(arguments_);
  bool has_range = false;
  for (uint32_t i = 0; i < arity; ++i) {
    TypeId argument = types_.child(type, i);
    // Where a signature's invariant type turns out to be something else, a range may be on any parameter.
    if (types_[argument].kind == TypeKind::Range) {
      has_range = true;
      argument = types_.child(argument, types_[tycon].parameters[i].contravariant() ? 0 : 1);
    }
    const Ref built = translate(argument, instance);
    arguments_.push_back(built);
  }
  const Ref result = solver_.apply(tycon, slice_from(arguments_, first).of(arguments_), origin_);
  arguments_.resize(first);
  for (uint32_t i = 0; has_range && i < arity; ++i) {
    const TypeId argument = types_.child(type, i);
    if (types_[argument].kind == TypeKind::Range && types_[tycon].parameters[i].invariant())
      solver_.set_written(result, i, translate(types_.child(argument, 0), instance));
  }
  return result;
}

Ref Builder::abbreviation(TypeId type, const Instance& instance) {
  check_stack();
  if (abbreviations_.size() > Limits::kTypeNodes) type_too_large();
  const TyconId tycon = types_[type].tycon();
  const TyconId original = types_[tycon].renames ? types_[tycon].renames : tycon;
  if (folds && stays_folded(types_, original)) {
    const Ref constant = solver_.apply(original, {}, origin_);
    return original == tycon ? constant : solver_.named(constant, tycon);
  }
  const uint32_t arity = types_.arity(type);
  const auto unfolded = [&](std::span<const Ref> arguments) {
    const Instance inner = open(arguments);
    const Ref body = translate(types_[original].body, inner);
    close(inner);
    return types_[types_[original].body].kind == TypeKind::Variable ? body : solver_.named(body, tycon);
  };
  // Most only give another name to a type like `int`, so they are neither large nor recursive.
  if (const Type body = types_[types_[original].body];
      arity == 0 && body.kind == TypeKind::Apply && body.children.count == 0 &&
      types_[body.tycon()].kind == TyconKind::Nominal && !known)
    return unfolded({});
  const std::vector<TypeId> written = types_.children(type);
  std::vector<uint32_t> key = {tycon.index};
  if (std::ranges::any_of(written,
                          [&](TypeId argument) { return types_[argument].kind == TypeKind::Range; })) {
    // Unfolding keeps the nodes of the sides, so a recursive abbreviation comes back with the same key.
    key.insert(key.end(), {TypeId::kNone, instance.serial});
    for (const TypeId argument : written) {
      const bool is_range = types_[argument].kind == TypeKind::Range;
      for (uint32_t side = 0; side < 2; ++side)
        key.push_back((is_range ? types_.child(argument, side) : argument).index);
    }
    return once(abbreviations_[key], [&] { return translate(unfold(types_, type), instance); });
  }
  std::vector<Ref> arguments;
  for (const TypeId argument : written)
    key.push_back(arguments.emplace_back(translate(argument, instance)).term);
  return once(abbreviations_[key], [&] { return unfolded(arguments); });
}

Ref Builder::row(TypeId type, const Instance& instance) {
  check_stack();
  std::vector<Labelled> items;
  for (const TypeId field : types_.children(type)) {
    const Type node = types_[field];
    if (node.children.count == 0 || node.also_bare)
      items.push_back({node.label(), {}, origin_, node.optional});
    if (node.children.count > 1 && !node.optional) {
      items.push_back({node.label(), bounded(field, instance), origin_});
      continue;
    }
    for (uint32_t i = 0; i < node.children.count; ++i)
      items.push_back({node.label(), translate(types_.child(field, i), instance), origin_, node.optional});
  }
  const Type node = types_[type];
  RowUse use =
      instance.rigid && node.row_variable() == RowVariable::Quantified ? RowUse::Rigid : RowUse::Type;
  if (node.row_variable() == RowVariable::Declared) use = RowUse::Declared;
  if (node.row_variable() == RowVariable::Bound) use = RowUse::Bound;
  return solver_.row(node.head(), node.row, use, items, origin_);
}

/// `|` is a variable with lower bounds, and `&` one with upper bounds: each stands where only those count.
Ref Builder::bounded(TypeId type, const Instance& instance) {
  check_stack();
  if (inconsistent_ != nullptr && inconsistent_->contains(type)) return solver_.fresh();
  const TypeKind kind = types_[type].kind;
  const uint32_t count = types_.arity(type);
  const auto child = [&](uint32_t index) { return translate(types_.child(type, index), instance); };
  if (kind == TypeKind::Constrained) {
    for (uint32_t i = 1; i + 1 < count; i += 2) {
      const Ref lower = child(i);
      if (const TyconId constant =
              instance.rigid && is_closed_bound(types_, type, i) ? solver_.as_constant(lower) : TyconId{};
          constant && types_[constant].region == instance.rigid) {
        types_.declare_below(constant, types_.child(type, i + 1));
        continue;
      }
      solver_.constrain(lower, child(i + 1), {});
    }
    return child(0);
  }
  const Ref variable = solver_.fresh();
  for (uint32_t i = 0; i < count; ++i) {
    const Ref member = child(i);
    solver_.constrain(kind == TypeKind::Union ? member : variable,
                      kind == TypeKind::Union ? variable : member, {});
  }
  return variable;
}

}  // namespace sublet
