#include "lower/classes.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/stack.h"
#include "base/wording.h"
#include "lower/lowering.h"
#include "types/rewrite.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

namespace {

bool defines_only_functions(syntax::Ast let) {
  for (const syntax::Ast binding : let) {
    const bool has_parameters =
        binding.size() > 2 && !binding[1].is(Kind::Result) && !binding[1].is(Kind::Coercion);
    if (!has_parameters && !binding.last().is(Kind::Fun) && !binding.last().is(Kind::Function)) return false;
  }
  return true;
}

/// Whatever the object has been asked for is a public method, and one that the class does not define is
/// virtual.
TypeId with_methods_of_self(Program& program, TypeId found) {
  Types& types = program.types;
  std::optional<ClassType> type = unpack_class(types, program.names, found);
  const TypeId self = type ? expand(types, type->self) : types.unknown();
  if (!type || types[self].kind != TypeKind::Object) return types.unknown();
  for (const TypeId method : types.children(self)) {
    const ClassMember wanted{.name = types[method].label(), .is_method = true, .is_virtual = true};
    auto member =
        std::ranges::find_if(type->members, [&](const ClassMember& own) { return own.is_same(wanted); });
    if (member == type->members.end()) member = type->members.insert(member, wanted);
    member->is_private = false;
    member->type = types.child(method, 0);
  }
  if (types[type->self].kind != TypeKind::Shared) type->self = types.add_shared();
  types.set_shared(type->self, object_of(types, program.names, type->members, Row::Open));
  return pack_class(types, program.names, *type);
}

}  // namespace

// ------------------------------------------------------------------------------------------------
// Expressions

BinderId ClassLowerer::find(Ast path, std::string_view prefix) {
  Scope::Reference reference = scope_.reference(path);
  reference.name = prefixed(program_.names, prefix, path.name());
  const auto binder = scope_.require(Space::Value, reference).as<BinderId>();
  if (unfinished_.contains(binder)) last_use_ = path.span();
  return binder;
}

ExprId ClassLowerer::instance(Ast node) {
  const Span span = node.span();
  const BinderId value = find(node, kClassPrefix);
  const BinderId constructor = value ? find(node, kConstructorPrefix) : value;
  if (!constructor) return build_.error(span);
  const TypeId type = program_.binders[constructor].declared;
  if (type && types_.is(type, kTop)) {
    report(diagnostics_, Code::Signature, span,
           fmt::format("the class {} is virtual, so it has no objects of its own",
                       backquoted(program_.names[node.name()])))
        .hint("inherit from it, and define what is virtual");
    return build_.error(span);
  }
  const std::array operands = {
      Operand{build_.add_expr(span, expr::Variable{constructor}), types_.variable(0)},
      Operand{build_.add_expr(span, expr::Variable{value})}};
  const expr::Primitive form{.construct = Construct::New,
                             .result = types_.variable(0),
                             .operands = build_.run_of<Operand>(operands)};
  // After `class c = b (ref [])`, each `new c` makes a reference that all calls of it share.
  return build_.add_expr(span, form, program_.binders[constructor].awaits_argument);
}

ClassLowerer::Lowered ClassLowerer::path(Ast node) {
  const Span span = node.span();
  const std::string name = backquoted(program_.names[node.name()]);
  const BinderId binder = find(node, kClassPrefix);
  TypeReader reader = lower_.annotations.reader();
  std::vector<TypeId> given;
  for (const Ast argument : node) {
    if (!argument.is(Kind::Qualifier)) given.push_back(reader.plain(argument));
  }
  Unfinished known;
  if (const auto own = unfinished_.find(binder); own != unfinished_.end()) {
    known = own->second;
    if (!known.is_lowered)
      report(diagnostics_, Code::Recursion, span,
             fmt::format("the class {} is not yet completely defined", name));
  } else if (const std::optional<ClassType> type = unpack_class(
                 types_, program_.names, binder ? program_.binders[binder].declared : TypeId{})) {
    known = {true, type->parameters.size(), type->members};
  }
  if (known.members && known.parameters != given.size()) {
    report(diagnostics_, Code::Arity, span,
           fmt::format("the class {} takes {}, but is given {}", name,
                       counted(known.parameters, "type argument"), given.size()))
        .hint(given.empty() ? "they go in brackets before its name, as in `[int] c`" : "");
    known.members.reset();
  }
  if (!known.members) return {build_.error(span)};
  const ExprId callee = build_.add_expr(span, expr::Variable{binder});
  return {
      build_.call(span, callee, {build_.primitive(span, Construct::Slots, parameters_of(types_, given), {})}),
      known.members};
}

