#include "elaborate/terms.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/overloaded.h"
#include "base/stack.h"
#include "elaborate/coercions.h"
#include "elaborate/elaboration.h"
#include "types/format_string.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;

void TermWalker::check(ExprId id, Shape expected) {
  check_stack();
  observed(span_of(id), expected);
  const Expr::Form own = core()[id].form;
  std::visit(Overloaded{
                 [&](const expr::Variable& form) { unifier_.unify(variable(id, form.binder), expected); },
                 [&](const expr::Literal& form) { literal(id, form.type, expected); },
                 [&](const expr::Apply&) { unifier_.unify(elaborate_.calls.apply(id), expected); },
                 [&](const expr::Annotation&) { unifier_.unify(infer(id), expected); },
                 [&](const expr::Function& form) { elaborate_.functions.function(id, form, expected); },
                 [&](const expr::Match& form) { elaborate_.functions.match(id, form, expected); },
                 [&](const expr::Try& form) { elaborate_.functions.try_with(id, form, expected); },
                 [&](const expr::Block& form) { block(id, form, expected); },
                 [&](const expr::IfWithoutElse& form) {
                   const Shape unit = reader_.instantiate(program_.predefined.unit);
                   condition(form.condition);
                   check(form.body, unit);
                   unifier_.unify(unit, expected);
                   keep_value_if(id, is_value(form.body));
                 },
                 [&](const expr::Region& form) {
                   check(form.body, expected);
                   keep_value_if(id, is_value(form.body));
                 },
                 [&](const expr::Abstraction& form) { unifier_.unify(abstraction(id, form), expected); },
                 [&](const expr::Coercion& form) { unifier_.unify(coercion(id, form), expected); },
                 [&](const expr::Primitive& form) { elaborate_.data.primitive(id, form, expected); },
                 [&](const expr::Tuple& form) { elaborate_.data.tuple(id, form, expected); },
                 [&](const expr::Tag& form) { elaborate_.data.tag(id, form, expected); },
                 [&](const expr::Undecided& form) { undecided(id, form, expected); },
                 [&](const expr::Error&) { unifier_.unify(kUnknown, expected); },
                 [](const auto&) { broken_invariant("each expression is elaborated once"); },
             },
             own);
}

void TermWalker::undecided(ExprId id, const expr::Undecided& form, Shape expected) {
  using Undecided = expr::Undecided;
  std::visit(Overloaded{
                 [&](const Undecided::Constructed& own) { elaborate_.data.constructed(id, own, expected); },
                 [&](const Undecided::List& own) { elaborate_.data.list(id, own, expected); },
                 [&](const Undecided::Record& own) { elaborate_.records.record(id, own, expected, false); },
                 [&](const Undecided::Select&) { unifier_.unify(infer(id), expected); },
                 [&](const Undecided::Send&) { unifier_.unify(infer(id), expected); },
                 [&](const Undecided::Assign& own) { elaborate_.records.assign(id, own, expected); },
                 [&](const Undecided::Package& own) { elaborate_.packages.pack(id, own.module, expected); },
             },
             form.form);
}

Shape TermWalker::infer(ExprId id) {
  const Span span = span_of(id);
  return observed(span, infer_by_form(id));
}

Shape TermWalker::infer_by_form(ExprId id) {
  check_stack();
  const Expr& node = core()[id];
  if (const auto* form = node.as<expr::Variable>()) return variable(id, form->binder);
  if (node.is<expr::Apply>()) return elaborate_.calls.apply(id);
  if (const auto* form = node.as<expr::Annotation>()) return take_instance(id, annotation(id, *form));
  if (const auto* form = node.as<expr::Undecided>()) {
    if (const auto* select = std::get_if<expr::Undecided::Select>(&form->form))
      return elaborate_.records.select(id, *select);
    if (const auto* send = std::get_if<expr::Undecided::Send>(&form->form))
      return elaborate_.records.send(id, *send);
  }
  const Shape found = shapes_.fresh();
  check(id, found);
  return found;
}

Shape TermWalker::infer_record(ExprId id) {
  const auto* form = core()[id].as<expr::Variable>();
  const Span span = span_of(id);
  return form != nullptr ? observed(span, variable(id, form->binder, true)) : infer(id);
}

Shape TermWalker::infer_inline_record(ExprId id) {
  const auto* form = core()[id].as<expr::Variable>();
  const LocalShape* local = form != nullptr ? elaborate_.locals.find(form->binder.index) : nullptr;
  const bool is_plain = form != nullptr && (local == nullptr || !local->is_inline);
  const Shape found = infer_record(id);
  if (is_plain && reader_.head(found) != kUnknown) {
    report(diagnostics_, Code::Escape, span_of(id),
           "this constructor has an inline record, which no other value can be")
        .hint("write out its fields, as in `C { x = 1 }`");
    replace(id, expr::Error{});
    return kUnknown;
  }
  return found;
}

