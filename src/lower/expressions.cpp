#include "lower/expressions.h"

#include <fmt/format.h>

#include <array>

#include "base/literals.h"
#include "base/stack.h"
#include "base/wording.h"
#include "lower/known_types.h"
#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Kind;

ExprId ExpressionLowerer::lower(Ast node, TypeId expected) {
  check_stack();
  const Predefined& predefined = program_.predefined;
  const Span span = node.span();
  switch (node.kind()) {
    case Kind::Variable: return variable(scope_.reference(node));
    case Kind::Integer:
    case Kind::Float:
    case Kind::Character: return build_.add_expr(span, true, expr::Literal{literal_type(node)});
    case Kind::String: return build_.add_expr(span, true, expr::String{});
    case Kind::Constructor: return lower_.data.constructed(node, std::nullopt, span, expected);
    case Kind::Tag: return lower_.data.tag(node, std::nullopt, span);
    case Kind::Apply: return application(node, expected);
    case Kind::Infix:
      return program_.names[node.name()] == "::" ? lower_.data.cons(node, expected) : operators(node);
    case Kind::Sign:
    case Kind::Prefix: return prefixed(node);
    case Kind::Tuple: return lower_.data.tuple(node, expected);
    case Kind::List:
    case Kind::Array: return lower_.data.collection(node, expected);
    case Kind::Record: return lower_.records.record(node, expected);
    case Kind::Select: return lower_.records.select(node);
    case Kind::Assign: return lower_.records.assign(node);
    case Kind::Index: return index(node, std::nullopt, span);
    case Kind::Annotated: return annotated(node[0], node[1], span);
    case Kind::Sequence:
    case Kind::LetIn:
    case Kind::If:
    case Kind::LocalOpen: return lower_.control.block(node, expected);
    case Kind::Fun: return lower_.control.function(node, 0, expected);
    case Kind::Function: return lower_.control.function_of_cases(node, expected);
    case Kind::Match: return lower_.control.match(node, expected);
    case Kind::Try: return lower_.control.try_with(node, expected);
    case Kind::For: return lower_.control.for_loop(node);
    case Kind::While:
      return build_.primitive(span, Construct::Loop, predefined.unit,
                              {{lower(node[0]), predefined.boolean}, {lower(node[1])}});
    case Kind::Lazy:
      return build_.primitive(span, Construct::Lazy, predefined.lazy, {{lower(node[0]), types_.variable(0)}});
    case Kind::Refutation: return build_.primitive(span, Construct::Assert, types_.variable(0), {});
    case Kind::Assert: {
      const bool never_returns = node[0].is(Kind::Constructor) && program_.names[node[0].name()] == "false";
      return build_.primitive(span, Construct::Assert, never_returns ? types_.variable(0) : predefined.unit,
                              {{lower(node[0], predefined.boolean), predefined.boolean}});
    }
    default: return build_.error(span);
  }
}

TypeId ExpressionLowerer::literal_type(Ast node) {
  const Predefined& predefined = program_.predefined;
  if (node.is(Kind::Float)) return predefined.real;
  if (node.is(Kind::Character)) return predefined.character;
  if (node.is(Kind::String)) return predefined.string;
  const std::string_view text = program_.sources.text(node.span());
  const char suffix = text.back();
  const TypeId type = suffix == 'l'   ? predefined.int32
                      : suffix == 'L' ? predefined.int64
                      : suffix == 'n' ? predefined.nativeint
                                      : predefined.integer;
  constexpr size_t kAlwaysFits = 9;
  if (text.size() > kAlwaysFits && !integer_value(text)) {
    report(diagnostics_, Code::Syntax, node.span(),
           fmt::format("this number is too large for the type {}",
                       backquoted(program_.names[types_[types_[type].tycon()].name])));
  }
  return type;
}

ExprId ExpressionLowerer::variable(const Scope::Reference& reference, bool may_be_inline) {
  const BinderId binder = lower_.options.leaves_open && scope_.is_free(reference)
                              ? program_.open_value(reference.name)
                              : scope_.require(Space::Value, reference).as<BinderId>();
  if (!binder) return build_.error(reference.span);
  scope_.mention(reference.span, Space::Value, {binder.index});
  lower_.groups.mention(binder);
  const ExprId use = build_.add_expr(reference.span, true, expr::Variable{binder});
  const TypeId annotation = program_.binders[binder].annotation;
  if (!annotation || program_.binders[binder].declared) return use;
  if (const TyconId tycon = nominal_head(types_, annotation);
      tycon && !may_be_inline && program_.representation(tycon).is_inline) {
    report(diagnostics_, Code::Escape, reference.span,
           "an inline record cannot be used apart from its constructor")
        .hint("read its fields, or put it back under the constructor");
  }
  return instance_of(use, annotation);
}

ExprId ExpressionLowerer::record_operand(Ast node) {
  return node.is(Kind::Variable) ? variable(scope_.reference(node), true) : lower(node);
}

ExprId ExpressionLowerer::instance_of(ExprId polymorphic, TypeId type) {
  const TyconId tycon = polymorphic_head(types_, type);
  if (!tycon) return polymorphic;
  return build_.add_expr(core_[polymorphic].span, core_[polymorphic].is_value,
                         expr::Instance{polymorphic, types_.generic(tycon)});
}

