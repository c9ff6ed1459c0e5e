#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sublet {

struct Flow {
  uint32_t from;
  uint32_t to;
  /// A variable says it already. It may be said again.
  bool covered = false;
};

/// A type variable: it occurs at these inputs and outputs, and so says that each of the one flows to each of
/// the other.
struct Biclique {
  std::vector<uint32_t> inputs;
  std::vector<uint32_t> outputs;
};

/// Variables that say exactly these flows, written few times. `weights` is how often each state is written.
/// The best cover is NP-hard; this takes the best of three greedy ones for each connected part.
std::vector<Biclique> cover_flows(std::span<const Flow> flows, std::span<const uint32_t> weights);

}  // namespace sublet
