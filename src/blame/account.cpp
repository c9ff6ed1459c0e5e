#include "blame/account.h"

#include <algorithm>

#include "base/limits.h"
#include "blame/repairs.h"
#include "blame/term_writer.h"

namespace sublet::blame {

using namespace core;

namespace {

/// Whether `part` is in a parameter of `whole`, which is as it was read.
bool is_in_parameter(Problem& problem, TermId whole, TermId part) {
  Terms& terms = problem.terms;
  std::vector<TermId> work;
  for (; terms[whole].kind == Term::Kind::Apply && problem.program.types.is_arrow(terms[whole].tycon());
       whole = terms.part(whole, 1))
    work.push_back(terms.part(whole, 0));
  for (size_t i = 0; i < work.size() && i < Limits::kBlamedSiblings; ++i) {
    if (work[i] == part) return true;
    for (uint32_t j = 0; j < terms[work[i]].parts.count; ++j) work.push_back(terms.part(work[i], j));
  }
  return false;
}

Origin origin_of(Problem& problem, TermId term) {
  const Maker maker = problem.terms[term].origin;
  if (!problem.nodes.holds(maker.node)) return {};
  const Node& node = problem.nodes[maker.node];
  const Span span = place_of(problem, maker.node);
  if (maker.is_asked) {
    if (node.role == Role::Condition) return {Origin::Kind::Condition, span};
    if (node.role == Role::LoneBranch) return {Origin::Kind::MissingElse, span};
    return {Origin::Kind::Operand, span, problem.site_of(maker.node).name};
  }
  if (node.pattern) return {Origin::Kind::Pattern, span};
  if (problem.as<expr::Apply>(maker.node) != nullptr) return {Origin::Kind::Call, span};
  if (problem.as<expr::Format>(maker.node) != nullptr) return {Origin::Kind::Format, span};
  if (const auto* annotation = problem.as<expr::Annotation>(maker.node))
    return {Origin::Kind::Annotation, annotation->written};
  const BinderId binder = problem.variable(maker.node);
  if (!binder) return {Origin::Kind::Value, span};
  if (node.role != Role::Callee) return {Origin::Kind::Mention, span, binder};
  return {is_in_parameter(problem, node.own, term) ? Origin::Kind::Parameter : Origin::Kind::Result, span,
          binder};
}

/// The part of a whole call or constructor that its message is about.
Suspect culprit_inside(Problem& problem, std::span<const Suspect> suspects, std::span<const NodeId> behind) {
  const NodeId whole = suspects[0].node;
  const auto* call = problem.as<expr::Apply>(whole);
  if (const NodeId callee{whole.index + 1}; call != nullptr) {
    const Hole hole(problem, {callee});
    problem.solve();
    const TermId type = problem.nodes[callee].own;
    const uint32_t takes = arity_of(problem, type);
    TermId result = type;
    for (uint32_t i = 0; i < takes; ++i) result = problem.terms.part(problem.terms.find(result), 1);
    if (takes < call->arguments.count &&
        problem.terms[problem.terms.find(result)].kind != Term::Kind::Variable)
      return {callee};
  }
  const auto is_part = [&](NodeId id) {
    return problem.nodes[id].parent == whole && problem.nodes[id].role != Role::Callee;
  };
  for (const Suspect& other : suspects) {
    if (!other.is_whole && is_part(other.node)) return other;
  }
  const auto last = std::find_if(behind.rbegin(), behind.rend(), is_part);
  return {last != behind.rend() ? *last : call != nullptr ? NodeId{whole.index + 1} : whole};
}

std::string_view noun_of(const Problem& problem, NodeId id) {
  if (problem.as<expr::Apply>(id) != nullptr)
    return problem.is_operation(id) ? "this operation" : "this call";
  if (problem.as<expr::Function>(id) != nullptr)
    return problem.is_later_parameter(id) ? "from this parameter on, the function" : "this function";
  if (problem.as<expr::Tuple>(id) != nullptr) return "this tuple";
  return problem.nodes[id].role == Role::Component ? "this component" : "this";
}

/// Narrows the clash of a callee to the first argument that it does not take, or to its result.
void describe_callee(Problem& problem, TermWriter& writer, const Node& node, Blame& blame) {
  Terms& terms = problem.terms;
  blame.takes = arity_of(problem, node.own);
  blame.given = problem.as<expr::Apply>(node.parent)->arguments.count;
  TermId has = terms.find(node.own);
  TermId needs = terms.find(node.needed);
  const Term first = blame.takes == 1 ? terms[terms.find(terms.part(has, 0))] : Term{};
  blame.takes_tuple = first.kind == Term::Kind::Apply &&
                      first.tycon() == problem.program.types.tuple(std::max(blame.given, 2U));
  if (blame.is_cyclic || blame.given > std::min(blame.takes, arity_of(problem, needs))) return;
  for (uint32_t i = 0; i <= blame.given; ++i) {
    const bool is_result = i == blame.given;
    if (!is_result && (terms[has].tycon() != kArrow || terms[needs].tycon() != kArrow)) return;
    const auto [own, other] =
        is_result ? std::pair(has, needs) : std::pair(terms.part(has, 0), terms.part(needs, 0));
    if (!terms.fits(own, other)) {
      blame.position = i;
      blame.clash.found = writer.write(own, other);
      blame.clash.needed = writer.write(other, own);
      return;
    }
    if (is_result) return;
    has = terms.find(terms.part(has, 1));
    needs = terms.find(terms.part(needs, 1));
  }
}

void describe(Problem& problem, Origins& origins, NodeId id, Blame& blame) {
  const Node& node = problem.nodes[id];
  TermWriter writer(problem.program, problem.terms);
  Clash& clash = blame.clash;
  blame.site = problem.site_of(id);
  blame.site.span = place_of(problem, id);
  blame.variable = problem.variable(id);
  blame.is_literal = problem.as<expr::Literal>(id) != nullptr;
  blame.is_case = node.pattern && node.parent && problem.as<expr::Block>(node.parent) == nullptr;
  blame.noun = noun_of(problem, id);
  const Relation relation = relation_at(problem, id);
  blame.lacks_arguments = problem.as<expr::Function>(id) == nullptr &&
                          (relation == Relation::LacksUnit || relation == Relation::LacksArgument);
  const NodeId maker = problem.terms[problem.terms.find(node.needed)].origin.node;
  for (const NodeId other :
       node.role == Role::Branch && maker ? problem.children(node.parent) : std::vector<NodeId>()) {
    const Node& branch = problem.nodes[other];
    if (other != id && branch.role == Role::Branch && problem.contains(other, maker))
      blame.is_against_branch = true;
  }
  blame.is_later_parameter = problem.is_later_parameter(id);
  const std::optional<Terms::Conflict::Kind> fault = problem.terms.misfit(node.own, node.needed);
  blame.is_cyclic = fault == Terms::Conflict::Kind::Cycle;
  if (!fault || node.role == Role::Bound) blame.definition = problem.binding_names[node.binding];
  if (!fault) {
    blame.is_remote = true;
    return;
  }
  // A pattern is what the value needs to be.
  const auto [found, needed] =
      node.pattern ? std::pair(node.needed, node.own) : std::pair(node.own, node.needed);
  clash.found = writer.write(found, needed);
  clash.needed = writer.write(needed, found);
  if (node.pattern) clash.needed_at = origins.add({Origin::Kind::Pattern, blame.site.span});
  if (node.role == Role::Argument && blame.site.binder)
    clash.needed_at = origins.add({Origin::Kind::Parameter, blame.site.span, blame.site.binder});
  if (const BinderId callee = problem.is_operation(id) ? BinderId{} : problem.callee(id))
    clash.found_at = origins.add({Origin::Kind::Result, blame.site.span, callee});
  if (problem.as<expr::IfWithoutElse>(id) != nullptr)
    clash.found_at = origins.add({Origin::Kind::MissingElse, blame.site.span});
  if (node.role == Role::Argument)
    blame.takes = arity_of(problem, problem.nodes[{node.parent.index + 1}].own);
  if (node.role == Role::Callee) describe_callee(problem, writer, node, blame);
}

}  // namespace

Span place_of(const Problem& problem, NodeId id) {
  Span span = problem.nodes[id].span;
  const std::string_view text = problem.program.sources.text(span);
  if (problem.size_of(id) > Limits::kBlamedWholeNodes ||
      std::ranges::count(text, '\n') >= Limits::kBlamedLines) {
    const std::string_view line = text.substr(0, text.find('\n'));
    span.end = span.begin + static_cast<uint32_t>(line.find_last_not_of(" \t\r") + 1);
  }
  return span;
}

Failure failure_of(Problem& problem, Origins& origins, const Terms::Conflict& conflict) {
  TermWriter writer(problem.program, problem.terms);
  Failure failure{.site = {Site::Role::Operand}};
  if (const NodeId at = problem.equations[conflict.equation].node) {
    failure.site = problem.site_of(at);
    failure.site.span = place_of(problem, at);
  }
  Clash& clash = failure.clash;
  clash.kind = conflict.kind == Terms::Conflict::Kind::Cycle ? Clash::Kind::Cyclic : Clash::Kind::Mismatch;
  clash.found = writer.write(conflict.found);
  clash.needed = writer.write(conflict.needed);
  for (const auto& [term, origin] :
       {std::pair(conflict.found, &clash.found_at), {conflict.needed, &clash.needed_at}}) {
    if (problem.terms[term].kind != Term::Kind::Variable) *origin = origins.add(origin_of(problem, term));
  }
  return failure;
}

Blame account_for(Problem& problem, Origins& origins, std::span<const Suspect> suspects,
                  std::span<const NodeId> behind, bool repairs) {
  Blame blame{.place = place_of(problem, suspects[0].node)};
  const Suspect told = suspects[0].is_whole ? culprit_inside(problem, suspects, behind) : suspects[0];
  {
    const Hole hole(problem, told);
    problem.solve();
    problem.find_need(told.node);
    describe(problem, origins, told.node, blame);
    if (repairs) blame.suits_other_operator = propose_repairs(problem, told.node, blame.proposals);
  }
  for (const Suspect& other : suspects.subspan(1, std::min(suspects.size() - 1, Limits::kSuspectsShown))) {
    blame.suspects.push_back(problem.nodes[other.node].span);
    if (!repairs || other.is_whole || other.node == told.node) continue;
    const Hole hole(problem, other);
    problem.solve();
    problem.find_need(other.node);
    propose_repairs(problem, other.node, blame.proposals);
  }
  return blame;
}

}  // namespace sublet::blame
