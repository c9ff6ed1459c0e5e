#include "batch.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "../support.h"
#include "diagnose/failure_text.h"
#include "print/notation.h"
#include "probe.h"
#include "programs.h"
#include "regular_programs.h"
#include "sublet/render.h"
#include "syntax/parser.h"

namespace sublet::test {
namespace {

/// They are the modules of one source, so that the library is read once for all.
constexpr size_t kBatch = 100;

class Batch {
 public:
  Batch(Dice& dice, Sabotage sabotage, Tally& tally, bool is_regular)
      : dice_(dice),
        is_regular_(is_regular),
        is_sabotaged_(sabotage != Sabotage::None),
        tally_(tally),
        unit_({.recursive_types = is_regular}, kCheckedSystems),
        saboteur_(sabotage, unit_) {}

  void run() {
    std::string text = program_prelude() + "val anything : 'a [@@pure]\n";
    for (size_t i = 0; i < kBatch; ++i) {
      trials_.push_back({is_regular_ ? draw_regular_program(dice_) : draw_program(dice_)});
      for (size_t mark = 0; mark < kMarks.size(); ++mark)
        tally_.marked[mark] += trials_.back().has(kMarks[mark]) ? 1 : 0;
      text += fmt::format("module P{} = struct {} end\n", i, fmt::join(trials_.back().items, " "));
    }
    const std::unique_ptr<Resolver> resolver = unit_.resolver_for(unit_.add_source({"programs.ml", text}));
    syntax::Parser parser(program().names);
    parser.open(program().sources[unit_.last_source()].text(), {unit_.last_source(), 0, size32(text)},
                syntax::Grammar::Implementation);
    auto trial = trials_.begin();
    for (syntax::Tree tree; parser.next(tree, unit_.diagnostics);) {
      const core::Core& core = unit_.define(*resolver, syntax::Ast(tree));
      const Diagnostics errors = std::exchange(unit_.diagnostics, {});
      const bool is_module = syntax::Ast(tree).is(syntax::Kind::Module);
      for (const Diagnostic& error : errors) {
        if (error.code == Code::Syntax || !is_module)
          return tally_.faults.push_back(fmt::format("the generator is wrong: {}\n{}", error.message,
                                                     program().sources.text(syntax::Ast(tree).span())));
      }
      if (!is_module) continue;
      try {
        if (std::ranges::all_of(errors, [&](const Diagnostic& error) { return saboteur_.overlooks(error); }))
          check(core, *trial);
      } catch (const InternalError& error) {
        return fault(0, error.what(), *trial);
      }
      ++trial;
    }
    for (size_t system = 0; system < kCheckedSystems.size(); ++system) {
      unit_.checkers[system].generator.finish();
      for (const Trial& accepted : trials_) {
        if (accepted.by[system]) run(system, accepted);
      }
    }
    if (!is_sabotaged_) check_as_two_files(tally_.programs / kBatch % kCheckedSystems.size());
    tally_.programs += kBatch;
  }

 private:
  struct Trial {
    std::vector<std::string> items;
    /// None if lowering has rejected it.
    std::optional<core::Core> core;
    std::array<bool, kCheckedSystems.size()> by{};

    [[nodiscard]] bool has(std::string_view text) const {
      return std::ranges::any_of(
          items, [&](const std::string& item) { return item.find(text) != std::string::npos; });
    }
  };

  Program& program() { return unit_.program; }

  void fault(size_t system, std::string_view what, const Trial& trial) {
    tally_.faults.push_back(
        fmt::format("{}: {}\n{}", system_name(kCheckedSystems[system]), what, fmt::join(trial.items, "\n")));
  }

  void check(const core::Core& core, Trial& trial) {
    trial.core = core;
    const core::Core seen = saboteur_.disguise(core);
    for (size_t system = 0; system < kCheckedSystems.size(); ++system) {
      // Of so many connected weak variables, it would only judge those of the whole batch, at its end.
      if (kCheckedSystems[system] == TypeSystem::Helly && trial.has(kLongChain)) continue;
      Checker& checker = unit_.checkers[system];
      saboteur_.check(checker, seen);
      const auto is_warning = [](const Failure& failure) {
        return failure.site.role == Site::Role::Parameter;
      };
      trial.by[system] = checker.diagnostics.empty() && std::ranges::all_of(checker.failures, is_warning);
      tally_.accepted[system] += trial.by[system] ? 1 : 0;
      for (size_t mark = 0; mark < kMarks.size(); ++mark)
        tally_.accepted_marked[mark][system] += trial.by[system] && trial.has(kMarks[mark]) ? 1 : 0;
      for (const Failure& failure : checker.failures) {
        if (explain_failure(program(), checker.file.origins, failure).message.empty())
          fault(system, "an error has no message", trial);
      }
      if (std::ranges::count(checker.diagnostics, Code::Limit, &Diagnostic::code) > 0)
        fault(system, "it meets a limit", trial);
      checker.diagnostics.clear();
      checker.failures.clear();
    }
    // [ `A | .. ] is another type in `sub`: see docs/notation.md.
    if (trial.by[1] && !trial.by[0] && !trial.has("| .. ]")) fault(0, "it rejects what ml accepts", trial);
    if (trial.by[1] && !trial.by[2]) fault(2, "it rejects what ml accepts", trial);
  }

