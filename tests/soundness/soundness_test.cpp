// No program that a system accepts gets stuck, and each of its values belongs to its printed type.
// SUBLET_PROGRAMS asks for another number of programs, and SUBLET_SEED for others.

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <regex>

#include "../support.h"
#include "batch.h"
#include "programs.h"
#include "sublet/render.h"

namespace sublet::test {
namespace {

constexpr size_t kPrograms = 5000;

TEST(Soundness, AcceptedProgramsRunAndHaveTheirTypes) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", kPrograms);
  Tally tally;
  for (Dice dice(number_asked_for("SUBLET_SEED", 1)); tally.programs < programs && tally.faults.size() < 10;)
    try_batch(dice, Sabotage::None, tally);
  for (const std::string& fault : tally.faults) ADD_FAILURE() << fault;
  fmt::print("{} programs, {} values checked, {} calls, {} accepted as two files\n", tally.programs,
             tally.values, tally.calls, tally.accepted_as_two_files);
  EXPECT_GT(tally.calls, tally.programs);
  EXPECT_GT(tally.accepted_as_two_files * 4, tally.programs);
  for (size_t system = 0; system < kCheckedSystems.size(); ++system) {
    fmt::print("{} accepts {}\n", system_name(kCheckedSystems[system]), tally.accepted[system]);
    for (size_t mark = 0; mark < kMarks.size(); ++mark) {
      fmt::print("  {}{} of {}\n", kMarks[mark], tally.accepted_marked[mark][system], tally.marked[mark]);
      EXPECT_GT(tally.accepted_marked[mark][system] * 6, tally.marked[mark]);
    }
    EXPECT_GT(tally.accepted[system] * 4, tally.programs);
  }
}

TEST(Soundness, SoDoThoseThatNeedRegularTypes) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", kPrograms) / 10;
  Tally tally;
  for (Dice dice(number_asked_for("SUBLET_SEED", 1)); tally.programs < programs && tally.faults.size() < 10;)
    try_regular_batch(dice, tally);
  for (const std::string& fault : tally.faults) ADD_FAILURE() << fault;
  for (size_t system = 0; system < kCheckedSystems.size(); ++system) {
    fmt::print("{} accepts {} of {}\n", system_name(kCheckedSystems[system]), tally.accepted[system],
               tally.programs);
    EXPECT_GT(tally.accepted[system] * 3, tally.programs);
    EXPECT_LT(tally.accepted[system], tally.programs);
  }
}

TEST(Soundness, WhatIsPrintedReadsBack) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", kPrograms) / 4;
  // The exceptions of docs/notation.md.
  const std::regex unwritable(R"('_weak|/[0-9]|\.\.\s+\(*'[a-z]\.)");
  const std::regex quantified_value(R"(val \w+ :\s+'[a-z]\.)");
  size_t read_back = 0;
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  for (size_t i = 0; i < programs && !HasFailure(); ++i) {
    const Options options{.system = kCheckedSystems[i % kCheckedSystems.size()], .jobs = 1};
    const std::string text = fmt::format("{}{}\n", program_prelude(), fmt::join(draw_program(dice), "\n"));
    const Report report = infer(source(text), options);
    const std::string& signature = report.files[0].signature;
    if (report.has_errors() || std::regex_search(signature, unwritable)) continue;
    const bool unifies = options.system == TypeSystem::Ml || options.system == TypeSystem::Rank2;
    if (unifies && std::regex_search(signature, quantified_value)) continue;
    const Report again = check(source(text, signature), options);
    ++read_back;
    EXPECT_FALSE(again.has_errors()) << system_name(options.system) << "\n"
                                     << text.substr(program_prelude().size())
                                     << signature.substr(signature.find(" ]\n"));
  }
  EXPECT_GT(read_back * 5, programs);
}

struct Broken {
  std::string name;
  Sabotage sabotage;
  /// The index of the system that must then accept a wrong program.
  size_t system = 0;
};

class Sabotaged : public testing::TestWithParam<Broken> {};

TEST_P(Sabotaged, IsCaught) {
  Tally tally;
  for (Dice dice(1); tally.programs < 4 * kPrograms && tally.unsound[GetParam().system] == 0;)
    try_batch(dice, GetParam().sabotage, tally);
  fmt::print("{} programs were drawn\n", tally.programs);
  EXPECT_GT(tally.unsound[GetParam().system], 0U);
}

INSTANTIATE_TEST_SUITE_P(
    Soundness, Sabotaged,
    testing::Values(Broken{"ValueRestriction", Sabotage::ValueRestriction},
                    Broken{"Invariance", Sabotage::Invariance}, Broken{"UnusedLet", Sabotage::UnusedLet},
                    Broken{"RigidRowsEscape", Sabotage::RigidRowsEscape, 1},
                    Broken{"RowsHideInDeclarations", Sabotage::RowsHideInDeclarations},
                    Broken{"RowsAreMonomorphic", Sabotage::RowsAreMonomorphic},
                    Broken{"FieldPatternsAreHarmless", Sabotage::FieldPatternsAreHarmless},
                    Broken{"WeakVariablesLoseFlows", Sabotage::WeakVariablesLoseFlows},
                    Broken{"RangesLoseTheWrittenSide", Sabotage::RangesLoseTheWrittenSide},
                    Broken{"NestedFormatsHaveAnyChannel", Sabotage::NestedFormatsHaveAnyChannel},
                    Broken{"AbbreviationsHaveConstructors", Sabotage::AbbreviationsHaveConstructors},
                    Broken{"LabelsAreIgnored", Sabotage::LabelsAreIgnored},
                    Broken{"DefaultsAreUnchecked", Sabotage::DefaultsAreUnchecked},
                    Broken{"PartialCallsAreValues", Sabotage::PartialCallsAreValues},
                    Broken{"SubjectsAreValues", Sabotage::SubjectsAreValues},
                    Broken{"FunctorTypesEscape", Sabotage::FunctorTypesEscape},
                    Broken{"UnpackedTypesEscape", Sabotage::UnpackedTypesEscape},
                    Broken{"ApplicativeFunctorsUnpack", Sabotage::ApplicativeFunctorsUnpack},
                    Broken{"PrivateTypesAreUnchecked", Sabotage::PrivateTypesAreUnchecked},
                    Broken{"ExtensionsIgnoreMarks", Sabotage::ExtensionsIgnoreMarks},
                    Broken{"IndicesAreCovariant", Sabotage::IndicesAreCovariant},
                    Broken{"ExistentialTypesEscape", Sabotage::ExistentialTypesEscape},
                    Broken{"RefutationsAreUnchecked", Sabotage::RefutationsAreUnchecked},
                    Broken{"VariablesAreHarmless", Sabotage::VariablesAreHarmless},
                    Broken{"ObjectsHaveVirtualMembers", Sabotage::ObjectsHaveVirtualMembers},
                    Broken{"VariablesChangeTheirType", Sabotage::VariablesChangeTheirType}),
    [](const auto& info) { return info.param.name; });

}  // namespace
}  // namespace sublet::test
