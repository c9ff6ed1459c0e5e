// Variables, functions, applications and control. Data is in data.cpp.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "base/stack.h"
#include "base/wording.h"
#include "resolve/resolver.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

namespace {

/// OCaml takes a decimal literal up to the size of the least integer, and others as unsigned.
bool fits(std::string_view literal, uint32_t bits) {
  constexpr size_t kAlwaysFits = 9;
  if (literal.size() <= kAlwaysFits) return true;
  std::string digits(literal);
  std::erase(digits, '_');
  const char radix = digits.size() > 1 ? static_cast<char>(digits[1] | ' ') : '\0';
  const int base = radix == 'x' ? 16 : radix == 'o' ? 8 : radix == 'b' ? 2 : 10;
  uint64_t value = 0;
  if (std::from_chars(digits.data() + (base == 10 ? 0 : 2), digits.data() + digits.size(), value, base).ec !=
      std::errc())
    return false;
  return base == 10 ? value <= uint64_t{1} << (bits - 1) : bits == 64 || value < uint64_t{1} << bits;
}

/// Splits `p | exception q` into what matches a value and what matches an exception.
void split_raised(syntax::Ast pattern, std::vector<syntax::Ast>& values, std::vector<syntax::Ast>& raised) {
  if (pattern.is(Kind::Raised)) return raised.push_back(pattern[0]);
  if (!pattern.is(Kind::Or)) return values.push_back(pattern);
  for (const syntax::Ast alternative : pattern) split_raised(alternative, values, raised);
}

bool has_raised(syntax::Ast pattern) {
  if (!pattern.is(Kind::Or)) return pattern.is(Kind::Raised);
  for (const syntax::Ast alternative : pattern) {
    if (has_raised(alternative)) return true;
  }
  return false;
}

}  // namespace

ExprId Resolver::finish(Expr expr, uint32_t first_operand) {
  const std::span<const Operand> operands = slice_from(operands_, first_operand).of(operands_);
  expr.is_value = expr.is_value && std::all_of(operands.begin(), operands.end(), [&](const Operand& operand) {
                    return !operand.expr || core_[operand.expr].is_value;
                  });
  expr.items = append(core_.operands, operands);
  operands_.resize(first_operand);
  return core_.exprs.add(expr);
}

ExprId Resolver::primitive(Construct construct, Span span, TypeId result,
                           std::initializer_list<Operand> operands) {
  const uint32_t first = append(operands_, operands).first;
  const bool is_value = construct != Construct::Write && construct != Construct::Loop;
  return finish({.kind = ExprKind::Primitive,
                 .construct = construct,
                 .is_value = is_value,
                 .span = span,
                 .type = result},
                first);
}

ExprId Resolver::instance_of(ExprId polymorphic, TypeId type) {
  if (!is_polymorphic_part(type)) return polymorphic;
  const TyconId tycon = types_[head_of(type)].tycon();
  const ExprId instance = primitive(Construct::Instance, core_[polymorphic].span, types_[tycon].body,
                                    {{polymorphic, types_.generic(tycon)}});
  core_.exprs[instance].allocates = true;
  return instance;
}

TypeId Resolver::literal_type(Ast node) {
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
  if (!fits(text, suffix == 'l' ? 32 : type == predefined.integer ? 63 : 64)) {
    report(diagnostics_, Code::Syntax, node.span(),
           fmt::format("this number is too large for the type {}",
                       quoted(program_.names[types_[types_[type].tycon()].name])));
  }
  return type;
}

void Resolver::open_qualifiers(Ast node) {
  const Scope::Reference reference = scope_.reference(node);
  scope_.open(reference.module);
}

