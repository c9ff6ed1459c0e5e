// Values of a type, to give to the program.

#include <algorithm>

#include "probe.h"

namespace sublet::test {
namespace {

constexpr int kDeepestSample = 8;

}  // namespace

/// All that a value of the type is a value of too. False if that is a union, which only a choice would
/// settle.
bool Probe::gather_upper_bounds(TypeId type, std::vector<TypeId>& variables, std::vector<TypeId>& heads) {
  const TypeId own = bare(type);
  std::vector<TypeId> above;
  if (is_variable(own)) {
    if (std::ranges::any_of(variables, [&](TypeId seen) { return &members(seen) == &members(own); }))
      return true;
    variables.push_back(own);
    above = bounds_of(own, Polarity::Negative);
  } else if (types_[own].kind == TypeKind::Intersection) {
    above = types_.children(own);
  } else if (!types_.is(own, kTop)) {
    heads.push_back(type);
  }
  return types_[own].kind != TypeKind::Union && std::ranges::all_of(above, [&](TypeId bound) {
           return gather_upper_bounds(bound, variables, heads);
         });
}

Object* Probe::sample(TypeId type, int depth) {
  std::vector<TypeId> variables;
  std::vector<TypeId> heads;
  if (depth > kDeepestSample || !gather_upper_bounds(type, variables, heads) || heads.size() > 1)
    return nullptr;
  Object* value = nullptr;
  if (heads.empty()) {
    value = shared_.evaluator.heap.data("token");
  } else {
    bool is_weak = false;
    const TypeId head = bare(heads[0], &is_weak);
    value = types_[head].is_row() ? sample_row(head, is_weak, depth) : sample_applied(head, depth);
  }
  for (const TypeId variable : variables) members(variable).insert(value);
  return value;
}

Object* Probe::sample_row(TypeId row, bool is_weak, int depth) {
  const Type node = types_[row];
  if (node.kind == TypeKind::Object) return is_weak ? nullptr : sample_object(row, depth);
  const Names& names = shared_.program.names;
  const std::vector<TypeId> fields = types_.children(row);
  Object value{node.kind == TypeKind::Record ? Object::Kind::Record : Object::Kind::Tag};
  const bool has_others = (node.row == Row::Open || node.row == Row::AtLeast) && !is_weak;
  if (node.kind == TypeKind::Record) {
    if (is_weak) return nullptr;
    for (const TypeId field : fields) {
      value.labels.push_back(names[types_[field].label()]);
      value.parts.push_back(sample(types_.child(field, 0), depth + 1));
    }
  } else if (has_others && (fields.empty() || shared_.dice.one_in(2))) {
    value.name = "Other";
  } else {
    if (fields.empty()) return nullptr;
    const TypeId tag = shared_.dice.one_of(fields);
    const Type own = types_[tag];
    const auto is_twin = [&](TypeId other) { return other != tag && types_[other].label() == own.label(); };
    if (own.children.count > 1 || own.also_bare || (own.optional && is_weak) ||
        (node.row == Row::Open && std::ranges::any_of(fields, is_twin)))
      return nullptr;
    value.name = names[own.label()];
    if (own.children.count == 1) value.parts = {sample(types_.child(tag, 0), depth + 1)};
  }
  if (std::ranges::count(value.parts, nullptr) > 0) return nullptr;
  Object* made = shared_.evaluator.heap.make(std::move(value));
  if (node.hides_variable()) members(row).insert(made);
  return made;
}

Object* Probe::sample_object(TypeId row, int depth) {
  Heap& heap = shared_.evaluator.heap;
  Object* made = heap.make({Object::Kind::Instance});
  for (const TypeId method : types_.children(row)) {
    made->labels.push_back(shared_.program.names[types_[method].label()]);
    made->contents[made->parts.emplace_back(heap.make({Object::Kind::Key}))] =
        heap.method([this, method, depth](Object*) {
          if (Object* result = sample(types_.child(method, 0), depth + 1)) return result;
          throw Abandoned{};
        });
  }
  if (types_[row].hides_variable()) members(row).insert(made);
  return made;
}

Object* Probe::sample_applied(TypeId applied, int depth) {
  Heap& heap = shared_.evaluator.heap;
  const TyconId tycon = types_[applied].tycon();
  if (types_.is_arrow(tycon)) {
    return heap.native(
        [this, applied, depth](Object* argument) {
          const bool is_optional = types_.is_optional(types_[applied].tycon());
          for (Object* given :
               is_optional ? expect(argument, Object::Kind::Data, "None").parts : std::vector{argument}) {
            if (!belongs(given, types_.child(applied, 0), depth + 1))
              throw Stuck{"a function is given an argument of another type"};
          }
          if (Object* result = sample(types_.child(applied, 1), depth + 1)) return result;
          throw Abandoned{};
        },
        tycon);
  }
  if (types_[tycon].kind == TyconKind::Nominal) return sample_declared(applied, depth);
  if (types_[tycon].kind != TyconKind::Tuple) return nullptr;
  std::vector<Object*> parts;
  for (const TypeId part : types_.children(applied)) parts.push_back(sample(part, depth + 1));
  return std::ranges::count(parts, nullptr) > 0 ? nullptr : heap.make({Object::Kind::Tuple, {}, {}, parts});
}

std::optional<std::vector<TypeId>> Probe::choose_constructor(Object& value, TypeId applied, int depth) {
  const Program& program = shared_.program;
  std::vector<std::pair<NameId, std::vector<TypeId>>> fitting;
  for (const ConstructorId id : program.representation(types_[applied].tycon()).constructors) {
    const Constructor constructor = program.constructors[id];
    Arguments arguments = arguments_of(constructor, applied, program.predefined.integer);
    if (arguments.fit == Fit::Surely) fitting.emplace_back(constructor.name, std::move(arguments.types));
  }
  if (fitting.empty()) return std::nullopt;
  // The first constructor ends a list, and the others hold something.
  const bool ends = fitting.size() == 1 || shared_.dice.below(kDeepestSample) < static_cast<size_t>(depth);
  const auto& [name, arguments] = fitting[ends ? 0 : 1 + shared_.dice.below(fitting.size() - 1)];
  value.name = program.names[name];
  return arguments;
}

Object* Probe::sample_declared(TypeId applied, int depth) {
  const Program& program = shared_.program;
  const TyconId tycon = types_[applied].tycon();
  const Representation& representation = program.representation(tycon);
  Object value{Object::Kind::Data, family_of(program, tycon)};
  std::vector<TypeId> parts;
  if (value.type == "array") {
    parts = types_.children(applied);
  } else if (representation.kind == Representation::Kind::Record) {
    value.kind = Object::Kind::Record;
    for (const FieldId field : representation.fields) {
      value.labels.push_back(program.names[program.fields[field].name]);
      parts.push_back(with_arguments(program.fields[field].type, applied));
    }
  } else if (representation.kind == Representation::Kind::Variant) {
    std::optional<std::vector<TypeId>> arguments = choose_constructor(value, applied, depth);
    if (!arguments) return nullptr;
    parts = std::move(*arguments);
  } else if (value.type != "int" && value.type != "string") {
    return nullptr;
  }
  for (const TypeId part : parts) {
    // What is written can be read, so no state may have a range whose sides are not plainly in order.
    const TypeId read = side(part, Polarity::Positive);
    const TypeId written = side(part, Polarity::Negative);
    const bool exists = read == written || types_.is(written, kBottom) || types_.is(read, kTop);
    value.parts.push_back(exists ? sample(read, depth + 1) : nullptr);
  }
  if (std::ranges::count(value.parts, nullptr) > 0) return nullptr;
  Object* made = shared_.evaluator.heap.make(std::move(value));
  for (size_t i = 0; i < parts.size(); ++i)
    lent_.push_back({&made->parts[i], made->parts[i], side(parts[i], Polarity::Negative)});
  return made;
}

}  // namespace sublet::test
