// The solvers and each pass of the pipeline on their own, on graphs that are built by hand.

#include <gmock/gmock.h>

#include <array>

#include "systems/sub/readable/cover.h"
#include "systems/sub/readable/implied_flows.h"
#include "systems/sub/simplify/pipeline.h"
#include "systems/sub/simplify/projection.h"
#include "unify/unifier.h"

namespace sublet {
namespace {

using testing::ElementsAre;

class Passes : public testing::Test {
 protected:
  Ref integer() { return solver.apply(int_tycon, {}, {}); }
  Ref string() { return solver.apply(string_tycon, {}, {}); }
  Ref arrow(Ref from, Ref to) { return solver.apply(kArrow, std::array{from, to}, {}); }
  Ref pair(Ref first, Ref second) { return solver.apply(types.tuple(2), std::array{first, second}, {}); }
  Ref row(TyconId tycon, const std::vector<uint32_t>& labels, Row form = Row::Exact) {
    std::vector<Labelled> items;
    for (const uint32_t label : labels) items.push_back({NameId{label}, integer()});
    return solver.row(tycon, form, RowUse::Bound, items, {});
  }
  void below(Ref lower, Ref upper) { solver.constrain(lower, upper, {}); }
  Ref bounded(Polarity polarity, std::initializer_list<Ref> bounds) {
    const Ref variable = solver.fresh();
    for (const Ref bound : bounds)
      polarity == Polarity::Positive ? below(bound, variable) : below(variable, bound);
    return variable;
  }

  Automaton collect(const std::vector<PolarRef>& roots) {
    Automaton result;
    const Elimination nothing;
    polarities.mark(solver.graph, {}, roots, nothing);
    GarbageCollector().collect(solver.graph, polarities, roots, nothing, result);
    return result;
  }
  Automaton canonize(Ref root, Polarity polarity = Polarity::Positive) {
    Automaton result;
    Canonizer().canonize(collect({{root, polarity}}), result);
    return result;
  }
  Automaton minimize(Ref root) {
    Automaton result;
    Minimizer().minimize(canonize(root), result);
    return result;
  }
  [[nodiscard]] bool is(Ref type, Polarity polarity) const {
    return static_cast<bool>(polarities.state(Term(type.term), polarity));
  }
  static std::vector<uint32_t> root_labels(const Automaton& automaton) {
    std::vector<uint32_t> labels;
    for (const Automaton::Arc& arc : automaton.arcs_of(automaton.heads_of(automaton.roots[0].state)[0]))
      labels.push_back(arc.label.index());
    return labels;
  }

  /// `fun (x, y) -> choose (x, y) or (y, x)`, from Pottier's section 5.
  Ref shuffle() {
    const Ref x = solver.fresh();
    const Ref y = solver.fresh();
    return arrow(pair(x, y), bounded(Polarity::Positive, {pair(x, y), pair(y, x)}));
  }

