#include "lower/records.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "lower/known_types.h"
#include "lower/lowering.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

ExprId RecordLowerer::field_value(Ast field, TypeId type) {
  const bool is_annotated = field.size() > 1 && field[1].is(Kind::Result);
  const Ast value = field.last().is(Kind::Result) ? field[0] : field.last();
  return is_annotated ? lower_.expressions.annotated(value, field[1][0], value.span())
                      : lower_.expressions.stored(value, type);
}

/// The type of `r` in `{ r with … }`. A parameter that only the given fields mention may change.
TypeId RecordLowerer::updated_from(TyconId record, const std::vector<bool>& given) {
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

ExprId RecordLowerer::declared_record(Ast node, TyconId record, std::optional<ExprId> original,
                                      TypeId expected) {
  const Representation& representation = program_.representation(record);
  const TypeId result = program_.fields[representation.fields[0]].record;
  // As in OCaml, a mutable field that is only copied leaves it a value: its type is tied to the original's.
  bool gives_mutable = false;
  std::vector<bool> given(representation.fields.size());
  auto operands = build_.start<Operand>();
  if (original) operands.push_back({*original});
  for (uint32_t i = original ? 1 : 0; i < node.size(); ++i) {
    const Field field = program_.fields[program_.part_of(record, node[i][0].name()).as<FieldId>()];
    given[field.index] = true;
    gives_mutable = gives_mutable || field.is_mutable;
    operands.push_back({field_value(node[i], expected_operand(types_, field.type, result, expected)),
                        field.type, field.name});
  }
  std::vector<std::string> missing;
  for (size_t i = 0; i < given.size() && !original; ++i) {
    if (!given[i])
      missing.push_back(backquoted(program_.names[program_.fields[representation.fields[i]].name]));
  }
  if (!missing.empty()) {
    report(diagnostics_, Code::MissingField, node.span(),
           fmt::format("this record lacks the {} {} of the type {}", missing.size() == 1 ? "field" : "fields",
                       listed(missing), backquoted(program_.names[types_[record].name])))
        .relate(program_.in_library(types_[record].home) ? Span{} : types_[record].span,
                "its fields are declared here");
  }
  if (original) operands.items()[0].type = updated_from(record, given);
  return build_.primitive(node.span(),
                          {.construct = original ? Construct::Update : Construct::Record,
                           .allocates = representation.allocates,
                           .result = result,
                           .operands = operands.finish()},
                          !gives_mutable);
}

ExprId RecordLowerer::structural_record(Ast node) {
  auto fields = build_.start<FieldValue>();
  for (const Ast field : node) fields.push_back({field[0].name(), field_value(field, {})});
  const bool is_value = std::ranges::all_of(
      fields.items(), [&](const FieldValue& field) { return core_[field.expr].is_value; });
  return build_.add_expr(node.span(), is_value, expr::Record{fields.finish()});
}

ExprId RecordLowerer::record(Ast node, TypeId expected) {
  const bool is_update = node.has(Flag::Update);
  const std::optional<ExprId> original =
      is_update ? std::optional(lower_.expressions.record_operand(node[0])) : std::nullopt;
  std::vector<Ast> labels;
  for (uint32_t i = is_update ? 1 : 0; i < node.size(); ++i) labels.push_back(node[i][0]);
  const TypeId known = original && !nominal_head(types_, expected) ? known_type(*original) : expected;
  const TyconId type = lower_.choices.find_record(labels, labels.empty() ? TypeId{} : known, !is_update);
  if (type && type != kRecord) return declared_record(node, type, original, expected);
  if (type && !is_update) return structural_record(node);
  if (type) {
    report(diagnostics_, Code::Unbound, labels[0].span(),
           fmt::format("no record type has the field {}", backquoted(program_.names[labels[0].name()])))
        .hint("`with` needs a declared record; a structural one is written out in full");
  }
  auto operands = build_.start<Operand>();
  for (uint32_t i = is_update ? 1 : 0; i < node.size(); ++i)
    operands.push_back({field_value(node[i], {}), std::nullopt, node[i][0].name()});
  return build_.primitive(
      node.span(),
      {.construct = Construct::Unresolved, .result = types_.unknown(), .operands = operands.finish()});
}

ExprId RecordLowerer::select(Ast node) {
  const ExprId subject = lower_.expressions.record_operand(node[0]);
  const TyconId type = lower_.choices.find_record({node[1]}, known_type(subject), false);
  if (!type) return build_.primitive(node.span(), Construct::Read, types_.unknown(), {{subject}});
  if (type == kRecord)
    return build_.add_expr(node.span(), core_[subject].is_value, expr::Select{subject, node[1].name()});
  const Field field = program_.fields[program_.part_of(type, node[1].name()).as<FieldId>()];
  const ExprId read =
      build_.primitive(node.span(), Construct::Read, field.type, {{subject, field.record}}, field.name);
  return lower_.expressions.instance_of(read, field.type);
}

ExprId RecordLowerer::assign(Ast node) {
  ExpressionLowerer& expressions = lower_.expressions;
  const Ast target = node[0];
  if (target.is(Kind::Index)) return expressions.index(target, node[1], node.span());
  const auto refuse = [&](std::string message, std::string hint) -> Diagnostic& {
    return report(diagnostics_, Code::Immutable, target.span(), std::move(message)).hint(std::move(hint));
  };
  const auto write = [&](std::initializer_list<Operand> operands, NameId name = {}) {
    return build_.primitive(node.span(), Construct::Write, program_.predefined.unit, operands, name);
  };
  if (!target.is(Kind::Select)) {
    refuse("`<-` changes only a mutable field or an element of an array",
           "a variable never changes; make it a reference with `let x = ref …`, set it with `x := …` and "
           "read it with `!x`");
    return write({{expressions.lower(node[1])}});
  }
  const ExprId subject = expressions.record_operand(target[0]);
  const TyconId type = lower_.choices.find_record({target[1]}, known_type(subject), false);
  const std::string label = backquoted(program_.names[target[1].name()]);
  if (type == kRecord) {
    refuse(fmt::format("the field {} cannot be changed: no record type declares it", label),
           "structural records are immutable; declare a type with a `mutable` field");
  }
  if (!type || type == kRecord) return write({{subject}, {expressions.lower(node[1])}});
  const Field field = program_.fields[program_.part_of(type, target[1].name()).as<FieldId>()];
  if (!field.is_mutable) {
    refuse(fmt::format("the field {} cannot be changed", label),
           "declare it `mutable`, or make a changed copy with `{ r with … }`")
        .relate(field.span.source == node.span().source ? field.span : Span{}, "it is declared here");
  }
  return write({{subject, field.record}, {expressions.stored(node[1], field.type), field.type, field.name}},
               field.name);
}

}  // namespace sublet
