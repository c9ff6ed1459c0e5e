#include "elaborate/records.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "elaborate/elaboration.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

/// The type of `r` in `{ r with … }`. A parameter that only the given fields mention may change.
TypeId RecordWalker::updated_from(TyconId record, const std::vector<bool>& given) {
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

void RecordWalker::report_missing_fields(Span span, TyconId record, const std::vector<bool>& given) {
  const std::vector<FieldId>& fields = program_.representation(record).fields;
  std::vector<std::string> missing;
  for (size_t i = 0; i < given.size(); ++i) {
    if (!given[i]) missing.push_back(backquoted(program_.names[program_.fields[fields[i]].name]));
  }
  report(diagnostics_, Code::MissingField, span,
         fmt::format("this record lacks the {} {} of the type {}", missing.size() == 1 ? "field" : "fields",
                     listed(missing), backquoted(program_.names[types_[record].name])))
      .relate(program_.in_library(types_[record].home) ? Span{} : types_[record].span,
              "its fields are declared here");
}

void RecordWalker::declared_record(ExprId id, const expr::Undecided::Record& form, TyconId record,
                                   Shape original, Shape expected) {
  const Representation& representation = program_.representation(record);
  if (types_.tycons[record].is_private && !representation.is_inline)
    elaborate_.choices.refuse_private(span_of(id), record, "made");
  std::vector<bool> given(representation.fields.size());
  std::vector<Operand> operands;
  // OCaml takes the fields in the order of the declaration. Each is here with its operand.
  std::vector<std::pair<uint32_t, uint32_t>> order;
  if (form.original) operands.push_back({*form.original});
  for (uint32_t i = 0; i < form.fields.count; ++i) {
    const Field& own = field(record, label(form.type, i).name);
    given[own.index] = true;
    // As in OCaml, a mutable field that is only copied leaves it a value: its type is tied to the original's.
    keep_value_if(id, !own.is_mutable);
    order.emplace_back(own.index, size32(operands));
    operands.push_back({item(form.fields, i), own.type, own.name});
  }
  if (form.original) {
    operands[0].type = updated_from(record, given);
  } else if (form.fields.count < given.size()) {
    report_missing_fields(span_of(id), record, given);
  }
  const expr::Primitive whole{
      .construct = form.original ? Construct::Update : Construct::Record,
      .allocates = representation.allocates,
      .result = program_.fields[representation.fields[0]].record,
      .operands = core().add<Operand>(operands),
      .is_flat = !form.original && (types_.tycons[record].attributes & kUnboxed) != 0};
  DataWalker& data = elaborate_.data;
  const uint32_t first = data.start(whole, expected);
  std::ranges::sort(order);
  for (const auto& [index, operand] : order)
    elaborate_.terms.pass(operands[operand].expr, data.pending[first + operand]);
  if (form.original) unifier_.unify(original, data.pending[first]);
  data.finish(id, whole, first);
}

void RecordWalker::structural_record(ExprId id, const expr::Undecided::Record& form, Shape expected) {
  const Shape row = unifier_.as(expected, kRecord, Use::Makes);
  std::vector<FieldValue> fields;
  for (uint32_t i = 0; i < form.fields.count; ++i) {
    const FieldValue own = fields.emplace_back(FieldValue{label(form.type, i).name, item(form.fields, i)});
    elaborate_.terms.pass(own.expr, unifier_.payload(row, own.label));
    keep_value_if(id, is_value(own.expr));
  }
  replace(id, expr::Record{core().add<FieldValue>(fields)});
}

void RecordWalker::record(ExprId id, expr::Undecided::Record form, Shape expected, bool is_inline) {
  observed(span_of(id), expected);
  Shape original;
  if (form.original)
    original = is_inline ? elaborate_.terms.infer_inline_record(*form.original)
                         : elaborate_.terms.infer(*form.original);
  const bool is_expected =
      !original || elaborate_.choices.declared_type(expected, Representation::Kind::Record);
  const TyconId type = elaborate_.choices.record(form.type, is_expected ? expected : original, !original);
  if (type && type != kRecord) return declared_record(id, form, type, original, expected);
  if (type && !original) return structural_record(id, form, expected);
  if (type) {
    report(diagnostics_, Code::Unbound, label(form.type).span,
           fmt::format("no record type has the field {}", backquoted(program_.names[label(form.type).name])))
        .hint("`with` needs a declared record; a structural one is written out in full");
  }
  elaborate_.data.unresolved(id, core()[form.fields], expected);
}

void RecordWalker::make_primitive(ExprId id, Construct construct, TypeId result,
                                  std::initializer_list<Operand> operands, NameId name) {
  replace(
      id,
      expr::Primitive{
          .construct = construct, .result = result, .operands = core().add<Operand>(operands), .name = name});
}

Shape RecordWalker::shape_of(const Field& declared, Shape found) {
  const ShapeReader::Instance variables = reader_.open();
  const Shape record = reader_.read_for(found, declared.record, variables);
  const Shape own = reader_.read(declared.type, variables);
  reader_.close(variables);
  unifier_.unify(found, record);
  return own;
}

Shape RecordWalker::select(ExprId id, expr::Undecided::Select form) {
  const Shape found = elaborate_.terms.infer_record(form.record);
  keep_value_if(id, is_value(form.record));
  const NameId name = label(form.type).name;
  const TyconId type = elaborate_.choices.record(form.type, found, false);
  if (!type) {
    make_primitive(id, Construct::Read, types_.unknown(), {{form.record}});
    return kUnknown;
  }
  if (type == kRecord) {
    replace(id, expr::Select{form.record, name});
    return unifier_.payload(unifier_.as(found, kRecord, Use::Takes), name);
  }
  const Field& declared = field(type, name);
  make_primitive(id, Construct::Read, declared.type, {{form.record, declared.record}}, name);
  // A parameter that stands for a polymorphic type is not opened: the field's own type is all that the core
  // has.
  const Shape own = shape_of(declared, found);
  return types_[declared.type].kind == TypeKind::Variable ? own : elaborate_.terms.take_instance(id, own);
}

Shape RecordWalker::send(ExprId id, expr::Undecided::Send form) {
  const Shape found = elaborate_.terms.infer(form.object);
  if (!form.is_fetch && program_.may_have_gaps && reader_.head(found) == kUnknown) {
    make_primitive(id, Construct::Read, types_.unknown(), {{form.object}});
    return kUnknown;
  }
  if (!form.is_fetch) {
    replace(id, expr::Select{form.object, form.label, kObject});
    return elaborate_.terms.take_instance(
        id, unifier_.payload(unifier_.as(found, kObject, Use::Takes), form.label));
  }
  const Operand slot{form.object, types_.generic(kSlot)};
  form.ancestor
      ? make_primitive(id, Construct::Fetch, types_.variable(0), {slot, {*form.ancestor}}, form.label)
      : make_primitive(id, Construct::Fetch, types_.variable(0), {slot}, form.label);
  return elaborate_.terms.take_instance(id, shapes_.part(unifier_.as(found, kSlot, Use::Takes), 0));
}

void RecordWalker::assign(ExprId id, expr::Undecided::Assign form, Shape expected) {
  const TypeId unit = program_.predefined.unit;
  const Shape found = elaborate_.terms.infer_record(form.record);
  const Label name = label(form.type);
  const TyconId type = elaborate_.choices.record(form.type, found, false);
  const auto refuse = [&](std::string_view reason, std::string hint) -> Diagnostic& {
    return report(
               diagnostics_, Code::Immutable, {name.span.source, span_of(id).begin, name.span.end},
               fmt::format("the field {} cannot be changed{}", backquoted(program_.names[name.name]), reason))
        .hint(std::move(hint));
  };
  if (type == kRecord)
    refuse(": no record type declares it",
           "structural records are immutable; declare a type with a `mutable` field");
  if (!type || type == kRecord) {
    elaborate_.terms.check(form.value, kUnknown);
    make_primitive(id, Construct::Write, type ? unit : types_.unknown(), {{form.record}, {form.value}});
  } else {
    const Field& declared = field(type, name.name);
    if (declared.is_mutable && types_.tycons[type].is_private)
      elaborate_.choices.refuse_private(span_of(id), type, "changed");
    if (!declared.is_mutable) {
      refuse("", "declare it `mutable`, or make a changed copy with `{ r with … }`")
          .relate(declared.span.source == name.span.source ? declared.span : Span{}, "it is declared here");
    }
    elaborate_.terms.pass(form.value, shape_of(declared, found));
    make_primitive(id, Construct::Write, unit,
                   {{form.record, declared.record}, {form.value, declared.type, name.name}}, name.name);
  }
  unifier_.unify(reader_.instantiate(unit), expected);
}

}  // namespace sublet
