// Closure (Pottier, definition 4.3), breadth first, so that a clash is reached by its shortest path.

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "base/stack.h"
#include "systems/sub/closure/subtyping.h"
#include "types/folded.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Nodes may be shared or cyclic, but most closures are over before remembering pairs would pay.
constexpr uint32_t kShortClosure = 64;

OriginId either(OriginId own, OriginId inherited) { return own ? own : inherited; }

}  // namespace

void SubtypeSolver::reset() {
  work_.clear();
  failed_.clear();
  assumed_.clear();
  scopes_.clear();
  opened_.clear();
  compared_ = {};
  closing_ = false;
  trials_ = frame_ = 0;
  builder_.reset();
}

void SubtypeSolver::constrain(Ref lower, Ref upper, Span place) {
  if (lower.term == upper.term) return;
  if (log != nullptr && !closing_ && trials_ == 0) log->push_back({lower, upper, place});
  work_.push_back({Term(lower.term), Term(upper.term), lower.origin, upper.origin, kNoParent, {}, {}});
  if (std::exchange(closing_, true)) return;
  close();
  opened_.clear();
  closing_ = false;
  for (Failed& failed : failed_) {
    failed.clash.found = sketch(failed.lower, Polarity::Positive, Limits::kSketchDepth);
    failed.clash.needed = sketch(failed.upper, Polarity::Negative, Limits::kSketchDepth);
    clashes.push_back(std::move(failed.clash));
  }
  failed_.clear();
}

void SubtypeSolver::close() {
  for (uint32_t index = 0; index < work_.size(); ++index) {
    if (work_.size() > Limits::kConstraints) too_much_work();
    step(index);
  }
  trial_steps_ = trials_ > 0 ? trial_steps_ + work_.size() : 0;
  work_.clear();
  if (!compared_.empty()) compared_ = {};
}

/// Closes the constraints that `add` gives, apart from those that are waiting. Reports nothing.
bool SubtypeSolver::holds_apart(const std::function<void()>& add) {
  check_stack();
  if (trial_steps_ > Limits::kTrialSteps) too_much_work();
  const size_t known = clashes.size();
  std::vector<Pending> work = std::exchange(work_, {});
  std::vector<Failed> failed = std::exchange(failed_, {});
  std::unordered_set<uint64_t> compared = std::exchange(compared_, {});
  const bool closing = std::exchange(closing_, true);
  ++trials_;
  add();
  close();
  if (--trials_ == 0 && !closing) {
    trial_steps_ = 0;
    opened_.clear();
  }
  const bool holds = failed_.empty() && clashes.size() == known;
  clashes.resize(known);
  closing_ = closing;
  compared_ = std::move(compared);
  failed_ = std::move(failed);
  work_ = std::move(work);
  return holds;
}

bool SubtypeSolver::try_constrain(Ref lower, Ref upper) {
  const Graph::Mark mark = graph.mark();
  const size_t opened = opened_.size();
  const size_t deferred = scopes_.empty() ? 0 : scopes_.back().deferred.size();
  if (holds_apart([&] { constrain(lower, upper, {}); })) return true;
  graph.rollback(mark);
  opened_.resize(opened);
  if (!scopes_.empty()) scopes_.back().deferred.resize(deferred);
  return false;
}

void SubtypeSolver::step(uint32_t index) {
  work_[index].lower = graph.resolve(work_[index].lower);
  work_[index].upper = graph.resolve(work_[index].upper);
  const Pending item = work_[index];
  if (item.lower == item.upper || item.lower == Term::atom(kBottom) || item.upper == Term::atom(kTop)) return;
  if (!scopes_.empty() && defer(item)) return;
  if (item.lower.is_variable()) {
    if (item.upper.is_variable() && graph.bound_count(item.lower, Side::Lower) >= Limits::kPassedBounds &&
        merge_cycle(index))
      return;
    if (graph.bound_count(item.lower, Side::Upper) >= Limits::kUpperBounds && route_to_index(index)) return;
    if (!graph.add_bound(item.lower, Side::Upper, item.upper, item.upper_origin)) return;
    if (graph.duty(item.lower) == Duty::Index) route_by_tags(index, Side::Upper);
    const size_t first = work_.size();
    graph.for_each_bound(item.lower, Side::Lower, [&](const Graph::Edge& edge) {
      work_.push_back({edge.term, item.upper, edge.origin, item.upper_origin, index, {}, {}});
    });
    std::reverse(work_.begin() + static_cast<ptrdiff_t>(first), work_.end());
  } else if (item.upper.is_variable()) {
    add_lower(index);
  } else {
    compare(index);
  }
}

