#include "systems/sub/stages.h"

#include <algorithm>
#include <set>

#include "systems/sub/closure/least_solution.h"

namespace sublet {
namespace {

Variance as_variance(Polarity polarity) {
  return {polarity == Polarity::Positive, polarity == Polarity::Negative};
}

class PipelineDrawer {
 public:
  PipelineDrawer(Types& types, const Names& names, const SimplifiedFrame& simplified, const FrameView& frame)
      : types_(types),
        names_(names),
        graph_(simplified.graph),
        simplified_(simplified),
        polarities_(simplified.pipeline.polarities()),
        frame_(frame),
        variables_(types) {}

  Diagrams draw() {
    Diagrams all;
    for (const Ref type : frame_.named) {
      const Term term = graph_.resolve(Term(type.term));
      // One constant may be the type of many things.
      all.named.push_back(term.is_atom() ? TypeId{} : variables_[number(term, Polarity::Positive, false)]);
      if (term.is_variable()) number(term, Polarity::Positive, true);
    }
    std::vector<Inequality> constraints(simplified_.constraints.begin(), simplified_.constraints.end());
    all.stages.push_back(of_graph("generated", constraints, false));
    all.stages.back().polarities.clear();
    for (size_t i = simplified_.start.edges; i < graph_.edges.size(); ++i)
      constraints.push_back(graph_.edges[i].inequality());
    all.stages.push_back(of_graph("closure", constraints, false));
    if (frame_.has_clash) return all;
    all.stages.push_back(of_graph("splitting", constraints, true));
    all.stages.push_back(collected());
    all.stages.push_back(canonical());
    all.stages.push_back(minimal());
    return all;
  }

 private:
  [[nodiscard]] bool has(Term term, Polarity polarity) const {
    return static_cast<bool>(polarities_.state(term, polarity));
  }
  [[nodiscard]] bool is_bipolar(Term term) const {
    return has(term, Polarity::Positive) && has(term, Polarity::Negative);
  }

  /// A constructor has a variable for each polarity that it stands at. So has a bipolar variable, once it is
  /// split.
  uint32_t number(Term term, Polarity polarity, bool is_split) {
    term = graph_.resolve(term);
    const bool has_two = !term.is_variable() || (is_split && is_bipolar(term));
    return variables_.number(pair_key(term.bits(), has_two && polarity == Polarity::Positive ? 1 : 0));
  }

  TypeId variable(Term term, Polarity polarity) {
    term = graph_.resolve(term);
    const uint32_t own = number(term, polarity, is_split_);
    if (!met_.insert(own).second) return variables_[own];
    if (!term.is_variable()) waiting_.push_back({term, polarity});
    for (const Polarity side : {Polarity::Positive, Polarity::Negative}) {
      const bool is_own = side == polarity || (term.is_variable() && !(is_split_ && is_bipolar(term)));
      if (is_own && has(term, side)) diagram_.polarities[own] = diagram_.polarities[own] | as_variance(side);
    }
    return variables_[own];
  }

  TypeId small_term(Term term, Polarity polarity) {
    const Node node = graph_.head(term);
    std::vector<std::pair<Label, TypeId>> arguments;
    for (const Slot& slot : node.slots.of(graph_.slots))
      arguments.emplace_back(slot.label, slot.label.bare()
                                             ? TypeId{}
                                             : variable(slot.term, slot.label.polarity_within(polarity)));
    return write_constructor(types_, names_, node.tycon, node.open, arguments);
  }

  /// Of a variable that is split, the output has the lower bounds, and the input all else.
  void add(Term lower, Term upper) {
    const TypeId left =
        lower.is_variable() ? variable(lower, Polarity::Negative) : small_term(lower, Polarity::Positive);
    const TypeId right = !upper.is_variable()
                             ? small_term(upper, Polarity::Negative)
                             : variable(upper, lower.is_variable() ? Polarity::Negative : Polarity::Positive);
    diagram_.constraints.push_back({left, right});
  }

  Diagram of_graph(std::string_view name, std::span<const Inequality> constraints, bool is_split) {
    diagram_ = {name};
    is_split_ = is_split;
    met_.clear();
    for (const Ref root : frame_.roots)
      diagram_.roots.push_back(variable(Term(root.term), diagram_.roots.size() < frame_.outputs()
                                                             ? Polarity::Positive
                                                             : Polarity::Negative));
    for (const Inequality& constraint : constraints)
      add(Term(constraint.lower.term), Term(constraint.upper.term));
    for (size_t next = 0; next < waiting_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      const auto [term, polarity] = waiting_[next];
      const TypeId own = variable(term, polarity);
      const TypeId bound = small_term(term, polarity);
      diagram_.constraints.push_back(polarity == Polarity::Positive ? Diagram::Constraint{bound, own}
                                                                    : Diagram::Constraint{own, bound});
    }
    waiting_.clear();
    for (const auto& [term, polarity] :
         is_split ? polarities_.occurrences() : std::span<const Polarities::Occurrence>()) {
      if (!term.is_variable() || polarity == Polarity::Negative || !is_bipolar(term)) continue;
      diagram_.constraints.push_back(
          {variable(term, Polarity::Negative), variable(term, Polarity::Positive)});
      diagram_.splits.emplace_back(number(term, Polarity::Negative, true),
                                   number(term, Polarity::Positive, true));
    }
    return std::move(diagram_);
  }

