// Expressions that build and read data: constructors, tuples, lists, arrays, tags and records.

#include <fmt/core.h>

#include "base/wording.h"
#include "resolve/resolver.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

/// A value that is stored at `type`. If that is polymorphic, the value must be.
ExprId Resolver::lower_stored(Ast node, TypeId type) {
  const ExprId value = node.is(Kind::Label) ? lower_variable({node.name(), node.span()}) : lower(node, type);
  if (!is_polymorphic_part(type)) return value;
  return core_.exprs.add({.kind = ExprKind::Rigid,
                          .is_value = core_[value].is_value,
                          .span = node.span(),
                          .subject = value,
                          .tycon = types_[head_of(type)].tycon()});
}

ExprId Resolver::lower_record_operand(Ast node) {
  return node.is(Kind::Variable) ? lower_variable(scope_.reference(node), true) : lower(node);
}

ExprId Resolver::lower_construct(Ast head, std::optional<Ast> argument, Span span, TypeId expected) {
  const ConstructorId id = find_constructor(scope_.reference(head), expected);
  const auto arguments = id ? constructor_arguments(program_.constructors[id], argument, span) : std::nullopt;
  const uint32_t first = size32(operands_);
  if (!arguments) {
    if (argument) operands_.push_back({lower(*argument, types_.unknown())});
    return finish({.kind = ExprKind::Primitive, .span = span, .type = types_.unknown()}, first);
  }
  const TypeId result = program_.constructors[id].result;
  for (uint32_t i = 0; i < arguments->size(); ++i) {
    const Ast node = (*arguments)[i];
    const TypeId type = program_.constructors[id].arguments[i];
    const bool rewraps = program_.constructors[id].inline_record && node.is(Kind::Variable);
    operands_.push_back(
        {rewraps ? lower_record_operand(node) : lower_stored(node, expected_operand(type, result, expected)),
         type});
  }
  return finish({.kind = ExprKind::Primitive,
                 .construct = Construct::Constructor,
                 .span = span,
                 .type = result,
                 .name = head.name()},
                first);
}

// One node for all of `a :: b :: rest`, if the constructor's tail has its own type, as a list's does.
ExprId Resolver::lower_cons(Ast node, TypeId expected) {
  const ConstructorId id = find_constructor({program_.names.intern("::"), node.span()}, expected);
  if (!id) return error(node.span());
  const Constructor cons = program_.constructors[id];
  if (cons.arguments.size() != 2) {
    constructor_arguments(cons, std::nullopt, node.span());
    return error(node.span());
  }
  const bool is_uniform =
      cons.arguments[1] == cons.result || same_type(types_, cons.arguments[1], cons.result);
  const TypeId item = expected_operand(cons.arguments[0], cons.result, expected);
  const Expr expr{.kind = ExprKind::Primitive,
                  .construct = Construct::List,
                  .span = node.span(),
                  .type = cons.result,
                  .name = cons.name};
  const uint32_t first = size32(operands_);
  do {
    operands_.push_back({lower(node[0], item), cons.arguments[0]});
    node = node[1];
  } while (is_uniform && node.is(Kind::Infix) && node.name() == cons.name);
  operands_.push_back({lower(node, expected), cons.arguments[1]});
  return finish(expr, first);
}

ExprId Resolver::lower_collection(Ast node, TypeId expected) {
  const bool is_array = node.is(Kind::Array);
  Expr expr{.kind = ExprKind::Primitive,
            .construct = is_array ? Construct::Array : Construct::List,
            .span = node.span()};
  expr.type = is_array ? program_.predefined.array : program_.predefined.list;
  expr.allocates = is_array && node.size() > 0;
  expr.is_value = !expr.allocates;
  TypeId item = types_.variable(0);
  if (!is_array) {
    // `[a; b]` is made of whichever `::` is in scope.
    const ConstructorId cons = find_constructor({program_.names.intern("::"), node.span()}, expected);
    if (cons && program_.constructors[cons].arguments.size() == 2) {
      item = program_.constructors[cons].arguments[0];
      expr.type = program_.constructors[cons].result;
    }
  }
  const TypeId known = expected_operand(item, expr.type, expected);
  const uint32_t first = size32(operands_);
  for (const Ast element : node) operands_.push_back({lower(element, known), item});
  return finish(expr, first);
}