/// `(c : t)`
ClassLowerer::Lowered ClassLowerer::restricted(Ast node, Place place) {
  const Span span = node[0].span();
  place.structure.public_methods.clear();
  const Lowered inner = lower(node[0], place);
  std::vector<NameId> names;
  const TypeId packed = TypeReader(program_, scope_, diagnostics_, TypeReader::Free::Rigid)
                            .class_type(node[1], std::nullopt, &names);
  const std::optional<ClassType> wanted = unpack_class(types_, program_.names, packed);
  const std::string fault =
      wanted && inner.members ? compare_members(program_.names, *inner.members, wanted->members) : "";
  if (!fault.empty()) {
    report(diagnostics_, Code::Signature, span, fmt::format("this class does not match its type: {}", fault))
        .relate(node[1].span(), "this is the type that it must have");
  }
  if (!wanted) return {build_.primitive(span, Construct::Unresolved, types_.unknown(), {{inner.expr}})};
  std::vector<TypeId> variables;
  for (const NameId name : names) variables.push_back(lower_.annotations.flexible(name));
  ClassType actual = *wanted;
  actual.members = inner.members.value_or(actual.members);
  uint32_t hidden = count_variables(types_, packed);
  for (ClassMember& member : actual.members) member.type = types_.variable(hidden++);
  actual.members = seen_as(wanted->members, actual.members);
  const Operand parameters{
      build_.primitive(node[1].span(), Construct::Slots, parameters_of(types_, variables), {}),
      parameters_of(types_, wanted->parameters)};
  Operand own{inner.expr};
  if (inner.members && fault.empty()) own.type = body_of_class(types_, program_.names, actual);
  return {build_.primitive(span, Construct::Restrict, body_of_class(types_, program_.names, *wanted),
                           {parameters, own}),
          wanted->members};
}

/// Of a ClassExpression, the children from `next` on.
ClassLowerer::Lowered ClassLowerer::lower(Ast node, Place place, uint32_t next) {
  check_stack();
  if (node.is(Kind::ClassPath)) return path(node);
  if (node.is(Kind::Object)) return lower_.objects.structure(node, &place.structure);
  if (node.is(Kind::Ascription)) return restricted(node, place);
  if (node.is(Kind::Apply)) {
    const Lowered callee = lower(node[0], {.structure = place.structure});
    return {lower_.expressions.call(callee.expr, node), callee.members};
  }
  const Ast part = node[next];
  if (next + 1 == node.size()) return lower(part, place);
  Lowered rest;
  const auto lower_rest = [&] { return (rest = lower(node, place, next + 1)).expr; };
  if (!part.is(Kind::Let) && !part.is(Kind::Open)) {
    place.is_outermost = false;
    if (place.arrows != nullptr) place.arrows->push_back(arrow_of(types_, part));
    const ExprId whole = lower_.control.parameter(part, node.span(), lower_rest, false);
    return {whole, rest.members};
  }
  if (place.is_outermost) return lower(node, place, next + 1);
  const Scope::Mark mark = scope_.mark();
  auto steps = build_.start<Step>();
  lower_.items.definition(part);
  const ExprId result = lower_rest();
  scope_.restore(mark);
  return {build_.add_expr(node.span(), expr::Block{steps.finish(), result}), rest.members};
}

ClassLowerer::Lowered ClassLowerer::expression(Ast node) { return lower(node, {}); }

// ------------------------------------------------------------------------------------------------
// Definitions

/// In `class c = let r = ref [] in object … end` all the objects share `r`, so it is an item of its own.
void ClassLowerer::hoist(Ast node) {
  check_stack();
  if (node.is(Kind::Ascription)) return hoist(node[0]);
  for (uint32_t i = 0; node.is(Kind::ClassExpression) && i < node.size(); ++i) {
    const Ast part = node[i];
    if (i + 1 == node.size()) return hoist(part);
    if (!part.is(Kind::Let) && !part.is(Kind::Open)) return;
    lower_.items.definition(part);
    if (last_use_ && part.is(Kind::Let) && !defines_only_functions(part))
      report(diagnostics_, Code::Recursion, std::exchange(last_use_, {}),
             "this class may be used here before it has been defined");
  }
}

/// What `hoist` has taken out does not count.
bool ClassLowerer::awaits_argument(Ast node) {
  check_stack();
  if (node.is(Kind::Ascription)) return awaits_argument(node[0]);
  if (node.is(Kind::ClassPath)) {
    Scope::Reference reference = scope_.reference(node);
    reference.name = prefixed(program_.names, kConstructorPrefix, node.name());
    const auto other = scope_.find(Space::Value, reference).value_or(Meaning{}).as<BinderId>();
    return other && program_.binders[other].awaits_argument;
  }
  for (uint32_t i = 0; node.is(Kind::ClassExpression) && i < node.size(); ++i) {
    if (i + 1 == node.size()) return awaits_argument(node[i]);
    if (!node[i].is(Kind::Let) && !node[i].is(Kind::Open)) return true;
  }
  return false;
}

