// Object types, `#c` and class types.

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "declare/type_reader.h"
#include "types/equality.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Ast;
using syntax::Flag;
using syntax::Kind;

TypeId TypeReader::method(Ast node) {
  method_ = node.span();
  return plain(node);
}

/// In a class type, the variables that only one method has are quantified.
TypeId TypeReader::specified_method(Ast node) {
  const uint32_t first = next_variable_;
  has_own_aliases_ = true;
  const TypeId type = method(node);
  has_own_aliases_ = false;
  if (node.is(Kind::Forall)) return type;
  std::vector<TypeId> parts;
  for (uint32_t number = first; number < next_variable_; ++number) {
    if (const TypeId variable = types_.variable(number); unifier_.binding(variable) == variable)
      parts.push_back(variable);
  }
  std::erase_if(variables_, [&](const auto& entry) { return types_[entry.second].value >= first; });
  parts.push_back(type);
  return close_over_method(types_, types_.add({.kind = TypeKind::Forall}, parts));
}

TypeId TypeReader::object(Ast node, Variance position) {
  std::vector<TypeId> written;
  bool is_known = true;
  for (const Ast part : node) {
    if (part.is(Kind::FieldType)) {
      method_ = part[0].span();
      written.push_back(
          types_.add({.kind = TypeKind::Field, .value = part.name().index}, {read(part[0], position)}));
      continue;
    }
    const TypeId inherited = expand(types_, read(part, position));
    if (types_[inherited].kind == TypeKind::Object && types_[inherited].row == Row::Exact) {
      append(written, types_.children(inherited));
    } else if (types_[inherited].kind != TypeKind::Unknown) {
      misplaced(part, "only a method, or a closed object type that is defined earlier, can stand here");
    } else {
      is_known = false;
    }
  }
  if (!is_known) return types_.unknown();
  sort_fields(types_, program_.names, written);
  std::vector<TypeId> methods;
  for (const TypeId method : written) {
    if (methods.empty() || types_[methods.back()].label() != types_[method].label()) {
      methods.push_back(method);
    } else if (!same_type(types_, method, methods.back())) {
      report(diagnostics_, Code::Duplicate, node.span(),
             fmt::format("the method {} has two types here",
                         backquoted(program_.names[types_[method].label()])));
    }
  }
  return row(node, {.kind = TypeKind::Object, .row = node.has(Flag::Open) ? Row::Open : Row::Exact}, methods);
}

std::optional<ClassType> TypeReader::named_class(Ast node, TypeId self, Variance position) {
  Scope::Reference reference = scope_.reference(node);
  reference.name = prefixed(program_.names, kClassTypePrefix, node.name());
  const auto tycon = scope_.require(Space::Type, reference).as<TyconId>();
  std::vector<TypeId> given;
  for (const Ast argument : node) {
    if (!argument.is(Kind::Qualifier)) given.push_back(read(argument, position.then(kInvariant)));
  }
  if (!tycon) return std::nullopt;
  const std::string name = backquoted(program_.names[node.name()]);
  if (!types_[tycon].body) {
    if (node.is(Kind::TypeApply)) return ClassType{};
    report(diagnostics_, Code::Recursion, node.span(),
           fmt::format("the class {} is not yet completely defined", name));
    return std::nullopt;
  }
  RealParameters real(types_);
  const TypeId packed = real.translate(expand(types_, types_[tycon].body));
  const std::optional<ClassType> generic = unpack_class(types_, program_.names, packed);
  if (!generic) return std::nullopt;
  if (given.size() != generic->parameters.size()) {
    report(diagnostics_, Code::Arity, node.span(),
           fmt::format("the class {} takes {}, but is given {}", name,
                       counted(generic->parameters.size(), "type argument"), given.size()));
    return std::nullopt;
  }
  // Most parameters are plain variables, and need no unifier.
  std::vector<TypeId> variables(real.count);
  for (size_t i = 0; i < given.size(); ++i) {
    if (const Type own = types_[generic->parameters[i]]; own.kind == TypeKind::Variable)
      variables[own.value] = given[i];
  }
  const Type own_self = types_[generic->self];
  if (own_self.kind == TypeKind::Variable) variables[own_self.value] = self;
  for (TypeId& variable : variables) variable = variable ? variable : types_.variable(next_variable_++);
  const auto instance = [&](TypeId type) {
    return rewrite(
        types_, type,
        [&](Type part, std::span<const TypeId>) {
          return part.kind == TypeKind::Variable ? variables[part.value] : TypeId{};
        },
        Unchanged::Kept);
  };
  bool holds = true;
  for (size_t i = 0; i < given.size(); ++i)
    holds = holds && unifier_.unify(given[i], instance(generic->parameters[i]));
  for (const TypeId bound : real.bounded_rows) {
    const TypeId variable = instance(types_.child(bound, 1));
    if (variable != self) holds = holds && unifier_.unify(variable, instance(types_.child(bound, 0)));
  }
  unifier_.deferred.clear();
  if (!holds)
    report(diagnostics_, Code::Mismatch, node.span(),
           fmt::format("this does not meet the constraints on the parameters of {}", name));
  ClassType type{.self = self, .members = generic->members};
  for (ClassMember& member : type.members) member.type = instance(member.type);
  return type;
}