ExprId Resolver::lower_tuple(Ast node, TypeId expected) {
  const TyconId tuple = types_.tuple(node.size());
  const uint32_t first = size32(operands_);
  for (uint32_t i = 0; i < node.size(); ++i)
    operands_.push_back({lower(node[i], expected_part(expected, tuple, i))});
  return finish({.kind = ExprKind::Structure, .span = node.span(), .tycon = tuple}, first);
}

ExprId Resolver::lower_tag(Ast head, std::optional<Ast> argument, Span span) {
  const ExprId payload = argument ? lower(*argument) : ExprId{};
  operands_.push_back({payload, {}, head.name(), head.span()});
  return finish({.kind = ExprKind::Structure, .span = span, .tycon = kVariant}, size32(operands_) - 1);
}

ExprId Resolver::lower_field_value(Ast field, TypeId type) {
  const bool is_annotated = field.size() > 1 && field[1].is(Kind::Result);
  const Ast value = field.last().is(Kind::Result) ? field[0] : field.last();
  return is_annotated ? lower_annotated(value, field[1][0], value.span()) : lower_stored(value, type);
}

/// The type of `r` in `{ r with … }`. A parameter that only the given fields mention may change.
TypeId Resolver::updated_from(TyconId record, const std::vector<bool>& given) {
  const std::vector<FieldId>& fields = program_.representation(record).fields;
  const uint32_t arity = size32(types_[record].parameters);
  std::vector<bool> kept(arity);
  for (size_t i = 0; i < fields.size() && arity > 0; ++i) {
    if (given[i]) continue;
    for_each_node(types_, program_.fields[fields[i]].type, [&](TypeId, Type node) {
      if (node.kind == TypeKind::Variable) kept[node.value] = true;
    });
  }
  const TypeId result = program_.fields[fields[0]].record;
  if (arity == 0) return result;
  return rewrite(types_, result, [&](Type node, std::span<const TypeId>) {
    return node.kind == TypeKind::Variable && !kept[node.value] ? types_.variable(arity + node.value)
                                                                : TypeId{};
  });
}

ExprId Resolver::lower_declared_record(Ast node, TyconId record, std::optional<ExprId> original,
                                       TypeId expected) {
  const Representation& representation = program_.representation(record);
  const TypeId result = program_.fields[representation.fields[0]].record;
  Expr expr{.kind = ExprKind::Primitive,
            .construct = Construct::Record,
            .allocates = representation.allocates,
            .span = node.span(),
            .type = result};
  // As in OCaml, a mutable field that is only copied leaves it a value: its type is tied to the original's.
  std::vector<bool> given(representation.fields.size());
  const uint32_t first = size32(operands_);
  if (original) operands_.push_back({*original});
  for (uint32_t i = original ? 1 : 0; i < node.size(); ++i) {
    const Field field = program_.fields[program_.part_of(record, node[i][0].name()).as<FieldId>()];
    given[field.index] = true;
    expr.is_value = expr.is_value && !field.is_mutable;
    operands_.push_back({lower_field_value(node[i], expected_operand(field.type, result, expected)),
                         field.type, field.name, node[i][0].span()});
  }
  std::vector<std::string> missing;
  for (size_t i = 0; i < given.size() && !original; ++i) {
    if (!given[i]) missing.push_back(quoted(program_.names[program_.fields[representation.fields[i]].name]));
  }
  if (!missing.empty()) {
    report(diagnostics_, Code::MissingField, node.span(),
           fmt::format("this record lacks the {} {} of the type {}", missing.size() == 1 ? "field" : "fields",
                       listed(missing), quoted(program_.names[types_[record].name])))
        .relate(program_.in_library(types_[record].home) ? Span{} : types_[record].span,
                "its fields are declared here");
  }
  if (original) operands_[first].type = updated_from(record, given);
  return finish(expr, first);
}

