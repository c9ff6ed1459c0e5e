#include "types/abbreviations.h"

#include <algorithm>

#include "base/limits.h"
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

void fold(Types& types, TypeId type, TyconId abbreviation) {
  const std::vector<TypeId> arguments = find_arguments(types, abbreviation, type);
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (!arguments[i] || types[arguments[i]].kind == TypeKind::Range ||
        types[arguments[i]].kind == TypeKind::Field)
      return;
    // With an argument that leads back here, `'a id as 'a` could come out, which has no constructor at all.
    bool is_recursive = false;
    for_each_node(types, arguments[i],
                  [&](TypeId part, Type) { is_recursive = is_recursive || part == type; });
    if (is_recursive) return;
  }
  const TypeId folded = types.apply(abbreviation, arguments);
  if (same_type(types, folded, type)) types.replace(type, folded);
}

}  // namespace

void fold_abbreviations(Types& types, TypeId root, const Abbreviated& abbreviated, const MayName& may_name) {
  if (abbreviated.empty()) return;
  // A node is folded before its children are looked at, so those that it hides cost nothing.
  for_each_node(types, root, [&](TypeId id, Type node) {
    const auto found = abbreviated.find(id);
    const bool is_folded =
        node.kind == TypeKind::Apply && types[node.tycon()].kind == TyconKind::Abbreviation;
    if (found != abbreviated.end() && !is_folded && may_name(found->second)) fold(types, id, found->second);
  });
}

}  // namespace sublet