ExprId ExpressionLowerer::stored(Ast node, TypeId type) {
  const ExprId value = node.is(Kind::Label) ? variable({node.name(), node.span()}) : lower(node, type);
  const TyconId tycon = polymorphic_head(types_, type);
  return tycon ? build_.add_expr(node.span(), core_[value].is_value, expr::Pack{value, tycon}) : value;
}

ExprId ExpressionLowerer::annotated(Ast value, Ast type, Span span) {
  const TypeId annotation = lower_.annotations.read(type);
  const ExprId operand = stored(value, annotation);
  return instance_of(
      build_.add_expr(span, core_[operand].is_value, expr::Annotation{operand, annotation, type.span()}),
      annotation);
}

ExprId ExpressionLowerer::operator_variable(Ast node) {
  const Span span{node.span().source, node.name_begin(),
                  node.name_begin() + size32(program_.names[node.name()])};
  return variable({node.is(Kind::Sign)
                       ? program_.names.intern(fmt::format("~{}", program_.names[node.name()]))
                       : node.name(),
                   span});
}

ExprId ExpressionLowerer::apply(ExprId callee, Run<ExprId> arguments, Span span) {
  TypeId result = known_type(callee);
  for (uint32_t i = 0; i < arguments.count && result; ++i) result = expected_part(types_, result, kArrow, 1);
  const auto primitive_of = [&](ExprId id) {
    const auto* named = core_[id].as<expr::Variable>();
    const NameId primitive = named != nullptr ? program_.binders[named->binder].primitive : NameId{};
    return primitive ? program_.names[primitive] : std::string_view();
  };
  // `raise e` is a value if `e` is, also where it is written with `@@` or `|>`.
  std::string_view called = primitive_of(callee);
  const bool is_piped = arguments.count == 2 && (called == "\"%apply\"" || called == "\"%revapply\"");
  if (is_piped) called = primitive_of(core_[arguments][called == "\"%apply\"" ? 0 : 1]);
  const bool raises = called.starts_with("\"%raise") && (is_piped || arguments.count == 1);
  return build_.add_expr(span, raises && build_.are_values(arguments),
                         expr::Apply{callee, arguments, result});
}

ExprId ExpressionLowerer::application(Ast node, TypeId expected) {
  const Ast head = node[0];
  if (head.is_bare(Kind::Constructor) || head.is_bare(Kind::Tag)) {
    return head.is(Kind::Tag) ? lower_.data.tag(head, node[1], node.span())
                              : lower_.data.constructed(head, node[1], node.span(), expected);
  }
  const ExprId callee = lower(head);
  auto arguments = build_.start<ExprId>();
  TypeId known = known_type(callee);
  for (uint32_t i = 1; i < node.size(); ++i) {
    arguments.push_back(lower(node[i], expected_part(types_, known, kArrow, 0)));
    known = expected_part(types_, known, kArrow, 1);
  }
  return apply(callee, arguments.finish(), node.span());
}

// Recursion only enters the shorter operand, so it is shallow however long the chain.
ExprId ExpressionLowerer::operators(Ast node) {
  const auto longer = [](Ast infix) -> uint32_t {
    return infix[0].span().end - infix[0].span().begin >= infix[1].span().end - infix[1].span().begin ? 0 : 1;
  };
  const auto continues = [&](Ast operand) {
    return operand.is(Kind::Infix) && program_.names[operand.name()] != "::";
  };
  const uint32_t first = size32(spine_);
  for (; continues(node); node = node[longer(node)]) spine_.push_back(node);
  ExprId result = lower(node);
  for (; spine_.size() > first; spine_.pop_back()) {
    const Ast infix = spine_.back();
    const uint32_t done = longer(infix);
    const ExprId other = lower(infix[1 - done], done == 0 ? known_type(result) : TypeId{});
    const ExprId callee = operator_variable(infix);
    const std::array operands = done == 0 ? std::array{result, other} : std::array{other, result};
    result = apply(callee, build_.run_of<ExprId>(operands), infix.span());
  }
  return result;
}

ExprId ExpressionLowerer::prefixed(Ast node) {
  Ast operand = node[0];
  while (node.is(Kind::Sign) && operand.is(Kind::Sign) && operand.name() == node.name()) operand = operand[0];
  const bool is_literal =
      operand.is(Kind::Float) || (operand.is(Kind::Integer) && program_.names[node.name()].size() == 1);
  if (node.is(Kind::Sign) && is_literal)
    return build_.add_expr(node.span(), true, expr::Literal{literal_type(operand)});
  const ExprId callee = operator_variable(node);
  return apply(callee, build_.run_of_one(lower(node[0])), node.span());
}

// As in OCaml, `a.(i)` means whichever `Array.get` is in scope.
ExprId ExpressionLowerer::index(Ast node, std::optional<Ast> value, Span span) {
  const std::string_view brackets = program_.names[node.name()];
  Scope::Reference reference = scope_.reference(node);
  if (value) reference.name = program_.names.intern(fmt::format("{}<-", brackets));
  if (brackets == ".()" || brackets == ".[]") {
    reference.module =
        scope_
            .require(Space::Module,
                     {program_.names.intern(brackets == ".()" ? "Array" : "String"), node.span()})
            .as<ModuleId>();
    reference.broken = !reference.module;
    reference.name = program_.names.intern(value ? "set" : "get");
  }
  const ExprId callee = variable(reference);
  auto arguments = build_.start<ExprId>();
  arguments.push_back(lower(node[0]));
  arguments.push_back(lower(node.last()));
  if (value) arguments.push_back(lower(*value));
  return apply(callee, arguments.finish(), span);
}

}  // namespace sublet