ExprId Resolver::lower_record(Ast node, TypeId expected) {
  const bool is_update = node.has(Flag::Update);
  const std::optional<ExprId> original =
      is_update ? std::optional(lower_record_operand(node[0])) : std::nullopt;
  std::vector<Ast> labels;
  for (uint32_t i = is_update ? 1 : 0; i < node.size(); ++i) labels.push_back(node[i][0]);
  const TypeId known = original && !nominal(expected) ? known_type(*original) : expected;
  TyconId record = has_duplicate_label(labels)
                       ? TyconId{}
                       : find_record(labels, labels.empty() ? TypeId{} : known, !is_update);
  if (record == kRecord && is_update) {
    report(diagnostics_, Code::Unbound, labels[0].span(),
           fmt::format("no record type has the field {}", quoted(program_.names[labels[0].name()])))
        .hint("`with` needs a declared record; a structural one is written out in full");
    record = {};
  }
  if (record && record != kRecord) return lower_declared_record(node, record, original, expected);
  const uint32_t first = size32(operands_);
  for (uint32_t i = is_update ? 1 : 0; i < node.size(); ++i) {
    operands_.push_back({lower_field_value(node[i], {}), {}, node[i][0].name(), node[i][0].span()});
  }
  if (!record)
    return finish({.kind = ExprKind::Primitive, .span = node.span(), .type = types_.unknown()}, first);
  return finish({.kind = ExprKind::Structure, .span = node.span(), .tycon = kRecord}, first);
}

bool Resolver::has_duplicate_label(const std::vector<Ast>& labels) {
  std::unordered_map<NameId, Span> seen;
  for (const Ast label : labels) {
    if (const auto [earlier, is_new] = seen.emplace(label.name(), label.span()); !is_new) {
      report(diagnostics_, Code::Duplicate, label.span(),
             fmt::format("the field {} is given twice", quoted(program_.names[label.name()])))
          .relate(earlier->second, "this is the first time");
      return true;
    }
  }
  return false;
}

ExprId Resolver::lower_select(Ast node) {
  const ExprId subject = lower_record_operand(node[0]);
  const TypeId known = known_type(subject);
  const TyconId record = find_record({node[1]}, known, false);
  if (!record) return primitive(Construct::Read, node.span(), types_.unknown(), {{subject}});
  if (record == kRecord) {
    operands_.push_back({{}, {}, node[1].name(), node[1].span()});
    return finish({.kind = ExprKind::Select,
                   .is_value = core_[subject].is_value,
                   .span = node.span(),
                   .subject = subject},
                  size32(operands_) - 1);
  }
  const Field field = program_.fields[program_.part_of(record, node[1].name()).as<FieldId>()];
  const ExprId read = primitive(Construct::Read, node.span(), field.type, {{subject, field.record}});
  core_.exprs[read].name = field.name;
  return instance_of(read, field.type);
}

ExprId Resolver::lower_assign(Ast node) {
  const Ast target = node[0];
  if (target.is(Kind::Index)) return lower_index(target, node[1], node.span());
  const auto refuse = [&](Span span, std::string message, std::string hint) -> Diagnostic& {
    return report(diagnostics_, Code::Immutable, span, std::move(message)).hint(std::move(hint));
  };
  const TypeId unit = program_.predefined.unit;
  if (!target.is(Kind::Select)) {
    refuse(target.span(), "`<-` changes only a mutable field or an element of an array",
           "a variable never changes; make it a reference with `let x = ref …`, set it with `x := …` and "
           "read it with `!x`");
    return primitive(Construct::Write, node.span(), unit, {{lower(node[1])}});
  }
  const ExprId subject = lower_record_operand(target[0]);
  const TyconId record = find_record({target[1]}, known_type(subject), false);
  const std::string label = quoted(program_.names[target[1].name()]);
  if (record == kRecord) {
    refuse(target.span(), fmt::format("the field {} cannot be changed: no record type declares it", label),
           "structural records are immutable; declare a type with a `mutable` field");
  }
  if (!record || record == kRecord)
    return primitive(Construct::Write, node.span(), unit, {{subject}, {lower(node[1])}});
  const Field field = program_.fields[program_.part_of(record, target[1].name()).as<FieldId>()];
  if (!field.is_mutable) {
    refuse(target.span(), fmt::format("the field {} cannot be changed", label),
           "declare it `mutable`, or make a changed copy with `{ r with … }`")
        .relate(field.span.source == node.span().source ? field.span : Span{}, "it is declared here");
  }
  const ExprId write =
      primitive(Construct::Write, node.span(), unit,
                {{subject, field.record},
                 {lower_stored(node[1], field.type), field.type, field.name, target[1].span()}});
  core_.exprs[write].name = field.name;
  return write;
}

}  // namespace sublet
