#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <regex>
#include <set>

#include "embedded_terms.h"
#include "support.h"

namespace sublet::test {
namespace {

std::vector<std::string> stage_names(const Explanation& explanation) {
  std::vector<std::string> all;
  all.reserve(explanation.stages.size());
  for (const Stage& stage : explanation.stages) all.push_back(stage.name);
  return all;
}

std::set<std::string> variables_in(const std::string& text) {
  static const std::regex variable(R"('[a-z_][\w']*)");
  return {std::sregex_token_iterator(text.begin(), text.end(), variable), {}};
}

TEST(Explain, AnInnerLetHasItsContextBeforeAndAfter) {
  const Input input = source("let f r =\n  let get d = if r.ok then r.value else d in\n  get 0");
  const Explanation by_name = explain_let(input, {"f.get"});
  ASSERT_THAT(stage_names(by_name),
              testing::ElementsAre("generated", "closure", "splitting", "garbage collection", "canonization",
                                   "minimization", "display"));
  EXPECT_THAT(by_name.stages[0].typing, testing::StartsWith("r : 'r |- 'get when"));
  EXPECT_EQ(by_name.stages.back().typing, "r : { ok : bool; value : 'a } |- 'a -> 'a");
  EXPECT_EQ(explain_let(input, {.line = 2, .column = 20}).stages.back().typing, by_name.stages.back().typing);
  EXPECT_EQ(explain_let(input, {.line = 3, .column = 3}).subject, "let f");
  EXPECT_TRUE(explain_let(input, {"f.other"}).report.has_errors());
}

TEST(Explain, OnlySplittingAddsAVariableToTwice) {
  const std::vector<Stage> stages = explain_let(source("let twice f x = f (f x)"), {"twice"}).stages;
  ASSERT_EQ(stages.size(), 7U);
  EXPECT_THAT(stages[2].split, testing::SizeIs(1));
  for (size_t i = 1; i < stages.size(); ++i)
    EXPECT_EQ(stages[i].variables > stages[i - 1].variables, i == 2) << stages[i].name;
}

TEST(Explain, AFailingTermEndsWithItsClash) {
  for (const std::string system : {"sub", "ml", "rank2", "helly"}) {
    const Outcome outcome =
        Scratch().run("sublet explain --format json --system " + system + " -e '(fun x -> x + 1) true'");
    EXPECT_EQ(outcome.status, 1);
    const nlohmann::json stages = nlohmann::json::parse(outcome.output).at("stages");
    ASSERT_GE(stages.size(), 2U) << system;
    EXPECT_THAT(stages.back().at("clashes").dump(),
                testing::AllOf(testing::HasSubstr("bool"), testing::HasSubstr("int")));
  }
}

/// Each variable that comes or goes between two stages is in what the later one says of its changes.
void expect_accounted_for(const std::vector<Stage>& stages) {
  for (size_t i = 1; i < stages.size() && stages[i].name != "display"; ++i) {
    const Stage& stage = stages[i];
    std::string changes;
    for (const std::vector<std::string>* kind : {&stage.added, &stage.merged, &stage.split, &stage.removed}) {
      for (const std::string& change : *kind) changes += change + " ";
    }
    std::set<std::string> changed;
    std::ranges::set_symmetric_difference(variables_in(stages[i - 1].typing), variables_in(stage.typing),
                                          std::inserter(changed, changed.end()));
    EXPECT_THAT(changed, testing::IsSubsetOf(variables_in(changes))) << stage.name;
  }
}

TEST(Explain, RandomDefinitionsEndInTheirTypeAndKeepTheirNames) {
  size_t shown = 0;
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", 150);
  for (size_t seed = 0; seed < programs && !HasFailure(); ++seed) {
    const EmbeddedProgram program(seed);
    const EmbeddedProgram::Definition& definition = program.definitions[0];
    for (const TypeSystem system : {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly}) {
      SCOPED_TRACE(std::to_string(static_cast<int>(system)) + " " + definition.text);
      const Options options{.system = system, .with = SourceText{"prelude.mli", kEmbeddedPrelude}};
      const Report report = infer(source(definition.text), options);
      const Explanation explanation = explain_let(source(definition.text), {definition.names[0]}, options);
      EXPECT_EQ(explanation.report.has_errors(), report.has_errors());
      expect_accounted_for(explanation.stages);
      if (report.has_errors() || definition.names.size() > 1 ||
          report.files[0].signature.find("'_weak") != std::string::npos)
        continue;
      ASSERT_FALSE(explanation.stages.empty());
      EXPECT_EQ(explanation.stages.back().typing, report.files[0].values[0].type);
      ++shown;
    }
  }
  EXPECT_GT(shown, programs);
}

TEST(Explain, ABareTagLeavesNoNodeByItself) {
  for (const std::string system : {"sub", "ml", "rank2", "helly"}) {
    const Outcome outcome = Scratch().run("sublet explain --format dot --system " + system +
                                          " -e 'function `A -> `B | `C n -> n'");
    EXPECT_THAT(outcome.output,
                testing::AllOf(testing::HasSubstr("`A"), testing::Not(testing::HasSubstr("[ ]"))));
  }
}

TEST(Compare, TheTableSaysWhichSystemsAccept) {
  const Outcome outcome = Scratch().run("sublet compare --systems rank2,helly -e 'fun x -> x x'");
  EXPECT_THAT(outcome.output,
              testing::AllOf(testing::HasSubstr("accepted by"), testing::HasSubstr("sub, rank2")));
}

}  // namespace
}  // namespace sublet::test
