#include "modules/compare_declarations.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <unordered_set>

#include "base/stack.h"
#include "base/wording.h"
#include "types/class_type.h"
#include "types/equality.h"
#include "types/rewrite.h"
#include "types/variance.h"

namespace sublet {
namespace {

bool same(Program& program, TypeId actual, TypeId expected, Substitution& map) {
  return same_type(program.types, actual, substitute(program.types, program.types, expected, map));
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

std::string compare_fields(Program& program, const Field& actual, const Field& expected, Substitution& map) {
  const std::string name = backquoted(program.names[expected.name]);
  if (actual.name != expected.name)
    return fmt::format("{} stands in the place of {}", backquoted(program.names[actual.name]), name);
  program.note_namesakes(actual.name, actual.span, expected.span);
  if (actual.is_mutable != expected.is_mutable) return fmt::format("{} is mutable in only one of them", name);
  return same(program, actual.type, expected.type, map) ? ""
                                                        : fmt::format("the field {} has another type", name);
}

std::string compare_representations(Program& program, TyconId actual, TyconId expected, Substitution& map);

/// One type that has the result and the arguments of a constructor, and the labels of its record.
TypeId whole_type(Program& program, const Constructor& constructor) {
  Types& types = program.types;
  std::vector<TypeId> parts = {constructor.result};
  if (!constructor.inline_record) append(parts, constructor.arguments);
  for (const FieldId id : constructor.inline_record ? program.representation(constructor.inline_record).fields
                                                    : std::vector<FieldId>()) {
    const Field& field = program.fields[id];
    parts.push_back(types.add(
        {.kind = TypeKind::Field, .optional = field.is_mutable, .value = field.name.index}, {field.type}));
  }
  return types.apply(types.tuple(size32(parts)), parts);
}

void note_inline_fields(const Program& program, const Constructor& actual, const Constructor& expected) {
  if (program.namesakes == nullptr || !actual.inline_record || !expected.inline_record) return;
  for (const FieldId id : program.representation(expected.inline_record).fields) {
    const Field& field = program.fields[id];
    if (const Meaning own = program.part_of(actual.inline_record, field.name))
      program.note_namesakes(field.name, program.fields[own.as<FieldId>()].span, field.span);
  }
}

std::string compare_constructors(Program& program, const Constructor& actual, const Constructor& expected,
                                 Substitution& map) {
  const std::string name = backquoted(program.names[expected.name]);
  if (actual.name != expected.name)
    return fmt::format("{} stands in the place of {}", backquoted(program.names[actual.name]), name);
  program.note_namesakes(actual.name, actual.span, expected.span);
  note_inline_fields(program, actual, expected);
  if (actual.is_indexed != expected.is_indexed)
    return fmt::format("{} names its result in only one of them", name);
  if (actual.is_indexed) {
    Types& types = program.types;
    const TypeId wanted = substitute(types, types, whole_type(program, expected), map);
    return same_scheme(types, whole_type(program, actual), wanted) ? ""
                                                                   : fmt::format("{} has another type", name);
  }
  if (actual.inline_record && expected.inline_record) {
    return compare_representations(program, actual.inline_record, expected.inline_record, map);
  }
  bool equal = actual.arguments.size() == expected.arguments.size();
  for (size_t i = 0; equal && i < actual.arguments.size(); ++i)
    equal = same(program, actual.arguments[i], expected.arguments[i], map);
  return equal ? "" : fmt::format("{} has other arguments", name);
}

std::string compare_representations(Program& program, TyconId actual, TyconId expected, Substitution& map) {
  const Representation& mine = program.representation(actual);
  const Representation& theirs = program.representation(expected);
  const bool is_record = theirs.kind == Representation::Kind::Record;
  if (mine.kind != theirs.kind) {
    return fmt::format("only one of them is {}", theirs.kind == Representation::Kind::Extensible
                                                     ? "extensible"
                                                 : is_record ? "a record"
                                                             : "a variant");
  }
  if (program.types[actual].is_private && !program.types[expected].is_private) return "it is private";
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

/// The types that the values of `type` can be taken for, itself among them.
std::vector<TypeId> declared_above(Types& types, TypeId type) {
  std::vector<TypeId> all = {type};
  std::unordered_set<TyconId> seen;
  for (size_t next = 0; next < all.size(); ++next) {
    const TypeId head = all[next] = expand(types, all[next]);
    if (types[head].kind != TypeKind::Apply || !seen.insert(types[head].tycon()).second) continue;
    for (const TypeId parent : std::vector(types[types[head].tycon()].supertypes))
      all.push_back(with_arguments(types, parent, types.children(head)));
  }
  return all;
}

/// Whether a variant type, or a private one, is an instance of `[> … ]` or `[< … ]`.
bool fits_row(Types& types, TypeId type, TypeId wanted) {
  type = expand(types, type);
  if (types[type].kind == TypeKind::Apply && types[types[type].tycon()].private_row)
    type = with_arguments(types, types[types[type].tycon()].private_row, types.children(type));
  wanted = expand(types, wanted);
  type = expand(types, type);
  if (types[type].kind != types[wanted].kind) return types[type].kind == TypeKind::Unknown;
  const auto find = [&](TypeId row, TypeId field) {
    const std::vector<TypeId> fields = types.children(row);
    const auto found =
        std::ranges::find(fields, types[field].label(), [&](TypeId id) { return types[id].label(); });
    return found == fields.end() ? TypeId{} : *found;
  };
  const bool is_bounded = types[wanted].row == Row::AtMost;
  if (is_bounded && types[type].row != Row::Exact && types[type].row != Row::AtMost) return false;
  const auto is_allowed = [&](TypeId field) { return !is_bounded || find(wanted, field); };
  const auto is_met = [&](TypeId field) {
    const TypeId own = find(type, field);
    if (!own || types[own].optional) {
      if (!own || !types[field].optional) return types[field].optional;
    }
    return types.arity(own) == types.arity(field) && types[own].also_bare == types[field].also_bare &&
           (types.arity(own) == 0 || same_type(types, types.child(own, 0), types.child(field, 0)));
  };
  return std::ranges::all_of(types.children(type), is_allowed) &&
         std::ranges::all_of(types.children(wanted), is_met);
}

std::string compare_parameters(Program& program, TyconId actual, TyconId expected, Substitution& map) {
  const Tycon found = program.types[actual];
  const Tycon wanted = program.types[expected];
  if (found.written_arity() != wanted.written_arity())
    return fmt::format("it has {}, not {}", counted(found.written_arity(), "parameter"),
                       wanted.written_arity());
  const auto are_same = [&](TypeId a, TypeId b) { return same(program, a, b, map); };
  if (found.parameters.size() != wanted.parameters.size() ||
      !std::ranges::equal(found.written_parameters, wanted.written_parameters, are_same) ||
      !std::ranges::equal(found.bounded_rows, wanted.bounded_rows, are_same))
    return "its parameters have other constraints";
  return {};
}

std::string compare_marks(Program& program, TyconId actual, TyconId expected) {
  Types& types = program.types;
  for (uint32_t i = 0; i < types[expected].parameters.size() && !types[expected].body; ++i) {
    const Variance found = types[actual].parameters[i];
    const Variance marked = types[expected].parameters[i];
    if ((found.positive && !marked.positive) || (found.negative && !marked.negative))
      return fmt::format("its {} parameter is {}, not {}", ordinal(i), describe(found), describe(marked));
    if (types[expected].is_marked_injective(i) && !is_injective(program, actual, i))
      return fmt::format("its {} parameter is not injective", ordinal(i));
  }
  return {};
}

/// For `#c`.
std::string compare_classes(Program& program, TyconId actual, TyconId expected, Substitution& map) {
  Types& types = program.types;
  std::optional<ClassType> own = unpack_class(types, program.names, types[actual].body);
  std::optional<ClassType> wanted =
      unpack_class(types, program.names, substitute(types, types, types[expected].body, map));
  if (!own || !wanted) return {};
  if (types[actual].is_virtual && !types[expected].is_virtual) return "it is virtual";
  if (std::string fault = compare_members(program.names, own->members, wanted->members); !fault.empty())
    return fault;
  // The variables of a class can be more general than its signature says. Its value is held against that.
  std::erase_if(wanted->members, [&](const ClassMember& member) {
    return !member.is_method && is_polymorphic(types, seen_as(own->members, {member})[0].type);
  });
  own->members = seen_as(own->members, wanted->members);
  const TypeId packed = pack_class(types, program.names, *own);
  return same_scheme(types, packed, pack_class(types, program.names, *wanted))
             ? ""
             : "its members have other types";
}

/// All but the constructors and the fields.
std::string compare_headers(Program& program, TyconId actual, TyconId expected, Substitution& map) {
  Types& types = program.types;
  if (std::string fault = compare_parameters(program, actual, expected, map); !fault.empty()) return fault;
  const TypeId itself = types.generic(actual);
  const auto mapped = [&](TypeId type) { return substitute(types, types, type, map); };
  if (types[expected].body && !same(program, itself, types[expected].body, map))
    return types[actual].is_private && !types[actual].body ? "it is private" : "it stands for another type";
  if (types[expected].private_row) {
    if (!fits_row(types, itself, mapped(types[expected].private_row))) return "it does not have those tags";
  } else {
    for (const TypeId supertype : std::vector(types[expected].supertypes)) {
      const TypeId wanted = mapped(supertype);
      const auto is_wanted = [&](TypeId type) { return same_type(types, type, wanted); };
      if (!types.is(wanted, kTop) && std::ranges::none_of(declared_above(types, itself), is_wanted))
        return types[expected].is_private ? "it stands for another type"
                                          : "it is not declared below that type";
    }
  }
  if (const uint8_t marks = types[expected].attributes & (kImmediate | kImmediate64);
      marks != 0 && !is_immediate(program, actual, marks))
    return "it is not immediate";
  const Representation::Kind kind = program.representation(expected).kind;
  const bool has_marks = kind == Representation::Kind::Abstract || kind == Representation::Kind::Extensible ||
                         types[expected].is_private || program.is_indexed(expected);
  std::string fault = has_marks ? compare_marks(program, actual, expected) : "";
  // Whoever extends it relies on its marks.
  if (fault.empty() && kind == Representation::Kind::Extensible && !types[actual].body)
    fault = compare_marks(program, expected, actual);
  return fault;
}

}  // namespace

TypeId restricted_class(Program& program, TypeId actual, TypeId expected) {
  std::optional<ClassType> own = unpack_class(program.types, program.names, actual);
  const std::optional<ClassType> wanted = unpack_class(program.types, program.names, expected);
  if (!own || !wanted || !compare_members(program.names, own->members, wanted->members).empty()) return {};
  own->members = seen_as(own->members, wanted->members);
  return pack_class(program.types, program.names, *own);
}

std::string compare_types(Program& program, TyconId actual, TyconId expected, Substitution& map) {
  if (program.names[program.types[expected].name].starts_with(kClassTypePrefix))
    return compare_classes(program, actual, expected, map);
  std::string fault = compare_headers(program, actual, expected, map);
  if (!fault.empty() || program.representation(expected).kind == Representation::Kind::Abstract) return fault;
  return compare_with_original(program, program.types.generic(actual), expected, map);
}

std::string compare_constraint(Program& program, TyconId replacement, TyconId target, Substitution& map) {
  std::string fault = compare_headers(program, replacement, target, map);
  if (!fault.empty() || program.representation(target).kind == Representation::Kind::Abstract) return fault;
  if (!program.types[replacement].body) return "it has constructors or fields";
  return compare_with_original(program, program.types[replacement].body, target, map);
}

std::string compare_extensions(Program& program, const Constructor& actual, const Constructor& expected,
                               Substitution& map) {
  if (!actual.is_indexed && !expected.is_indexed && !same(program, actual.result, expected.result, map))
    return "it extends another type";
  if (actual.is_private && !expected.is_private) return "it is private";
  return compare_constructors(program, actual, expected, map);
}

bool is_injective(Program& program, TyconId tycon, uint32_t parameter) {
  check_stack();
  Types& types = program.types;
  const Tycon& own = types[tycon];
  if (own.kind != TyconKind::Abbreviation &&
      (own.kind != TyconKind::Nominal || own.package ||
       program.representation(tycon).kind != Representation::Kind::Abstract))
    return true;
  if (!own.body && !own.is_private) return own.is_marked_injective(parameter);
  return determines(program,
                    own.body          ? own.body
                    : own.private_row ? own.private_row
                                      : own.supertypes.at(0),
                    parameter, tycon);
}

bool determines(Program& program, TypeId type, uint32_t variable, TyconId within) {
  Types& types = program.types;
  std::vector<TypeId> work = {type};
  for (std::set<std::string> seen; !work.empty();) {
    const TypeId written = work.back();
    work.pop_back();
    if (!seen.insert(shape_of(types, written)).second) continue;
    const TypeId id = expand(types, written);
    const Type node = types[id];
    if (node.kind == TypeKind::Unknown || (node.kind == TypeKind::Variable && node.value == variable))
      return true;
    // A tag that may be absent says nothing of its payload.
    for (uint32_t i = 0; i < node.children.count && !node.optional; ++i) {
      if (node.kind != TypeKind::Apply || (node.tycon() != within && is_injective(program, node.tycon(), i)))
        work.push_back(types.child(id, i));
    }
  }
  return false;
}

std::string compare_with_original(Program& program, TypeId original, TyconId repeated, Substitution& map) {
  Types& types = program.types;
  if (types[expand(types, original)].kind == TypeKind::Unknown) return {};
  const bool has_same_parameters = types[original].kind == TypeKind::Apply &&
                                   types.arity(original) == types[repeated].parameters.size() &&
                                   written_alike(types, original, types.generic(types[original].tycon()));
  if (!has_same_parameters) return "it is not a variant or a record with the same parameters";
  return compare_representations(program, types[original].tycon(), repeated, map);
}

bool is_immediate(Program& program, TyconId tycon, uint8_t marks) {
  Types& types = program.types;
  const TypeId head = stored_type(program, types.generic(tycon));
  const Type top = types[head];
  if (top.kind == TypeKind::Variant) {
    return top.row == Row::Exact &&
           std::ranges::all_of(types.children(head), [&](TypeId tag) { return types.arity(tag) == 0; });
  }
  if (top.kind != TypeKind::Apply) return top.kind == TypeKind::Unknown;
  const Representation& representation = program.representation(top.tycon());
  if (const Tycon& own = types[top.tycon()]; own.is_private && !own.supertypes.empty() && !own.private_row) {
    const Type parent = types[expand(types, own.supertypes[0])];
    return parent.kind == TypeKind::Apply && is_immediate(program, parent.tycon(), marks);
  }
  const auto is_constant = [&](ConstructorId id) { return program.constructors[id].arguments.empty(); };
  return (representation.kind == Representation::Kind::Abstract &&
          (types[top.tycon()].attributes & (kImmediate | marks)) != 0) ||
         types.is(program.predefined.integer, top.tycon()) ||
         types.is(program.predefined.character, top.tycon()) ||
         (representation.kind == Representation::Kind::Variant &&
          std::ranges::all_of(representation.constructors, is_constant));
}

std::string fault_of_attributes(Program& program, TyconId tycon) {
  const uint8_t attributes = program.types[tycon].attributes;
  if (const uint8_t marks = attributes & (kImmediate | kImmediate64);
      marks != 0 && !is_immediate(program, tycon, marks))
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
