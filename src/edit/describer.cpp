#include "edit/describer.h"

#include <algorithm>
#include <array>

#include "types/rewrite.h"

namespace sublet {

std::string Describer::type_of(BinderId binder) {
  const Types::Mark mark = program_.types.mark();
  const size_t diagnostics = checker_.diagnostics.size();
  // The `t` of `F (struct type t = int end)` would say nothing of a value of the result.
  const auto may_name = [&](TyconId tycon) {
    const PathId home = program_.types.tycons[tycon].home;
    if (!program_.binders[binder].instance || !home) return true;
    const Path& path = program_.types.paths[home];
    return path.name || path.role != Path::Role::Module || !path.parent;
  };
  std::string type = program_.binders[binder].is_open ? "" : text(checker_.type_of(binder, may_name));
  checker_.diagnostics.resize(diagnostics);
  program_.types.drop_since(mark);
  return marked(std::move(type), binder);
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
