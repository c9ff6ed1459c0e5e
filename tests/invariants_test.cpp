// Each audit is shown something that breaks its invariant, and must say which.

#include <gmock/gmock.h>

#include <array>

#include "core/audit.h"
#include "lower/core_builder.h"
#include "support.h"
#include "systems/sub/closure/graph_audit.h"
#include "systems/sub/simplify/automaton_audit.h"
#include "unify/unifier.h"

namespace sublet::test {
namespace {

auto breaks(const std::string& invariant) {
  return testing::ThrowsMessage<InternalError>(testing::HasSubstr(invariant));
}

class CoreAudit : public testing::Test {
 protected:
  core::ExprId use() { return build.add_expr({}, core::expr::Variable{x}); }
  core::ExprId lambda(core::ExprId body) {
    const core::Case only{.pattern = build.add_pattern({}, core::pattern::Bind{x}),
                          .binders = build.run_of_one(x),
                          .body = body};
    return build.add_expr({}, core::expr::Function{build.run_of_one(only)});
  }
  /// Of the item `let _ = root`.
  auto audit(core::ExprId root) {
    const core::Binding only{.pattern = build.add_pattern({}, core::pattern::Any{}), .expr = root};
    item.definitions = build.run_of_one<core::Step>(core::step::Let{build.run_of_one(only)});
    return [this] { core::audit(program, item); };
  }

  Program program;
  BinderId x = program.binders.add({});
  core::Core item;
  CoreBuilder build{item};
};

TEST_F(CoreAudit, FindsAVariableOutsideItsScope) {
  const core::ExprId function = lambda(use());
  EXPECT_NO_THROW(audit(function)());
  EXPECT_THAT(audit(build.call({}, function, {use()})), breaks("in the scope of its binder"));
}

TEST_F(CoreAudit, FindsABinderThatIsBoundTwice) {
  EXPECT_THAT(audit(lambda(lambda(use()))), breaks("bound once"));
}

TEST_F(CoreAudit, FindsASharedNode) {
  const core::ExprId shared = use();
  EXPECT_THAT(audit(build.call({}, shared, {shared})), breaks("one parent"));
}

TEST_F(CoreAudit, FindsWhatIsNotElaborated) {
  EXPECT_THAT(audit(build.add_expr({}, core::expr::Undecided{})), breaks("nothing undecided"));
}

TEST_F(CoreAudit, FindsAnErasedParameterThatIsNotOptional) {
  const core::Argument erased{.kind = core::Argument::Kind::Erased};
  EXPECT_THAT(audit(build.add_expr({}, core::expr::Apply{use(), build.run_of_one(erased)})),
              breaks("its parameter takes"));
}

TEST(FrameAudit, FindsAConstraintAcrossFrames) {
  Types types;
  SubtypeSolver solver(types);
  const Ref outer = solver.fresh();
  const Graph::Mark frame = solver.open_frame();
  const std::array inner = {solver.fresh()};
  const auto audit = [&] { audit_frame(solver.graph, frame, inner); };
  EXPECT_NO_THROW(audit());
  solver.constrain(outer, inner[0], {});
  EXPECT_THAT(audit, breaks("shares no type"));
}

TEST(FrameAudit, FindsAnEquationAcrossFrames) {
  Types types;
  Unifier unifier(types);
  const Ref outer = unifier.fresh();
  const Unifier::Mark frame = unifier.mark();
  const Ref inner = unifier.fresh();
  const std::array roots = {unifier.apply(kArrow, std::array{inner, inner}, {})};
  EXPECT_TRUE(unifier.is_self_contained(frame, roots));
  unifier.constrain(outer, inner, {});
  EXPECT_FALSE(unifier.is_self_contained(frame, roots));
}

TEST(FrameAudit, FindsALowerBoundThatIsNotPassedOn) {
  Graph graph;
  const Term lower = graph.add_variable();
  graph.add_bound(lower, Side::Upper, graph.add_variable(), {});
  graph.add_bound(lower, Side::Lower, Term::atom(kTop), {});
  EXPECT_THAT([&] { audit_frame(graph, {}, {}); }, breaks("reaches every variable above it"));
}

TEST(SchemeAudit, FindsABipolarStateAndATypeThatHasEscaped) {
  Types types;
  const RegionId region = types.new_region();
  const TyconId local = types.tycons.add({.region = region});
  Automaton automaton{.states = {{Polarity::Positive, {0, 1}, {}}}, .heads = {{.tycon = local}}};
  EXPECT_NO_THROW(audit_automaton(types, automaton, {}));
  EXPECT_THAT([&] { audit_automaton(types, automaton, region); }, breaks("do not leave its frame"));
  automaton.heads[0].arcs = {0, 1};
  automaton.arcs = {{Label::parameter(0, true), StateId{0}}};
  EXPECT_THAT([&] { audit_automaton(types, automaton, {}); }, breaks("bipolar"));
}

TEST(InternalErrors, AnIdOfNothingIsOneInEveryBuild) {
  const Program program;
  EXPECT_THAT([&] { return program.binders[BinderId{}].pure; }, breaks("internal error"));
  EXPECT_THAT([&] { return program.names[NameId{}]; }, breaks("internal error"));
}

TEST(InternalErrors, AFaultOfTheProcessorIsNoSignal) {
  // Opening the pipe to write waits until the program has opened it to read, so it has started by then.
  const Outcome outcome =
      Scratch().run("mkfifo a.ml; sublet check a.ml & exec 3>a.ml; kill -ILL $!; wait $!");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.output, testing::StartsWith("sublet: internal error: "));
}

}  // namespace
}  // namespace sublet::test
