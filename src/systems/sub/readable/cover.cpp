#include "systems/sub/readable/cover.h"

#include <algorithm>
#include <bit>
#include <map>

#include "base/graphs.h"

namespace sublet {
namespace {

using Mask = uint64_t;
constexpr size_t kMaskBits = 64;

Mask bit(size_t index) { return Mask{1} << index; }

template <class Visit>
void for_each_bit(Mask mask, Visit visit) {
  for (; mask != 0; mask &= mask - 1) visit(static_cast<size_t>(std::countr_zero(mask)));
}

/// A connected part with at most 64 inputs and 64 outputs, as a matrix of bits.
class SmallCover {
 public:
  SmallCover(std::span<const Flow> flows, std::vector<uint32_t> inputs, std::vector<uint32_t> outputs,
             std::span<const uint32_t> weights)
      : inputs_(std::move(inputs)),
        outputs_(std::move(outputs)),
        weights_(weights),
        allowed_(inputs_.size()),
        needed_(inputs_.size()) {
    for (const Flow& flow : flows) {
      const auto row = static_cast<size_t>(std::ranges::lower_bound(inputs_, flow.from) - inputs_.begin());
      const Mask column =
          bit(static_cast<size_t>(std::ranges::lower_bound(outputs_, flow.to) - outputs_.begin()));
      allowed_[row] |= column;
      if (!flow.covered) needed_[row] |= column;
    }
  }

  void solve(std::vector<Biclique>& result) const {
    std::vector<Block> by_input;
    std::vector<Block> by_output;
    for (const Mask row : allowed_) by_input.push_back(widest(row));
    for (size_t column = 0; column < outputs_.size(); ++column) {
      Mask common = ~Mask{0};
      for_each_bit(widest(bit(column)).rows, [&](size_t row) { common &= allowed_[row]; });
      by_output.push_back(widest(common));
    }
    std::vector<Block> both = by_input;
    append(both, by_output);
    std::vector<Block> best = greedy(by_output);
    for (const std::vector<Block>& other : {greedy(by_input), greedy(both)}) {
      if (std::pair(cost(other), other.size()) < std::pair(cost(best), best.size())) best = other;
    }
    for (const Block& block : best) {
      Biclique& biclique = result.emplace_back();
      for_each_bit(block.rows, [&](size_t row) { biclique.inputs.push_back(inputs_[row]); });
      for_each_bit(block.columns, [&](size_t column) { biclique.outputs.push_back(outputs_[column]); });
    }
  }

 private:
  struct Block {
    Mask rows = 0;
    Mask columns = 0;
  };

  [[nodiscard]] Block widest(Mask columns) const {
    Block block{0, columns};
    for (size_t row = 0; row < allowed_.size(); ++row) {
      if ((allowed_[row] & columns) == columns) block.rows |= bit(row);
    }
    return block;
  }

  [[nodiscard]] uint64_t cost(std::span<const Block> blocks) const {
    uint64_t total = 0;
    for (const Block& block : blocks) {
      for_each_bit(block.rows, [&](size_t row) { total += weights_[inputs_[row]]; });
      for_each_bit(block.columns, [&](size_t column) { total += weights_[outputs_[column]]; });
    }
    return total;
  }

  /// The part of a block that still has something to say, and how much.
  static std::pair<Block, uint64_t> trim(Block block, const std::vector<Mask>& open) {
    Block useful;
    uint64_t gain = 0;
    for_each_bit(block.rows, [&](size_t row) {
      const Mask said = open[row] & block.columns;
      if (said != 0) useful.rows |= bit(row);
      useful.columns |= said;
      gain += static_cast<uint64_t>(std::popcount(said));
    });
    return {useful, gain};
  }

  static void say(Block block, std::vector<Mask>& open) {
    for_each_bit(block.rows, [&](size_t row) { open[row] &= ~block.columns; });
  }

  [[nodiscard]] std::vector<Block> greedy(const std::vector<Block>& candidates) const {
    std::vector<Block> chosen;
    for (std::vector<Mask> open = needed_;;) {
      Block best;
      uint64_t best_gain = 0;
      for (const Block& candidate : candidates) {
        const auto [block, gain] = trim(candidate, open);
        if (gain == 0 || (best_gain > 0 && gain * cost({&best, 1}) <= best_gain * cost({&block, 1})))
          continue;
        best = block;
        best_gain = gain;
      }
      if (best_gain == 0) break;
      say(chosen.emplace_back(best), open);
    }
    // A later choice may say what an earlier one was taken for.
    for (Block& block : chosen) {
      std::vector<Mask> open = needed_;
      for (const Block& other : chosen) {
        if (&other != &block) say(other, open);
      }
      block = trim(block, open).first;
    }
    std::erase_if(chosen, [](const Block& block) { return block.rows == 0; });
    return chosen;
  }

  std::vector<uint32_t> inputs_;
  std::vector<uint32_t> outputs_;
  std::span<const uint32_t> weights_;
  std::vector<Mask> allowed_;
  std::vector<Mask> needed_;
};

/// One variable for all the inputs that have the same outputs, or the other way round if that is shorter.
void cover_large(std::span<const Flow> flows, std::vector<Biclique>& result) {
  const auto group = [&](bool by_input) {
    std::map<uint32_t, std::vector<uint32_t>> others;
    for (const Flow& flow : flows) {
      if (!flow.covered) others[by_input ? flow.from : flow.to].push_back(by_input ? flow.to : flow.from);
    }
    std::map<std::vector<uint32_t>, std::vector<uint32_t>> groups;
    for (const auto& [state, neighbours] : others) groups[neighbours].push_back(state);
    std::pair<size_t, std::vector<Biclique>> cover;
    for (const auto& [neighbours, states] : groups) {
      cover.first += neighbours.size() + states.size();
      cover.second.push_back(by_input ? Biclique{states, neighbours} : Biclique{neighbours, states});
    }
    return cover;
  };
  const auto by_input = group(true);
  const auto by_output = group(false);
  append(result, by_input.first <= by_output.first ? by_input.second : by_output.second);
}

std::vector<uint32_t> distinct(std::span<const Flow> flows, uint32_t Flow::*end) {
  std::vector<uint32_t> states;
  for (const Flow& flow : flows) states.push_back(flow.*end);
  std::ranges::sort(states);
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

}  // namespace

std::vector<Biclique> cover_flows(std::span<const Flow> flows, std::span<const uint32_t> weights) {
  std::vector<Biclique> result;
  if (flows.empty()) return result;
  DisjointSets parts;
  parts.reset(size32(weights));
  for (const Flow& flow : flows) parts.unite(flow.from, flow.to);
  Adjacency<Flow> by_part;
  by_part.build(size32(weights), [&](auto add) {
    for (const Flow& flow : flows) add(parts.find(flow.from), flow);
  });
  for (uint32_t part = 0; part < weights.size(); ++part) {
    const std::span<const Flow> own = by_part[part];
    if (own.empty()) continue;
    std::vector<uint32_t> inputs = distinct(own, &Flow::from);
    std::vector<uint32_t> outputs = distinct(own, &Flow::to);
    if (inputs.size() * outputs.size() == own.size() && std::ranges::none_of(own, &Flow::covered)) {
      result.push_back({std::move(inputs), std::move(outputs)});
    } else if (inputs.size() <= kMaskBits && outputs.size() <= kMaskBits) {
      SmallCover(own, std::move(inputs), std::move(outputs), weights).solve(result);
    } else {
      cover_large(own, result);
    }
  }
  return result;
}

}  // namespace sublet
