// The types that a class or a class type declares.

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "declare/declarations.h"
#include "modules/type_cycles.h"
#include "modules/unfinished_types.h"
#include "types/rewrite.h"

namespace sublet {

using syntax::Ast;
using syntax::Flag;
using syntax::Kind;

namespace {

/// A copy in which the object has just its own methods.
std::optional<ClassType> closed_class(Program& program, TypeId packed) {
  Types& types = program.types;
  const auto unchanged = [](Type, std::span<const TypeId>) { return TypeId{}; };
  std::optional<ClassType> type = unpack_class(types, program.names, rewrite(types, packed, unchanged));
  if (!type || types[type->self].kind != TypeKind::Shared) return std::nullopt;
  types.set_shared(type->self, object_of(types, program.names, type->members, Row::Exact));
  return type;
}

/// Whether `node` applies a class of the group whose real parameters are not the written ones.
bool takes_other_parameters(const Types& types, Type node, std::span<const Declarer::Class> group) {
  return node.kind == TypeKind::Apply &&
         std::ranges::count(group, node.tycon(), &Declarer::Class::object) > 0 &&
         !takes_written_parameters(types, node.tycon());
}

}  // namespace

std::vector<Declarer::Class> Declarer::introduce_classes(Ast item) {
  std::vector<Class> group;
  for (const Ast node : item) {
    Tycon tycon{
        .name = node.name(), .home = home_, .span = node.span(), .region = region_, .is_of_class = true};
    tycon.parameters.resize(node.size() - 1);
    const TyconId object = types_.tycons.add(tycon);
    tycon.name = prefixed(program_.names, kClassTypePrefix, node.name());
    tycon.parameters.clear();
    tycon.is_virtual = node.has(Flag::Virtual);
    group.push_back({node, object, types_.tycons.add(tycon)});
    scope_.bind(Space::Type, node.name(), {object.index});
    scope_.bind(Space::Type, tycon.name, {group.back().open.index});
  }
  return group;
}

void Declarer::find_class_constraints(const Class& own) {
  const std::optional<ClassType> type = closed_class(program_, own.type);
  if (!type) return;
  RealParameters real(types_);
  std::vector<TypeId> written;
  for (const TypeId parameter : type->parameters) written.push_back(real.translate(parameter));
  const auto is_variable = [&](TypeId parameter) { return types_[parameter].kind == TypeKind::Variable; };
  if (real.count == written.size() && real.bounded_rows.empty() && std::ranges::all_of(written, is_variable))
    return;
  for (TypeId& row : real.bounded_rows) row = real.with_real_self(row, own.object, written);
  Tycon& tycon = types_.tycons[own.object];
  tycon.parameters.assign(real.count, {});
  tycon.written_parameters = std::move(written);
  tycon.bounded_rows = std::move(real.bounded_rows);
  program_.has_constraints = true;
}

/// The types of the group were applied before their constraints were known.
TypeId Declarer::with_real_arguments(TypeId type, std::span<const Class> group) {
  WrittenUnifier unifier(types_);
  uint32_t next = unifier.fixed = count_variables(types_, type);
  struct Use {
    TyconId tycon;
    std::vector<TypeId> given;
    /// Each is a Shared node, since what is given may be a row that is still being copied.
    std::vector<TypeId> real;
  };
  std::vector<Use> uses;
  const TypeId whole = rewrite(types_, type, [&](Type node, std::span<const TypeId> given) {
    if (node.kind != TypeKind::Apply || std::ranges::count(group, node.tycon(), &Class::object) == 0 ||
        types_[node.tycon()].written_parameters.empty())
      return TypeId{};
    Use& use = uses.emplace_back(Use{node.tycon(), {given.begin(), given.end()}});
    while (use.real.size() < types_[use.tycon].parameters.size())
      types_.set_shared(use.real.emplace_back(types_.add_shared()), types_.variable(next++));
    return types_.apply(use.tycon, use.real);
  });
  for (const Use& use : uses) unifier.unify_arguments(use.tycon, use.given, use.real);
  for (const Use& use : uses) {
    for (const TypeId argument : use.real)
      types_.set_shared(argument, unifier.binding(types_.child(argument, 0)));
  }
  return whole;
}

/// Only a class's own type is applied to its real parameters while the constraints are found.
bool Declarer::has_early_constraint(const Class& own, std::span<const Class> group) const {
  bool found = false;
  for (const TypeId part : parts_of_constraints(types_[own.object])) {
    for_each_node(types_, part, [&](TypeId, Type node) {
      found = found || (takes_other_parameters(types_, node, group) && node.tycon() != own.object);
    });
  }
  return found;
}

/// `with_real_arguments` does not reach into a polymorphic method, whose variables are its own.
void Declarer::refuse_quantified_uses(const Class& own, std::span<const Class> group) {
  TyconId used;
  for_each_node(types_, own.type, [&](TypeId, Type outer) {
    if (outer.kind != TypeKind::Apply || types_[outer.tycon()].kind != TyconKind::Polymorphic) return;
    for_each_node_under_quantifiers(types_, types_[outer.tycon()].body, [&](TypeId id, Type node) {
      if (!takes_other_parameters(types_, node, group)) return;
      used = node.tycon();
      types_.replace(id, types_.unknown());
    });
  });
  if (!used) return;
  report(diagnostics_, Code::Unsupported, own.node.span(),
         fmt::format("a polymorphic method names {}, whose constraints are still being worked out",
                     backquoted(program_.names[types_[used].name])));
}

void Declarer::define_class(Class& own) {
  const std::string name = backquoted(program_.names[own.node.name()]);
  types_.tycons[own.object].kind = TyconKind::Abbreviation;
  types_.tycons[own.object].body = own.constructor = types_.unknown();
  const std::optional<ClassType> type = closed_class(program_, own.type);
  if (!type) return;
  RealParameters real(types_);
  for (const TypeId parameter : type->parameters) real.translate(parameter);
  real.is_closed = true;
  if (real.count != types_[own.object].parameters.size()) {
    report(diagnostics_, Code::Unbound, own.node.span(),
           fmt::format("a constraint of {} has a variable that its parameters do not determine", name));
    return;
  }
  const TypeId body = types_.tycons[own.object].body = real.translate(type->self);
  constituents_.push_back({own.object, body, kCovariant});
  types_.set_shared(type->self, types_.apply(own.object, real.originals));
  const bool has_error = mentions(types_, own.type, TypeKind::Unknown);
  for (const ClassMember& member : type->members) {
    const std::string part = fmt::format("{} {}", member.is_method ? "method" : "variable",
                                         backquoted(program_.names[member.name]));
    if (member.is_virtual && !own.node.has(Flag::Virtual)) {
      Speller speller(program_.names[member.name]);
      for (const ClassMember& other : type->members) {
        if (!other.is_virtual) speller.consider(program_.names[other.name]);
      }
      report(diagnostics_, Code::Signature, own.node.span(),
             fmt::format("the {} of {} is virtual, so the class must be too", part, name))
          .hint(speller.best().empty() ? "define it, or write `class virtual`" : speller.hint());
      break;
    }
    if (member.is_public() && !has_error &&
        mentions(types_, real.translate(member.type), TypeKind::Unknown)) {
      report(diagnostics_, Code::Unbound, own.node.span(),
             fmt::format("the type of the {} has a variable that is no parameter of {}", part, name))
          .hint(
              "annotate the method, give the class a parameter, as in `class ['a] c`, or quantify it: "
              "`method m : 'a. …`");
      break;
    }
  }
  own.constructor = own.node.has(Flag::Virtual) ? types_.apply(kTop) : type->self;
  for (auto argument = type->arguments.rbegin();
       argument != type->arguments.rend() && !own.node.has(Flag::Virtual); ++argument)
    own.constructor = types_.apply(argument->first, {argument->second, own.constructor});
}

void Declarer::define_classes(std::span<Class> group) {
  std::vector<TyconId> objects;
  for (const Class& own : group) {
    objects.push_back(own.object);
    find_class_constraints(own);
  }
  for (Class& own : group) {
    refuse_quantified_uses(own, group);
    own.type = with_real_arguments(own.type, group);
  }
  for (Class& own : group) {
    if (has_early_constraint(own, group)) {
      report(diagnostics_, Code::Unsupported, own.node.span(),
             "a constraint of this class names another of its group that has constraints too")
          .hint("define that class first, by itself");
      forget_constraints(types_, own.object);
    }
    define_class(own);
  }
  break_cycles(program_, objects, diagnostics_);
  settle_variance(objects[0].index);
  for (const Class& own : group) {
    check_marks(own.node, own.object);
    check_determined(own.object);
  }
}

void Declarer::complete_class(const Class& own) {
  std::optional<ClassType> type = unpack_class(types_, program_.names, own.type);
  if (type) type->arguments.clear();
  const TypeId body = type ? pack_class(types_, program_.names, *type) : types_.unknown();
  types_.tycons[own.open].kind = TyconKind::Abbreviation;
  types_.tycons[own.open].body = body;
}

}  // namespace sublet
