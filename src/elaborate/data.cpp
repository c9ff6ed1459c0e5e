#include "elaborate/data.h"

#include <algorithm>

#include "elaborate/elaboration.h"
#include "types/equality.h"

namespace sublet {

using namespace core;

uint32_t DataWalker::start(const expr::Primitive& form, Shape expected) {
  const uint32_t first = size32(pending);
  const ShapeReader::Instance variables = reader_.open();
  const Shape result = reader_.read_for(expected, form.result, variables);
  std::optional<TypeId> last;
  for (const Operand& operand : core()[form.operands]) {
    if (!operand.type) {
      pending.push_back(result == kUnknown ? kUnknown : shapes_.fresh());
    } else {
      pending.push_back(operand.type == last ? pending.back() : reader_.read(*operand.type, variables));
    }
    last = operand.type;
  }
  reader_.close(variables);
  unifier_.unify(result, expected);
  return first;
}

void DataWalker::finish(ExprId id, const expr::Primitive& form, uint32_t first) {
  shorten(pending, first);
  replace(id, form);
  if (form.construct == Construct::Method) return;
  keep_value_if(
      id, std::ranges::all_of(core()[form.operands], [&](const Operand& own) { return is_value(own.expr); }));
}

// It is reported here, so that the members which the heir then lacks are no further error.
Shape DataWalker::parent(ExprId id) {
  const Shape found = elaborate_.terms.infer(id);
  if (const TyconId top = reader_.tycon_of(found); !top || !types_.is_arrow(top)) return found;
  report(diagnostics_, Code::Mismatch, span_of(id), "this class is inherited without all its arguments");
  replace(id, expr::Error{});
  return kUnknown;
}

void DataWalker::primitive(ExprId id, expr::Primitive form, Shape expected) {
  const bool passes = form.construct == Construct::Constructor || form.construct == Construct::List ||
                      form.construct == Construct::Method;
  const uint32_t first = start(form, expected);
  for (uint32_t i = 0; i < form.operands.count; ++i) {
    const ExprId operand = item(form.operands, i).expr;
    if (form.construct == Construct::Inherit && i == 0) {
      const Shape found = parent(operand);
      unifier_.unify(found, pending[first]);
      // The slots of the members come after that of the object.
      for (uint32_t slot = 2; found == kUnknown && slot < form.operands.count; ++slot)
        unifier_.unify(kUnknown, pending[first + slot]);
      continue;
    }
    passes ? elaborate_.terms.pass(operand, pending[first + i])
           : elaborate_.terms.check(operand, pending[first + i]);
  }
  if (form.construct == Construct::Loop)
    elaborate_.warn.statement(item(form.operands, form.operands.count - 1).expr, pending.back());
  if (form.construct == Construct::Array && form.operands.count > 0) arrays_.emplace_back(id, pending[first]);
  finish(id, form, first);
}

// To make an array, OCaml must see whether its first element is a float, unless the type says.
void DataWalker::settle_arrays(size_t first) {
  for (; arrays_.size() > first; arrays_.pop_back()) {
    const auto [id, element] = arrays_.back();
    const Shapes::Cell& top = shapes_[reader_.head(element)];
    auto* form = std::get_if<expr::Primitive>(&core().exprs[id].form);
    if (form != nullptr && form->construct == Construct::Array)
      form->is_flat = top.kind == Shapes::Kind::Variable || types_.is(program_.predefined.real, top.tycon);
  }
}

void DataWalker::unresolved(ExprId id, std::span<const ExprId> operands, Shape expected) {
  operands_.clear();
  for (const ExprId operand : operands) operands_.push_back({operand});
  primitive(id,
            {.construct = Construct::Unresolved,
             .result = types_.unknown(),
             .operands = core().add<Operand>(operands_)},
            expected);
}

/// The argument of `C`, for `C of { … }`.
void DataWalker::inline_record(ExprId id, Shape expected) {
  const auto* form = core()[id].as<expr::Undecided>();
  const auto* record = form != nullptr ? std::get_if<expr::Undecided::Record>(&form->form) : nullptr;
  if (record != nullptr) return elaborate_.records.record(id, *record, expected, true);
  unifier_.unify(elaborate_.terms.infer_inline_record(id), expected);
}

void DataWalker::check_public(const Constructor& constructor, Span span) {
  if (constructor.variant && types_.tycons[constructor.variant->owner].is_private)
    elaborate_.choices.refuse_private(span, constructor.variant->owner, "made");
  if (constructor.is_private) {
    report(diagnostics_, Code::Immutable, span, "this constructor is private, so it can only be matched")
        .relate(program_.shown(constructor.span), "it is declared here");
  }
}

void DataWalker::constructed(ExprId id, expr::Undecided::Constructed form, Shape expected) {
  const ConstructorId chosen = elaborate_.choices.constructor(form.constructor, expected);
  std::span<const ExprId> arguments;
  if (form.argument) {
    const auto* tuple = core()[*form.argument].as<expr::Tuple>();
    const bool are_several = tuple != nullptr && chosen && program_.constructors[chosen].arguments.size() > 1;
    arguments = are_several ? core()[tuple->items] : std::span(&*form.argument, 1);
  }
  if (!chosen || !elaborate_.choices.check_arity(chosen, arguments.size(), span_of(id)))
    return unresolved(id, arguments, expected);
  const Constructor& constructor = program_.constructors[chosen];
  check_public(constructor, span_of(id));
  operands_.clear();
  for (size_t i = 0; i < arguments.size(); ++i) operands_.push_back({arguments[i], constructor.arguments[i]});
  const expr::Primitive whole{
      .construct = Construct::Constructor,
      .result = constructor.result,
      .operands = core().add<Operand>(operands_),
      .name = constructor.name,
      .is_flat =
          constructor.variant && (types_.tycons[constructor.variant->owner].attributes & kUnboxed) != 0};
  if (!constructor.inline_record) return primitive(id, whole, expected);
  const uint32_t first = start(whole, expected);
  inline_record(item(whole.operands, 0).expr, pending[first]);
  finish(id, whole, first);
}

// One node for all of `a :: b :: rest`, if the constructor's tail has its own type, as a list's does.
void DataWalker::list(ExprId id, expr::Undecided::List form, Shape expected) {
  const ConstructorId chosen = elaborate_.choices.constructor(form.cons, expected);
  if (!chosen || !elaborate_.choices.check_arity(chosen, 2, span_of(id)))
    return unresolved(id, core()[form.items], expected);
  const Constructor& cons = program_.constructors[chosen];
  check_public(cons, span_of(id));
  const bool is_list = types_[cons.result].tycon() == types_[program_.predefined.list].tycon();
  uint32_t heads = form.items.count - 1;
  ExprId rest = item(form.items, heads);
  if (!is_list && heads > 1 && (cons.is_indexed || !same_type(types_, cons.arguments[1], cons.result))) {
    const expr::Undecided::List tail{form.cons, {form.items.first + 1, heads}, form.is_literal};
    rest = core().exprs.add({{}, span_of(id), true, expr::Undecided{tail}});
    heads = 1;
  }
  operands_.clear();
  for (uint32_t i = 0; i < heads; ++i) operands_.push_back({item(form.items, i), cons.arguments[0]});
  const bool has_rest = !form.is_literal || !is_list;
  if (has_rest) operands_.push_back({rest, cons.arguments[1]});
  primitive(id,
            {.construct = Construct::List,
             .result = cons.result,
             .operands = core().add<Operand>(operands_),
             .name = has_rest ? cons.name : NameId{}},
            expected);
}

void DataWalker::tuple(ExprId id, expr::Tuple form, Shape expected) {
  const Shape whole = unifier_.as(expected, form.type, Use::Makes);
  for (uint32_t i = 0; i < form.items.count; ++i) {
    elaborate_.terms.check(item(form.items, i), shapes_.part(whole, i));
    keep_value_if(id, is_value(item(form.items, i)));
  }
}

void DataWalker::tag(ExprId id, expr::Tag form, Shape expected) {
  const Shape row = unifier_.as(expected, kVariant, Use::Makes);
  const Shape payload = form.payload ? unifier_.payload(row, form.label) : Shape{};
  if (!form.payload) unifier_.bare_tag(row, form.label);
  unifier_.note_tag(row, form.label, Use::Makes);
  if (!form.payload) return;
  elaborate_.terms.pass(*form.payload, payload);
  keep_value_if(id, is_value(*form.payload));
}

}  // namespace sublet
