#include "systems/sub/gathering.h"

#include <algorithm>
#include <vector>

namespace sublet {
namespace {

std::vector<bool> reached_from(const Automaton& automaton, std::span<const Automaton::Root> roots) {
  std::vector<bool> reached(automaton.states.size());
  std::vector<StateId> work;
  for (const Automaton::Root& root : roots) work.push_back(root.state);
  while (!work.empty()) {
    const StateId state = work.back();
    work.pop_back();
    if (reached[state.index]) continue;
    reached[state.index] = true;
    for (const Automaton::Head& head : automaton.heads_of(state)) {
      for (const Automaton::Arc& arc : automaton.arcs_of(head)) work.push_back(arc.target);
    }
  }
  return reached;
}

/// A copy of an automaton that gets further states and flows. What its roots do not reach is left to the
/// pipeline.
class Extension {
 public:
  Extension(Types& types, const Automaton& whole)
      : types_(types), result_(whole), flows_(whole.states.size()) {
    whole.for_each_flow([&](StateId from, StateId to) { add_flow(from, to); });
  }

  StateId add_variable(Polarity polarity) {
    result_.states.push_back({polarity, {}, {}});
    flows_.emplace_back();
    return StateId{size32(result_.states) - 1};
  }
  void add_flow(StateId from, StateId to) { flows_[from.index].push_back(to); }

  StateId add_bundle(Polarity polarity, const std::vector<StateId>& inputs,
                     const std::vector<StateId>& outputs) {
    const StateId parameter = add_applied(opposite(polarity), types_.tuple(size32(inputs)), inputs);
    const StateId result = add_applied(polarity, types_.tuple(size32(outputs)), outputs);
    return add_applied(polarity, kArrow, {parameter, result});
  }

  Automaton finish(std::vector<Automaton::Root> roots) {
    result_.roots = std::move(roots);
    result_.flows.clear();
    for (size_t state = 0; state < flows_.size(); ++state)
      result_.states[state].flows = append(result_.flows, flows_[state]);
    return std::move(result_);
  }

 private:
  StateId add_applied(Polarity polarity, TyconId tycon, const std::vector<StateId>& arguments) {
    const uint32_t first = size32(result_.arcs);
    for (uint32_t i = 0; i < arguments.size(); ++i)
      result_.arcs.push_back(
          {Label::parameter(i, types_[tycon].parameters[i].negative), arguments[i], {}, {}});
    const StateId state = add_variable(polarity);
    result_.states.back().heads = {size32(result_.heads), 1};
    result_.heads.push_back({tycon, {}, false, {}, slice_from(result_.arcs, first)});
    return state;
  }

  Types& types_;
  Automaton result_;
  std::vector<std::vector<StateId>> flows_;
};

}  // namespace

GatheredAutomata gather_automaton(Types& types, const Automaton& whole) {
  const std::vector<bool> in_type = reached_from(whole, std::span(whole.roots).first(1));
  const std::vector<bool> in_context = reached_from(whole, std::span(whole.roots).subspan(1));
  struct Part {
    Extension automaton;
    std::vector<StateId> inputs;
    std::vector<StateId> outputs;
  };
  Part context{{types, whole}, {}, {}};
  Part rest{{types, whole}, {}, {}};
  // For each state of the type that has a flow with the context, what stands for it there.
  std::vector<StateId> ports(whole.states.size());
  whole.for_each_flow([&](StateId from, StateId to) {
    if (in_type[from.index] && in_context[to.index]) {
      if (!ports[from.index]) {
        ports[from.index] = context.inputs.emplace_back(context.automaton.add_variable(Polarity::Negative));
        rest.automaton.add_flow(from,
                                rest.inputs.emplace_back(rest.automaton.add_variable(Polarity::Positive)));
      }
      context.automaton.add_flow(ports[from.index], to);
    }
    if (in_context[from.index] && in_type[to.index]) {
      if (!ports[to.index]) {
        ports[to.index] = context.outputs.emplace_back(context.automaton.add_variable(Polarity::Positive));
        rest.automaton.add_flow(rest.outputs.emplace_back(rest.automaton.add_variable(Polarity::Negative)),
                                to);
      }
      context.automaton.add_flow(from, ports[to.index]);
    }
  });
  std::vector<Automaton::Root> roots = whole.roots;
  roots[0] = {context.automaton.add_bundle(Polarity::Positive, context.inputs, context.outputs), {}};
  const StateId entry = rest.automaton.add_bundle(Polarity::Negative, rest.inputs, rest.outputs);
  return {context.automaton.finish(std::move(roots)), rest.automaton.finish({whole.roots[0], {entry, {}}})};
}

}  // namespace sublet