ExprId ClassLowerer::function(const Declarer::Class& own, Defined values, Place place) {
  const Span span = own.node.span();
  std::vector<TypeId> parameters;
  for (uint32_t i = 0; i + 1 < own.node.size(); ++i)
    parameters.push_back(lower_.annotations.flexible(own.node[i].name()));
  const PatternId pattern = lower_.patterns.annotated(build_.add_pattern(span, pattern::Any{}),
                                                      parameters_of(types_, parameters), span);
  place.is_outermost = true;
  const Lowered body = lower(own.node.last(), place);
  unfinished_[values.value] = {true, parameters.size(), body.members};
  return build_.add_expr(span,
                         expr::Function{build_.run_of_one(Case{.pattern = pattern, .body = body.expr})});
}

// Until their types are known, the classes of a group know each other by the variables of annotations.
Binding ClassLowerer::draft(Declarer::Class& own, Defined values) {
  const Span span = own.node.span();
  std::vector<BinderId> variables;
  const auto fresh = [&] {
    return types_.add(
        {.kind = TypeKind::Flexible, .value = variables.emplace_back(program_.binders.add({})).index});
  };
  std::vector<TyconId> arrows;
  ExprId value = function(own, values, {.structure = {.make_type = fresh}, .arrows = &arrows});

  std::vector<ClassMember> members = unfinished_[values.value].members.value_or(std::vector<ClassMember>());
  for (ClassMember& member : members)
    member.type = types_[member.type].kind == TypeKind::Flexible ? member.type : fresh();
  std::vector<TypeId> parameters;
  for (uint32_t i = 0; i + 1 < own.node.size(); ++i)
    parameters.push_back(lower_.annotations.flexible(own.node[i].name()));
  Tycon& object = types_.tycons[own.object];
  object.kind = TyconKind::Abbreviation;
  object.body = object_of(types_, program_.names, members, Row::Exact);
  object.parameters.assign(parameters.size(), kInvariant);
  own.type = pack_class(types_, program_.names,
                        {parameters, {}, object_of(types_, program_.names, members, Row::Open), members});

  TypeId constructor = types_.apply(own.object, parameters);
  TypeId whole = fresh();
  for (auto arrow = arrows.rbegin(); arrow != arrows.rend(); ++arrow) {
    const TypeId argument = fresh();
    constructor = types_.apply(*arrow, {argument, constructor});
    whole = types_.apply(*arrow, {argument, whole});
  }
  whole = types_.arrow(fresh(), whole);
  program_.binders[values.constructor].declared = constructor;
  program_.binders[values.value].declared = whole;
  value = build_.add_expr(span, expr::Annotation{value, whole, span});
  append(variables, lower_.annotations.claim());
  return {.pattern = build_.add_pattern(span, pattern::Any{}),
          .expr = value,
          .span = span,
          .flexible = build_.run_of<BinderId>(variables),
          .is_draft = !core_.has_draft};
}

Binding ClassLowerer::checked(const Declarer::Class& own, Defined values) {
  const Span span = own.node.span();
  Place place;
  for (const ClassMember& member :
       unpack_class(types_, program_.names, own.type).value_or(ClassType{}).members) {
    if (member.is_public()) place.structure.public_methods.push_back(member.name);
  }
  const size_t errors = diagnostics_.size();
  expr::RigidAnnotation form{function(own, values, place), own.type};
  if (diagnostics_.size() > errors || program_.binders[values.value].broken) form.type = types_.unknown();
  form.flexible = build_.run_of<BinderId>(lower_.annotations.claim());
  program_.binders[values.value].is_defined = true;
  return {.pattern = build_.add_pattern(span, pattern::Bind{values.value}),
          .expr = build_.add_expr(span, form),
          .span = span,
          .binders = build_.run_of_one(values.value)};
}

bool ClassLowerer::take_found_types(std::span<Declarer::Class> group) {
  for (Declarer::Class& own : group) {
    const TypeId found = lower_.packages.found_at(own.node.span());
    if (!found) return false;
    own.type = with_methods_of_self(program_, found);
    const std::optional<ClassType> type = unpack_class(types_, program_.names, found);
    if (type && types_[expand(types_, type->self)].row == Row::Exact &&
        !mentions(types_, found, TypeKind::Unknown)) {
      report(diagnostics_, Code::Escape, own.node.span(),
             "the object itself is used at a closed type here, but a subclass may have more methods")
          .hint("coerce it: `(self :> t)`");
    }
  }
  return true;
}