/// `#c`. Inside the definition of `c`, its methods are not known yet.
TypeId TypeReader::open_class(Ast node, Variance position) {
  const TypeId self = types_.add_shared();
  const std::optional<ClassType> type = named_class(node, self, position);
  if (!type) return types_.unknown();
  const TypeId open = object_of(types_, program_.names, type->members, Row::Open);
  types_.set_shared(self, row(node, types_[open], types_.children(open)));
  return self;
}

void TypeReader::add_member(const ClassMember& member, Span span, ClassType& type) {
  const auto earlier =
      std::ranges::find_if(type.members, [&](const ClassMember& own) { return own.is_same(member); });
  if (earlier == type.members.end()) return type.members.push_back(member);
  if (!member.is_method) {
    *earlier = {.name = member.name,
                .is_mutable = member.is_mutable,
                .is_virtual = member.is_virtual && earlier->is_virtual,
                .type = member.type};
    return;
  }
  earlier->is_private = earlier->is_private && member.is_private;
  earlier->is_virtual = earlier->is_virtual && member.is_virtual;
  if (!same_type(types_, earlier->type, member.type) && !unifier_.unify(earlier->type, member.type))
    report(diagnostics_, Code::Mismatch, span,
           fmt::format("the method {} has another type already", backquoted(program_.names[member.name])));
}

/// The `t` of `object (t)`. The methods that it lists are virtual unless they are declared too.
void TypeReader::add_self(Ast node, ClassType& type) {
  if (node.is(Kind::Alias) || node.is(Kind::TypeVariable)) unifier_.unify(variable(node), type.self);
  if (node.is(Kind::Alias)) return add_self(node[0], type);
  if (node.is(Kind::TypeVariable) || node.is(Kind::Any)) return;
  const TypeId object = expand(types_, unifier_.binding(expand(types_, plain(node))));
  if (types_[object].kind != TypeKind::Object) {
    if (types_[object].kind != TypeKind::Unknown)
      misplaced(node, "the type of an object itself must be an object type");
    return;
  }
  for (const TypeId method : types_.children(object))
    add_member({.name = types_[method].label(),
                .is_method = true,
                .is_virtual = true,
                .type = types_.child(method, 0)},
               node.span(), type);
}

/// False after an error that hides some members.
bool TypeReader::add_signature(Ast node, ClassType& type) {
  const Scope::Mark mark = scope_.mark();
  for (const Ast part : node) {
    if (part.is(Kind::Open)) scope_.open_named(scope_.require(Space::Module, part[0]).as<ModuleId>(), true);
  }
  const Ast body = node.last();
  bool is_whole = body.is(Kind::Object);
  if (body.is(Kind::ClassPath)) {
    const std::optional<ClassType> named = named_class(body, type.self, kInvariant);
    is_whole = named.has_value();
    for (const ClassMember& member : named.value_or(ClassType{}).members)
      add_member(member, body.span(), type);
  }
  for (uint32_t i = 0; body.is(Kind::Object) && i < body.size(); ++i) {
    const Ast field = body[i];
    if (field.is(Kind::Self)) {
      add_self(field[0], type);
    } else if (field.is(Kind::Equation)) {
      equate(field);
    } else if (field.is(Kind::Inherit)) {
      is_whole = add_signature(field[0], type) && is_whole;
    } else if (!field.is(Kind::Method)) {
      add_member({.name = field.name(),
                  .is_mutable = field.has(Flag::Mutable),
                  .is_virtual = field.has(Flag::Virtual),
                  .type = plain(field[0])},
                 field.span(), type);
    }
  }
  for (const Ast field : body) {
    if (field.is(Kind::Method))
      add_member({field.name(), true, field.has(Flag::Private), false, field.has(Flag::Virtual),
                  specified_method(field[0])},
                 field.span(), type);
  }
  scope_.restore(mark);
  return is_whole;
}

TypeId TypeReader::class_type(Ast node, std::optional<Ast> declaration, std::vector<NameId>* names) {
  ClassType type;
  if (declaration) declare_parameters(*declaration);
  while (type.parameters.size() < next_variable_)
    type.parameters.push_back(types_.variable(size32(type.parameters)));
  is_in_class_ = true;
  type.self = types_.variable(next_variable_++);
  for (uint32_t i = 0; node.is(Kind::ClassType) && i + 1 < node.size(); ++i)
    type.arguments.emplace_back(arrow_of(types_, node[i]), plain(without_label(node[i])));
  const bool is_whole = add_signature(node.is(Kind::ClassType) ? node.last() : node, type);
  if (!unifier_.unify(type.self, object_of(types_, program_.names, type.members, Row::Open)))
    misplaced(node, "the type of the object itself does not meet its constraints");
  is_in_class_ = false;
  if (names != nullptr) {
    for (const auto& [name, variable] : variables_) names->push_back(name);
    std::ranges::sort(*names);
    for (const NameId name : *names) type.parameters.push_back(variables_[name]);
  }
  return is_whole ? resolved(pack_class(types_, program_.names, type)) : types_.unknown();
}

}  // namespace sublet
