// No program that a system accepts gets stuck, and each of its values belongs to its printed type.
// SUBLET_PROGRAMS asks for another number of programs.

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "diagnose/failure_text.h"
#include "evaluator.h"
#include "programs.h"
#include "project/unit.h"
#include "sublet/render.h"
#include "syntax/parser.h"

namespace sublet::test {
namespace {

constexpr std::array kSystems = {TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly};
constexpr size_t kPrograms = 5000;
/// They are the modules of one source, so that the library is read once for all.
constexpr size_t kBatch = 100;

/// A rule that the checkers are made to ignore. The evaluator always runs the program as it is written.
enum class Sabotage : uint8_t { None, ValueRestriction, Invariance, UnusedLet };

struct Tally {
  size_t programs = 0;
  std::array<size_t, kSystems.size()> accepted{};
  std::array<size_t, kSystems.size()> stuck{};
  size_t values = 0;
  std::vector<std::string> faults;
};

/// Hides from the checker what the right side of `let unused` needs of the variables around it.
void hide_context_of_unused(const Program& program, BinderId anything, core::Core& core) {
  for (const core::Binding& binding : std::get<std::vector<core::Binding>>(core.arrays)) {
    const auto* name = core[binding.pattern].as<core::pattern::Bind>();
    if (name == nullptr || program.name_of(name->binder) != "unused") continue;
    for (core::ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
      auto* use = std::get_if<core::expr::Variable>(&core.exprs[id].form);
      if (use != nullptr && binding.span.contains(core[id].span) && !program.binders[use->binder].declared &&
          !binding.span.contains(program.binders[use->binder].span))
        use->binder = anything;
    }
  }
}

class Batch {
 public:
  Batch(Sabotage sabotage, Tally& tally)
      : sabotage_(sabotage), tally_(tally), unit_({}, kSystems), evaluator_(unit_.program) {}

  void run(Dice& dice) {
    std::string text = std::string(kProgramPrelude) + "val anything : 'a [@@pure]\n";
    for (size_t i = 0; i < kBatch; ++i)
      text += fmt::format("module P{} = struct {} end\n", i, draw_program(dice));
    const std::unique_ptr<Resolver> resolver = unit_.resolver_for(unit_.add_source({"programs.ml", text}));
    if (sabotage_ == Sabotage::Invariance)
      program().types.tycons[member<TyconId>(unit_.modules.stdlib, Space::Type, "ref")].parameters = {
          kCovariant};
    syntax::Parser parser(program().names);
    parser.open(program().sources[unit_.last_source()].text(), {unit_.last_source(), 0, size32(text)},
                syntax::Grammar::Implementation);
    for (syntax::Tree tree; parser.next(tree, unit_.diagnostics);) {
      const core::Core& core = resolver->define(syntax::Ast(tree));
      const std::string_view source = program().sources.text(syntax::Ast(tree).span());
      for (const Diagnostic& error : unit_.diagnostics)
        ASSERT_NE(error.code, Code::Syntax) << error.message << "\n" << source;
      if (!syntax::Ast(tree).is(syntax::Kind::Module)) continue;
      ++tally_.programs;
      if (std::exchange(unit_.diagnostics, {}).empty()) try_program(core, source);
    }
    for (size_t system = 0; system < kSystems.size(); ++system) check_values(system);
  }

 private:
  struct Accepted {
    std::string_view source;
    std::array<bool, kSystems.size()> by{};
    Evaluator::Outcome run;
  };

  Program& program() { return unit_.program; }

  template <class Key>
  Key member(ModuleId module, Space space, std::string_view name) {
    return unit_.modules.find(module, space, program().names.intern(name))->meaning.as<Key>();
  }

  void fault(size_t system, std::string_view what, std::string_view source) {
    tally_.faults.push_back(fmt::format("{}: {}\n{}", system_name(kSystems[system]), what, source));
  }

