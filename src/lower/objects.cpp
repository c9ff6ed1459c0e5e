#include "lower/objects.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "lower/lowering.h"

namespace sublet {

using namespace core;
using syntax::Flag;
using syntax::Kind;

ObjectLowerer::Slot* ObjectLowerer::Object::find(NameId name, bool is_method) {
  const auto found = places.find(pair_key(name.index, is_method ? 1 : 0));
  return found == places.end() ? nullptr : &slots[found->second];
}

Span ObjectLowerer::name_span(Ast node) const {
  return {node.span().source, node.name_begin(), node.name_begin() + size32(program_.names[node.name()])};
}

Operand ObjectLowerer::holding(BinderId slot, TypeId content, Span span, NameId name) {
  return {use(slot, span), slot_of(types_, content), name};
}

ExprId ObjectLowerer::fetch(BinderId slot, NameId name, Span span) {
  return build_.add_expr(span, expr::Undecided{expr::Undecided::Send{use(slot, span), name, true}});
}

void ObjectLowerer::add_field(Object& object, Span span, Construct construct,
                              std::span<const Operand> operands, NameId name) {
  const expr::Primitive form{.construct = construct,
                             .result = program_.predefined.unit,
                             .operands = build_.run_of(operands),
                             .name = name};
  object.fields.push_back({build_.add_expr(span, form)});
}

// -------------------------------------------------------------------------------------------------
// Structures

BinderId ObjectLowerer::add_member(Object& object, const ClassMember& member, Span span) {
  Slot* slot = object.find(member.name, member.is_method);
  if (slot == nullptr) {
    object.places[pair_key(member.name.index, member.is_method ? 1 : 0)] = object.slots.size();
    slot =
        &object.slots.emplace_back(Slot{member, program_.binders.add({.name = member.name, .span = span})});
  }
  if (slot->member.is_mutable != member.is_mutable) {
    report(diagnostics_, Code::Immutable, span,
           fmt::format("the variable {} is mutable in only one of its definitions",
                       backquoted(program_.names[member.name])));
  }
  slot->member.is_private = slot->member.is_private && member.is_private;
  slot->member.is_virtual = slot->member.is_virtual && member.is_virtual;
  object.has_state = object.has_state || member.is_mutable;
  if (!member.is_method) {
    roles_[slot->binder] = {Role::Kind::Variable, &object};
    object.visible.back().push_back(slot->binder);
  }
  return slot->binder;
}

BinderId ObjectLowerer::add_own(Object& object, Ast field) {
  const ClassMember member{field.name(), field.is(Kind::Method), field.has(Flag::Private),
                           field.has(Flag::Mutable), field.has(Flag::Virtual)};
  const std::string name =
      fmt::format("{} {}", member.is_method ? "method" : "variable", backquoted(program_.names[member.name]));
  const Slot* earlier = object.find(member.name, member.is_method);
  if (earlier != nullptr && earlier->is_own && !member.is_virtual) {
    report(diagnostics_, Code::Duplicate, name_span(field),
           fmt::format("the {} is defined twice in this object", name));
  } else if (field.has(Flag::Overrides) && object.is_whole &&
             (earlier == nullptr || earlier->member.is_virtual)) {
    report(diagnostics_, Code::Unbound, name_span(field),
           fmt::format("`!` says that this overrides the {}, but none is inherited", name));
  }
  const BinderId binder = add_member(object, member, name_span(field));
  if (!member.is_virtual) object.find(member.name, member.is_method)->is_own = true;
  return binder;
}

// Another method may call it before its body is seen, and needs its quantifiers and its labels.
void ObjectLowerer::declare_method(Object& object, Ast field) {
  const bool is_new = object.find(field.name(), true) == nullptr;
  const BinderId slot = add_own(object, field);
  TypeId type;
  if (field.has(Flag::Virtual) || field[0].is(Kind::Result)) {
    type = lower_.annotations.reader().method(field.has(Flag::Virtual) ? field[0] : field[0][0]);
  } else if (is_new) {
    bool has_label = false;
    TypeId arrows = types_.variable(field.size());
    for (uint32_t i = field.size() - 1; i-- > 0;) {
      if (field[i].is(Kind::Result) || field[i].is(Kind::Coercion) || field[i].is(Kind::Abstraction))
        continue;
      has_label = has_label || field[i].is(Kind::Labelled);
      arrows = types_.apply(arrow_of(types_, field[i]), {types_.variable(i), arrows});
    }
    if (has_label) type = arrows;
  }
  if (type)
    add_field(object, field.span(), Construct::Declare, std::array{holding(slot, type, name_span(field))},
              field.name());
}

void ObjectLowerer::inherit(Object& object, Ast field) {
  const Span span = field[0].span();
  const Lowered parent = lower_.classes.expression(field[0]);
  object.has_state = true;
  object.is_whole = object.is_whole && parent.members;
  ClassType type{.self = types_.variable(0), .members = parent.members.value_or(std::vector<ClassMember>())};
  const auto overrides = [&](const ClassMember& member) {
    const Slot* earlier = object.find(member.name, member.is_method);
    return earlier != nullptr && !earlier->member.is_virtual && !member.is_virtual;
  };
  if (field.has(Flag::Overrides) && object.is_whole && std::ranges::none_of(type.members, overrides))
    report(diagnostics_, Code::Unbound, span,
           "`!` says that this class overrides something, but it does not");
  std::vector<Operand> operands = {{parent.expr}, holding(object.self, type.self, span)};
  for (ClassMember& member : type.members) {
    member.type = types_.variable(size32(operands) - 1);
    operands.push_back(holding(add_member(object, member, {span.source, span.begin, span.begin}), member.type,
                               span, member.name));
  }
  if (parent.members) operands[0].type = body_of_class(types_, program_.names, type);
  const Span place = field.name() ? name_span(field) : Span{span.source, span.begin, span.begin};
  const BinderId ancestor =
      object.ancestors.emplace_back(program_.binders.add({.name = field.name(), .span = place}));
  operands.push_back({use(ancestor, span)});
  roles_[ancestor] = {Role::Kind::Ancestor, &object, type.members};
  if (field.name()) object.visible.back().push_back(ancestor);
  add_field(object, field.span(), Construct::Inherit, operands);
}

/// What comes before any method's body. Here the object is not in scope, and nor are its variables.
void ObjectLowerer::declare(Object& object, Ast field) {
  const TypeId content = types_.variable(0);
  object.visible.emplace_back();
  if (field.is(Kind::Inherit)) return inherit(object, field);
  if (field.is(Kind::Method)) return declare_method(object, field);
  if (field.is(Kind::Equation)) {
    TypeReader reader = lower_.annotations.reader();
    const ExprId left =
        build_.primitive(field.span(), Construct::Slots, slot_of(types_, reader.plain(field[0])), {});
    return add_field(object, field.span(), Construct::Declare,
                     std::array{Operand{left, slot_of(types_, reader.plain(field[1]))}});
  }
  if (!field.is(Kind::InstanceVariable)) return;
  if (field.has(Flag::Virtual)) {
    const Operand slot = holding(add_own(object, field), lower_.annotations.read(field[0]), name_span(field));
    return add_field(object, field.span(), Construct::Declare, std::array{slot}, field.name());
  }
  const Operand value{lower_.control.function(field, 0), content};
  add_field(object, field.span(), Construct::Store,
            std::array{holding(add_own(object, field), content, name_span(field)), value}, field.name());
}

void ObjectLowerer::define(Object& object, Ast field) {
  if (field.is(Kind::Initializer))
    return add_field(object, field.span(), Construct::Initializer,
                     std::array{Operand{lower_.expressions.lower(field[0]), program_.predefined.unit}});
  if (!field.is(Kind::Method) || field.has(Flag::Virtual)) return;
  const Ast body = field.last();
  ExprId value;
  if (!field[0].is(Kind::Result)) {
    value = lower_.control.function(field, 0);
  } else if (const Ast type = field[0][0]; type.has(Flag::Abstracts)) {
    value = lower_.control.abstracted(
        type, [&] { return lower_.expressions.annotated(body, type.last(), body.span()); });
  } else {
    value = lower_.expressions.lower(body);
  }
  const TypeId content = types_.variable(0);
  const Operand slot = holding(object.find(field.name(), true)->binder, content, name_span(field));
  add_field(object, field.span(), Construct::Method, std::array{slot, Operand{value, content}}, field.name());
}

ExprId ObjectLowerer::result_of(Object& object, bool is_class, Span span) {
  if (!is_class) {
    for (const Slot& slot : object.slots) {
      if (!slot.member.is_virtual || !object.is_whole) continue;
      report(diagnostics_, Code::Signature, span,
             fmt::format("this object has no definition for {}, which is virtual",
                         backquoted(program_.names[slot.member.name])));
      break;
    }
    return object.is_whole ? fetch(object.self, {}, span) : build_.error(span);
  }
  if (!object.is_whole) return build_.error(span);
  ClassType type{.self = types_.variable(0)};
  std::vector<Operand> operands = {holding(object.self, type.self, span)};
  for (const Slot& slot : object.slots) {
    type.members.emplace_back(slot.member).type = types_.variable(size32(operands));
    operands.push_back(holding(slot.binder, type.members.back().type, span, slot.member.name));
  }
  const expr::Primitive form{.construct = Construct::Class,
                             .result = body_of_class(types_, program_.names, type),
                             .operands = build_.run_of<Operand>(operands)};
  return build_.add_expr(span, form);
}

ExprId ObjectLowerer::bind_slots(Object& object, const OfClass* of_class, ExprId body, Span span) {
  std::vector<BinderId> binders = {object.self};
  std::vector<TypeId> types(1);
  std::vector<ClassMember> members;
  for (Slot& slot : object.slots) {
    slot.member.type =
        of_class != nullptr && of_class->make_type ? of_class->make_type() : types_.variable(size32(types));
    binders.push_back(slot.binder);
    types.push_back(slot_of(types_, members.emplace_back(slot.member).type));
  }
  types[0] = slot_of(types_, object_of(types_, program_.names, members,
                                       of_class != nullptr || !object.is_whole ? Row::Open : Row::Exact));
  for (const BinderId ancestor : object.ancestors) {
    binders.push_back(ancestor);
    types.push_back(slot_of(types_, program_.predefined.unit));
  }
  std::vector<PatternId> patterns;
  for (const BinderId binder : binders)
    patterns.push_back(build_.add_pattern(program_.binders[binder].span, pattern::Bind{binder}));
  const TyconId tuple = types_.tuple(size32(types));
  const ExprId slots = build_.add_expr(
      span,
      expr::Primitive{
          .construct = Construct::Slots, .allocates = object.has_state, .result = types_.apply(tuple, types)},
      !object.has_state);
  const Case only{
      .pattern = build_.add_pattern(span, pattern::Tuple{tuple, build_.run_of<PatternId>(patterns)}),
      .binders = build_.run_of<BinderId>(binders),
      .body = body};
  return build_.add_expr(
      span, expr::Match{.subject = slots, .cases = build_.run_of_one(only), .binds_slots = true});
}

ObjectLowerer::Lowered ObjectLowerer::structure(Ast node, const OfClass* of_class) {
  const Span span = node.span();
  Object& object = open_.emplace_back();
  object.self = program_.binders.add({.span = {span.source, span.begin, span.begin}});
  Case self;
  const bool has_self = node.size() > 0 && node[0].is(Kind::Self);
  self.pattern =
      has_self ? lower_.patterns.lower(node[0][0], self.binders) : build_.add_pattern(span, pattern::Any{});
  const PackageLowerer::Unpacked unpacked = lower_.packages.take_unpacked();
  for (const Ast field : node) declare(object, field);
  for (const NameId name : of_class != nullptr ? of_class->public_methods : std::vector<NameId>())
    add_member(object, {.name = name, .is_method = true, .is_virtual = true},
               {span.source, span.begin, span.begin});

  const Scope::Mark mark = scope_.mark();
  lower_.patterns.bind_all(self.binders);
  lower_.packages.bind(unpacked);
  for (const BinderId binder : core_[self.binders]) roles_[binder] = {Role::Kind::Self, &object};
  // Any name may be that of an inherited variable.
  if (!object.is_whole) scope_.open({});
  object.is_in_method = true;
  for (uint32_t i = 0; i < node.size(); ++i) {
    for (const BinderId slot : object.visible[i])
      scope_.bind(Space::Value, program_.binders[slot].name, {slot.index});
    define(object, node[i]);
  }
  scope_.restore(mark);

  object.fields.push_back({result_of(object, of_class != nullptr, span), types_.variable(0)});
  self.body = build_.add_expr(span, expr::Primitive{.construct = Construct::Object,
                                                    .result = types_.variable(0),
                                                    .operands = build_.run_of<Operand>(object.fields)});
  const ExprId body =
      build_.add_expr(span, expr::Match{fetch(object.self, {}, span), build_.run_of_one(self)});
  Lowered lowered{bind_slots(object, of_class, body, span)};
  if (object.is_whole) lowered.members.emplace();
  for (const Slot& slot : object.slots) {
    if (lowered.members) lowered.members->push_back(slot.member);
  }
  std::erase_if(roles_, [&](const auto& entry) { return entry.second.object == &object; });
  open_.pop_back();
  return lowered;
}

// ------------------------------------------------------------------------------------------------
// Expressions

const ObjectLowerer::Role* ObjectLowerer::role_of(Ast node) {
  if (roles_.empty() || !node.is(Kind::Variable) || node.size() > 0) return nullptr;
  const auto binder =
      scope_.find(Space::Value, {node.name(), node.span()}).value_or(Meaning{}).as<BinderId>();
  const auto found = roles_.find(binder);
  if (found == roles_.end()) return nullptr;
  scope_.mention(node.span(), Space::Value, {binder.index});
  return &found->second;
}

std::optional<ExprId> ObjectLowerer::variable(BinderId binder, Span span) {
  const auto found = roles_.empty() ? roles_.end() : roles_.find(binder);
  if (found == roles_.end() || found->second.kind == Role::Kind::Self) return std::nullopt;
  if (found->second.kind == Role::Kind::Variable) return fetch(binder, program_.binders[binder].name, span);
  report(diagnostics_, Code::Syntax, span,
         "an ancestor is no value, and can only be followed by `#` and a method");
  return build_.error(span);
}

std::optional<ExprId> ObjectLowerer::assign(Ast target, Ast value, Span span) {
  const Role* role = role_of(target);
  if (role == nullptr || role->kind != Role::Kind::Variable) return std::nullopt;
  const Slot slot = *role->object->find(target.name(), false);
  if (!slot.member.is_mutable) {
    report(diagnostics_, Code::Immutable, target.span(),
           fmt::format("the variable {} cannot be changed", backquoted(program_.names[target.name()])))
        .hint("declare it with `val mutable`, or make a changed copy with `{< … >}`");
  }
  const TypeId content = types_.variable(0);
  const std::array operands = {holding(slot.binder, content, target.span()),
                               Operand{lower_.expressions.lower(value), content}};
  const expr::Primitive form{.construct = Construct::Store,
                             .result = program_.predefined.unit,
                             .operands = build_.run_of<Operand>(operands),
                             .name = target.name()};
  return build_.add_expr(span, form, false);
}

// A call of the object itself goes straight to the slot, so it can reach a private method.
ExprId ObjectLowerer::send(Ast node) {
  const Span span = node.span();
  // A method that is being typed asks nothing of the object.
  if (scope_.is_sought(node.name()))
    return build_.primitive(span, Construct::Read, types_.unknown(),
                            {{lower_.expressions.lower(node[0]), types_.variable(0)}});
  const Role* role = role_of(node[0]);
  const Slot* slot =
      role != nullptr && role->kind != Role::Kind::Variable ? role->object->find(node.name(), true) : nullptr;
  expr::Undecided::Send form{.label = node.name(), .is_fetch = slot != nullptr};
  if (role != nullptr && role->kind == Role::Kind::Ancestor) {
    const auto is_defined = [&](const ClassMember& own) {
      return own.is_method && own.name == node.name() && !own.is_virtual;
    };
    if (std::ranges::none_of(role->members, is_defined)) {
      if (role->object->is_whole) {
        report(
            diagnostics_, Code::MissingField, name_span(node),
            fmt::format("{} has no definition of the method {}", backquoted(program_.names[node[0].name()]),
                        backquoted(program_.names[node.name()])));
      }
      return build_.error(span);
    }
    form.ancestor = use(scope_.find(Space::Value, {node[0].name()}).value().as<BinderId>(), node[0].span());
  }
  if (slot != nullptr) scope_.mention(name_span(node), Space::Value, {slot->binder.index});
  form.object = slot != nullptr ? use(slot->binder, name_span(node)) : lower_.expressions.lower(node[0]);
  return build_.add_expr(span, expr::Undecided{form}, false);
}

ExprId ObjectLowerer::copy(Ast node) {
  const Span span = node.span();
  const auto innermost =
      std::find_if(open_.rbegin(), open_.rend(), [](const Object& own) { return own.is_in_method; });
  if (innermost == open_.rend()) {
    report(diagnostics_, Code::Syntax, span,
           "`{< … >}` copies the object itself, so it can only be in a method");
    return build_.error(span);
  }
  Object& object = *innermost;
  std::vector<Operand> operands = {holding(object.self, types_.variable(0), span)};
  std::unordered_set<NameId> seen;
  for (const Ast field : node) {
    const NameId name = field[0].name();
    const Slot* slot = object.find(name, false);
    if (slot == nullptr ? object.is_whole : !seen.insert(name).second) {
      report(diagnostics_, slot == nullptr ? Code::Unbound : Code::Duplicate, field[0].span(),
             fmt::format(fmt::runtime(slot == nullptr ? "this object has no variable {}"
                                                      : "the variable {} is given twice"),
                         backquoted(program_.names[name])));
    }
    if (slot == nullptr) return build_.error(span);
    scope_.mention(field[0].span(), Space::Value, {slot->binder.index});
    const TypeId content = types_.variable(size32(operands));
    operands.push_back(holding(slot->binder, content, field[0].span(), name));
    operands.push_back({lower_.expressions.lower(field.last()), content, name});
  }
  return build_.add_expr(span,
                         expr::Primitive{.construct = Construct::Copy,
                                         .result = types_.variable(0),
                                         .operands = build_.run_of<Operand>(operands)},
                         false);
}

}  // namespace sublet
