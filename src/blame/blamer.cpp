#include "blame/blamer.h"

#include <algorithm>

#include "base/limits.h"
#include "blame/account.h"
#include "generate/lets.h"

namespace sublet {

using namespace blame;

namespace {

bool is_about_labels(const Failure& failure) {
  return failure.clash.kind == Clash::Kind::MissingField || failure.clash.kind == Clash::Kind::UnexpectedTag;
}

/// Whether a hole could mend it. A misplaced label, and what is not a matter of two types, need none.
bool is_open_to_trial(const Origins& origins, const Failure& failure) {
  const Clash& clash = failure.clash;
  const Origin found_at = origin_or_none(origins, clash.found_at);
  if (failure.site.labels || !failure.others.empty() ||
      (found_at.kind == Origin::Kind::Partial && found_at.name()))
    return false;
  // A label that is wrong right at the site is best told there.
  if (is_about_labels(failure)) return !clash.path.empty();
  return clash.kind != Clash::Kind::Escape && clash.kind != Clash::Kind::Unsupported &&
         clash.kind != Clash::Kind::TagArity && failure.site.role != Site::Role::Simple;
}

bool is_error(const Failure& failure) { return failure.site.role != Site::Role::Parameter; }

}  // namespace

struct Blamer::Mistake {
  /// Its first conflict, with its blame.
  Failure failure;
  bool is_about_labels = false;
  NodeId blamed;
  /// The nodes that the conflicts which it has cured follow from, in order.
  std::vector<NodeId> behind;
  /// The failure of the system's that it stands for.
  std::optional<Failure> owner;