ClassLowerer::Defined ClassLowerer::add_binders(const Declarer::Class& own) {
  const auto add = [&](std::string_view prefix, TypeId type) {
    const NameId name = prefixed(program_.names, prefix, own.node.name());
    const BinderId binder = program_.binders.add({.name = name,
                                                  .span = own.node.span(),
                                                  .declared = type,
                                                  .annotation = type,
                                                  .home = lower_.current.path});
    program_.binders[binder].broken = type && mentions(types_, type, TypeKind::Unknown);
    scope_.bind(Space::Value, name, {binder.index});
    return binder;
  };
  const BinderId value = add(kClassPrefix, own.type);
  return {value, add(kConstructorPrefix, own.constructor)};
}

void ClassLowerer::add_members(std::span<const Declarer::Class> group, std::span<const Defined> values) {
  for (const Declarer::Class& own : group) {
    const size_t errors = diagnostics_.size();
    lower_.current.add({.space = Space::Type,
                        .name = own.node.name(),
                        .meaning = {own.object.index},
                        .span = own.node.span(),
                        .continues_group = &own != group.data()});
    const size_t once = diagnostics_.size();
    lower_.current.add({.space = Space::Type,
                        .name = types_[own.open].name,
                        .meaning = {own.open.index},
                        .span = own.node.span(),
                        .continues_group = true});
    // That a name is defined twice is said of `c` alone.
    if (once > errors) diagnostics_.resize(once);
  }
  for (const Defined own : values) {
    for (const BinderId binder : {own.value, own.constructor})
      lower_.current.add(
          {Space::Value, program_.binders[binder].name, {binder.index}, program_.binders[binder].span});
  }
}

/// An error in a draft leaves an unknown type in what is found, and that may hide it from the next lowering.
void ClassLowerer::keep_errors_of_draft(Ast item, bool is_draft, size_t errors,
                                        std::span<const Defined> values) {
  const auto earlier = draft_errors_.extract(item.span().begin);
  Diagnostics own = errors_since(diagnostics_, errors);
  const auto is_broken = [&](Defined defined) { return program_.binders[defined.value].broken; };
  if (is_draft && !own.empty()) {
    draft_errors_[item.span().begin] = std::move(own);
  } else if (!is_draft && earlier && own.empty() && std::ranges::any_of(values, is_broken)) {
    append(diagnostics_, earlier.mapped());
  }
}

void ClassLowerer::define(Ast item) {
  const size_t errors = diagnostics_.size();
  const Scope::Mark outside = scope_.mark();
  Declarer declarer = lower_.current.declarer();
  std::vector<Declarer::Class> group = declarer.introduce_classes(item);
  const bool is_draft = !take_found_types(group);
  if (!is_draft) declarer.define_classes(group);
  std::vector<Defined> values;
  for (const Declarer::Class& own : group) unfinished_[values.emplace_back(add_binders(own)).value] = {};

  std::vector<Binding> bindings;
  const ModuleId module = std::exchange(lower_.current.module, {});
  for (size_t i = 0; i < group.size(); ++i) {
    const Scope::Mark mark = scope_.mark();
    last_use_ = {};
    hoist(group[i].node.last());
    lower_.groups.open(1);
    bindings.push_back(is_draft ? draft(group[i], values[i]) : checked(group[i], values[i]));
    lower_.groups.close({&bindings.back(), 1});
    program_.binders[values[i].constructor].awaits_argument =
        diagnostics_.size() == errors && awaits_argument(group[i].node.last());
    lower_.annotations.end_definition();
    scope_.restore(mark);
    declarer.complete_class(group[i]);
  }
  lower_.current.module = module;
  scope_.restore(outside);
  if (is_draft) build_.note_draft();
  keep_errors_of_draft(item, is_draft, errors, values);
  for (size_t i = 0; i < group.size(); ++i) {
    bindings[i].broken = diagnostics_.size() > errors || program_.binders[values[i].value].broken;
    unfinished_.erase(values[i].value);
  }
  build_.add_step(step::Let{build_.run_of<Binding>(bindings), !is_draft, true});
  add_members(group, values);
}

void ClassLowerer::specify(Ast item) {
  Declarer declarer = lower_.current.declarer();
  std::vector<Declarer::Class> group = declarer.introduce_classes(item);
  for (Declarer::Class& own : group) {
    own.type = TypeReader(program_, scope_, diagnostics_, TypeReader::Free::Rigid)
                   .class_type(own.node.last(), own.node);
    declarer.complete_class(own);
  }
  declarer.define_classes(group);
  std::vector<Defined> values;
  for (const Declarer::Class& own : group) {
    declarer.complete_class(own);
    if (!item.has(Flag::Abstracts)) values.push_back(add_binders(own));
  }
  add_members(group, values);
}

}  // namespace sublet