void SubtypeSolver::add_lower(uint32_t index) {
  if (graph.duty(work_[index].upper) == Duty::Index && is_variant(work_[index].lower, false))
    return route_by_tags(index, Side::Lower);
  if (graph.bound_count(work_[index].upper, Side::Lower) >= Limits::kLowerBounds && !summarize(index)) return;
  const Pending item = work_[index];
  if (!graph.add_bound(item.upper, Side::Lower, item.lower, item.lower_origin)) return;
  const size_t first = work_.size();
  graph.for_each_bound(item.upper, Side::Upper, [&](const Graph::Edge& edge) {
    work_.push_back({item.lower, edge.term, item.lower_origin, edge.origin, index, {}, {}});
  });
  // Oldest first: of several uses that a value does not fit, the first is reported.
  std::reverse(work_.begin() + static_cast<ptrdiff_t>(first), work_.end());
}

void SubtypeSolver::descend(uint32_t index, TyconId tycon, const Slot& lower, const Slot& upper) {
  if (lower.term == upper.term) return;
  const OriginId from = either(lower.origin, work_[index].lower_origin);
  const OriginId to = either(upper.origin, work_[index].upper_origin);
  work_.push_back(lower.label.contravariant()
                      ? Pending{upper.term, lower.term, to, from, index, tycon, lower.label}
                      : Pending{lower.term, upper.term, from, to, index, tycon, lower.label});
}

void SubtypeSolver::compare(uint32_t index) {
  const Node lower = graph.head(work_[index].lower);
  const Node upper = graph.head(work_[index].upper);
  const bool has_parts = lower.slots.count + upper.slots.count > 0 || lower.tycon != upper.tycon;
  if (index > kShortClosure && has_parts &&
      !compared_.insert(pair_key(work_[index].lower.bits(), work_[index].upper.bits())).second)
    return;
  if (lower.tycon != upper.tycon && (is_folded(types_, lower.tycon) || is_folded(types_, upper.tycon)))
    return unfold(index);
  if ((lower.tycon != upper.tycon && !are_synonyms(types_, lower.tycon, upper.tycon)) ||
      lower.tycon == kBoth || lower.tycon == kChoice)
    return choose(index);
  if (has_fields(lower.tycon)) return compare_records(index, lower, upper);
  if (lower.tycon == kVariant) return compare_variants(index, lower, upper);
  for (uint32_t i = 0; i < lower.slots.count; ++i) {
    descend(index, lower.tycon, graph.slots[lower.slots.first + i], graph.slots[upper.slots.first + i]);
  }
}

std::vector<NameId> SubtypeSolver::labels_of(const Node& row) const {
  std::vector<NameId> labels;
  for (uint32_t i = 0; i < std::min(row.slots.count, Limits::kOtherLabels); ++i)
    labels.push_back(graph.slots[row.slots.first + i].label.name());
  return labels;
}

void SubtypeSolver::compare_records(uint32_t index, const Node& lower, const Node& upper) {
  Clash* missing = nullptr;
  for (const Slot& needed : upper.slots.of(graph.slots)) {
    if (const Slot* found = graph.find_slot(lower, needed.label)) {
      descend(index, upper.tycon, *found, needed);
      continue;
    }
    if (missing == nullptr) {
      missing = &fail(index, Clash::Kind::MissingField);
      missing->needed_at = either(needed.label_origin, missing->needed_at);
      missing->others = labels_of(lower);
    }
    missing->labels.push_back(needed.label.name());
  }
}

