// Constructors and fields, and what is asked of a GADT's.

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "declare/declarations.h"
#include "modules/compare_declarations.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Ast;
using syntax::Flag;
using syntax::Kind;

bool is_representation(Ast node) {
  return node.is(Kind::Constructors) || node.is(Kind::Extensible) ||
         (node.is_bare(Kind::RecordType) && node.size() > 0 && !node.has(Flag::Open));
}

std::vector<TypeId> Declarer::read_fields(Ast record, TypeReader& reader) {
  std::vector<TypeId> fields;
  for (const Ast node : record) fields.push_back(reader.plain(node[0]));
  return fields;
}

void Declarer::define_fields(Ast record, TyconId owner, TypeId type, std::span<const TypeId> fields) {
  for (uint32_t i = 0; i < record.size(); ++i) {
    const Ast node = record[i];
    if (program_.part_of(owner, node.name())) {
      report(diagnostics_, Code::Duplicate, node.span(),
             fmt::format("the field {} is declared twice", backquoted(program_.names[node.name()])));
      continue;
    }
    const Field field{node.name(), node.span(), owner, type, fields[i], 0, node.has(Flag::Mutable)};
    program_.add_field(field);
    constituents_.push_back({owner, field.type, field.is_mutable ? kInvariant : kCovariant});
  }
}

/// They are the children of `node` from `first` to `end`.
void Declarer::read_arguments(Ast node, uint32_t first, uint32_t end, TypeReader& reader,
                              Constructor& constructor) {
  if (end != first + 1 || !is_representation(node[first])) {
    for (uint32_t i = first; i < end; ++i) constructor.arguments.push_back(reader.plain(node[i]));
    return;
  }
  std::vector<TypeId> fields = read_fields(node[first], reader);
  for (TypeId& field : fields) field = constructor.is_indexed ? reader.resolved(field) : field;
  uint32_t arity = constructor.is_indexed ? 0 : count_variables(types_, constructor.result);
  for (const TypeId field : fields) {
    arity = std::max(arity, count_variables(types_, field));
    bool has_open_row = false;
    for_each_node(types_, field,
                  [&](TypeId, Type part) { has_open_row = has_open_row || part.hides_variable(); });
    if (has_open_row && constructor.is_indexed)
      report(diagnostics_, Code::Unsupported, node[first].span(),
             "the record of a constructor cannot have an open row")
          .hint("give the constructor a tuple of arguments instead");
  }
  const TyconId record = types_.tycons.add({.name = node.name(),
                                            .home = home_,
                                            .span = node.span(),
                                            .parameters = std::vector<Variance>(arity),
                                            .region = region_});
  constructor.inline_record = record;
  // It does not depend on a parameter that no field has: `function C r -> C r` may change that.
  std::vector<TypeId> arguments(arity, program_.predefined.unit);
  for (const TypeId field : fields) {
    for_each_node(types_, field, [&](TypeId, Type part) {
      if (part.kind == TypeKind::Variable) arguments[part.value] = types_.variable(part.value);
    });
  }
  constructor.arguments = {types_.apply(record, arguments)};
  program_.represent(record).is_inline = true;
  define_fields(node[first], record, constructor.arguments[0], fields);
}

Constructor Declarer::read_constructor(Ast node, TyconId owner, TypeId result, TypeReader& reader) {
  if (node.has(Flag::Indexed)) return read_indexed(node, owner);
  Constructor constructor{node.name(), node.span(), result};
  read_arguments(node, 0, node.size(), reader, constructor);
  return constructor;
}

Constructor Declarer::read_indexed(Ast node, TyconId owner) {
  TypeReader reader(program_, scope_, diagnostics_, TypeReader::Free::Rigid);
  reader.declare_parameters(node);
  const size_t quantified = reader.variables().size();
  uint32_t first = 0;
  while (node[first].is(Kind::TypeParameter)) ++first;
  reader.share_aliases(node);
  Constructor constructor{.name = node.name(), .span = node.span(), .is_indexed = true};
  constructor.result = reader.plain(node.last());
  read_arguments(node, first, node.size() - 1, reader, constructor);
  // A constraint that one part has met holds of the others too.
  std::vector<TypeId> parts = constructor.inline_record ? std::vector<TypeId>() : constructor.arguments;
  parts.push_back(constructor.result);
  // As one type, so that a row which two of them share stays one.
  parts = types_.children(reader.resolved(types_.add({.kind = TypeKind::Union}, parts)));
  constructor.result = parts.back();
  if (!constructor.inline_record) constructor.arguments.assign(parts.begin(), parts.end() - 1);
  if (first > 0 && reader.variables().size() > quantified)
    report(diagnostics_, Code::Unbound, node.span(),
           "this constructor has a type variable that it does not list");
  TypeId top = constructor.result;
  while (types_[top].kind == TypeKind::Shared) top = types_.child(top, 0);
  if (!types_.is(top, owner)) {
    if (types_[top].kind != TypeKind::Unknown) {
      report(diagnostics_, Code::Mismatch, node.last().span(),
             fmt::format("a constructor of {0} must make a {0}",
                         backquoted(program_.names[types_[owner].name])));
    }
    top = types_.apply(owner, std::vector(types_[owner].parameters.size(), types_.unknown()));
  }
  constructor.result = top;
  return constructor;
}

// With `type +_ t = I : int t`, an `I` would be a `top t` too, and matching it would prove that `top` is
// `int`.
void Declarer::check_indices(const Constructor& constructor, TyconId owner) {
  if (!constructor.is_indexed) return;
  const std::string name = backquoted(program_.names[types_[owner].name]);
  std::vector<Variance> needed(count_variables(types_, constructor.result));
  for (const TypeId argument : constructor.arguments) add_occurrences(types_, argument, kCovariant, needed);
  std::vector<uint32_t> uses(needed.size());
  for_each_node(types_, constructor.result, [&](TypeId, Type node) {
    if (node.kind == TypeKind::Variable) ++uses[node.value];
  });
  for (uint32_t i = 0; i < types_.arity(constructor.result); ++i) {
    const Variance marked = types_[owner].parameters[i];
    const Type index = types_[types_.child(constructor.result, i)];
    if (marked.invariant() || index.kind == TypeKind::Unknown) continue;
    const bool is_free = index.kind == TypeKind::Variable && uses[index.value] == 1;
    const Variance found = is_free ? needed[index.value] : kInvariant;
    if ((!found.positive || marked.positive) && (!found.negative || marked.negative)) continue;
    report(diagnostics_, Code::Signature, constructor.span,
           fmt::format("the {} parameter of {} is {}, but {}", ordinal(i), name, describe(marked),
                       is_free ? fmt::format("it is {} in this constructor", describe(found))
                               : "this constructor says what it is"))
        .hint(is_free ? "" : "an index can have no `+` or `-`");
  }
  for (uint32_t variable = 0; variable < needed.size(); ++variable) {
    if (uses[variable] == 0 || needed[variable] == Variance{} ||
        determines(program_, constructor.result, variable))
      continue;
    report(diagnostics_, Code::Signature, constructor.span,
           "this constructor's arguments have a type variable that its result does not determine")
        .hint("an abstract type determines a parameter only if that is marked `!`");
    return;
  }
}

}  // namespace sublet
