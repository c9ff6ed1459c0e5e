// Whether a value belongs to a type.

#include <algorithm>
#include <utility>

#include "probe.h"

namespace sublet::test {
namespace {

/// State can make a value cyclic, and a function can return itself.
constexpr int kDeepest = 6;

}  // namespace

bool Probe::belongs(Object* value, TypeId type, int depth) {
  if (depth > kDeepest) return true;
  bool is_weak = false;
  type = bare(type, &is_weak);
  const Type node = types_[type];
  const std::vector<TypeId> parts = types_.children(type);
  const auto has = [&](TypeId part) { return belongs(value, part, depth); };
  if (is_variable(type)) return is_in_variable(value, type, depth);
  if (node.kind == TypeKind::Union) {
    const auto heads = std::ranges::count_if(parts, [&](TypeId part) { return !is_variable(part); });
    return is_in_any(value, parts, heads > 1, depth);
  }
  if (node.kind == TypeKind::Intersection) return std::ranges::all_of(parts, has);
  if (node.is_row()) return is_in_row(value, type, is_weak, depth);
  if (node.tycon() == kTop || node.tycon() == kBottom) return node.tycon() == kTop;
  if (types_.is_arrow(node.tycon())) return is_in_function(value, type, depth);
  const Tycon tycon = types_[node.tycon()];
  if (tycon.kind == TyconKind::Polymorphic) return has(with_arguments(tycon.body, type));
  if (tycon.kind != TyconKind::Tuple) return is_in_declared(value, type, depth);
  bool holds = value->kind == Object::Kind::Tuple && value->parts.size() == parts.size();
  for (size_t i = 0; holds && i < parts.size(); ++i) holds = belongs(value->parts[i], parts[i], depth + 1);
  return holds;
}

bool Probe::is_in_any(Object* value, std::span<const TypeId> parts, bool is_guess, int depth) {
  const bool was_guessing = std::exchange(is_guessing_, is_guessing_ || is_guess);
  const bool found = std::ranges::any_of(parts, [&](TypeId part) { return belongs(value, part, depth); });
  is_guessing_ = was_guessing;
  return found;
}

bool Probe::is_in_variable(Object* value, TypeId variable, int depth) {
  const std::set<const Object*>& given = members(variable);
  if (given.contains(value)) return true;
  const std::vector<TypeId> lower = bounds_of(variable, Polarity::Positive);
  // Nothing can take such a weak variable apart, so a function may put more into it than its bounds list.
  if (shared_.may_call && types_[variable].kind == TypeKind::Apply && lower.size() > 1) return true;
  if (has_implied_bounds(variable)) return true;
  if (!asked_.emplace(value, &given).second) return false;
  const bool found = is_in_any(value, lower, lower.size() > 1, depth);
  asked_.erase({value, &given});
  return found;
}

bool Probe::is_in_row(Object* value, TypeId row, bool is_weak, int depth) {
  const Type node = types_[row];
  const Names& names = shared_.program.names;
  if (node.hides_variable() && members(row).contains(value)) return true;
  if (node.kind == TypeKind::Object)
    return (!node.hides_variable() || is_weak) && is_in_object(value, row, depth);
  const std::vector<TypeId> fields = types_.children(row);
  if (node.kind == TypeKind::Record) {
    if (value->kind != Object::Kind::Record || !value->type.empty() || (node.hides_variable() && !is_weak))
      return false;
    return std::ranges::all_of(fields, [&](TypeId field) {
      Object** part = value->field(names[types_[field].label()]);
      return part != nullptr && belongs(*part, types_.child(field, 0), depth + 1);
    });
  }
  if (value->kind != Object::Kind::Tag) return false;
  std::vector<TypeId> listed;
  std::ranges::copy_if(fields, std::back_inserter(listed),
                       [&](TypeId tag) { return names[types_[tag].label()] == value->name; });
  if (node.row == Row::Open && listed.size() != 1) return listed.empty();
  return std::ranges::any_of(listed, [&](TypeId tag) {
    return (!types_[tag].optional || is_weak) && types_.arity(tag) == value->parts.size() &&
           (value->parts.empty() || belongs(value->parts[0], types_.child(tag, 0), depth + 1));
  });
}

bool Probe::is_in_object(Object* value, TypeId row, int depth) {
  return value->kind == Object::Kind::Instance &&
         std::ranges::all_of(types_.children(row), [&](TypeId method) {
           const std::string_view name = shared_.program.names[types_[method].label()];
           if (value->field(name) == nullptr) return false;
           return !may_touch() ||
                  gives([&] { return Evaluator::send(value, name); }, types_.child(method, 0), depth + 1);
         });
}

bool Probe::gives(const std::function<Object*()>& call, TypeId result, int depth) {
  ++shared_.calls;
  try {
    return belongs(call(), result, depth + 1);
  } catch (const Raised&) {
    return true;
  } catch (const Abandoned&) {
    return true;
  }
}

bool Probe::is_in_function(Object* value, TypeId arrow, int depth) {
  if (value->kind != Object::Kind::Closure && value->kind != Object::Kind::Native) return false;
  const TyconId label = types_[arrow].tycon();
  if (value->arrow != label) return false;
  Object* argument = may_touch() ? sample(types_.child(arrow, 0), depth + 1) : nullptr;
  if (may_touch() && types_.is_optional(label))
    argument = shared_.evaluator.heap.option(shared_.dice.one_in(2) ? argument : nullptr);
  return argument == nullptr || gives([&] { return shared_.evaluator.apply(value, argument, label); },
                                      types_.child(arrow, 1), depth);
}

bool Probe::holds_content(Object*& content, TypeId type, bool is_mutable, int depth) {
  if (!belongs(content, side(type, Polarity::Positive), depth + 1)) return false;
  if (!is_mutable || !may_touch()) return true;
  if (Object* other = sample(side(type, Polarity::Negative), depth + 1)) content = other;
  return true;
}

bool Probe::is_in_declared(Object* value, TypeId applied, int depth) {
  const Program& program = shared_.program;
  const TyconId tycon = types_[applied].tycon();
  const Representation& representation = program.representation(tycon);
  const std::string_view family = family_of(program, tycon);
  if (types_[tycon].package) return value->kind == Object::Kind::Package;
  if (types_[tycon].is_private && !types_[tycon].supertypes.empty())
    return belongs(value, with_arguments(types_[tycon].supertypes[0], applied), depth);
  // A signature hides what it is.
  if (representation.kind == Representation::Kind::Abstract && family != "int" && family != "string" &&
      family != "array")
    return true;
  if (value->type != family) return false;
  if (family == "array") return holds_content(value->parts[0], types_.child(applied, 0), true, depth);
  for (const FieldId id : representation.fields) {
    const Field field = program.fields[id];
    if (!holds_content(*value->field(program.names[field.name]), with_arguments(field.type, applied),
                       field.is_mutable, depth))
      return false;
  }
  for (const ConstructorId id : representation.constructors) {
    const Constructor constructor = program.constructors[id];
    if (program.names[constructor.name] != value->name) continue;
    const Arguments arguments = arguments_of(constructor, applied, types_.unknown());
    if (arguments.fit == Fit::Never) return false;
    for (size_t i = 0; i < value->parts.size(); ++i) {
      if (!holds_content(value->parts[i], arguments.types[i], false, depth)) return false;
    }
  }
  return true;
}

}  // namespace sublet::test