void SubtypeSolver::compare_variants(uint32_t index, const Node& lower, const Node& upper) {
  if (lower.open) {
    // It may have any tag, so it must know the payload of each tag that is asked about. A tag that an open
    // variant lists both bare and with a payload is one that it cannot have.
    bool fits = upper.open;
    for (const Slot& needed : upper.slots.of(graph.slots)) {
      const Slot* found = graph.find_slot(lower, needed.label);
      fits = fits && found != nullptr;
      if (fits) descend(index, kVariant, *found, needed);
    }
    if (!fits) fail(index, Clash::Kind::UnexpectedTag);
    return;
  }
  for (const Slot& found : lower.slots.of(graph.slots)) {
    const Slot* needed = graph.find_slot(upper, found.label);
    const Slot* twin = needed == nullptr || upper.open ? graph.find_slot(upper, found.label.twin()) : nullptr;
    if (twin != nullptr || (needed == nullptr && !upper.open)) {
      Clash& clash = fail(index, twin != nullptr ? Clash::Kind::TagArity : Clash::Kind::UnexpectedTag);
      clash.found_at = either(found.label_origin, clash.found_at);
      clash.labels = {found.label.name()};
      clash.others = labels_of(upper);
    } else if (needed != nullptr) {
      descend(index, kVariant, found, *needed);
    }
  }
}

/// Built once for each frame, so that `type t <: { next : t }` against a recursive type meets a known pair
/// again.
Ref SubtypeSolver::supertype(TypeId type, OriginId origin) {
  const uint64_t key = frame_key(FrameFact::Supertype, type.index);
  if (graph.recall(key) == nullptr) graph.remember(key, Term(builder_.instantiate(type, {}).term));
  return {graph.recall(key)->bits(), origin};
}

/// What the declaration of a private type says, at the arguments of `applied`. It is kept as `fact`.
Ref SubtypeSolver::declared_for(Term applied, TypeId type, FrameFact fact, OriginId origin) {
  const uint64_t whole = frame_key(fact, applied.bits());
  if (const Term* known = graph.recall(whole)) return {known->bits(), origin};
  const Node node = graph.head(applied);
  std::vector<Ref> read(types_[node.tycon].parameters.size());
  std::vector<Ref> written = read;
  for (const Slot& part : node.slots.of(graph.slots))
    (part.label.contravariant() ? written : read)[part.label.index()] = {part.term.bits(), part.origin};
  const Ref built = builder_.instantiate_at(type, read, written, {});
  graph.remember(whole, Term(built.term));
  return {built.term, origin};
}

/// The tags that a private row is sure to have can be made.
Ref SubtypeSolver::present_tags(Term private_row, OriginId origin) {
  const TypeId row = expand(types_, types_[graph.head(private_row).tycon].private_row);
  if (types_[row].kind != TypeKind::Variant) return {};
  std::vector<TypeId> tags = types_.children(row);
  std::erase_if(tags, [&](TypeId tag) { return types_[tag].optional; });
  return declared_for(private_row, types_.add({.kind = TypeKind::Variant}, tags), FrameFact::Tags, origin);
}

/// Gives `type`, the members of a `&`, and everything that they are declared below.
void SubtypeSolver::add_supertypes(Ref type, std::vector<Ref>& out) {
  std::unordered_set<uint32_t> seen;
  out = {type};
  for (size_t i = 0; i < out.size(); ++i) {
    if (Term(out[i].term).is_variable()) continue;
    const Node node = graph.head(Term(out[i].term));
    std::vector<Ref> above;
    for (const Slot& member : node.slots.of(graph.slots)) {
      if (node.tycon == kBoth) above.push_back({member.term.bits(), type.origin});
    }
    add_assumed(out[i], Side::Upper, above);
    if (is_folded(types_, node.tycon)) above.push_back(supertype(types_[node.tycon].body, type.origin));
    for (const TypeId parent : types_[node.tycon].supertypes) {
      above.push_back(node.slots.count == 0
                          ? supertype(parent, type.origin)
                          : declared_for(Term(out[i].term), parent, FrameFact::Parent, type.origin));
    }
    for (const Ref next : above) {
      if (next.term != type.term && seen.insert(next.term).second) out.push_back(next);
    }
  }
}

