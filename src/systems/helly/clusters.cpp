#include "systems/helly/clusters.h"

namespace sublet {

const std::vector<uint32_t>& Clusters::variables_of(const Graph& graph, const Inequality& constraint) {
  variables_.clear();
  seen_.clear();
  for (work_ = {Term(constraint.lower.term), Term(constraint.upper.term)}; !work_.empty();) {
    const Term term = work_.back();
    work_.pop_back();
    if (term.is_variable()) variables_.push_back(term.index());
    if (!term.is_node() || !seen_.insert(term.index())) continue;
    for (const Slot& slot : graph.head(term).slots.of(graph.slots)) work_.push_back(slot.term);
  }
  return variables_;
}

std::optional<std::vector<Inequality>> Clusters::related(const Graph& graph,
                                                         std::span<const Inequality> constraints,
                                                         size_t most) {
  std::vector<Inequality> found;
  taken_.clear();
  for (const Inequality& constraint : constraints) {
    for (const uint32_t variable : variables_of(graph, constraint)) {
      if (variable >= members_.size() || !taken_.insert(sets_.find(variable))) continue;
      if (found.size() + members_[sets_.find(variable)].size() > most) return std::nullopt;
      append(found, members_[sets_.find(variable)]);
    }
  }
  return found;
}

void Clusters::add(const Graph& graph, std::span<const Inequality> constraints) {
  for (; members_.size() < graph.mark().variables; members_.emplace_back()) sets_.add();
  for (const Inequality& constraint : constraints) {
    const std::vector<uint32_t>& variables = variables_of(graph, constraint);
    if (variables.empty()) continue;
    for (const uint32_t variable : variables) {
      const auto [kept, gone] = std::minmax({sets_.find(variables[0]), sets_.find(variable)});
      if (kept == gone) continue;
      sets_.unite(kept, gone);
      if (members_[kept].size() < members_[gone].size()) members_[kept].swap(members_[gone]);
      append(members_[kept], std::exchange(members_[gone], {}));
    }
    members_[sets_.find(variables[0])].push_back(constraint);
  }
}

}  // namespace sublet