  Types types;
  TyconId int_tycon = types.tycons.add({});
  TyconId string_tycon = types.tycons.add({});
  SubtypeSolver solver{types};
  Polarities polarities;
};

using Closure = Passes;

TEST_F(Closure, FindsAClashThroughVariablesInEitherOrder) {
  const Ref a = solver.fresh();
  const Ref b = solver.fresh();
  below(integer(), a);
  below(b, string());
  EXPECT_TRUE(solver.clashes.empty());
  below(a, b);
  EXPECT_EQ(solver.clashes.size(), 1U);
}

TEST_F(Closure, ReversesParametersAndGivesThePath) {
  below(arrow(row(kRecord, {1}), integer()), arrow(row(kRecord, {1, 2}), integer()));
  EXPECT_TRUE(solver.clashes.empty());
  below(arrow(row(kRecord, {1, 2}), integer()), arrow(row(kRecord, {1}), integer()));
  ASSERT_EQ(solver.clashes.size(), 1U);
  EXPECT_EQ(solver.clashes[0].kind, Clash::Kind::MissingField);
  EXPECT_THAT(solver.clashes[0].labels, ElementsAre(NameId{2}));
  EXPECT_THAT(solver.clashes[0].path, ElementsAre(PathStep{kArrow, {}, 0}));
}

TEST_F(Closure, AFailedTrialLeavesNoTrace) {
  const Ref a = solver.fresh();
  EXPECT_FALSE(solver.try_constrain(pair(integer(), integer()), pair(a, string())));
  EXPECT_TRUE(solver.try_constrain(a, string()));
}

TEST_F(Closure, SummarisesManyLowerBoundsAndStillSeesEach) {
  const Ref a = solver.fresh();
  for (int i = 0; i < 100; ++i) below(pair(integer(), i == 77 ? string() : integer()), a);
  EXPECT_LT(solver.graph.bound_count(Term(a.term), Side::Lower), 12U);
  EXPECT_FALSE(solver.try_constrain(a, pair(integer(), integer())));
  EXPECT_TRUE(solver.try_constrain(a, pair(integer(), solver.fresh())));
}

using PolarityPass = Passes;

TEST_F(PolarityPass, FollowsVarianceAndLeavesTheRestNeutral) {
  const Ref input = solver.fresh();
  const Ref middle = bounded(Polarity::Positive, {input});
  const Ref output = bounded(Polarity::Positive, {middle});
  const Ref callback_input = solver.fresh();
  collect({{arrow(arrow(callback_input, input), output)}});
  EXPECT_TRUE(is(input, Polarity::Negative) && !is(input, Polarity::Positive));
  EXPECT_TRUE(is(output, Polarity::Positive) && !is(output, Polarity::Negative));
  EXPECT_TRUE(is(callback_input, Polarity::Positive));
  EXPECT_FALSE(is(middle, Polarity::Positive) || is(middle, Polarity::Negative));
}

using GarbageCollection = Passes;

TEST_F(GarbageCollection, KeepsOneFlowForAChain) {
  const Ref input = solver.fresh();
  Ref output = input;
  for (int i = 0; i < 50; ++i) output = bounded(Polarity::Positive, {output});
  const Automaton automaton = collect({{arrow(input, output)}});
  EXPECT_EQ(automaton.states.size(), 3U);
  EXPECT_EQ(automaton.flows.size(), 1U);
}

TEST_F(GarbageCollection, DropsTheUpperBoundsOfAnOutput) {
  const Ref output = bounded(Polarity::Negative, {integer()});
  EXPECT_TRUE(collect({{output}}).heads.empty());
  EXPECT_EQ(collect({{output, Polarity::Negative}}).heads.size(), 1U);
}

TEST_F(GarbageCollection, CollapsesACycleOfVariables) {
  std::vector<PolarRef> roots;
  std::vector<Ref> cycle(40);
  for (Ref& variable : cycle) variable = solver.fresh();
  for (size_t i = 0; i < cycle.size(); ++i) {
    below(cycle[i], cycle[(i + 1) % cycle.size()]);
    append(roots, std::array<PolarRef, 2>{{{cycle[i]}, {cycle[i], Polarity::Negative}}});
  }
  EXPECT_EQ(collect(roots).flows.size(), 1U);
}

using Canonization = Passes;

TEST_F(Canonization, JoinsAndMeetsRecordsAndVariants) {
  const auto merged = [&](TyconId tycon, Polarity polarity) {
    return root_labels(canonize(bounded(polarity, {row(tycon, {1, 2}), row(tycon, {2, 3})}), polarity));
  };
  EXPECT_THAT(merged(kRecord, Polarity::Positive), ElementsAre(2));
  EXPECT_THAT(merged(kRecord, Polarity::Negative), ElementsAre(1, 2, 3));
  EXPECT_THAT(merged(kVariant, Polarity::Positive), ElementsAre(1, 2, 3));
  EXPECT_THAT(merged(kVariant, Polarity::Negative), ElementsAre(2));
}

TEST_F(Canonization, AClosedVariantRestrictsAnOpenOne) {
  const Ref both = bounded(Polarity::Negative, {row(kVariant, {1, 2}, Row::Open), row(kVariant, {2, 3})});
  EXPECT_THAT(root_labels(canonize(both, Polarity::Negative)), ElementsAre(2, 3));
}

TEST_F(Canonization, KeepsFamiliesSideBySide) {
  const Automaton automaton =
      canonize(bounded(Polarity::Positive, {integer(), pair(integer(), string()), pair(string(), string())}));
  EXPECT_EQ(automaton.heads_of(automaton.roots[0].state).size(), 2U);
}

using Minimization = Passes;

TEST_F(Minimization, RemovesTheCrownOfSectionFive) {
  const Automaton automaton = minimize(shuffle());
  EXPECT_EQ(automaton.states.size(), 5U);
  EXPECT_EQ(automaton.flows.size(), 1U);
}

TEST_F(Minimization, RollsUpACycleAndKeepsStatesThatDifferDeepDown) {
  const auto cycle = [&](size_t length, size_t period) {
    const Ref first = solver.fresh();
    Ref rest = first;
    for (size_t i = 0; i < length; ++i) rest = pair(i % period == 0 ? string() : integer(), rest);
    below(rest, first);
    return minimize(first).states.size();
  };
  EXPECT_EQ(cycle(600, 1), 1U + 1);
  EXPECT_EQ(cycle(600, 6), 6U + 2);
  EXPECT_EQ(cycle(600, 600), 600U + 2);
}

TEST_F(Minimization, KeepsApartWhatFlowsDifferently) {
  const Ref x = solver.fresh();
  const Ref y = solver.fresh();
  EXPECT_EQ(minimize(arrow(pair(x, y), pair(y, x))).flows.size(), 2U);
}

using ImpliedFlows = Passes;

TEST_F(ImpliedFlows, GoesOnlyIfTheHeadsSayIt) {
  const auto flows_left = [&](Ref upper, Ref lower) {
    const Ref input = bounded(Polarity::Negative, {upper});
    Automaton automaton = minimize(arrow(input, bounded(Polarity::Positive, {input, lower})));
    remove_implied_flows(types, automaton);
    return automaton.flows.size();
  };
  EXPECT_EQ(flows_left(integer(), integer()), 0U);
  EXPECT_EQ(flows_left(integer(), string()), 1U);
  EXPECT_EQ(flows_left(row(kRecord, {1, 2}), row(kRecord, {1})), 0U);
  EXPECT_EQ(flows_left(row(kRecord, {1}), row(kRecord, {1, 2})), 1U);
}

TEST_F(ImpliedFlows, SettlesTheExampleOfSectionFourFive) {
  const Ref input = solver.fresh();
  const Ref output = bounded(Polarity::Positive, {input});
  below(input, pair(integer(), input));
  below(pair(integer(), output), output);
  Automaton automaton = minimize(arrow(input, output));
  EXPECT_TRUE(remove_implied_flows(types, automaton));
  EXPECT_TRUE(automaton.flows.empty());
}

using Projection = Passes;

TEST_F(Projection, KeepsOnlyTheEntriesThatFlowToTheType) {
  const Ref flowing = solver.fresh();
  const Ref apart = solver.fresh();
  const std::vector<PolarRef> roots = {{pair(flowing, integer())},
                                       {integer(), Polarity::Negative},
                                       {flowing, Polarity::Negative},
                                       {arrow(apart, apart), Polarity::Negative}};
  Pipeline pipeline;
  std::vector<uint32_t> entries;
  Projector().connected_entries(pipeline.simplify(solver.graph, {}, roots), 1, {}, entries);
  EXPECT_THAT(entries, ElementsAre(2));
}

TEST(Cover, SaysExactlyTheFlowsOfEverySmallRelation) {
  constexpr uint32_t kInputs = 3;
  constexpr uint32_t kOutputs = 4;
  const std::vector<uint32_t> weights(kInputs + kOutputs, 1);
  for (uint32_t relation = 0; relation < 1U << (kInputs * kOutputs); ++relation) {
    std::vector<Flow> flows;
    for (uint32_t bit = 0; bit < kInputs * kOutputs; ++bit) {
      if ((relation & (1U << bit)) != 0) flows.push_back({bit / kOutputs, kInputs + bit % kOutputs});
    }
    uint32_t said = 0;
    const std::vector<Biclique> cover = cover_flows(flows, weights);
    for (const Biclique& variable : cover) {
      for (const uint32_t from : variable.inputs) {
        for (const uint32_t to : variable.outputs) said |= 1U << (from * kOutputs + to - kInputs);
      }
    }
    ASSERT_EQ(said, relation);
    ASSERT_LE(cover.size(), kOutputs + 1);
  }
}

TEST(Unification, UndoesAFailureAndFindsACycleAfterwards) {
  Types types;
  Unifier unifier(types);
  const Span place{SourceId{0}, 3, 4};
  const auto arrow = [&](Ref from, Ref to) { return unifier.apply(kArrow, std::array{from, to}, {}); };
  const Ref a = unifier.fresh();
  const Ref one = unifier.apply(types.tycons.add({}), {}, {});
  const Ref other = unifier.apply(types.tycons.add({}), {}, {});
  unifier.constrain(arrow(a, one), arrow(one, other), place);
  EXPECT_EQ(std::exchange(unifier.clashes, {}).size(), 1U);
  EXPECT_TRUE(unifier.store.is_variable(unifier.find(a.term)));

  unifier.constrain(a, arrow(a, one), place);
  EXPECT_TRUE(unifier.clashes.empty());
  unifier.check_cycles({});
  ASSERT_EQ(unifier.clashes.size(), 1U);
  EXPECT_EQ(unifier.clashes[0].kind, Clash::Kind::Cyclic);
  EXPECT_EQ(unifier.clashes[0].place, place);
}

}  // namespace
}  // namespace sublet