ExprId Resolver::lower(Ast node, TypeId expected) {
  check_stack();
  const Predefined& predefined = program_.predefined;
  switch (node.kind()) {
    case Kind::Variable: return lower_variable(scope_.reference(node));
    case Kind::Integer:
    case Kind::Float:
    case Kind::Character: return primitive(Construct::Literal, node.span(), literal_type(node), {});
    case Kind::String: return core_.exprs.add({.kind = ExprKind::String, .span = node.span()});
    case Kind::Constructor: return lower_construct(node, std::nullopt, node.span(), expected);
    case Kind::Tag: return lower_tag(node, std::nullopt, node.span());
    case Kind::Apply: return lower_apply(node, expected);
    case Kind::Infix:
      return program_.names[node.name()] == "::" ? lower_cons(node, expected) : lower_operators(node);
    case Kind::Sign:
    case Kind::Prefix: return lower_sign(node);
    case Kind::Tuple: return lower_tuple(node, expected);
    case Kind::List:
    case Kind::Array: return lower_collection(node, expected);
    case Kind::Record: return lower_record(node, expected);
    case Kind::Select: return lower_select(node);
    case Kind::Index: return lower_index(node, std::nullopt, node.span());
    case Kind::Assign: return lower_assign(node);
    case Kind::Annotated: return lower_annotated(node[0], node[1], node.span());
    case Kind::Sequence:
    case Kind::LetIn:
    case Kind::If:
    case Kind::LocalOpen: return lower_block(node, expected);
    case Kind::Fun: return lower_function(node, 0, expected);
    case Kind::Function:
    case Kind::Match:
    case Kind::Try: return lower_cases(node, expected);
    case Kind::For: return lower_for(node);
    case Kind::While:
      return primitive(Construct::Loop, node.span(), predefined.unit,
                       {{lower(node[0]), predefined.boolean}, {lower(node[1])}});
    case Kind::Lazy:
      return primitive(Construct::Lazy, node.span(), predefined.lazy, {{lower(node[0]), types_.variable(0)}});
    case Kind::Refutation: return primitive(Construct::Assert, node.span(), types_.variable(0), {});
    case Kind::Assert: {
      const bool never_returns = node[0].is(Kind::Constructor) && program_.names[node[0].name()] == "false";
      return primitive(Construct::Assert, node.span(), never_returns ? types_.variable(0) : predefined.unit,
                       {{lower(node[0], predefined.boolean), predefined.boolean}});
    }
    default: return error(node.span());
  }
}

ExprId Resolver::lower_variable(const Scope::Reference& reference, bool may_be_inline) {
  const BinderId binder = is_open_ && scope_.is_free(reference)
                              ? program_.open_value(reference.name)
                              : scope_.require(Space::Value, reference).as<BinderId>();
  if (!binder) return error(reference.span);
  scope_.mention(reference.span, Space::Value, {binder.index});
  note_mention(binder);
  const ExprId variable =
      core_.exprs.add({.kind = ExprKind::Variable, .span = reference.span, .binder = binder});
  const TypeId annotation = program_.binders[binder].annotation;
  if (!annotation || program_.binders[binder].declared) return variable;
  if (const TyconId tycon = nominal(annotation);
      tycon && !may_be_inline && program_.representation(tycon).is_inline) {
    report(diagnostics_, Code::Escape, reference.span,
           "an inline record cannot be used apart from its constructor")
        .hint("read its fields, or put it back under the constructor");
  }
  return instance_of(variable, annotation);
}

ExprId Resolver::operator_variable(Ast node) {
  const Span span{node.span().source, node.name_begin(),
                  node.name_begin() + size32(program_.names[node.name()])};
  return lower_variable({node.is(Kind::Sign)
                             ? program_.names.intern(fmt::format("~{}", program_.names[node.name()]))
                             : node.name(),
                         span});
}