Shape TermWalker::variable(ExprId id, BinderId binder, bool may_be_inline) {
  if (const LocalShape* local = elaborate_.locals.find(binder.index)) {
    if (local->is_inline && !may_be_inline) {
      report(diagnostics_, Code::Escape, span_of(id),
             "an inline record cannot be used apart from its constructor")
          .hint("read its fields, or put it back under the constructor");
    }
    const Shape instance = shapes_.instantiate(local->shape);
    return local->is_polymorphic ? take_instance(id, instance) : instance;
  }
  if (program_.binders[binder].original) copy_shape(binder);
  const Binder& info = program_.binders[binder];
  if (info.is_open) return shapes_.fresh();
  const TypeId scheme = info.shape ? info.shape : info.declared;
  if (!scheme) return kUnknown;
  const bool is_annotated = info.is_annotated;
  const Shape instance = reader_.instantiate_value(binder, scheme);
  return is_annotated ? take_instance(id, instance) : instance;
}

/// For a value of an instance. Its original may be local, and then has no written shape yet.
void TermWalker::copy_shape(BinderId binder) {
  BinderId first = binder;
  while (!program_.binders[first].shape && program_.binders[first].original)
    first = program_.binders[first].original;
  if (const LocalShape* local = elaborate_.locals.find(first.index);
      local != nullptr && !program_.binders[first].shape)
    program_.binders[first].shape = elaborate_.writer.peek(local->shape);
  program_.shape_of(binder);
}

// As in OCaml, the body learns nothing from what is expected of the whole.
Shape TermWalker::abstraction(ExprId id, expr::Abstraction form) {
  const Shape type = reader_.declare_abstract(form.type);
  const Shape body = infer(form.body);
  keep_value_if(id, is_value(form.body));
  shapes_[type] = {.level = shapes_[type].level};
  return body;
}

Shape TermWalker::coercion(ExprId id, expr::Coercion form) {
  const auto* source = core()[form.operand].as<expr::Annotation>();
  const TypeId stated = source != nullptr ? source->type : TypeId{};
  const Shape found = infer(form.operand);
  const Shape target = reader_.instantiate(form.type);
  keep_value_if(id, is_value(form.operand));
  if (elaborate_.packages.coerce(id, form, found, target)) return target;
  const bool is_closed =
      !is_polymorphic(types_, form.type) && !mentions(types_, form.type, TypeKind::Flexible);
  form.from = is_closed || stated ? elaborate_.writer.ground(found) : TypeId{};
  if (!form.from || (!stated && only_adds_tags(types_, form.from, form.type))) {
    form.from = stated ? opened(types_, form.type, stated) : enlarged(types_, form.type);
    if (form.from) unifier_.unify(found, reader_.instantiate(form.from));
    form.is_evident = form.from && is_closed;
  }
  replace(id, form);
  return target;
}

Shape TermWalker::take_instance(ExprId id, Shape found) {
  const TyconId tycon = reader_.polymorphic_tycon(found);
  if (!tycon) return found;
  replace(id, expr::Instance{moved(id), types_.generic(tycon)});
  return reader_.opened(found);
}

Shape TermWalker::annotation(ExprId id, expr::Annotation form) {
  const Shape type = reader_.instantiate(form.type);
  pass(form.operand, type);
  keep_value_if(id, is_value(form.operand));
  return type;
}

void TermWalker::literal(ExprId id, TypeId type, Shape expected) {
  const Predefined& predefined = program_.predefined;
  if (type == predefined.string && types_.is(predefined.format, reader_.tycon_of(expected))) {
    const FormatType format = type_of_format(types_, predefined, program_.sources.text(span_of(id)));
    if (!format.type) {
      report(diagnostics_, Code::Mismatch, span_of(id),
             fmt::format("this string is not a format: {}", format.error));
      replace(id, expr::Error{});
      return unifier_.unify(kUnknown, expected);
    }
    type = format.type;
    replace(id, expr::Format{type});
  }
  unifier_.unify(reader_.instantiate(type), expected);
}

// As in OCaml, what is only tested or dropped does not keep a block from being a value.
void TermWalker::block(ExprId id, expr::Block form, Shape expected) {
  uint32_t functors = 0;
  for (uint32_t i = 0; i < form.steps.count; ++i) {
    LetWalker::Local local;
    std::visit(
        Overloaded{
            [&](const step::Let& let) {
              local = elaborate_.lets.local(let);
              keep_value_if(id, local.is_value || functors > 0);
            },
            [&](const step::EnterFunctor&) { ++functors; },
            [&](const step::LeaveFunctor&) { --functors; },
            [](const step::Apply&) {},
            [&](const step::Effect& effect) { elaborate_.warn.statement(effect.expr, infer(effect.expr)); },
            [&](const step::Branch& branch) {
              condition(branch.condition);
              check(branch.result, expected);
              keep_value_if(id, is_value(branch.result));
            },
            [](const step::Conform&) {},
        },
        item(form.steps, i));
    if (local.branch) return rest_as_branch(id, i, *local.branch, expected);
  }
  check(form.result, expected);
  keep_value_if(id, is_value(form.result));
}

