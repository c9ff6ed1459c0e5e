#include "types/abbreviations.h"

#include <algorithm>

#include "base/limits.h"
#include "types/equality.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Guesses the arguments by walking the abbreviation and the type side by side.
std::vector<TypeId> find_arguments(Types& types, TyconId abbreviation, TypeId type) {
  std::vector<TypeId> arguments(types[abbreviation].parameters.size());
  std::vector<std::pair<TypeId, TypeId>> work = {{types[abbreviation].body, type}};
  size_t missing = arguments.size();
  for (size_t next = 0; next < work.size() && next < Limits::kAbbreviationNodesSearched && missing > 0;
       ++next) {
    const TypeId pattern = expand(types, work[next].first);
    if (types[pattern].kind == TypeKind::Variable) {
      const uint32_t number = types[pattern].value;
      if (number >= arguments.size() || arguments[number]) continue;
      arguments[number] = work[next].second;
      --missing;
      continue;
    }
    const TypeId part = expand(types, work[next].second);
    for (uint32_t i = 0; i < std::min(types.arity(pattern), types.arity(part)); ++i)
      work.emplace_back(types.child(pattern, i), types.child(part, i));
  }
  return arguments;
}

bool fold(Types& types, TypeId type, TyconId abbreviation) {
  const std::vector<TypeId> arguments = find_arguments(types, abbreviation, type);
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!arguments[i] || types[arguments[i]].kind == TypeKind::Range ||
        types[arguments[i]].kind == TypeKind::Field)
      return false;
    // With an argument that leads back here, `'a id as 'a` could come out, which has no constructor at all.
    bool is_recursive = false;
    for_each_node(types, arguments[i],
                  [&](TypeId part, Type) { is_recursive = is_recursive || part == type; });
    if (is_recursive) return false;
  }
  const TypeId folded = types.apply(abbreviation, arguments);
  if (!same_type(types, folded, type)) return false;
  types.replace(type, folded);
  return true;
}

/// The abbreviation that a constructor may be an instance of, going by its arguments.
TyconId wrapper_of(const Types& types, TypeId id, Type node) {
  if (node.kind != TypeKind::Apply || types[node.tycon()].kind == TyconKind::Abbreviation) return {};
  for (uint32_t i = 0; i < node.children.count; ++i) {
    TypeId argument = types.child(id, i);
    if (types[argument].kind == TypeKind::Shared) argument = types.child(argument, 0);
    if (types[argument].kind != TypeKind::Apply) continue;
    if (const auto found = types.wrappers.find(types[argument].tycon()); found != types.wrappers.end())
      return found->second;
  }
  return {};
}

}  // namespace

void fold_abbreviations(Types& types, TypeId root, const Abbreviated& abbreviated, const MayName& may_name) {
  if (abbreviated.empty() && types.wrappers.empty()) return;
  // A node is folded before its children are looked at, so those that it hides cost nothing.
  for_each_node(types, root, [&](TypeId id, Type node) {
    const auto found = abbreviated.find(id);
    if (found != abbreviated.end() && !types.is(id, found->second) && may_name(found->second) &&
        fold(types, id, found->second))
      return;
    if (const TyconId wrapper = wrapper_of(types, id, node); wrapper && may_name(wrapper))
      fold(types, id, wrapper);
  });
}

}  // namespace sublet