  /// Each system gets a run of its own, since the probes change the program's state as its types allow.
  void run(size_t system, const Trial& trial) {
    Evaluator evaluator(program(), unit_.modules, trial.core.value());
    const Evaluator::Outcome outcome = evaluator.run();
    std::string why = outcome.stuck;
    std::map<BinderId, TypeId> types;
    for (const auto& [binder, value] : outcome.values)
      types[binder] = saboteur_.type_of(unit_.checkers[system], binder);
    tally_.values += types.size();
    Probing probing{program(), evaluator, dice_};
    std::deque<Probe> probes;
    // The first round only looks. The last meets what the one before has left.
    for (int round = 0; round < 3 && why.empty(); ++round, probing.may_call = true) {
      for (auto value = types.begin(); value != types.end() && why.empty(); ++value) {
        const auto [binder, type] = *value;
        try {
          if (!type || !probes.emplace_back(probing, type).holds(outcome.values.at(binder)))
            why = "it is not of that type";
        } catch (const Stuck& stuck) {
          why = stuck.why;
        }
        if (why.empty()) continue;
        TypeNames names(program());
        why = fmt::format("{} : {}, but {}", program().name_of(binder),
                          type ? Notation(program(), names).text(type) : "nothing", why);
      }
    }
    tally_.calls += probing.calls;
    if (why.empty()) return;
    ++tally_.unsound[system];
    fault(system, why, trial);
  }

  /// Each program is cut in two, and its second half is in a file that uses the first. The run is the same.
  void check_as_two_files(size_t system) {
    MemoryFiles files;
    std::string& first = files.texts["a.ml"];
    std::string& second = files.texts["b.ml"];
    std::string prelude = program_prelude();
    std::ranges::replace(prelude, '\n', ' ');
    first = prelude + "\n";
    second = "open A\n";
    for (size_t i = 0; i < kBatch; ++i) {
      if (kCheckedSystems[system] == TypeSystem::Helly && trials_[i].has(kLongChain))
        trials_[i] = {{"let x = 1"}};
      const std::span<const std::string> items = trials_[i].items;
      const size_t cut = 1 + dice_.below(items.size());
      first += fmt::format("module P{} = struct {} end\n", i, fmt::join(items.first(cut), " "));
      second +=
          fmt::format("module Q{0} = struct open P{0} {1} end\n", i, fmt::join(items.subspan(cut), " "));
    }
    std::set<size_t> rejected;
    for (const FileReport& file :
         check_project(
             {"."},
             {.system = kCheckedSystems[system], .recursive_types = is_regular_, .jobs = 1, .files = &files})
             .files) {
      for (const Message& message : file.messages) {
        if (message.is_error) rejected.insert(message.place.line - 2);
      }
    }
    for (size_t i = 0; i < kBatch; ++i) {
      const std::optional<core::Core>& core = trials_[i].core;
      if (rejected.contains(i) || !core) continue;
      ++tally_.accepted_as_two_files;
      if (const std::string stuck = Evaluator(program(), unit_.modules, *core).run().stuck; !stuck.empty())
        fault(system, "as two files: " + stuck, trials_[i]);
    }
  }

  Dice& dice_;
  bool is_regular_;
  bool is_sabotaged_;
  Tally& tally_;
  Unit unit_;
  Saboteur saboteur_;
  std::vector<Trial> trials_;
};

}  // namespace

void try_batch(Dice& dice, Sabotage sabotage, Tally& tally) { Batch(dice, sabotage, tally, false).run(); }

void try_regular_batch(Dice& dice, Tally& tally) { Batch(dice, Sabotage::None, tally, true).run(); }

}  // namespace sublet::test