/// What follows step number `index` of a block becomes the body of the case of `match`.
void TermWalker::rest_as_branch(ExprId id, uint32_t index, expr::Match match, Shape expected) {
  const auto form = core()[id].get<expr::Block>();
  const ExprId rest = index + 1 < form.steps.count ? moved(id) : form.result;
  if (rest != form.result)
    replace(rest, expr::Block{{form.steps.first + index + 1, form.steps.count - index - 1}, form.result});
  core().at(match.cases, 0).body = rest;
  elaborate_.branches.body(match.cases, 0, expected);
  keep_value_if(id, is_value(rest));
  const ExprId whole = moved(id);
  replace(whole, match);
  replace(id, expr::Block{{form.steps.first, index}, whole});
}

bool TermWalker::is_inferred(ExprId id) const {
  const Expr& node = core()[id];
  if (const auto* form = node.as<expr::Undecided>())
    return std::holds_alternative<expr::Undecided::Select>(form->form) ||
           std::holds_alternative<expr::Undecided::Send>(form->form);
  const auto* block = node.as<expr::Block>();
  if (block == nullptr)
    return node.is<expr::Variable>() || node.is<expr::Apply>() || node.is<expr::Annotation>() ||
           node.is<expr::Coercion>();
  return is_inferred(block->result) && std::ranges::all_of(core()[block->steps], [&](const Step& step) {
           const auto* branch = std::get_if<step::Branch>(&step);
           return branch != nullptr ? is_inferred(branch->result)
                                    : std::holds_alternative<step::Effect>(step);
         });
}

void TermWalker::pass(ExprId id, Shape expected) {
  const TyconId polymorphic = reader_.polymorphic_tycon(expected);
  if ((polymorphic || reader_.tycon_of(expected) == kArrow) && is_inferred(id))
    return adapt(id, infer(id), expected);
  if (!polymorphic) return check(id, expected);
  check(id, reader_.opened(expected));
  replace(id, expr::Pack{moved(id), polymorphic});
}

void TermWalker::adapt(ExprId id, Shape found, Shape expected) {
  const TyconId polymorphic = reader_.polymorphic_tycon(expected);
  const bool packs = polymorphic && polymorphic != reader_.polymorphic_tycon(found);
  // In `method m = super#m` no value is generalised: it is polymorphic already.
  if (const auto* instance = packs ? core()[id].as<expr::Instance>() : nullptr;
      instance != nullptr && !is_value(id) && types_.is(instance->polymorphic, polymorphic)) {
    unifier_.unify(found, reader_.opened(expected));
    return replace(id, core()[instance->operand].form);
  }
  if (packs) expected = reader_.opened(expected);
  if (const Shape top = reader_.head(expected); shapes_[top].tycon == kArrow)
    found = erase_optional_parameters(id, found, shapes_.part(top, 1));
  unifier_.unify(found, expected);
  if (packs) replace(id, expr::Pack{moved(id), polymorphic});
}

/// False too if its result is a variable, which may yet be a function with labels.
bool TermWalker::has_only_plain_parameters(Shape function) {
  Shape top = reader_.head(function);
  for (uint32_t count = 0; shapes_[top].tycon == kArrow && count < Limits::kNesting; ++count)
    top = reader_.head(shapes_.part(top, 1));
  return shapes_[top].kind != Shapes::Kind::Variable &&
         (shapes_[top].tycon == kArrow || !types_.is_arrow(shapes_[top].tycon));
}

/// Where a function without a label is expected, `f` with `?x:t -> a -> b` stands for `fun a -> f a`.
Shape TermWalker::erase_optional_parameters(ExprId id, Shape found, Shape expected_result) {
  std::vector<Argument> arguments;
  Shape rest = found;
  for (TyconId arrow = reader_.tycon_of(rest); arrow && arrow != kArrow && types_.is_optional(arrow);
       arrow = reader_.tycon_of(rest)) {
    if (arguments.size() == Limits::kNesting) return found;
    arguments.push_back({.arrow = arrow, .kind = Argument::Kind::Erased});
    rest = shapes_.part(reader_.head(rest), 1);
  }
  if (arguments.empty()) return found;
  const Shape top = reader_.head(rest);
  const bool is_plain = shapes_[top].tycon == kArrow;
  if (!is_plain && shapes_[top].kind != Shapes::Kind::Variable) return found;
  if (!(is_plain && has_only_plain_parameters(shapes_.part(top, 1))) &&
      !has_only_plain_parameters(expected_result))
    return found;
  arguments.push_back({.kind = Argument::Kind::Omitted});
  replace(id, expr::Apply{moved(id), core().add<Argument>(arguments)});
  return rest;
}

}  // namespace sublet