ExprId Resolver::finish_apply(ExprId callee, uint32_t first_operand, Span span) {
  TypeId result = known_type(callee);
  for (size_t i = first_operand; i < operands_.size() && result; ++i)
    result = expected_part(result, kArrow, 1);
  const NameId primitive =
      core_[callee].kind == ExprKind::Variable ? program_.binders[core_[callee].binder].primitive : NameId{};
  const bool raises =
      primitive && program_.names[primitive].starts_with("\"%raise") && operands_.size() == first_operand + 1;
  return finish(
      {.kind = ExprKind::Apply, .is_value = raises, .span = span, .subject = callee, .type = result},
      first_operand);
}

ExprId Resolver::lower_apply(Ast node, TypeId expected) {
  const Ast head = node[0];
  if (head.is_bare(Kind::Constructor) || head.is_bare(Kind::Tag)) {
    if (node.size() == 2)
      return head.is(Kind::Tag) ? lower_tag(head, node[1], node.span())
                                : lower_construct(head, node[1], node.span(), expected);
    const std::string_view name = program_.sources.text(head.span());
    report(diagnostics_, Code::Arity, node.span(),
           fmt::format("{} is given {} in a row, like a function", quoted(name),
                       counted(node.size() - 1, "argument")))
        .hint(fmt::format(
            "several arguments go in one tuple, `{0} (a, b)`, and a call needs parentheses, `{0} (f x)`",
            name));
    return error(node.span());
  }
  const ExprId callee = lower(head);
  const uint32_t first = size32(operands_);
  TypeId known = known_type(callee);
  for (uint32_t i = 1; i < node.size(); ++i) {
    const ExprId argument = lower(node[i], expected_part(known, kArrow, 0));
    operands_.push_back({argument});
    known = expected_part(known, kArrow, 1);
  }
  return finish_apply(callee, first, node.span());
}

// Recursion only enters the shorter operand, so it is shallow however long the chain.
ExprId Resolver::lower_operators(Ast node) {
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
    const uint32_t operands =
        append(operands_,
               std::array<Operand, 2>{{{done == 0 ? result : other}, {done == 0 ? other : result}}})
            .first;
    result = finish_apply(callee, operands, infix.span());
  }
  return result;
}

ExprId Resolver::lower_sign(Ast node) {
  Ast operand = node[0];
  while (node.is(Kind::Sign) && operand.is(Kind::Sign) && operand.name() == node.name()) operand = operand[0];
  const bool is_literal =
      operand.is(Kind::Float) || (operand.is(Kind::Integer) && program_.names[node.name()].size() == 1);
  if (node.is(Kind::Sign) && is_literal)
    return primitive(Construct::Literal, node.span(), literal_type(operand), {});
  const ExprId callee = operator_variable(node);
  const ExprId argument = lower(node[0]);
  operands_.push_back({argument});
  return finish_apply(callee, size32(operands_) - 1, node.span());
}

// As in OCaml, `a.(i)` means whichever `Array.get` is in scope.
ExprId Resolver::lower_index(Ast node, std::optional<Ast> value, Span span) {
  const std::string_view brackets = program_.names[node.name()];
  Scope::Reference reference{value ? program_.names.intern(fmt::format("{}<-", brackets)) : node.name(),
                             node.span()};
  if (brackets == ".()" || brackets == ".[]") {
    reference.module =
        scope_
            .require(Space::Module,
                     {program_.names.intern(brackets == ".()" ? "Array" : "String"), node.span()})
            .as<ModuleId>();
    reference.broken = !reference.module;
    reference.name = program_.names.intern(value ? "set" : "get");
  }
  const ExprId callee = lower_variable(reference);
  const uint32_t first = size32(operands_);
  for (const Ast operand : node) operands_.push_back({lower(operand)});
  if (value) operands_.push_back({lower(*value)});
  return finish_apply(callee, first, span);
}

ExprId Resolver::lower_annotated(Ast value, Ast type, Span span) {
  const TypeId annotation = annotation_reader().plain(type);
  const ExprId inner = lower_stored(value, annotation);
  const ExprId result = primitive(Construct::Annotation, span, annotation, {{inner, annotation}});
  core_.exprs[result].annotation = type.span();
  return instance_of(result, annotation);
}

