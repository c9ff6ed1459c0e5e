#pragma once

#include <functional>
#include <span>
#include <unordered_map>
#include <unordered_set>

#include "types/types.h"

namespace sublet {

/// Calls `visit` on each node that `root` reaches, a Shared one once. Abbreviations are not expanded.
template <class Visit>
void for_each_node(const Types& types, TypeId root, Visit visit) {
  constexpr size_t kUsualWidth = 16;
  std::vector<TypeId> work;
  work.reserve(kUsualWidth);
  work.push_back(root);
  std::unordered_set<TypeId> seen;
  while (!work.empty()) {
    const TypeId id = work.back();
    work.pop_back();
    if (types[id].kind == TypeKind::Shared && !seen.insert(id).second) continue;
    visit(id, types[id]);
    for (uint32_t i = types.arity(id); i > 0; --i) work.push_back(types.child(id, i - 1));
  }
}

/// The same, also inside the Polymorphic tycons that it applies.
template <class Visit>
void for_each_node_under_quantifiers(const Types& types, TypeId root, Visit visit) {
  std::unordered_set<TyconId> opened;
  for (std::vector<TypeId> work = {root}; !work.empty();) {
    const TypeId part = work.back();
    work.pop_back();
    for_each_node(types, part, [&](TypeId id, Type node) {
      if (node.kind == TypeKind::Apply && types.tycons[node.tycon()].kind == TyconKind::Polymorphic &&
          opened.insert(node.tycon()).second)
        work.push_back(types[node.tycon()].body);
      visit(id, node);
    });
  }
}

/// Into the order that records and variants are kept in: by the text of their labels.
void sort_fields(const Types& types, const Names& names, std::vector<TypeId>& fields);

bool mentions(const Types& types, TypeId root, TypeKind kind);
/// One more than the highest number of a variable in it.
uint32_t count_variables(const Types& types, TypeId root);
/// Whether an instance can be chosen: it has a variable or a row.
bool is_polymorphic(const Types& types, TypeId root);

/// Whether an annotation leaves something to inference, although it may be rigid.
bool has_inferred_part(const Types& types, TypeId root);
/// Whether that is a row which no Flexible stands for, since it depends on the quantified variables.
bool has_dependent_row(const Types& types, TypeId root);

/// Copies a type. `replace` gives the replacement of a node whose children are copied already, or none.
using Rewrite = std::function<TypeId(Type node, std::span<const TypeId> children)>;
/// A part in which nothing is replaced may be kept, unless the copy is to be changed in place.
enum class Unchanged : uint8_t { Copied, Kept };
TypeId rewrite(Types& types, TypeId root, const Rewrite& replace, Unchanged unchanged = Unchanged::Copied);

/// One step: the body of the tycon that `applied` applies, with its arguments in place. Of a range, the
/// written side goes where the parameter is an input, and the read side where it is an output.
TypeId unfold(Types& types, TypeId applied);
/// `body` with these in the place of its first variables, as in `unfold`.
TypeId with_arguments(Types& types, TypeId body, const std::vector<TypeId>& arguments);
/// Expands abbreviations and `as` until some other constructor is on top.
TypeId expand(Types& types, TypeId id);

/// The abbreviation that this tycon is only another name for, if any.
TyconId synonym_of(const Types& types, const Tycon& tycon);
/// Call it when an abbreviation has got its body, and is known not to be defined by itself.
void note_renaming(Types& types, TyconId abbreviation);

}  // namespace sublet