  /// How many places it has in common with a failure.
  [[nodiscard]] int overlap(const Problem& problem, const Origins& origins, const Failure& other) const {
    if (is_about_labels && !sublet::is_about_labels(other)) return 0;
    int count = 0;
    for (const Span span : {other.site.span, origin_or_none(origins, other.clash.found_at).span,
                            origin_or_none(origins, other.clash.needed_at).span}) {
      const auto is_there = [&](NodeId id) {
        const Node& node = problem.nodes[id];
        return node.span == span ||
               (node.role == Role::Callee && problem.nodes[node.parent].span.contains(span));
      };
      if (span && (problem.nodes[blamed].span.contains(span) || std::ranges::any_of(behind, is_there)))
        ++count;
    }
    return sublet::is_about_labels(other) && !is_about_labels && count < 2 ? 0 : count;
  }
};

// The likeliest hole stays, and the next mistake is looked for in what is left.
bool Blamer::find_mistakes(Problem& problem, bool tries, std::vector<Mistake>& mistakes) {
  std::vector<Terms::Conflict> conflicts = problem.find_conflicts();
  const uint64_t reserve = tries ? problem.terms.steps_left() / Limits::kShareKeptForAccounts : UINT64_MAX;
  for (size_t round = 0; !conflicts.empty() && round < Limits::kMistakesOfADefinition; ++round) {
    const Terms::Conflict first = conflicts.front();
    std::vector<std::vector<NodeId>> behind;
    for (size_t i = 0; i < std::min<size_t>(conflicts.size(), Limits::kClashes); ++i)
      behind.push_back(nodes_behind(problem, conflicts[i]));
    if (behind[0].empty()) return false;
    Mistake mistake{failure_of(problem, file_.origins, first), first.kind == Terms::Conflict::Kind::Label};
    std::vector<Suspect> suspects = try_holes(problem, first, size32(conflicts), behind[0], reserve);
    const bool was_tried = !suspects.empty();
    if (on_trials && was_tried) on_trials(problem, suspects);
    const NodeId at = problem.equations[first.equation].node;
    if (!was_tried) suspects.push_back({at ? at : behind[0].back()});
    mistake.failure.blame =
        std::make_shared<Blame>(account_for(problem, file_.origins, suspects, behind[0], was_tried));
    mistake.blamed = suspects[0].node;
    Hole(problem, suspects[0]).keep();
    const std::vector<Terms::Conflict> before = std::exchange(conflicts, problem.find_conflicts());
    for (size_t i = 0; i < behind.size(); ++i) {
      if (i == 0 || std::ranges::count(conflicts, before[i].equation, &Terms::Conflict::equation) == 0)
        append(mistake.behind, behind[i]);
    }
    add_or_join(problem, std::move(mistake), mistakes);
  }
  return conflicts.empty();
}

// Two conflicts that have a place or a repair in common are likely to have one cause, even if no one hole
// cures both.
void Blamer::add_or_join(const Problem& problem, Mistake mistake, std::vector<Mistake>& mistakes) {
  const std::vector<Proposal>& proposals = mistake.failure.blame->proposals;
  const auto is_shared = [&](const Mistake& earlier) {
    const std::vector<Proposal>& others = earlier.failure.blame->proposals;
    if (!proposals.empty() && !others.empty() && proposals[0].changes == others[0].changes) return true;
    return earlier.is_about_labels == mistake.is_about_labels &&
           std::ranges::any_of(mistake.behind, [&](NodeId id) {
             return problem.nodes[id].expr && std::ranges::binary_search(earlier.behind, id);
           });
  };
  const size_t earlier = std::ranges::find_if(mistakes, is_shared) - mistakes.begin();
  if (earlier < mistakes.size()) {
    mistakes[earlier].failure.companions.push_back(mistake.failure.blame);
    append(mistakes[earlier].behind, mistake.behind);
  } else {
    mistakes.push_back(std::move(mistake));
  }
  Mistake& own = mistakes[earlier];
  std::ranges::sort(own.behind);
  own.behind.erase(std::unique(own.behind.begin(), own.behind.end()), own.behind.end());
}

/// Gives back the failures that no mistake accounts for. If `is_complete`, the holes cure all that ML can
/// see.
std::vector<Failure> Blamer::assign(const Problem& problem, std::vector<Failure> failures,
                                    std::vector<Mistake>& mistakes, bool is_complete) const {
  std::stable_partition(failures.begin(), failures.end(), is_error);
  std::vector<Failure> strays;
  std::vector<Failure> left;
  for (Failure& failure : failures) {
    const auto overlap = [&](const Mistake& mistake) {
      return mistake.overlap(problem, file_.origins, failure);
    };
    const auto cause = std::ranges::max_element(mistakes, {}, overlap);
    const bool is_open = is_open_to_trial(file_.origins, failure);
    if (overlap(*cause) == 0 || !is_open) {
      (is_open && is_complete && !is_about_labels(failure) ? strays : left).push_back(std::move(failure));
    } else if (!cause->owner) {
      cause->owner = std::move(failure);
    }
  }
  // A system may notice a conflict far from its places.
  for (Failure& stray : strays) {
    const auto has_error = [](const Mistake& mistake) { return mistake.owner && is_error(*mistake.owner); };
    const auto free = std::ranges::find_if(mistakes, [&](const Mistake& mistake) {
      return !mistake.is_about_labels && (!mistake.owner || (is_error(stray) && !has_error(mistake)));
    });
    if (free != mistakes.end()) {
      free->owner = std::move(stray);
    } else if (is_error(stray) && std::ranges::none_of(mistakes, has_error)) {
      left.push_back(std::move(stray));
    }
  }
  return left;
}

void Blamer::report(const Problem& problem, std::span<const core::Binding> bindings,
                    std::vector<Mistake>& mistakes, std::vector<Failure> left) {
  const bool fails =
      std::ranges::any_of(left, is_error) || std::ranges::any_of(mistakes, [](const Mistake& mistake) {
        return mistake.owner && is_error(*mistake.owner);
      });
  Doubt about{span_of(bindings)};
  const auto is_real = [](const Mistake& mistake) { return !mistake.is_about_labels; };
  if (manner.doubts && !fails && (!left.empty() || std::ranges::any_of(mistakes, is_real))) {
    for (const core::Binding& binding : bindings) {
      for (const BinderId binder : problem.core[binding.binders]) {
        file_.program.binders[binder].is_doubted = true;
        about.behind.push_back(file_.program.binders[binder].span);
      }
    }
  }
  for (Mistake& mistake : mistakes) {
    // The warnings of a definition wait until its errors are mended.
    if (mistake.owner ? fails && !is_error(*mistake.owner) : fails || !manner.doubts || !is_real(mistake))
      continue;
    Failure& failure = file_.failures.emplace_back(mistake.owner.value_or(mistake.failure));
    failure.blame = mistake.failure.blame;
    failure.companions = mistake.failure.companions;
    failure.is_doubt = !mistake.owner;
    if (fails) continue;
    Doubt& doubt = failure.doubt.emplace(about);
    for (const NodeId id : mistake.behind) doubt.behind.push_back(problem.nodes[id].span);
  }
  for (Failure& failure : left) {
    failure.doubted = problem.doubted;
    if (!fails) failure.doubt = about;
    file_.failures.push_back(std::move(failure));
  }
}

void Blamer::review(const core::Core& core, std::span<const core::Binding> bindings, bool is_recursive,
                    size_t first) {
  const std::span<Failure> failures = std::span(file_.failures).subspan(first);
  const bool is_open =
      std::ranges::any_of(failures, [&](const Failure& own) { return is_open_to_trial(file_.origins, own); });
  const bool tries = tried_ < Limits::kDefinitionsTried;
  if (failures.empty() ? !manner.doubts || std::ranges::any_of(bindings, &core::Binding::broken)
                       : !is_open || !tries || (manner.takes_only_lone_failures && failures.size() > 1))
    return;
  const Terms::Rules rules{manner.has_subtyping, manner.allows_cycles,
                           std::ranges::any_of(failures, is_about_labels)};
  const uint64_t budget =
      Limits::kBlameSteps + Limits::kBlameStepsOfANode * (core.exprs.size() + core.patterns.size());
  std::optional<Problem> problem;
  std::vector<Mistake> mistakes;
  bool is_complete = false;
  try {
    problem.emplace(file_, core, bindings, is_recursive, rules, budget);
    is_complete =
        find_mistakes(*problem, tries, mistakes) && !problem->is_partial && problem->doubted.empty();
  } catch (const LimitExceeded&) {
    // The failures that are left keep their own places.
  }
  // What is unknown may have been an equation.
  if (problem && (problem->has_unknown_part || file_.program.may_have_gaps) && core.has_abstractions &&
      failures.empty())
    return;
  if (!problem || (manner.takes_only_lone_failures && !mistakes.empty() &&
                   (mistakes.size() > 1 || !mistakes[0].failure.companions.empty())))
    return;
  if (!mistakes.empty() || !failures.empty()) ++tried_;
  std::vector<Failure> left(std::make_move_iterator(failures.begin()),
                            std::make_move_iterator(failures.end()));
  shorten(file_.failures, first);
  if (!mistakes.empty())
    left = assign(*problem, std::move(left), mistakes, is_complete && !manner.takes_only_lone_failures);
  report(*problem, bindings, mistakes, std::move(left));
}

}  // namespace sublet