ExprId Resolver::finish_block(uint32_t first_step, Span span, RegionId region) {
  const std::span<const Step> steps = slice_from(steps_, first_step).of(steps_);
  Expr block{.kind = ExprKind::Block, .span = span, .region = region};
  for (const Step& step : steps) {
    if (step.kind == StepKind::Yield || step.kind == StepKind::NoElse)
      block.is_value = block.is_value && core_[step.expr].is_value;
    for (const Binding& binding : step.bindings.of(core_.bindings))
      block.is_value = block.is_value && core_[binding.expr].is_value;
  }
  const ExprId only =
      steps.size() == 1 && steps[0].kind == StepKind::Yield && !region ? steps[0].expr : ExprId{};
  if (!only) block.items = append(core_.steps, steps);
  steps_.resize(first_step);
  return only ? only : core_.exprs.add(block);
}

ExprId Resolver::lower_block(Ast node, TypeId expected) {
  const Span span = node.span();
  const uint32_t first = size32(steps_);
  const Scope::Mark mark = scope_.mark();
  const auto step = [&](StepKind kind, ExprId expr) { steps_.push_back({kind, expr, {}}); };
  for (;; node = node.last()) {
    if (node.is(Kind::Sequence)) {
      for (uint32_t i = 0; i + 1 < node.size(); ++i) step(StepKind::Effect, lower(node[i]));
    } else if (node.is(Kind::If)) {
      step(StepKind::Test, lower(node[0]));
      step(node.size() == 2 ? StepKind::NoElse : StepKind::Yield, lower(node[1], expected));
      if (node.size() == 2) break;
    } else if (node.is(Kind::LocalOpen)) {
      open_qualifiers(node);
    } else if (node.is(Kind::LetIn) && may_declare_types(node[0])) {
      step(StepKind::Yield, lower_region(node, expected));
      break;
    } else if (node.is(Kind::LetIn)) {
      lower_item(node[0]);
    } else {
      step(StepKind::Yield, lower(node, expected));
      break;
    }
  }
  scope_.restore(mark);
  return finish_block(first, span);
}

bool Resolver::may_declare_types(Ast item) {
  return (item.is(Kind::Module) || item.is(Kind::Open)) && !item[0].is(Kind::ModulePath);
}

/// `let module M = struct … end in e`, whose types must not outlive it.
ExprId Resolver::lower_region(Ast node, TypeId expected) {
  const uint32_t first = size32(steps_);
  const RegionId region = types_.new_region();
  const RegionId outer = std::exchange(region_, region);
  lower_item(node[0]);
  region_ = outer;
  const ExprId body = lower(node[1], expected);
  steps_.push_back({StepKind::Yield, body, {}});
  return finish_block(first, node.span(), region);
}

/// The parameters of a Fun or a Binding, from this one on.
ExprId Resolver::lower_function(Ast node, uint32_t parameter, TypeId expected) {
  if (parameter + 1 == node.size()) return lower(node.last(), expected);
  if (node[parameter].is(Kind::Result))
    return lower_annotated(node.last(), node[parameter][0], node.last().span());
  const Scope::Mark mark = scope_.mark();
  Case only;
  only.pattern = lower_pattern(node[parameter], expected_part(expected, kArrow, 0), only.binders);
  bind_all(only.binders);
  only.body = lower_function(node, parameter + 1, expected_part(expected, kArrow, 1));
  scope_.restore(mark);
  Span span = node.span();
  if (parameter > 0) span.begin = node[node.is(Kind::Binding) && parameter == 1 ? 0 : parameter].span().begin;
  return core_.exprs.add(
      {.kind = ExprKind::Function, .span = span, .items = append(core_.cases, std::array{only})});
}

