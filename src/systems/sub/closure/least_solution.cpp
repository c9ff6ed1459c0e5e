#include "systems/sub/closure/least_solution.h"

#include <algorithm>

#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

class SolutionWriter {
 public:
  SolutionWriter(Types& types, const Names& names, const Graph& graph)
      : types_(types), names_(names), graph_(graph) {}

  TypeId write(Term term) {
    check_stack();
    if (const auto known = written_.find(term.bits()); known != written_.end()) return known->second;
    const TypeId shared = written_[term.bits()] = types_.add_shared();
    types_.set_shared(shared, term.is_variable() ? write_union(term) : write_head(term));
    return shared;
  }

 private:
  TypeId write_union(Term variable) {
    std::vector<TypeId> members;
    graph_.for_each_bound(variable, Side::Lower,
                          [&](const Graph::Edge& edge) { members.push_back(write_head(edge.term)); });
    std::ranges::reverse(members);
    if (members.empty()) return types_.apply(kBottom);
    return members.size() == 1 ? members[0] : types_.add({.kind = TypeKind::Union}, members);
  }

  TypeId write_head(Term term) {
    const Node node = graph_.head(term);
    std::vector<std::pair<Label, TypeId>> arguments;
    for (const Slot& slot : node.slots.of(graph_.slots)) arguments.emplace_back(slot.label, write(slot.term));
    return write_constructor(types_, names_, node.tycon, node.open, arguments);
  }

  Types& types_;
  const Names& names_;
  const Graph& graph_;
  std::unordered_map<uint32_t, TypeId> written_;
};

}  // namespace

TypeId write_constructor(Types& types, const Names& names, TyconId tycon, bool open,
                         std::span<const std::pair<Label, TypeId>> arguments) {
  const bool is_row = has_labels(tycon);
  std::vector<TypeId> parts;
  for (const auto& [label, type] : arguments) {
    const Type field{.kind = TypeKind::Field, .value = label.index()};
    if (is_row) {
      parts.push_back(label.bare() ? types.add(field) : types.add(field, {type}));
    } else if (label.index() == parts.size()) {
      parts.push_back(type);
    } else if (type != parts.back()) {
      parts.back() = types.add({.kind = TypeKind::Range}, {type, parts.back()});
    }
  }
  if (tycon == kChoice || tycon == kBoth)
    return types.add({.kind = tycon == kChoice ? TypeKind::Union : TypeKind::Intersection}, parts);
  if (!is_row) return types.apply(tycon, parts);
  sort_fields(types, names, parts);
  return types.add({.kind = row_kind(tycon), .row = open ? Row::Open : Row::Exact}, parts);
}

std::vector<TypeId> least_solution(Types& types, const Names& names, const Graph& graph,
                                   std::span<const Term> variables) {
  SolutionWriter writer(types, names, graph);
  std::vector<TypeId> solution;
  for (const Term variable : variables) solution.push_back(writer.write(variable));
  return solution;
}

}  // namespace sublet