/// Two different constructors: it is enough that one supertype of the lower fits one member of the upper.
void SubtypeSolver::choose(uint32_t index) {
  const Pending item = work_[index];
  const uint64_t key = pair_key(item.lower.bits(), item.upper.bits());
  if (std::find(assumed_.begin(), assumed_.end(), key) != assumed_.end()) return;
  std::vector<Ref> uppers = {{item.upper.bits(), item.upper_origin}};
  for (size_t i = 0; i < uppers.size() && i < kShortClosure; ++i) {
    const Term upper(uppers[i].term);
    if (upper.is_variable()) continue;
    add_assumed(uppers[i], Side::Lower, uppers);
    if (const TyconId tycon = graph.head(upper).tycon; is_folded(types_, tycon))
      uppers.push_back(supertype(types_[tycon].body, item.upper_origin));
    if (types_[graph.head(upper).tycon].private_row) {
      if (const Ref tags = present_tags(upper, item.upper_origin)) uppers.push_back(tags);
    }
    if (graph.head(upper).tycon != kChoice) continue;
    for (const Slot& member : graph.head(upper).slots.of(graph.slots))
      uppers.push_back({member.term.bits(), item.upper_origin});
  }
  std::vector<Ref> lowers;
  add_supertypes({item.lower.bits(), item.lower_origin}, lowers);
  std::vector<std::pair<Ref, Ref>> ways;
  std::optional<std::pair<Ref, Ref>> last_resort;
  for (const Ref lower : lowers) {
    for (const Ref upper : uppers) {
      const Term low(lower.term);
      const Term high(upper.term);
      if (low == high || low == Term::atom(kBottom) || high == Term::atom(kTop)) return;
      if (low.is_variable() || high.is_variable()) {
        last_resort = {low.is_variable() ? lower : lowers[0], high.is_variable() ? upper : uppers[0]};
      } else if (const TyconId tycon = graph.head(low).tycon;
                 (tycon == graph.head(high).tycon && tycon != kBoth && tycon != kChoice) ||
                 (low != item.lower && is_polymorphic(low)) || (high != item.upper && is_polymorphic(high))) {
        ways.emplace_back(lower, upper);
      }
    }
  }
  if (last_resort) ways.push_back(*last_resort);
  if (ways.empty()) {
    if (is_polymorphic(item.upper)) return generalise(index);
    if (is_polymorphic(item.lower)) return take_instance(index);
    fail(index, Clash::Kind::Mismatch);
    return;
  }
  assumed_.push_back(key);
  const bool holds = std::any_of(ways.begin(), ways.end() - 1,
                                 [&](const auto& way) { return try_constrain(way.first, way.second); });
  assumed_.pop_back();
  const auto [lower, upper] = ways.back();
  if (!holds)
    work_.push_back({Term(lower.term), Term(upper.term), lower.origin, upper.origin, index, {}, {}});
}

Clash& SubtypeSolver::fail(uint32_t index, Clash::Kind kind) {
  if (failed_.size() > Limits::kClashes) failed_.pop_back();
  // What a quantified type has led to may be about `top` and `bot`, which nobody has written.
  for (uint32_t at = index; at != kNoParent && (!opened_.empty() || stateful_instances > 0);
       at = work_[at].parent) {
    if (!work_[at].is_generalised && !work_[at].is_guess) continue;
    index = at;
    kind = work_[at].is_guess || kind == Clash::Kind::Unsupported ? Clash::Kind::Unsupported
                                                                  : Clash::Kind::Mismatch;
  }
  if (kind == Clash::Kind::Unsupported && !scopes_.empty()) scopes_.back().is_exact = false;
  const Pending& item = work_[index];
  Clash& clash =
      failed_
          .emplace_back(Failed{{kind, {}, {}, item.lower_origin, item.upper_origin}, item.lower, item.upper})
          .clash;
  for (uint32_t at = index; at != kNoParent && failed_.size() <= Limits::kClashes; at = work_[at].parent) {
    const Pending& step = work_[at];
    const bool is_row = has_labels(step.tycon);
    if (step.tycon)
      clash.path.push_back(
          {step.tycon, is_row ? step.label.name() : NameId{}, is_row ? 0 : step.label.index()});
  }
  std::reverse(clash.path.begin(), clash.path.end());
  return clash;
}

}  // namespace sublet
