#include "constraints/builder.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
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
    const bool hides_variable =
        node.row != Row::Exact && (node.kind == TypeKind::Record || node.row != Row::Open);
    plain = plain && !hides_variable && node.kind != TypeKind::Union && node.kind != TypeKind::Intersection;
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

TypeId Builder::set_aside(TypeId type, std::span<const Ref> given, OriginId origin,
                          std::unordered_map<TyconId, Ref>& holes) {
  std::unordered_map<uint64_t, TypeId> constants;
  const auto as_constant = [&](Type node, std::span<const TypeId>) -> TypeId {
    const bool is_given = node.kind == TypeKind::Variable && node.value < given.size();
    if (!is_given && node.kind != TypeKind::Flexible) return {};
    TypeId& constant = constants[pair_key(is_given ? 1 : 0, node.value)];
    if (!constant) {
      const TyconId hole = types_.tycons.add({.kind = TyconKind::Rigid});
      holes[hole] = is_given ? given[node.value] : instantiate(types_.add(node), origin);
      constant = types_.apply(hole);
    }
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
Ref Builder::once(Known& known, Make make) {
  if (known.type) return {known.type.term, origin_};
  if (known.in_progress) return known.knot = known.knot ? known.knot : solver_.fresh();
  known.in_progress = true;
  const Ref type = make();
  if (known.knot) {
    solver_.constrain(type, known.knot, {});
    solver_.constrain(known.knot, type, {});
  }
  return known.type = type;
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
    case TypeKind::Variant: return row(type, instance);
    case TypeKind::Range: return translate(types_.child(type, 1), instance);
    case TypeKind::Shared:
      return once(shared_[pair_key(instance.serial, type.index)],
                  [&] { return translate(types_.child(type, 0), instance); });
    case TypeKind::Forall: return translate(types_.last_child(type), instance);
    case TypeKind::Union:
    case TypeKind::Intersection:
    case TypeKind::Constrained: return bounded(type, instance);
    default: return solver_.fresh();
  }
}

Ref Builder::application(TypeId type, const Instance& instance) {
  const TyconId tycon = types_[type].tycon();
  const uint32_t arity = types_.arity(type);
  const bool is_abbreviation = types_[tycon].kind == TyconKind::Abbreviation;
  if (arity == 0 && !is_abbreviation) return solver_.apply(tycon, {}, origin_);
  check_stack();
  const uint32_t first = size32(arguments_);
  for (uint32_t i = 0; i < arity; ++i) {
    const Ref argument = translate(types_.child(type, i), instance);
    arguments_.push_back(argument);
  }
  const std::span<const Ref> arguments = slice_from(arguments_, first).of(arguments_);
  Ref result;
  if (is_abbreviation) {
    if (abbreviations_.size() > Limits::kTypeNodes) type_too_large();
    std::vector<uint32_t> key = {tycon.index};
    for (const Ref argument : arguments) key.push_back(argument.term);
    result = once(abbreviations_[key], [&] {
      const Instance inner = open(arguments);
      const Ref body = translate(types_[tycon].body, inner);
      close(inner);
      return types_[types_[tycon].body].kind == TypeKind::Variable ? body : solver_.named(body, tycon);
    });
  } else {
    result = solver_.apply(tycon, arguments, origin_);
    for (uint32_t i = 0; i < arity; ++i) {
      const TypeId argument = types_.child(type, i);
      if (types_[argument].kind == TypeKind::Range)
        solver_.set_written(result, i, translate(types_.child(argument, 0), instance));
    }
  }
  arguments_.resize(first);
  return result;
}

Ref Builder::row(TypeId type, const Instance& instance) {
  check_stack();
  std::vector<Labelled> items;
  for (const TypeId field : types_.children(type)) {
    const Type node = types_[field];
    if (node.children.count == 0 || node.also_bare)
      items.push_back({node.label(), {}, origin_, node.optional});
    if (node.children.count == 0) continue;
    const Ref payload =
        node.children.count == 1 ? translate(types_.child(field, 0), instance) : bounded(field, instance);
    items.push_back({node.label(), payload, origin_, node.optional});
  }
  return solver_.row(types_[type].kind == TypeKind::Record ? kRecord : kVariant, types_[type].row,
                     instance.rigid ? RowUse::Rigid : RowUse::Type, items, origin_);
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
      if (instance.rigid && is_closed_bound(types_, type, i) && solver_.needed_by(lower) &&
          types_[solver_.needed_by(lower)].region == instance.rigid) {
        types_.declare_below(solver_.needed_by(lower), types_.child(type, i + 1));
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
