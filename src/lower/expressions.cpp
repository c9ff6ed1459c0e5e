#include "lower/expressions.h"

#include <fmt/format.h>

#include "base/literals.h"
#include "base/stack.h"
#include "base/wording.h"
#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Kind;

ExprId ExpressionLowerer::lower(Ast node) {
  check_stack();
  const Predefined& predefined = program_.predefined;
  const Span span = node.span();
  switch (node.kind()) {
    case Kind::Variable: return variable(scope_.reference(node));
    case Kind::Label: return variable({node.name(), span});
    case Kind::Integer:
    case Kind::Float:
    case Kind::Character:
    case Kind::String: return build_.add_expr(span, expr::Literal{literal_type(node)});
    case Kind::Constructor: return lower_.data.constructed(node, std::nullopt, span);
    case Kind::Tag: return lower_.data.tag(node, std::nullopt, span);
    case Kind::Apply: return application(node);
    case Kind::Infix: return node.name() == lower_.cons ? lower_.data.list(node) : operators(node);
    case Kind::Sign:
    case Kind::Prefix: return prefixed(node);
    case Kind::Tuple: return lower_.data.tuple(node);
    case Kind::List: return lower_.data.list(node);
    case Kind::Array: return lower_.data.array(node);
    case Kind::Record: return lower_.records.record(node);
    case Kind::Select: return lower_.records.select(node);
    case Kind::Assign: return lower_.records.assign(node);
    case Kind::Index: return index(node, std::nullopt, span);
    case Kind::Annotated: return annotated(node[0], node[1], span);
    case Kind::Coerced: return constrained(node[0], node[1], span);
    case Kind::Object: return lower_.objects.immediate(node);
    case Kind::Send: return lower_.objects.send(node);
    case Kind::Copy: return lower_.objects.copy(node);
    case Kind::New: return lower_.classes.instance(node);
    case Kind::Slot: return slot(node);
    case Kind::Pack: return lower_.packages.pack(node);
    case Kind::Sequence:
    case Kind::LetIn:
    case Kind::If:
    case Kind::LocalOpen: return lower_.control.block(node);
    case Kind::LetWith: return lower_.control.binding_operators(node);
    case Kind::Fun: return lower_.control.function(node, 0);
    case Kind::Function: return lower_.control.function_of_cases(node);
    case Kind::Match: return lower_.control.match(node);
    case Kind::Try: return lower_.control.try_with(node);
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
                              {{lower(node[0]), predefined.boolean}});
    }
    default: return build_.error(span);
  }
}

