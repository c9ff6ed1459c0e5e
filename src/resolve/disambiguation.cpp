// Which declaration a label or a constructor belongs to: by annotation, by the other labels, then the last.

#include <fmt/core.h>

#include <algorithm>

#include "base/wording.h"
#include "resolve/resolver.h"

namespace sublet {

using syntax::Kind;

/// What is on top once abbreviations are expanded. Below that, an abbreviation's parameters are left as
/// variables, which pick nothing.
TypeId Resolver::head_of(TypeId type) const {
  while (type) {
    const Type node = types_[type];
    if (node.kind == TypeKind::Shared || node.kind == TypeKind::Constrained) {
      type = types_.child(type, 0);
    } else if (node.kind == TypeKind::Forall) {
      type = types_.last_child(type);
    } else if (node.kind == TypeKind::Apply && types_[node.tycon()].kind == TyconKind::Abbreviation) {
      type = types_[node.tycon()].body;
    } else {
      break;
    }
  }
  return type;
}

TyconId Resolver::nominal(TypeId type) const {
  const TypeId head = head_of(type);
  const bool is_nominal =
      head && types_[head].kind == TypeKind::Apply && types_[types_[head].tycon()].kind == TyconKind::Nominal;
  return is_nominal ? types_[head].tycon() : TyconId{};
}

bool Resolver::is_polymorphic_part(TypeId type) const {
  const TypeId head = head_of(type);
  return head && types_[head].kind == TypeKind::Apply &&
         types_[types_[head].tycon()].kind == TyconKind::Polymorphic;
}

TypeId Resolver::expected_part(TypeId expected, TyconId tycon, uint32_t index) const {
  TypeId head = head_of(expected);
  if (is_polymorphic_part(head)) head = head_of(types_[types_[head].tycon()].body);
  return head && types_.is(head, tycon) ? types_.child(head, index) : TypeId{};
}

TypeId Resolver::expected_operand(TypeId declared, TypeId result, TypeId expected) const {
  const TyconId owner = nominal(result);
  if (!expected || !owner) return declared;
  if (types_[declared].kind == TypeKind::Variable &&
      types_[declared].value < types_[owner].parameters.size()) {
    // A parameter never stands for a polymorphic type.
    const TypeId argument = expected_part(expected, owner, types_[declared].value);
    return is_polymorphic_part(argument) ? TypeId{} : argument;
  }
  return types_.is(declared, owner) && nominal(expected) == owner ? expected : declared;
}

ConstructorId Resolver::find_constructor(const Scope::Reference& reference, TypeId expected) {
  const ConstructorId constructor = choose_constructor(reference, expected);
  scope_.mention(reference.span, Space::Constructor, {constructor.index});
  return constructor;
}

TyconId Resolver::find_record(const std::vector<Ast>& labels, TypeId expected, bool complete) {
  const TyconId record = choose_record(labels, expected, complete);
  for (size_t i = 0; scope_.mentions != nullptr && i < labels.size(); ++i)
    scope_.mention(labels[i].span(), Space::Label, program_.part_of(record, labels[i].name()));
  return record;
}

ConstructorId Resolver::choose_constructor(const Scope::Reference& reference, TypeId expected) {
  const TyconId annotated = nominal(expected);
  const std::optional<Meaning> last = scope_.find(Space::Constructor, reference);
  const auto belongs = [&](Meaning meaning) {
    return !meaning || nominal(program_.constructors[meaning.as<ConstructorId>()].result) == annotated;
  };
  if (last && (!annotated || belongs(*last))) return last->as<ConstructorId>();
  if (annotated && !reference.broken) {
    const Meaning own = program_.part_of(annotated, reference.name);
    if (own && !reference.module && program_.representation(annotated).kind == Representation::Kind::Variant)
      return own.as<ConstructorId>();
    for (const Meaning candidate : scope_.candidates(Space::Constructor, reference)) {
      if (belongs(candidate)) return candidate.as<ConstructorId>();
    }
  }
  return scope_.require(Space::Constructor, reference).as<ConstructorId>();
}

TyconId Resolver::choose_record(const std::vector<Ast>& labels, TypeId expected, bool complete) {
  const auto lacking = [&](TyconId record) {
    return std::find_if(labels.begin(), labels.end(),
                        [&](Ast label) { return !program_.part_of(record, label.name()); });
  };
  const auto owner_of = [&](Meaning label) { return program_.fields[label.as<FieldId>()].owner; };
  // One qualified label speaks for all.
  const auto qualified =
      std::find_if(labels.begin(), labels.end(), [](Ast label) { return label.size() > 0; });
  Scope::Reference reference = qualified != labels.end() ? scope_.reference(*qualified) : Scope::Reference{};
  if (reference.broken) return {};

  TyconId record = nominal(expected);
  if (record && program_.representation(record).kind != Representation::Kind::Record) record = {};
  if (record && lacking(record) == labels.end()) return record;

  std::vector<Meaning> candidates;
  for (auto label = labels.begin(); label != labels.end() && candidates.empty(); ++label) {
    reference.name = label->name();
    reference.span = label->span();
    candidates = scope_.candidates(Space::Label, reference, labels.size() == 1 && !complete ? 1 : SIZE_MAX);
  }
  if (!candidates.empty() && !candidates.front()) return {};
  TyconId fitting;
  for (const Meaning candidate : candidates) {
    if (!candidate || lacking(owner_of(candidate)) != labels.end()) continue;
    if (!complete || program_.representation(owner_of(candidate)).fields.size() == labels.size())
      return owner_of(candidate);
    if (!fitting) fitting = owner_of(candidate);
  }
  if (fitting) return fitting;
  if (!record && candidates.empty()) {
    if (reference.module) scope_.require(Space::Label, reference);
    const bool after_error = expected && types_[head_of(expected)].kind == TypeKind::Unknown;
    return reference.module || after_error || (!labels.empty() && scope_.may_be_hidden(reference)) ? TyconId{}
                                                                                                   : kRecord;
  }

  if (!record) record = owner_of(candidates.front());
  const Ast label = *lacking(record);
  Speller speller(program_.names[label.name()]);
  for (const FieldId field : program_.representation(record).fields)
    speller.consider(program_.names[program_.fields[field].name]);
  const bool is_declared = scope_.find(Space::Label, {label.name(), label.span()}).has_value();
  report(diagnostics_, is_declared ? Code::Mismatch : Code::Unbound, label.span(),
         fmt::format("the record type {} has no field {}", quoted(program_.names[types_[record].name]),
                     quoted(program_.names[label.name()])))
      .relate(program_.in_library(types_[record].home) ? Span{} : types_[record].span,
              "its fields are declared here")
      .hint(speller.hint());
  return {};
}

/// The arguments one by one, or none after an error. A lone `_` stands for any number.
std::optional<std::vector<syntax::Ast>> Resolver::constructor_arguments(const Constructor& constructor,
                                                                        std::optional<Ast> argument,
                                                                        Span span) {
  const size_t arity = constructor.arguments.size();
  std::vector<Ast> arguments;
  if (argument && argument->is(Kind::Any)) return std::vector(arity, *argument);
  if (argument && argument->is(Kind::Tuple) && arity > 1) {
    for (const Ast item : *argument) arguments.push_back(item);
  } else if (argument) {
    arguments.push_back(*argument);
  }
  if (arguments.size() == arity) return arguments;
  const std::string_view name = program_.names[constructor.name];
  Diagnostic& diagnostic = report(
      diagnostics_, Code::Arity, span,
      fmt::format("the constructor {} takes {}, but is given {}", quoted(name), counted(arity, "argument"),
                  arguments.empty() ? "none" : std::to_string(arguments.size())));
  if (constructor.span.source == span.source) diagnostic.relate(constructor.span, "it is declared here");
  if (arguments.empty())
    diagnostic.hint(
        fmt::format("a constructor and its argument go in parentheses when passed on: `f ({} x)`", name));
  return std::nullopt;
}

}  // namespace sublet
