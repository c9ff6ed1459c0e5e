#include "blame/blamer.h"

#include <algorithm>

#include "base/limits.h"
#include "blame/account.h"
#include "generate/lets.h"

namespace sublet {

using namespace blame;

namespace {

/// Whether a hole could mend it. A misplaced label, and what is not a matter of two types, need none.
bool is_open_to_trial(const Origins& origins, const Failure& failure) {
  const Clash& clash = failure.clash;
  const Origin found_at = origin_or_none(origins, clash.found_at);
  if (failure.site.labels || failure.site.use || !failure.others.empty() ||
      (found_at.kind == Origin::Kind::Partial && found_at.name()))
    return false;
  return clash.kind != Clash::Kind::Escape && clash.kind != Clash::Kind::Unsupported &&
         clash.kind != Clash::Kind::TagArity && failure.site.role != Site::Role::Simple;
}

bool is_about_labels(const Failure& failure) {
  return failure.clash.kind == Clash::Kind::MissingField || failure.clash.kind == Clash::Kind::UnexpectedTag;
}

}  // namespace

struct Blamer::Mistake {
  /// Its first conflict, with its blame.
  Failure failure;
  bool is_about_labels = false;
  /// The places that the conflicts which it has cured follow from.
  std::vector<Span> behind;
  /// The failure of the system's that it stands for.
  std::optional<size_t> owner;
};

// The likeliest hole stays, and the next mistake is looked for in what is left.
void Blamer::find_mistakes(Problem& problem, bool tries, std::vector<Mistake>& mistakes) {
  uint64_t run = problem.terms.steps_left();
  std::vector<Terms::Conflict> conflicts = problem.solve(true);
  run -= problem.terms.steps_left();
  while (!conflicts.empty() && mistakes.size() < Limits::kMistakesOfADefinition) {
    const Terms::Conflict first = conflicts.front();
    std::vector<std::vector<NodeId>> behind;
    for (size_t i = 0; i < std::min<size_t>(conflicts.size(), Limits::kClashes); ++i)
      behind.push_back(nodes_behind(problem, conflicts[i]));
    Mistake mistake{failure_of(problem, file_.origins, first), first.kind == Terms::Conflict::Kind::Label};
    // Enough to give an account of it, and of a few more without trials.
    const uint64_t reserve = tries ? Limits::kRunsKeptForAccounts * run : UINT64_MAX;
    std::vector<Suspect> suspects = try_holes(problem, first, size32(conflicts), behind[0], reserve);
    const bool was_tried = !suspects.empty();
    if (on_trials && was_tried) {
      std::vector<Span> places;
      for (const Suspect& suspect : suspects) places.push_back(place_of(problem, suspect.node));
      on_trials(suspects, places);
    }
    if (!was_tried && behind[0].empty()) return;
    const NodeId at = problem.equations[first.equation].node;
    if (!was_tried) suspects.push_back({at ? at : behind[0].back()});
    mistake.failure.blame = std::make_shared<Blame>(account_for(problem, file_.origins, suspects, was_tried));
    Hole(problem, suspects[0]).keep();
    const std::vector<Terms::Conflict> before = std::exchange(conflicts, problem.solve(true));
    for (size_t i = 0; i < behind.size(); ++i) {
      if (std::ranges::count(conflicts, before[i].equation, &Terms::Conflict::equation) > 0) continue;
      for (const NodeId id : behind[i]) mistake.behind.push_back(problem.nodes[id].span);
    }
    mistakes.push_back(std::move(mistake));
  }
}

// A failure belongs to the mistake whose conflicts it has most places in common with.
void Blamer::assign(std::vector<Mistake>& mistakes, std::span<const core::Binding> bindings, size_t first) {
  std::vector<Failure> own(std::make_move_iterator(file_.failures.begin() + static_cast<ptrdiff_t>(first)),
                           std::make_move_iterator(file_.failures.end()));
  shorten(file_.failures, first);
  std::ranges::stable_partition(own, [](const Failure& failure) { return failure.site.role != Site::Role::Parameter; });
  for (Failure& failure : own) {
    const auto overlap = [&](const Mistake& mistake) {
      if (mistake.is_about_labels && !is_about_labels(failure)) return 0;
      int count = 0;
      for (const Span span : {failure.site.span, origin_or_none(file_.origins, failure.clash.found_at).span,
                              origin_or_none(file_.origins, failure.clash.needed_at).span})
        count += std::ranges::count(mistake.behind, span) > 0 ? 2 : mistake.failure.blame->place.contains(span) ? 1 : 0;
      return is_about_labels(failure) && !mistake.is_about_labels && count < 4 ? 0 : count;
    };
    const auto cause = std::ranges::max_element(mistakes, {}, overlap);
    if (overlap(*cause) > 0 && is_open_to_trial(file_.origins, failure)) {
      if (cause->owner) continue;
      failure.blame = cause->failure.blame;
    }
    if (overlap(*cause) > 0 && !cause->owner) cause->owner = file_.failures.size();
    file_.failures.push_back(std::move(failure));
  }
  for (Mistake& mistake : mistakes) {
    if (mistake.owner || mistake.is_about_labels || !manner.doubts) continue;
    mistake.failure.doubt = {span_of(bindings), std::move(mistake.behind)};
    file_.failures.push_back(std::move(mistake.failure));
  }
}

void Blamer::review(const core::Core& core, std::span<const core::Binding> bindings, bool is_recursive, size_t first) {
  const std::span<const Failure> failures = std::span(file_.failures).subspan(first);
  const bool fails = std::ranges::any_of(failures, [&](const Failure& own) { return is_open_to_trial(file_.origins, own); });
  const bool tries = tried_ < Limits::kDefinitionsTried;
  if (!(manner.doubts && core.has_odd_shapes) && (!fails || !tries)) return;
  if ((manner.takes_only_lone_failures && failures.size() > 1) || (!tries && !failures.empty())) return;
  const Terms::Rules rules{manner.has_subtyping, manner.allows_cycles, std::ranges::any_of(failures, is_about_labels)};
  std::vector<Mistake> mistakes;
  try {
    Problem problem(file_, core, bindings, is_recursive, rules,
                    Limits::kBlameSteps + Limits::kBlameStepsOfANode * (core.exprs.size() + core.patterns.size()));
    find_mistakes(problem, tries, mistakes);
  } catch (const LimitExceeded&) {
    // The failures that are left keep their own places.
  }
  if (mistakes.empty() || (manner.takes_only_lone_failures && mistakes.size() > 1)) return;
  ++tried_;
  assign(mistakes, bindings, first);
  for (const core::Binding& binding : manner.doubts ? bindings : bindings.first(0)) {
    for (const BinderId binder : core[binding.binders]) file_.program.binders[binder].is_doubted = true;
  }
}

}  // namespace sublet