ExprId ExpressionLowerer::slot(Ast node) {
  const auto constructor = scope_.require(Space::Constructor, node[0]).as<ConstructorId>();
  if (constructor && !program_.constructors[constructor].is_extension())
    report(diagnostics_, Code::Mismatch, node[0].span(),
           "this constructor is no exception, and extends no type");
  return build_.add_expr(node.span(), expr::Literal{program_.predefined.slot});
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

ExprId ExpressionLowerer::variable(const Scope::Reference& reference) {
  const BinderId binder = lower_.options.leaves_open && scope_.is_free(reference)
                              ? program_.open_value(reference.name)
                              : scope_.require(Space::Value, reference).as<BinderId>();
  if (!binder) return build_.error(reference.span);
  scope_.mention(reference.span, Space::Value, {binder.index});
  lower_.groups.mention(binder);
  if (const std::optional<ExprId> member = lower_.objects.variable(binder, reference.span)) return *member;
  return build_.add_expr(reference.span, expr::Variable{binder});
}

ExprId ExpressionLowerer::annotated(Ast value, Ast type, Span span) {
  const TypeId annotation = lower_.annotations.read(type);
  return build_.add_expr(span, expr::Annotation{lower(value), annotation, type.span()});
}

ExprId ExpressionLowerer::constrained(Ast value, Ast constraint, Span span) {
  if (constraint.is(Kind::Result)) return annotated(value, constraint[0], span);
  const ExprId operand = constraint.size() > 1 ? constrained(value, constraint[0], span) : lower(value);
  const Ast type = constraint.last();
  return build_.add_expr(span, expr::Coercion{operand, lower_.annotations.read(type), type.span()});
}

ExprId ExpressionLowerer::operator_variable(Ast node) {
  const Span span{node.span().source, node.name_begin(),
                  node.name_begin() + size32(program_.names[node.name()])};
  return variable({node.is(Kind::Sign)
                       ? program_.names.intern(fmt::format("~{}", program_.names[node.name()]))
                       : node.name(),
                   span});
}

ExprId ExpressionLowerer::application(Ast node) {
  const Ast head = node[0];
  if ((head.is_bare(Kind::Constructor) || head.is_bare(Kind::Tag)) && !node[1].is(Kind::Labelled)) {
    return head.is(Kind::Tag) ? lower_.data.tag(head, node[1], node.span())
                              : lower_.data.constructed(head, node[1], node.span());
  }
  return call(lower(head), node);
}

ExprId ExpressionLowerer::call(ExprId callee, Ast node) {
  auto arguments = build_.start<Argument>();
  for (uint32_t i = 1; i < node.size(); ++i) {
    const TyconId arrow = arrow_of(types_, node[i]);
    const bool is_option = arrow != kArrow && types_.is_optional(arrow);
    arguments.push_back({lower(without_label(node[i])), arrow, i - 1, node[i].span().begin,
                         is_option ? Argument::Kind::Option : Argument::Kind::Value});
  }
  return build_.add_expr(node.span(), expr::Apply{callee, arguments.finish()});
}

// A chain of operators is as deep as it is long, so there is no recursion along it.
ExprId ExpressionLowerer::operators(Ast node) {
  const size_t outer = operators_.size();
  for (;;) {
    for (; node.is(Kind::Infix) && node.name() != lower_.cons; node = node[0]) operators_.push_back({node});
    ExprId done = lower(node);
    for (; operators_.size() > outer && operators_.back().left; operators_.pop_back()) {
      const Waiting whole = operators_.back();
      done = build_.call(whole.node.span(), operator_variable(whole.node), {whole.left.value(), done});
    }
    if (operators_.size() == outer) return done;
    operators_.back().left = done;
    node = operators_.back().node[1];
  }
}

ExprId ExpressionLowerer::prefixed(Ast node) {
  Ast operand = node[0];
  while (node.is(Kind::Sign) && operand.is(Kind::Sign) && operand.name() == node.name()) operand = operand[0];
  const bool is_literal =
      operand.is(Kind::Float) || (operand.is(Kind::Integer) && program_.names[node.name()].size() == 1);
  if (node.is(Kind::Sign) && is_literal)
    return build_.add_expr(node.span(), expr::Literal{literal_type(operand)});
  // No reference is a string, but a preprocessor may read `!"%{sexp:t}"` as a format.
  if (lower_.options.is_preprocessed && node[0].is(Kind::String)) return build_.error(node.span());
  const ExprId callee = operator_variable(node);
  return build_.call(node.span(), callee, {lower(node[0])});
}

// `a.{i, j}` is `Bigarray.Array2.get a i j`. Past three dimensions, the indices are an array.
ExprId ExpressionLowerer::big_index(Ast node, std::optional<Ast> value, Span span) {
  constexpr uint32_t kNamedDimensions = 3;
  const Ast indices = node.last();
  const uint32_t dimensions = indices.is(Kind::Tuple) ? indices.size() : 1;
  Scope::Reference reference{.span = node.span()};
  for (const std::string& module :
       {std::string("Bigarray"),
        dimensions > kNamedDimensions ? "Genarray" : fmt::format("Array{}", dimensions)}) {
    reference.name = program_.names.intern(module);
    reference.module = scope_.require(Space::Module, reference).as<ModuleId>();
    reference.broken = !reference.module;
  }
  reference.name = program_.names.intern(value ? "set" : "get");
  const ExprId callee = variable(reference);
  auto arguments = build_.start<Argument>();
  const auto add = [&](ExprId argument) {
    arguments.push_back({argument, kArrow, size32(arguments.items()), core_[argument].span.begin});
  };
  add(lower(node[0]));
  if (dimensions == 1 || dimensions > kNamedDimensions) {
    add(dimensions == 1 ? lower(indices) : lower_.data.array(indices));
  } else {
    for (const Ast one : indices) add(lower(one));
  }
  if (value) add(lower(*value));
  return build_.add_expr(span, expr::Apply{callee, arguments.finish()});
}

// As in OCaml, `a.(i)` means whichever `Array.get` is in scope.
ExprId ExpressionLowerer::index(Ast node, std::optional<Ast> value, Span span) {
  const std::string_view brackets = program_.names[node.name()];
  if (brackets == ".{}") return big_index(node, value, span);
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
  if (!value) return build_.call(span, callee, {lower(node[0]), lower(node.last())});
  return build_.call(span, callee, {lower(node[0]), lower(node.last()), lower(*value)});
}

}  // namespace sublet
