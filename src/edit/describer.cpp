#include "edit/describer.h"

#include <algorithm>
#include <array>

#include "formats/meta.h"
#include "types/rewrite.h"

namespace sublet {

TypeId head_of(Types& types, TypeId type) {
  for (type = expand(types, type);; type = expand(types, type)) {
    const Type node = types[type];
    if (node.kind == TypeKind::Forall) {
      type = types.last_child(type);
    } else if (node.kind == TypeKind::Constrained || node.kind == TypeKind::Aliased) {
      type = types.child(type, 0);
    } else if (node.kind == TypeKind::Apply && types[node.tycon()].kind == TyconKind::Polymorphic) {
      type = types[node.tycon()].body;
    } else {
      return type;
    }
  }
}

void Describer::name(TyconId tycon) {
  const NameId own = program_.types.tycons[tycon].name;
  const std::vector<std::string> modules = split_at(program_.prefix(program_.types.tycons[tycon].home), ".");
  for (size_t first = modules.size(); own && first > 0; --first) {
    Scope::Reference reference;
    std::string text;
    for (const std::string& module : std::span(modules).subspan(first)) {
      reference.name = program_.names.intern(module);
      reference.module = scope_->find(Space::Module, reference).value_or(Meaning{}).as<ModuleId>();
      reference.broken = !reference.module;
      text += module + ".";
    }
    reference.name = own;
    if (scope_->peek(Space::Type, reference).value_or(Meaning{}).as<TyconId>() == tycon)
      return names_.set_name(tycon, text.append(program_.names[own]));
  }
}

// Before any text is written, since a lookup may add types.
void Describer::name_tycons(TypeId type) {
  std::vector<TyconId> fresh;
  for_each_node(program_.types, type, [&](TypeId, Type node) {
    if (scope_ != nullptr && node.kind == TypeKind::Apply && named_.insert(node.tycon()).second)
      fresh.push_back(node.tycon());
  });
  for (const TyconId tycon : fresh) {
    const Tycon& own = program_.types.tycons[tycon];
    own.kind == TyconKind::Polymorphic ? name_tycons(program_.types[tycon].body) : name(tycon);
  }
}

std::string Describer::text(TypeId type) {
  if (!type) return {};
  name_tycons(type);
  return notation_.text(type);
}

std::string Describer::text_of_parameter(TypeId type) {
  return notation_.text_with_known_names(type, Tightness::Union);
}

/// Whether it comes from an item that was resolved for a question, so that no system has a type for it.
bool Describer::is_only_resolved(BinderId binder) const {
  for (; program_.binders[binder].original; binder = program_.binders[binder].original) {
    const InstanceId instance = program_.binders[binder].instance;
    if (instance.index >= first_instance_ && !program_.foreign_instances.contains(instance)) return true;
  }
  return binder.index >= first_binder_ && !program_.binders[binder].declared &&
         !program_.foreign_binders.contains(binder);
}

void Describer::with_type_of(BinderId binder, View view, const std::function<void(TypeId)>& use) {
  const Binder& info = program_.binders[binder];
  if (info.is_open) return;
  if (view == View::Plain && info.declared && !info.original) return use(info.declared);
  if (is_only_resolved(binder)) {
    const TypeId type = info.declared ? info.declared : program_.shape_of(binder);
    return type ? use(type) : void();
  }
  const Types::Mark mark = program_.types.mark();
  const size_t diagnostics = checker_.diagnostics.size();
  // The `t` of `F (struct type t = int end)` would say nothing of a value of the result.
  const auto may_name = [&](TyconId tycon) {
    const PathId home = program_.types.tycons[tycon].home;
    if (!program_.binders[binder].instance || !home) return true;
    const Path& path = program_.types.paths[home];
    return path.name || path.role != Path::Role::Module || !path.parent;
  };
  TypeId type = view == View::OfOptions ? checker_.type_of(binder, may_name)
                                        : checker_.principal_type_of(binder, may_name);
  if (view == View::Plain) type = checker_.plain_type_of(binder, type, may_name);
  if (type) use(type);
  checker_.diagnostics.resize(diagnostics);
  program_.types.drop_since(mark);
}

std::string Describer::type_of(BinderId binder, View view) {
  std::string written;
  with_type_of(binder, view, [&](TypeId type) { written = text(type); });
  return marked(std::move(written), binder);
}

TypeId Describer::type_of(ConstructorId id) {
  Types& types = program_.types;
  const Constructor& constructor = program_.constructors[id];
  const std::vector<TypeId>& arguments = constructor.arguments;
  if (arguments.empty()) return constructor.result;
  return types.arrow(
      arguments.size() == 1 ? arguments[0] : types.apply(types.tuple(size32(arguments)), arguments),
      constructor.result);
}

std::string Describer::marked(std::string type, BinderId value) const {
  if (!type.empty() && checker_.has_unchecked_type(value)) type.append(" ").append(kUncheckedMark);
  return type;
}

std::string Describer::part_of_probe(TypeId whole, Polarity polarity) {
  Types& types = program_.types;
  TypeId body = whole;
  TypeId constrained;
  while (!(types[body].kind == TypeKind::Apply && types[types[body].tycon()].kind == TyconKind::Tuple)) {
    if (types.arity(body) == 0) return {};
    if (types[body].kind == TypeKind::Constrained) constrained = body;
    body = types[body].kind == TypeKind::Constrained ? types.child(body, 0) : types.last_child(body);
  }
  TypeId part = types.last_child(body);
  if (polarity == Polarity::Negative) part = types.child(expand(types, part), 0);
  std::vector<TypeId> parts = {part};
  for (uint32_t i = 1; constrained && i < types.arity(constrained); i += 2) {
    const std::array sides = {types.child(constrained, i), types.child(constrained, i + 1)};
    if (std::ranges::any_of(sides, [&](TypeId side) { return has_variable(part, side); }))
      append(parts, sides);
  }
  name_tycons(whole);
  return notation_.text_of_part(whole,
                                parts.size() == 1 ? part : types.add({.kind = TypeKind::Constrained}, parts));
}

bool Describer::has_variable(TypeId type, TypeId variable) const {
  const Type wanted = program_.types[variable];
  bool found = false;
  for_each_node(program_.types, type, [&](TypeId, Type node) {
    found = found || (node.kind == TypeKind::Variable && wanted.kind == TypeKind::Variable &&
                      node.value == wanted.value);
  });
  return found;
}

}  // namespace sublet