  void try_program(const core::Core& core, std::string_view source) {
    core::Core seen = core;
    for (core::ExprId id{0}; sabotage_ == Sabotage::ValueRestriction && id.index < seen.exprs.size();
         ++id.index)
      seen.exprs[id].is_value = true;
    if (sabotage_ == Sabotage::UnusedLet)
      hide_context_of_unused(program(), member<BinderId>(unit_.module, Space::Value, "anything"), seen);
    Accepted outcome{source};
    for (size_t system = 0; system < kSystems.size(); ++system) {
      Checker& checker = unit_.checkers[system];
      checker.check(seen);
      const auto is_warning = [](const Failure& failure) {
        return failure.site.role == Site::Role::Parameter;
      };
      outcome.by[system] = checker.diagnostics.empty() && std::ranges::all_of(checker.failures, is_warning);
      tally_.accepted[system] += outcome.by[system] ? 1 : 0;
      for (const Failure& failure : checker.failures) {
        if (explain_failure(program(), checker.file.origins, failure).message.empty())
          fault(system, "an error has no message", source);
      }
      checker.diagnostics.clear();
      checker.failures.clear();
    }
    for (const size_t system : {0, 2}) {
      if (outcome.by[1] && !outcome.by[system]) fault(system, "it rejects what ml accepts", source);
    }
    if (std::ranges::none_of(outcome.by, std::identity())) return;
    outcome.run = evaluator_.run(core);
    accepted_.push_back(std::move(outcome));
  }

  void check_values(size_t system) {
    Checker& checker = unit_.checkers[system];
    checker.generator.finish();
    for (const Accepted& outcome : accepted_) {
      if (!outcome.by[system]) continue;
      if (!outcome.run.stuck.empty()) {
        ++tally_.stuck[system];
        fault(system, outcome.run.stuck, outcome.source);
      }
      for (const auto& [binder, value] : outcome.run.values) {
        const TypeId type = checker.type_of(binder, [](TyconId) { return true; });
        ++tally_.values;
        if (type && belongs(program(), *value, type)) continue;
        TypeNames names(program());
        fault(system,
              fmt::format("{} is not a {}", program().names[program().binders[binder].name],
                          type ? Notation(program(), names).text(type) : "value"),
              outcome.source);
      }
    }
  }

  Sabotage sabotage_;
  Tally& tally_;
  Unit unit_;
  Evaluator evaluator_;
  std::vector<Accepted> accepted_;
};

TEST(Soundness, AcceptedProgramsRunAndHaveTheirTypes) {
  const char* asked = std::getenv("SUBLET_PROGRAMS");
  const size_t programs = asked == nullptr ? kPrograms : std::stoul(asked);
  Tally tally;
  for (Dice dice(1); tally.programs < programs && tally.faults.size() < 10 && !HasFatalFailure();)
    Batch(Sabotage::None, tally).run(dice);
  for (const std::string& fault : tally.faults) ADD_FAILURE() << fault;
  fmt::print("{} programs, {} values checked\n", tally.programs, tally.values);
  for (size_t system = 0; system < kSystems.size(); ++system) {
    fmt::print("{} accepts {}\n", system_name(kSystems[system]), tally.accepted[system]);
    EXPECT_GT(tally.accepted[system] * 3, tally.programs);
  }
}

bool gets_stuck_in_sub(Sabotage sabotage) {
  Tally tally;
  for (Dice dice(1); tally.programs < kPrograms && tally.stuck[0] == 0 && !testing::Test::HasFatalFailure();)
    Batch(sabotage, tally).run(dice);
  return tally.stuck[0] > 0;
}

TEST(Soundness, CatchesABrokenValueRestriction) {
  EXPECT_TRUE(gets_stuck_in_sub(Sabotage::ValueRestriction));
}

TEST(Soundness, CatchesCovariantReferences) { EXPECT_TRUE(gets_stuck_in_sub(Sabotage::Invariance)); }

TEST(Soundness, CatchesAnUnusedLetThatConstrainsNothing) {
  EXPECT_TRUE(gets_stuck_in_sub(Sabotage::UnusedLet));
}

}  // namespace
}  // namespace sublet::test