  /// `states_` has the variable of each state. Only the payload of a bare tag, and what a cycle has made
  /// needless, is not reached.
  Diagram of_automaton(std::string_view name, const Automaton& automaton) {
    Diagram diagram{name};
    std::vector<StateId> reached;
    is_shown_.assign(automaton.states.size(), false);
    const auto variable_of = [&](StateId state) {
      if (!is_shown_[state.index]) reached.push_back(state);
      is_shown_[state.index] = true;
      return variables_[states_[state.index]];
    };
    for (const Automaton::Root& root : automaton.roots) diagram.roots.push_back(variable_of(root.state));
    for (size_t next = 0; next < reached.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
      const StateId state = reached[next];
      const TypeId own = variable_of(state);
      const Polarity polarity = automaton[state].polarity;
      diagram.polarities[states_[state.index]] = as_variance(polarity);
      for (const Automaton::Head& head : automaton.heads_of(state)) {
        std::vector<std::pair<Label, TypeId>> arguments;
        for (const Automaton::Arc& arc : automaton.arcs_of(head))
          arguments.emplace_back(arc.label, arc.label.bare() ? TypeId{} : variable_of(arc.target));
        const TypeId bound = write_constructor(types_, names_, head.tycon, head.open, arguments);
        diagram.constraints.push_back(polarity == Polarity::Positive ? Diagram::Constraint{bound, own}
                                                                     : Diagram::Constraint{own, bound});
      }
      for (const StateId target : automaton.flows_of(state))
        diagram.constraints.push_back({own, variable_of(target)});
    }
    return diagram;
  }

  /// Each state of the next automaton gets the lowest of the variables that have become it.
  std::vector<Diagram::Merge> take_images(std::span<const std::set<uint32_t>> sources) {
    std::vector<Diagram::Merge> merges;
    states_.clear();
    for (const std::set<uint32_t>& members : sources) {
      states_.push_back(members.empty() ? variables_.fresh() : *members.begin());
      if (members.size() > 1)
        merges.push_back({{members.begin(), members.end()}, variables_[states_.back()]});
    }
    return merges;
  }

  Diagram collected() {
    std::vector<std::set<uint32_t>> sources(polarities_.occurrences().size());
    for (const auto& [term, polarity] : polarities_.occurrences())
      sources[simplified_.pipeline.collector().state_of(term, polarity).index].insert(
          number(term, polarity, true));
    std::vector<Diagram::Merge> merges = take_images(sources);
    Diagram diagram = of_automaton("garbage collection", simplified_.pipeline.collected());
    diagram.merges = std::move(merges);
    return diagram;
  }

  Diagram canonical() {
    const Automaton& automaton = simplified_.pipeline.canonical();
    const std::vector<uint32_t> before = std::exchange(states_, {});
    std::vector<Diagram::Merge> merges;
    for (StateId state{0}; state.index < automaton.states.size(); ++state.index) {
      std::vector<uint32_t> members;
      for (const StateId member : simplified_.pipeline.canonizer().members(state))
        members.push_back(before[member.index]);
      states_.push_back(members.size() == 1 ? members[0] : variables_.fresh());
      if (members.size() > 1) merges.push_back({members, variables_[states_.back()], true});
    }
    Diagram diagram = of_automaton("canonization", automaton);
    diagram.merges = std::move(merges);
    return diagram;
  }

  Diagram minimal() {
    std::vector<std::set<uint32_t>> sources(simplified_.pipeline.minimal().states.size());
    for (StateId state{0}; state.index < states_.size(); ++state.index) {
      if (is_shown_[state.index])
        sources[simplified_.pipeline.minimizer().image(state).index].insert(states_[state.index]);
    }
    std::vector<Diagram::Merge> merges = take_images(sources);
    Diagram diagram = of_automaton("minimization", simplified_.pipeline.minimal());
    diagram.merges = std::move(merges);
    return diagram;
  }

  Types& types_;
  const Names& names_;
  const Graph& graph_;
  const SimplifiedFrame& simplified_;
  const Polarities& polarities_;
  const FrameView& frame_;
  DiagramVariables variables_;
  // While a graph is drawn
  Diagram diagram_;
  bool is_split_ = false;
  std::set<uint32_t> met_;
  /// The constructors whose variables have no bound yet.
  std::vector<Polarities::Occurrence> waiting_;
  // By the states of the last automaton
  std::vector<uint32_t> states_;
  std::vector<bool> is_shown_;
};

}  // namespace

Diagrams draw_pipeline(Types& types, const Names& names, const SimplifiedFrame& simplified,
                       const FrameView& frame) {
  return PipelineDrawer(types, names, simplified, frame).draw();
}

}  // namespace sublet