void Resolver::lower_arm(Ast arm, TypeId subject, TypeId expected, Kind owner) {
  const Scope::Mark mark = scope_.mark();
  Case result{.raised = owner == Kind::Try};
  PatternId also_raised;
  if (owner == Kind::Match && has_raised(arm[0])) {
    std::vector<Ast> values;
    std::vector<Ast> raised;
    split_raised(arm[0], values, raised);
    std::tie(result.pattern, also_raised) = lower_split_pattern(values, raised, subject, result.binders);
    result.raised = !result.pattern;
    if (result.raised) result.pattern = std::exchange(also_raised, {});
  } else {
    result.pattern = lower_pattern(arm[0], subject, result.binders);
  }
  bind_all(result.binders);
  if (arm.has(Flag::Guarded)) result.guard = lower(arm[1]);
  result.body = lower(arm.last(), expected);
  scope_.restore(mark);
  if (also_raised) cases_.push_back({.pattern = also_raised, .binders = result.binders, .raised = true});
  cases_.push_back(result);
}

ExprId Resolver::lower_cases(Ast node, TypeId expected) {
  const bool is_function = node.is(Kind::Function);
  Expr expr{.kind = is_function ? ExprKind::Function : ExprKind::Match, .span = node.span()};
  const ExprId head = is_function ? ExprId{} : lower(node[0], node.is(Kind::Try) ? expected : TypeId{});
  const TypeId subject = is_function          ? expected_part(expected, kArrow, 0)
                         : node.is(Kind::Try) ? program_.predefined.exception
                                              : known_type(head);
  const uint32_t first = size32(cases_);
  for (uint32_t i = is_function ? 0 : 1; i < node.size(); ++i) {
    lower_arm(node[i], subject, is_function ? expected_part(expected, kArrow, 1) : expected, node.kind());
  }
  const std::span<const Case> cases = slice_from(cases_, first).of(cases_);
  if (node.is(Kind::Match)) {
    expr.subject = head;
    if (std::all_of(cases.begin(), cases.end(), [](const Case& arm) { return arm.raised; })) {
      report(diagnostics_, Code::Syntax, node.span(), "this `match` has cases for exceptions only")
          .hint("add a case for the value, or use `try`");
    }
  }
  expr.is_value =
      is_function ||
      (core_[head].is_value && std::all_of(cases.begin(), cases.end(), [&](const Case& arm) {
         return !arm.raised && core_[arm.body].is_value && (!arm.guard || core_[arm.guard].is_value);
       }));
  expr.items = append(core_.cases, cases);
  cases_.resize(first);
  const ExprId result = core_.exprs.add(expr);
  if (!node.is(Kind::Try)) return result;
  return finish_block(
      append(steps_, std::array<Step, 2>{{{StepKind::Yield, head, {}}, {StepKind::Yield, result, {}}}}).first,
      node.span());
}

// `for i = a to b do e done` has the type of `a; b; match 0 with i -> e; ()`, with `a` and `b` integers.
ExprId Resolver::lower_for(Ast node) {
  const TypeId integer = program_.predefined.integer;
  const ExprId from = lower(node[1]);
  const ExprId to = lower(node[2]);
  if (!node[0].is(Kind::Bind) && !node[0].is(Kind::Any))
    report(diagnostics_, Code::Syntax, node[0].span(), "the counter of a `for` loop must be a name");
  const Scope::Mark mark = scope_.mark();
  Case body;
  body.pattern = lower_pattern(node[0], integer, body.binders);
  bind_all(body.binders);
  body.body = lower(node[3]);
  scope_.restore(mark);
  const ExprId counter = primitive(Construct::Literal, node[0].span(), integer, {});
  const ExprId each = core_.exprs.add({.kind = ExprKind::Match,
                                       .span = node[3].span(),
                                       .subject = counter,
                                       .items = append(core_.cases, std::array{body})});
  return primitive(Construct::Loop, node.span(), program_.predefined.unit,
                   {{from, integer}, {to, integer}, {each}});
}

}  // namespace sublet
