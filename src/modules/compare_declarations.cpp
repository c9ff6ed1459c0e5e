#include "modules/compare_declarations.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "base/wording.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

bool same(Program& program, TypeId actual, TypeId expected, TyconMap& map) {
  return same_type(program.types, actual, map.empty() ? expected : map(expected));
}

/// The one part of a value of an `[@@unboxed]` type. None for any other type.
TypeId unboxed_part(Program& program, TyconId tycon) {
  const Representation& representation = program.representation(tycon);
  if ((program.types[tycon].attributes & kUnboxed) == 0 && !representation.is_inline) return {};
  if (representation.fields.size() == 1) return program.fields[representation.fields[0]].type;
  if (representation.constructors.size() != 1) return {};
  const std::vector<TypeId>& arguments = program.constructors[representation.constructors[0]].arguments;
  return arguments.size() == 1 ? arguments[0] : TypeId{};
}

/// What stands for a value at run time: the type without its abbreviations and unboxed wrappers.
TypeId stored_type(Program& program, TypeId type) {
  Types& types = program.types;
  for (std::unordered_set<TyconId> seen;;) {
    const TypeId head = expand(types, type);
    if (types[head].kind != TypeKind::Apply || !seen.insert(types[head].tycon()).second) return head;
    const TypeId part = unboxed_part(program, types[head].tycon());
    if (!part) return head;
    type = rewrite(types, part, [&](Type node, std::span<const TypeId>) {
      return node.kind == TypeKind::Variable && node.value < types.arity(head) ? types.child(head, node.value)
                                                                               : TypeId{};
    });
  }
}

/// OCaml stores such a record flat, so a signature cannot hide that it is one.
bool has_only_floats(Program& program, const Representation& record) {
  const TyconId real = program.types[program.predefined.real].tycon();
  return !record.is_inline && !record.fields.empty() &&
         std::ranges::all_of(record.fields, [&](FieldId field) {
           return program.types.is(stored_type(program, program.fields[field].type), real);
         });
}

std::string compare_fields(Program& program, const Field& actual, const Field& expected, TyconMap& map) {
  const std::string name = backquoted(program.names[expected.name]);
  if (actual.name != expected.name)
    return fmt::format("{} stands in the place of {}", backquoted(program.names[actual.name]), name);
  if (actual.is_mutable != expected.is_mutable) return fmt::format("{} is mutable in only one of them", name);
  return same(program, actual.type, expected.type, map) ? ""
                                                        : fmt::format("the field {} has another type", name);
}

}  // namespace

std::string compare_constructors(Program& program, const Constructor& actual, const Constructor& expected,
                                 TyconMap& map) {
  const std::string name = backquoted(program.names[expected.name]);
  if (actual.name != expected.name)
    return fmt::format("{} stands in the place of {}", backquoted(program.names[actual.name]), name);
  if (actual.inline_record && expected.inline_record) {
    return compare_representations(program, actual.inline_record, expected.inline_record, map);
  }
  bool equal = actual.arguments.size() == expected.arguments.size();
  for (size_t i = 0; equal && i < actual.arguments.size(); ++i)
    equal = same(program, actual.arguments[i], expected.arguments[i], map);
  return equal ? "" : fmt::format("{} has other arguments", name);
}

std::string compare_representations(Program& program, TyconId actual, TyconId expected, TyconMap& map) {
  const Representation& mine = program.representation(actual);
  const Representation& theirs = program.representation(expected);
  const bool is_record = theirs.kind == Representation::Kind::Record;
  if (mine.kind != theirs.kind)
    return fmt::format("only one of them is a {}", is_record ? "record" : "variant");
  const size_t count = mine.fields.size() + mine.constructors.size();
  if (const size_t wanted = theirs.fields.size() + theirs.constructors.size(); count != wanted) {
    return fmt::format("one has {}, and the other {}", counted(count, is_record ? "field" : "constructor"),
                       wanted);
  }
  std::string fault;
  for (size_t i = 0; i < count && fault.empty(); ++i) {
    fault = is_record ? compare_fields(program, program.fields[mine.fields[i]],
                                       program.fields[theirs.fields[i]], map)
                      : compare_constructors(program, program.constructors[mine.constructors[i]],
                                             program.constructors[theirs.constructors[i]], map);
  }
  if (!fault.empty()) return fault;
  if (((program.types[actual].attributes ^ program.types[expected].attributes) & kUnboxed) != 0)
    return "only one of them is `[@@unboxed]`";
  if (has_only_floats(program, mine) != has_only_floats(program, theirs))
    return "only one of them is known to have nothing but floats";
  return {};
}

std::string compare_with_original(Program& program, TypeId original, TyconId repeated, TyconMap& map) {
  Types& types = program.types;
  if (types[expand(types, original)].kind == TypeKind::Unknown) return {};
  const bool has_same_parameters = types[original].kind == TypeKind::Apply &&
                                   types.arity(original) == types[repeated].parameters.size() &&
                                   written_alike(types, original, types.generic(types[original].tycon()));
  if (!has_same_parameters) return "it is not a variant or a record with the same parameters";
  return compare_representations(program, types[original].tycon(), repeated, map);
}

bool is_immediate(Program& program, TyconId tycon) {
  Types& types = program.types;
  const TypeId head = stored_type(program, types.generic(tycon));
  const Type top = types[head];
  if (top.kind == TypeKind::Variant) {
    return top.row == Row::Exact &&
           std::ranges::all_of(types.children(head), [&](TypeId tag) { return types.arity(tag) == 0; });
  }
  if (top.kind != TypeKind::Apply) return top.kind == TypeKind::Unknown;
  const Representation& representation = program.representation(top.tycon());
  const auto is_constant = [&](ConstructorId id) { return program.constructors[id].arguments.empty(); };
  return (representation.kind == Representation::Kind::Abstract &&
          (types[top.tycon()].attributes & kImmediate) != 0) ||
         types.is(program.predefined.integer, top.tycon()) ||
         types.is(program.predefined.character, top.tycon()) ||
         (representation.kind == Representation::Kind::Variant &&
          std::ranges::all_of(representation.constructors, is_constant));
}

std::string fault_of_attributes(Program& program, TyconId tycon) {
  const uint8_t attributes = program.types[tycon].attributes;
  if ((attributes & kImmediate) != 0 && !is_immediate(program, tycon))
    return "this is marked `[@@immediate]`, but not all of its values are stored as integers";
  if ((attributes & kUnboxed) == 0) return "";
  const Representation* record = &program.representation(tycon);
  if (record->constructors.size() == 1 && program.constructors[record->constructors[0]].inline_record)
    record = &program.representation(program.constructors[record->constructors[0]].inline_record);
  const bool is_plain =
      record->fields.empty() || (record->fields.size() == 1 && !program.fields[record->fields[0]].is_mutable);
  return is_plain && unboxed_part(program, tycon)
             ? ""
             : "`[@@unboxed]` needs one constructor with one argument, or one field that is not mutable";
}

}  // namespace sublet
