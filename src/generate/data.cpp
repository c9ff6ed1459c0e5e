#include "generate/data.h"

#include "generate/inference.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

Ref DataRules::primitive(const expr::Primitive& form, Span span) {
  if (form.allocates) ++infer_.definition.allocations;
  if (types_[form.result].kind == TypeKind::Unknown) infer_.definition.has_unknown_part = true;
  const Builder::Instance variables = builder_.open();
  const Ref result = builder_.build(form.result, variables, origin({Origin::Kind::Value, span}));
  Site site{.role = Site::Role::Operand, .context = span, .construct = form.construct};
  for (const Operand& operand : core()[form.operands]) {
    site.span = core()[operand.expr].span;
    site.name = operand.field ? operand.field : form.name;
    site.is_last = site.index + 1 == form.operands.count;
    if (operand.type) {
      const Ref parameter =
          builder_.build(*operand.type, variables, origin({Origin::Kind::Operand, site.span, site.name}));
      log_.constrain(infer_.terms.infer(operand.expr), parameter, site);
    } else {
      infer_.terms.infer(operand.expr);
    }
    ++site.index;
  }
  builder_.close(variables);
  return result;
}

Ref DataRules::annotation(const expr::Annotation& form, Span span) {
  if (types_[form.type].kind == TypeKind::Unknown) infer_.definition.has_unknown_part = true;
  const Ref type = builder_.instantiate(form.type, origin({Origin::Kind::Annotation, form.written}));
  log_.constrain(infer_.terms.infer(form.operand), type,
                 {Site::Role::Operand, core()[form.operand].span, span});
  return type;
}

Ref DataRules::coercion(const expr::Coercion& form, Span span) {
  if (types_[form.type].kind == TypeKind::Unknown) infer_.definition.has_unknown_part = true;
  const Span operand = core()[form.operand].span;
  const Ref value = infer_.terms.infer(form.operand);
  const Ref type = builder_.instantiate(form.type, origin({Origin::Kind::Annotation, form.written}));
  system_.written->coerce(builder_, value, form.from, form.is_evident, type, operand);
  log_.collect({Site::Role::Operand, operand, span});
  return type;
}

Ref DataRules::cast(const expr::Cast& form, Span span) {
  const EquationId outer = std::exchange(builder_.known, form.from);
  const Ref value = infer_.terms.infer(form.operand);
  builder_.known = outer;
  return convert(value, form.type, form.from, form.to, {Site::Role::Operand, span, span});
}

Ref DataRules::convert(Ref value, TypeId type, EquationId from, EquationId to, const Site& site) {
  std::vector<Ref> variables(count_variables(types_, type));
  for (Ref& variable : variables) variable = solver_.fresh();
  const EquationId outer = std::exchange(builder_.known, from);
  log_.constrain(value,
                 builder_.instantiate_rigid(type, variables, {}, origin({Origin::Kind::Operand, site.span})),
                 site);
  builder_.known = to;
  const Ref result =
      builder_.instantiate_rigid(type, variables, {}, origin({Origin::Kind::Value, site.span}));
  builder_.known = outer;
  return result;
}

Ref DataRules::instance(const expr::Instance& form, Span span) {
  if (may_give_state(types_, types_[form.polymorphic].tycon())) ++infer_.definition.allocations;
  const Span operand = core()[form.operand].span;
  const Builder::Instance variables = builder_.open();
  const Ref result = builder_.build(types_[types_[form.polymorphic].tycon()].body, variables,
                                    origin({Origin::Kind::Value, span}));
  const Ref packed = builder_.build(form.polymorphic, variables, origin({Origin::Kind::Operand, operand}));
  builder_.close(variables);
  log_.constrain(infer_.terms.infer(form.operand), packed, {Site::Role::Operand, operand, span});
  return result;
}

Ref DataRules::tuple(const expr::Tuple& form, Span span) {
  const uint32_t first = size32(items_);
  for (const ExprId item : core()[form.items]) items_.push_back(infer_.terms.infer(item));
  const Ref result =
      solver_.apply(form.type, slice_from(items_, first).of(items_), origin({Origin::Kind::Value, span}));
  items_.resize(first);
  return result;
}

Ref DataRules::record(const expr::Record& form, Span span) {
  std::vector<Labelled> fields;
  for (const FieldValue& field : core()[form.fields])
    fields.push_back({field.label, infer_.terms.infer(field.expr)});
  const OriginId own = origin({Origin::Kind::Value, span});
  for (Labelled& field : fields) field.origin = own;
  return solver_.row(kRecord, Row::Exact, RowUse::Bound, fields, own);
}

Ref DataRules::select(const expr::Select& form, Span span) {
  const Ref subject = infer_.terms.infer(form.record);
  const OriginId own =
      origin({form.row == kObject ? Origin::Kind::Message : Origin::Kind::Selection, span, form.label});
  const Labelled field{form.label, solver_.fresh(), own};
  log_.constrain(subject, solver_.row(form.row, Row::Open, RowUse::Bound, {&field, 1}, own),
                 {.role = Site::Role::Selection, .span = span, .arrow = form.row, .name = form.label});
  return field.type;
}

Ref DataRules::tag(const expr::Tag& form, Span span) {
  const Ref payload = form.payload ? infer_.terms.infer(*form.payload) : Ref{};
  const Labelled only{form.label, payload, origin({Origin::Kind::Value, span})};
  return solver_.row(kVariant, Row::AtLeast, RowUse::Bound, {&only, 1}, only.origin);
}

}  // namespace sublet
