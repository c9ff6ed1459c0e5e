#include "blame/trials.h"

#include <algorithm>

#include "base/limits.h"
#include "blame/ranking.h"

namespace sublet::blame {

using namespace core;

namespace {

/// Whether the user has written it, as an expression of its own.
bool can_be_blamed(const Problem& problem, NodeId id) {
  const Node& node = problem.nodes[id];
  if (!node.span || problem.is_cut(id) || (node.parent && problem.nodes[node.parent].span == node.span)) return false;
  if (const auto* primitive = problem.as<expr::Primitive>(id)) return primitive->construct <= Construct::Lazy && primitive->construct != Construct::Counter;
  if (problem.as<expr::Function>(id) == nullptr) return problem.as<expr::Error>(id) == nullptr;
  return problem.is_written_function(id) || problem.is_later_parameter(id);
}

bool may_be_whole(const Problem& problem, NodeId id) {
  if (!id || !can_be_blamed(problem, id)) return false;
  if (problem.as<expr::IfWithoutElse>(id) != nullptr) return true;
  if (problem.size_of(id) > Limits::kBlamedWholeNodes) return false;
  const auto* primitive = problem.as<expr::Primitive>(id);
  return problem.as<expr::Apply>(id) != nullptr ||
         (primitive != nullptr && (primitive->construct == Construct::List || primitive->construct == Construct::Constructor));
}

}  // namespace

Hole::Hole(Problem& problem, const Suspect& suspect) : problem_(problem) {
  if (suspect.is_whole) cut_ = problem.children(suspect.node);
  std::erase_if(cut_, [&](NodeId id) { return problem.nodes[id].role == Role::Condition; });
  cut_.push_back(suspect.node);
  std::erase_if(cut_, [&](NodeId id) { return problem.is_cut(id); });
  for (const NodeId id : cut_) problem.cut(id, true);
}

Hole::~Hole() {
  for (const NodeId id : cut_) problem_.cut(id, false);
}

std::vector<NodeId> nodes_behind(Problem& problem, const Terms::Conflict& conflict) {
  std::vector<NodeId> nodes;
  for (const uint32_t equation : problem.terms.explain(conflict)) {
    if (const NodeId node = problem.equations[equation].node) nodes.push_back(node);
  }
  std::ranges::sort(nodes);
  return nodes;
}

std::vector<Suspect> try_holes(Problem& problem, const Terms::Conflict& conflict, uint32_t conflicts,
                               std::span<const NodeId> behind, uint64_t reserve) {
  const NodeId at = problem.equations[conflict.equation].node;
  std::vector<Suspect> untried;
  std::unordered_set<NodeId> wholes;
  for (const NodeId id : behind) {
    if (can_be_blamed(problem, id)) untried.push_back({id});
    const NodeId parent = problem.nodes[id].parent;
    if (may_be_whole(problem, parent) && wholes.insert(parent).second) untried.push_back({parent, true});
  }
  std::ranges::stable_sort(untried, {}, [&](const Suspect& own) {
    return at ? std::max(own.node.index, at.index) - std::min(own.node.index, at.index) : 0;
  });
  shorten(untried, std::min(untried.size(), Limits::kSuspects));
  std::vector<Suspect> suspects;
  for (Suspect& suspect : untried) {
    if (problem.terms.steps_left() < reserve) break;
    // The larger hole at a node is only for what the smaller one leaves.
    const auto smaller = std::ranges::find(suspects, suspect.node, &Suspect::node);
    const uint32_t to_beat = smaller != suspects.end() ? smaller->conflicts : UINT32_MAX;
    if (to_beat == 0) continue;
    const Hole hole(problem, suspect);
    const std::vector<Terms::Conflict>& left = problem.solve(false);
    suspect.conflicts = size32(left);
    if (suspect.conflicts >= to_beat || (!left.empty() && left.front().equation <= conflict.equation)) continue;
    note_own_clues(problem, at, suspect);
    (smaller != suspects.end() ? *smaller : suspects.emplace_back()) = std::move(suspect);
  }
  if (suspects.empty()) return suspects;
  std::ranges::sort(suspects, {}, &Suspect::node);
  note_shared_clues(problem, conflict, conflicts, suspects);
  for (Suspect& suspect : suspects) suspect.score = score_of(suspect.clues);
  std::ranges::stable_sort(suspects, std::greater(), &Suspect::score);
  return suspects;
}

}  // namespace sublet::blame
