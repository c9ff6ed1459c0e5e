#include "systems/sub/simplify/canonization.h"

#include <algorithm>
#include <map>

namespace sublet {
namespace {

using Head = Automaton::Head;

/// A stable sort that allocates nothing for the short runs that are usual.
template <class Iterator, class Less>
void sort_stably(Iterator begin, Iterator end, Less less) {
  constexpr ptrdiff_t kShort = 16;
  if (end - begin > kShort) return std::stable_sort(begin, end, less);
  for (Iterator next = begin; next != end; ++next)
    std::rotate(std::upper_bound(begin, next, *next, less), next, next + 1);
}

/// Whether a label survives a merge only if this head has it: in a join of records, or a meet of closed
/// variants.
bool restricts(const Head& head, Polarity polarity) {
  const bool positive = polarity == Polarity::Positive;
  return has_fields(head.tycon) ? positive : head.tycon == kVariant && head.open == positive;
}

}  // namespace

Canonizer::Member Canonizer::state_for(uint32_t first) {
  OriginId origin;
  for (const Member& member : slice_from(members_, first).of(members_)) {
    const std::span<const Head> heads = source_->heads_of(member.state);
    if (heads.empty()) continue;
    origin = heads[0].origin ? heads[0].origin : member.origin;
    break;
  }
  if (!twins_.empty()) {
    for (Member& member : slice_from(members_, first).of(members_)) member.state = twins_[member.state.index];
  }
  const StateId fresh{size32(sets_)};
  StateId known;
  if (members_.size() > first + 1) {
    budget_.spend(members_.size() - first);
    sort_stably(members_.begin() + first, members_.end(),
                [](const Member& a, const Member& b) { return a.state < b.state; });
    members_.erase(std::unique(members_.begin() + first, members_.end(),
                               [](const Member& a, const Member& b) { return a.state == b.state; }),
                   members_.end());
  }
  const std::span<const Member> set = slice_from(members_, first).of(members_);
  if (set.size() == 1) {
    if (!singletons_.insert(set[0].state.index, fresh)) known = singletons_[set[0].state.index];
  } else {
    uint64_t hash = 0;
    for (const Member& member : set) hash = mix(hash, member.state.index);
    for (auto [entry, end] = larger_sets_.equal_range(hash); entry != end && !known; ++entry) {
      if (std::ranges::equal(set, sets_[entry->second.index].of(members_), {}, &Member::state,
                             &Member::state))
        known = entry->second;
    }
    if (!known) larger_sets_.emplace(hash, fresh);
  }
  if (known) {
    members_.resize(first);
    return {known, origin};
  }
  if (sets_.size() > Limits::kTypeNodes) type_too_large();
  if (members_.size() > size_t{2} * Limits::kConstraints) too_much_work();
  sets_.push_back(slice_from(members_, first));
  result_->states.push_back({(*source_)[set[0].state].polarity, {}, {}});
  return {fresh, origin};
}

void Canonizer::copy_head(const Head& head) {
  const uint32_t first = size32(result_->arcs);
  for (const Automaton::Arc& arc : source_->arcs_of(head)) {
    members_.push_back({arc.target, arc.origin});
    const Member target = state_for(size32(members_) - 1);
    result_->arcs.push_back({arc.label, target.state, target.origin, arc.label_origin});
  }
  result_->heads.push_back(
      {head.tycon, head.alias, head.open, head.origin, slice_from(result_->arcs, first)});
}

void Canonizer::merge_heads(std::span<const Head> heads, Polarity polarity) {
  Head merged = heads[0];
  size_t restricting = 0;
  arcs_.clear();
  for (uint32_t i = 0; i < heads.size(); ++i) {
    merged.alias = preferred_alias(merged.alias, heads[i].alias);
    merged.open =
        polarity == Polarity::Positive ? merged.open || heads[i].open : merged.open && heads[i].open;
    if (restricts(heads[i], polarity)) ++restricting;
    for (Automaton::Arc arc : source_->arcs_of(heads[i])) {
      if (!arc.origin && i > 0) arc.origin = heads[i].origin;
      if (!arc.label_origin && i > 0) arc.label_origin = heads[i].origin;
      arcs_.push_back({arc, i});
    }
  }
  budget_.spend(arcs_.size());
  const auto by_label = [](const MemberArc& a, const MemberArc& b) { return a.arc.label < b.arc.label; };
  sort_stably(arcs_.begin(), arcs_.end(), by_label);
  const auto is_restricting = [&](const MemberArc& member) {
    return restricts(heads[member.head], polarity);
  };
  const auto survives = [&](auto begin, auto end) {
    if (restricting == 0) return true;
    if (static_cast<size_t>(std::count_if(begin, end, is_restricting)) < restricting) return false;
    // [ `A ] and [ `A of int | .. ] have no tag in common.
    const auto [twin, twin_end] =
        std::equal_range(arcs_.begin(), arcs_.end(), MemberArc{{begin->arc.label.twin()}, 0}, by_label);
    return std::all_of(twin, twin_end, is_restricting);
  };
  merged.arcs.first = size32(result_->arcs);
  for (auto begin = arcs_.begin(), end = begin; begin != arcs_.end(); begin = end) {
    while (end != arcs_.end() && end->arc.label == begin->arc.label) ++end;
    if (!survives(begin, end)) continue;
    const uint32_t first = size32(members_);
    for (auto member = begin; member != end; ++member)
      members_.push_back({member->arc.target, member->arc.origin});
    const Member target = state_for(first);
    result_->arcs.push_back({begin->arc.label, target.state, target.origin, begin->arc.label_origin});
  }
  merged.arcs = slice_from(result_->arcs, merged.arcs.first);
  result_->heads.push_back(merged);
}

void Canonizer::fill(StateId state) {
  const Polarity polarity = (*result_)[state].polarity;
  heads_.clear();
  for (const Member& member : sets_[state.index].of(members_)) {
    for (Head head : source_->heads_of(member.state)) {
      if (!head.origin) head.origin = member.origin;
      heads_.push_back(head);
    }
  }
  budget_.spend(heads_.size());
  sort_stably(heads_.begin(), heads_.end(), [](const Head& a, const Head& b) { return a.tycon < b.tycon; });
  // `top` absorbs a join, and `bot` a meet. They sort first.
  if (!heads_.empty() && heads_[0].tycon <= kBottom) heads_.resize(1);
  const uint32_t first = size32(result_->heads);
  for (size_t begin = 0, end = 1; begin < heads_.size(); begin = end++) {
    const TyconId tycon = heads_[begin].tycon;
    while (end < heads_.size() && heads_[end].tycon == tycon && tycon != kChoice && tycon != kBoth) ++end;
    if (end == begin + 1) {
      copy_head(heads_[begin]);
    } else {
      merge_heads(std::span(heads_).subspan(begin, end - begin), polarity);
    }
  }
  result_->states[state.index].heads = slice_from(result_->heads, first);
  if (result_->arcs.size() > Limits::kConstraints) type_too_large();
}

/// A set flows to another if any of its members flows to any of the other's.
void Canonizer::add_flows() {
  Automaton& result = *result_;
  containing_.build(size32(source_->states), [&](auto add) {
    for (StateId state{0}; state.index < sets_.size(); ++state.index) {
      if (result[state].polarity == Polarity::Negative) continue;
      for (const Member& member : sets_[state.index].of(members_)) add(member.state.index, state);
    }
  });
  for (uint32_t state = 0; state < sets_.size(); ++state) {
    if (result.states[state].polarity == Polarity::Positive) continue;
    const uint32_t first = size32(result.flows);
    seen_.clear();
    for (const Member& member : sets_[state].of(members_)) {
      for (const StateId old_target : source_->flows_of(member.state)) {
        budget_.spend(containing_[old_target.index].size() + 1);
        for (const StateId target : containing_[old_target.index]) {
          if (seen_.insert(target.index)) result.flows.push_back(target);
        }
      }
    }
    if (result.flows.size() > Limits::kConstraints) too_much_work();
    std::sort(result.flows.begin() + first, result.flows.end());
    result.states[state].flows = slice_from(result.flows, first);
  }
}

/// Many states may share one wide head: in an interpreter with a case for each of many tags, every operand is
/// below the parameter's variant. Each would get a copy of its arcs, only for minimization to merge them.
void Canonizer::find_twins() {
  constexpr uint32_t kWide = 32;
  const Automaton& source = *source_;
  const auto is_wide = [](const Head& head) { return head.arcs.count > kWide; };
  twins_.clear();
  if (source.arcs.size() <= kWide || std::ranges::count_if(source.heads, is_wide) < 2) return;
  containing_.build(size32(source.states), [&](auto add) {
    source.for_each_flow([&](StateId from, StateId to) { add(to.index, from); });
  });
  std::map<std::vector<uint32_t>, StateId> first_alike;
  for (StateId state{0}; state.index < source.states.size(); ++state.index) {
    twins_.push_back(state);
    if (std::ranges::none_of(source.heads_of(state), is_wide)) continue;
    std::vector<uint32_t> key = {static_cast<uint32_t>(source[state].polarity), source[state].heads.count};
    for (const Head& head : source.heads_of(state))
      key.insert(key.end(),
                 {head.tycon.index, head.alias.index, head.open ? 1U : 0U, head.arcs.first, head.arcs.count});
    for (const StateId other :
         source[state].polarity == Polarity::Negative ? source.flows_of(state) : containing_[state.index])
      key.push_back(other.index);
    twins_.back() = first_alike.try_emplace(std::move(key), state).first->second;
  }
}

std::vector<StateId> Canonizer::members(StateId state) const {
  std::vector<StateId> all;
  for (const Member& member : sets_[state.index].of(members_)) all.push_back(member.state);
  return all;
}

void Canonizer::canonize(const Automaton& source, Automaton& result) {
  source_ = &source;
  result_ = &result;
  budget_ = {};
  result.clear();
  members_.clear();
  sets_.clear();
  singletons_.clear();
  if (!larger_sets_.empty()) larger_sets_ = {};
  find_twins();
  for (const Automaton::Root& root : source.roots) {
    members_.push_back({root.state, root.origin});
    const Member target = state_for(size32(members_) - 1);
    result.roots.push_back({target.state, target.origin});
  }
  for (StateId state{0}; state.index < sets_.size(); ++state.index) fill(state);
  if (!source.flows.empty()) add_flows();
}

}  // namespace sublet
