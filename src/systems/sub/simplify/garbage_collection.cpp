#include "systems/sub/simplify/garbage_collection.h"

#include <algorithm>

namespace sublet {

void GarbageCollector::add_component(std::span<const uint32_t> members) {
  Component component;
  for (const uint32_t member : members) {
    component_of_.insert(member, size32(components_));
    component.positive =
        std::min(component.positive, polarities_->state(polarities_->variable(member), Polarity::Positive));
    component.negative =
        std::min(component.negative, polarities_->state(polarities_->variable(member), Polarity::Negative));
  }
  bounds_.clear();
  for (const uint32_t member : members) {
    graph_->for_each_bound(polarities_->variable(member), Side::Upper,
                           [&](const Graph::Edge& edge) { bounds_.push_back(&edge); });
  }
  const uint32_t first = size32(exits_);
  seen_terms_.clear();
  for (auto bound = bounds_.rbegin(); bound != bounds_.rend(); ++bound) {
    const uint32_t number = polarities_->number((*bound)->term);
    const bool is_inside = (*bound)->term.is_variable() && component_of_[number] == components_.size();
    if (!is_inside && (members.size() == 1 || seen_terms_.insert(number))) exits_.push_back(*bound);
  }
  component.exits = slice_from(exits_, first);
  components_.push_back(component);
}

/// Of all that a negative variable is below, each after those that are above it.
void GarbageCollector::find_components() {
  components_.clear();
  exits_.clear();
  component_of_.clear();
  finder_.reset(polarities_->variables());
  const auto successors = [&](uint32_t number, std::vector<uint32_t>& out) {
    graph_->for_each_bound(polarities_->variable(number), Side::Upper, [&](const Graph::Edge& edge) {
      if (edge.term.is_variable()) out.push_back(polarities_->number(edge.term));
    });
  };
  for (const auto& [term, polarity] : polarities_->occurrences()) {
    if (polarity == Polarity::Positive || !term.is_variable()) continue;
    finder_.search(polarities_->number(term), successors,
                   [&](std::span<const uint32_t> members) { add_component(members); });
  }
}

StateId GarbageCollector::state_of(Term term, Polarity polarity) const {
  const uint32_t* component = term.is_variable() ? component_of_.find(polarities_->number(term)) : nullptr;
  if (component == nullptr) return polarities_->state(term, polarity);
  return polarity == Polarity::Positive ? components_[*component].positive : components_[*component].negative;
}

void GarbageCollector::add_head(Term term, Polarity polarity, OriginId origin) {
  term = elimination_->bound(*graph_, term, polarity);
  Node node = graph_->head(term);
  if (node.tycon == (polarity == Polarity::Positive ? kBottom : kTop)) return;
  if (elimination_->removes(node.alias)) node.alias = {};
  Slice arcs;
  if (node.slots.count > 0) {
    const uint32_t key = polarities_->number(term) * 2 + static_cast<uint32_t>(polarity);
    if (arcs_.insert(key, {size32(result_->arcs), node.slots.count})) {
      for (const Slot& slot : node.slots.of(graph_->slots)) {
        const OriginId own = slot.term.is_variable() ? OriginId{} : slot.origin;
        result_->arcs.push_back(
            {slot.label, state_of(slot.term, slot.label.polarity_within(polarity)), own, slot.label_origin});
      }
    }
    arcs = arcs_[key];
  }
  result_->heads.push_back({node.tycon, node.alias, node.open, origin, arcs});
  head_terms_.push_back(term);
  if (result_->heads.size() > Limits::kConstraints) too_much_work();
}

/// Gives a negative state the bounds of everything above it. A negative state on the way has its own already.
void GarbageCollector::summarize(uint32_t component) {
  Automaton& result = *result_;
  const uint32_t first_head = size32(result.heads);
  const uint32_t first_flow = size32(result.flows);
  seen_terms_.clear();
  seen_components_.clear();
  seen_components_.insert(component);
  const auto add_upper = [&](Term term, OriginId origin) {
    budget_.spend();
    if (seen_terms_.insert(polarities_->number(term))) add_head(term, Polarity::Negative, origin);
  };
  work_.assign(1, component);
  for (size_t next = 0; next < work_.size(); ++next) {
    const Component& above = components_[work_[next]];
    if (above.negative && next > 0) {
      const Automaton::State done = result[above.negative];
      for (uint32_t i = done.heads.first; i < done.heads.end(); ++i)
        add_upper(head_terms_[i], result.heads[i].origin);
      for (uint32_t i = done.flows.first; i < done.flows.end(); ++i) result.flows.push_back(result.flows[i]);
      continue;
    }
    if (above.positive) result.flows.push_back(above.positive);
    budget_.spend(above.exits.count);
    for (const Graph::Edge* bound : above.exits.of(exits_)) {
      if (!bound->term.is_variable()) {
        add_upper(bound->term, bound->origin);
      } else if (const uint32_t other = component_of_[polarities_->number(bound->term)];
                 seen_components_.insert(other)) {
        work_.push_back(other);
      }
    }
  }
  if (result.flows.size() > Limits::kConstraints) too_much_work();
  std::sort(result.flows.begin() + first_flow, result.flows.end());
  result.flows.erase(std::unique(result.flows.begin() + first_flow, result.flows.end()), result.flows.end());
  Automaton::State& state = result.states[components_[component].negative.index];
  state.heads = slice_from(result.heads, first_head);
  state.flows = slice_from(result.flows, first_flow);
}

void GarbageCollector::collect(const Graph& graph, const Polarities& polarities,
                               std::span<const PolarRef> roots, const Elimination& elimination,
                               Automaton& result) {
  graph_ = &graph;
  polarities_ = &polarities;
  result_ = &result;
  elimination_ = &elimination;
  budget_ = {};
  result.clear();
  arcs_.clear();
  head_terms_.clear();
  find_components();
  for (const auto& [term, polarity] : polarities.occurrences()) {
    const uint32_t first = size32(result.heads);
    if (!term.is_variable()) {
      add_head(term, polarity, {});
    } else if (polarity == Polarity::Positive && state_of(term, polarity).index == result.states.size()) {
      bounds_.clear();
      graph.for_each_bound(term, Side::Lower, [&](const Graph::Edge& edge) { bounds_.push_back(&edge); });
      for (auto bound = bounds_.rbegin(); bound != bounds_.rend(); ++bound)
        add_head((*bound)->term, polarity, (*bound)->origin);
    }
    result.states.push_back({polarity, slice_from(result.heads, first), {}});
  }
  for (uint32_t component = 0; component < components_.size(); ++component) {
    if (components_[component].negative) summarize(component);
  }
  for (const PolarRef& root : roots) {
    const Term term(root.type.term);
    result.roots.push_back(
        {state_of(term, root.polarity), term.is_variable() ? OriginId{} : root.type.origin});
  }
}

}  // namespace sublet
