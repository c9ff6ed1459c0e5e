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
  if (!node.span || problem.is_cut(id) || (node.parent && problem.nodes[node.parent].span == node.span))
    return false;
  if (const auto* primitive = problem.as<expr::Primitive>(id))
    return primitive->construct <= Construct::Lazy && primitive->construct != Construct::Counter;
  if (problem.as<expr::Function>(id) == nullptr) return problem.as<expr::Error>(id) == nullptr;
  return problem.is_written_function(id) || problem.is_later_parameter(id);
}

bool may_be_whole(const Problem& problem, NodeId part) {
  const NodeId id = problem.nodes[part].parent;
  if (!id || !can_be_blamed(problem, id)) return false;
  if (problem.as<expr::Match>(id) != nullptr) return problem.nodes[part].role == Role::Subject;
  const auto* primitive = problem.as<expr::Primitive>(id);
  return problem.as<expr::Apply>(id) != nullptr || problem.as<expr::IfWithoutElse>(id) != nullptr ||
         (primitive != nullptr &&
          (primitive->construct == Construct::List || primitive->construct == Construct::Constructor));
}

bool is_vague(const Problem& problem, const Suspect& suspect) {
  const NodeId id = suspect.node;
  const bool has_branches = problem.as<expr::Match>(id) != nullptr ||
                            problem.as<expr::Block>(id) != nullptr || problem.as<expr::Try>(id) != nullptr ||
                            problem.is_later_parameter(id);
  if (suspect.is_whole && problem.as<expr::Match>(id) != nullptr) return true;
  if (has_branches) return problem.size_of(id) > Limits::kBlamedWholeNodes / 2;
  return suspect.is_whole && problem.as<expr::IfWithoutElse>(id) == nullptr &&
         problem.size_of(id) > Limits::kBlamedWholeNodes;
}

std::vector<Suspect> holes_to_try(const Problem& problem, NodeId conflict, std::span<const NodeId> behind) {
  std::vector<Suspect> all;
  std::unordered_set<NodeId> wholes;
  for (const NodeId id : behind) {
    if (can_be_blamed(problem, id)) all.push_back({id});
    if (may_be_whole(problem, id) && wholes.insert(problem.nodes[id].parent).second)
      all.push_back({problem.nodes[id].parent, true});
  }
  std::ranges::stable_sort(all, {}, [&](const Suspect& own) {
    return conflict ? std::max(own.node.index, conflict.index) - std::min(own.node.index, conflict.index) : 0;
  });
  shorten(all, std::min(all.size(), Limits::kSuspects));
  return all;
}

/// Whether the first conflict is gone with the suspect's hole. The problem is left solved with it.
///
/// In `fold_left (fun sum x -> sum + x) 0 l`, two places make the result an `int`, and each stands in for the
/// other. So a hole that does not help is tried again, with those that the conflict then follows from.
bool helps(Problem& problem, const Terms::Conflict& conflict, std::span<const NodeId> behind,
           Suspect& suspect) {
  {
    const Hole hole(problem, suspect);
    const std::vector<Terms::Conflict> left = problem.solve();
    suspect.conflicts = size32(left);
    if (left.empty() || left.front().equation > conflict.equation) return true;
    if (suspect.is_whole || !suspect.partners.empty()) return false;
    std::ranges::set_difference(nodes_behind(problem, left.front()), behind,
                                std::back_inserter(suspect.partners));
  }
  return !suspect.partners.empty() && helps(problem, conflict, behind, suspect);
}

}  // namespace

Hole::Hole(Problem& problem, const Suspect& suspect) : problem_(problem) {
  if (suspect.is_whole) cut_ = problem.children(suspect.node);
  const bool is_match = suspect.is_whole && problem.as<expr::Match>(suspect.node) != nullptr;
  std::erase_if(cut_, [&](NodeId id) {
    return is_match ? problem.nodes[id].role != Role::Subject : problem.nodes[id].role == Role::Condition;
  });
  cut_.push_back(suspect.node);
  append(cut_, suspect.partners);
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
  std::vector<Suspect> suspects;
  for (Suspect& suspect : holes_to_try(problem, at, behind)) {
    if (problem.terms.steps_left() < reserve) break;
    // The larger hole at a node is only for what the smaller one leaves.
    const auto smaller = std::ranges::find(suspects, suspect.node, &Suspect::node);
    const uint32_t to_beat =
        smaller != suspects.end() && smaller->partners.empty() ? smaller->conflicts : UINT32_MAX;
    if (to_beat == 0 || !helps(problem, conflict, behind, suspect) || suspect.conflicts >= to_beat) continue;
    const Hole hole(problem, suspect);
    note_own_clues(problem, at, suspect);
    suspect.is_vague = is_vague(problem, suspect) ||
                       (!suspect.is_whole && relation_at(problem, suspect.node) == Relation::Remote);
    (smaller != suspects.end() ? *smaller : suspects.emplace_back()) = std::move(suspect);
  }
  if (suspects.empty()) return suspects;
  std::ranges::sort(suspects, {}, &Suspect::node);
  // Where one operand is the odd one out, the operation says less than that operand.
  for (Suspect& whole : suspects) {
    const auto is_enough = [&](const Suspect& part) {
      return problem.nodes[part.node].parent == whole.node &&
             problem.nodes[part.node].role == Role::Argument && part.partners.empty() &&
             part.conflicts <= whole.conflicts;
    };
    if (whole.is_whole && problem.is_operation(whole.node) && std::ranges::count_if(suspects, is_enough) == 1)
      whole.is_vague = true;
  }
  note_shared_clues(problem, conflict, conflicts, suspects);
  for (Suspect& suspect : suspects) suspect.score = score_of(suspect.clues);
  std::ranges::stable_sort(suspects, std::greater(), &Suspect::score);
  const auto first = std::ranges::find(suspects, false, &Suspect::is_vague);
  if (first != suspects.end()) std::rotate(suspects.begin(), first, first + 1);
  return suspects;
}

}  // namespace sublet::blame
