#include "lower/records.h"

#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

ExprId RecordLowerer::field_value(Ast field) {
  const auto is_constraint = [](Ast part) { return part.is(Kind::Result) || part.is(Kind::Coercion); };
  const Ast value = is_constraint(field.last()) ? field[0] : field.last();
  return field.size() > 1 && is_constraint(field[1])
             ? lower_.expressions.constrained(value, field[1], value.span())
             : lower_.expressions.lower(value);
}

RecordChoiceId RecordLowerer::type_with(Ast label) { return lower_.candidates.record({&label, 1}, false); }

ExprId RecordLowerer::record(Ast node) {
  const uint32_t first = node.has(Flag::Update) ? 1 : 0;
  expr::Undecided::Record form;
  if (first > 0) form.original = lower_.expressions.lower(node[0]);
  std::vector<Ast> labels;
  for (uint32_t i = first; i < node.size(); ++i) labels.push_back(node[i][0]);
  form.type = lower_.candidates.record(labels, !form.original);
  auto fields = build_.start<ExprId>();
  for (uint32_t i = first; i < node.size(); ++i) fields.push_back(field_value(node[i]));
  form.fields = fields.finish();
  return build_.add_expr(node.span(), expr::Undecided{form});
}

ExprId RecordLowerer::select(Ast node) {
  const ExprId record = lower_.expressions.lower(node[0]);
  return build_.add_expr(node.span(), expr::Undecided{expr::Undecided::Select{type_with(node[1]), record}});
}

ExprId RecordLowerer::assign(Ast node) {
  ExpressionLowerer& expressions = lower_.expressions;
  const Ast target = node[0];
  if (target.is(Kind::Index)) return expressions.index(target, node[1], node.span());
  if (const std::optional<ExprId> store = lower_.objects.assign(target, node[1], node.span())) return *store;
  if (!target.is(Kind::Select)) {
    report(diagnostics_, Code::Immutable, target.span(),
           "`<-` changes only a mutable field or an element of an array")
        .hint(
            "a reference is set with `x := …` and read with `!x`; any other variable never changes, so make "
            "it one with `let x = ref …`");
    return build_.primitive(node.span(), Construct::Write, program_.predefined.unit,
                            {{expressions.lower(node[1])}});
  }
  const ExprId record = expressions.lower(target[0]);
  const expr::Undecided::Assign form{type_with(target[1]), record, expressions.lower(node[1])};
  return build_.add_expr(node.span(), expr::Undecided{form}, false);
}

}  // namespace sublet
