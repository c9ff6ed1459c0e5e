#include "systems/sub/simplify/minimization.h"

#include <algorithm>

namespace sublet {
namespace {

using Head = Automaton::Head;
using Arc = Automaton::Arc;

constexpr uint32_t kEnd = UINT32_MAX;

}  // namespace

std::span<const StateId> Minimizer::neighbours(StateId state) const {
  if (source_->flows.empty()) return {};
  return (*source_)[state].polarity == Polarity::Negative ? source_->flows_of(state)
                                                          : predecessors_[state.index];
}

uint64_t Minimizer::hash_key(StateId state) const {
  uint64_t hash = mix(0, static_cast<uint64_t>((*source_)[state].polarity));
  for (const Head& head : source_->heads_of(state)) {
    hash = mix(hash, pair_key(head.tycon.index, head.alias.index));
    for (const Arc& arc : source_->arcs_of(head)) hash = mix(hash, arc.label.bits());
    hash = mix(hash, head.open ? 1 : 0);
  }
  for (const StateId neighbour : neighbours(state)) hash = mix(hash, neighbour.index);
  return hash;
}

bool Minimizer::same_key(StateId a, StateId b) const {
  const Automaton& source = *source_;
  return source[a].polarity == source[b].polarity && std::ranges::equal(neighbours(a), neighbours(b)) &&
         std::ranges::equal(source.heads_of(a), source.heads_of(b), [&](const Head& x, const Head& y) {
           return x.tycon == y.tycon && x.alias == y.alias && x.open == y.open &&
                  std::ranges::equal(source.arcs_of(x), source.arcs_of(y), {}, &Arc::label, &Arc::label);
         });
}

void Minimizer::partition_by_key() {
  const uint32_t count = size32(source_->states);
  if (!source_->flows.empty()) {
    predecessors_.build(count, [&](auto add) {
      source_->for_each_flow([&](StateId from, StateId to) { add(to.index, from); });
    });
  }
  keys_.clear();
  for (uint32_t state = 0; state < count; ++state) keys_.emplace_back(hash_key(StateId{state}), state);
  std::sort(keys_.begin(), keys_.end());
  blocks_.clear();
  order_.resize(count);
  place_.resize(count);
  block_of_.resize(count);
  for (uint32_t i = 0; i < count; ++i) {
    const uint32_t state = keys_[i].second;
    if (i == 0 || keys_[i - 1].first != keys_[i].first ||
        !same_key(StateId{keys_[i - 1].second}, StateId{state}))
      blocks_.push_back({i, i, 0});
    ++blocks_.back().end;
    order_[i] = state;
    place_[state] = i;
    block_of_[state] = size32(blocks_) - 1;
  }
}

void Minimizer::mark(uint32_t state) {
  Block& block = blocks_[block_of_[state]];
  if (block.marked == 0) touched_.push_back(block_of_[state]);
  const uint32_t to = block.first + block.marked++;
  const uint32_t from = place_[state];
  std::swap(order_[from], order_[to]);
  place_[order_[from]] = from;
  place_[state] = to;
}

/// The smaller half becomes a new block, and so a splitter: that is what bounds the time.
void Minimizer::split_marked() {
  for (const uint32_t index : touched_) {
    Block& block = blocks_[index];
    const uint32_t middle = block.first + std::exchange(block.marked, 0);
    if (middle == block.end) continue;
    const bool front_is_smaller = middle - block.first <= block.end - middle;
    const Block smaller = front_is_smaller ? Block{std::exchange(block.first, middle), middle, 0}
                                           : Block{middle, std::exchange(block.end, middle), 0};
    for (uint32_t i = smaller.first; i < smaller.end; ++i) block_of_[order_[i]] = size32(blocks_);
    blocks_.push_back(smaller);
  }
  touched_.clear();
}

void Minimizer::refine() {
  const Automaton& source = *source_;
  // A state that is alone in its block cannot be split off, so its arcs do not count.
  const auto can_split = [&](uint32_t state) {
    return blocks_[block_of_[state]].end - blocks_[block_of_[state]].first > 1;
  };
  bool has_arcs = false;
  source.for_each_arc([&](StateId state, const Arc&) { has_arcs = has_arcs || can_split(state.index); });
  if (!has_arcs) return;
  incoming_.build(size32(source.states), [&](auto add) {
    Incoming last{kEnd, 0};
    source.for_each_arc([&](StateId state, const Arc& arc) {
      last = {state.index, state.index == last.source ? last.position + 1 : 0};
      if (can_split(state.index)) add(arc.target.index, last);
    });
  });
  for (uint32_t splitter = 0; splitter < blocks_.size();
       ++splitter) {  // NOLINT(modernize-loop-convert): it grows
    buckets_.clear();
    bucketed_.clear();
    positions_.clear();
    for (uint32_t i = blocks_[splitter].first; i < blocks_[splitter].end; ++i) {
      for (const Incoming& arc : incoming_[order_[i]]) {
        if (buckets_.insert(arc.position, kEnd)) positions_.push_back(arc.position);
        bucketed_.push_back({arc.source, std::exchange(buckets_[arc.position], size32(bucketed_))});
      }
    }
    for (const uint32_t position : positions_) {
      for (uint32_t at = buckets_[position]; at != kEnd; at = bucketed_[at].next) mark(bucketed_[at].source);
      split_marked();
    }
  }
}

void Minimizer::build_quotient(Automaton& result) {
  const Automaton& source = *source_;
  renamed_.assign(blocks_.size(), {});
  uint32_t count = 0;
  for (const uint32_t block : block_of_) {
    if (!renamed_[block]) renamed_[block] = StateId{count++};
  }
  const auto rename = [&](StateId state) { return renamed_[block_of_[state.index]]; };
  result.clear();
  for (StateId state{0}; state.index < source.states.size(); ++state.index) {
    const std::span<const Head> heads = source.heads_of(state);
    if (const StateId merged = rename(state); merged.index < result.states.size()) {
      // Where the members disagree on the origin of a part, the place of the whole is the one that is true of
      // all.
      for (size_t i = 0; i < heads.size(); ++i) {
        const std::span<Arc> kept = result.heads_of(merged)[i].arcs.of(result.arcs);
        for (size_t j = 0; j < kept.size(); ++j) {
          if (kept[j].origin != source.arcs_of(heads[i])[j].origin) kept[j].origin = {};
          if (kept[j].label_origin != source.arcs_of(heads[i])[j].label_origin) kept[j].label_origin = {};
        }
      }
      continue;
    }
    const uint32_t first_head = size32(result.heads);
    for (Head head : heads) {
      head.arcs = append(result.arcs, source.arcs_of(head));
      for (Arc& arc : head.arcs.of(result.arcs)) arc.target = rename(arc.target);
      result.heads.push_back(head);
    }
    const uint32_t first_flow = size32(result.flows);
    for (const StateId target : source.flows_of(state)) result.flows.push_back(rename(target));
    std::sort(result.flows.begin() + first_flow, result.flows.end());
    result.flows.erase(std::unique(result.flows.begin() + first_flow, result.flows.end()),
                       result.flows.end());
    result.states.push_back(
        {source[state].polarity, slice_from(result.heads, first_head), slice_from(result.flows, first_flow)});
  }
  for (const Automaton::Root& root : source.roots) result.roots.push_back({rename(root.state), root.origin});
}

void Minimizer::minimize(const Automaton& source, Automaton& result) {
  source_ = &source;
  partition_by_key();
  if (blocks_.size() == source.states.size()) {
    result = source;
    renamed_.clear();
    return;
  }
  refine();
  build_quotient(result);
}

}  // namespace sublet
