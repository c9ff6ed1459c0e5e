#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

#include "base/id.h"

namespace sublet {

/// Tarjan's strongly connected components, on an explicit stack and with buffers that are reused.
class ComponentFinder {
 public:
  void reset(uint32_t nodes) {
    order_.assign(nodes, kUnseen);
    seen_ = 0;
  }

  /// Calls `found(members)` for each new component that `root` reaches, after those that it depends on.
  /// `successors(node, out)` appends to the vector `out`.
  template <class Successors, class Found>
  void search(uint32_t root, Successors successors, Found found) {
    if (order_[root] != kUnseen) return;
    const auto enter = [&](uint32_t node) {
      order_[node] = ++seen_;
      path_.push_back({node, seen_, size32(edges_), size32(open_)});
      open_.push_back(node);
      successors(node, edges_);
    };
    enter(root);
    while (!path_.empty()) {
      Visit& visit = path_.back();
      if (edges_.size() > visit.first_edge) {
        const uint32_t next = edges_.back();
        edges_.pop_back();
        if (order_[next] == kUnseen) {
          enter(next);
        } else {
          visit.lowest = std::min(visit.lowest, order_[next]);
        }
        continue;
      }
      const Visit done = visit;
      path_.pop_back();
      if (done.lowest == order_[done.node]) {
        const std::span<const uint32_t> members = slice_from(open_, done.first_open).of(open_);
        for (const uint32_t member : members) order_[member] = kDone;
        found(members);
        open_.resize(done.first_open);
      } else {
        path_.back().lowest = std::min(path_.back().lowest, done.lowest);
      }
    }
  }

 private:
  static constexpr uint32_t kUnseen = 0;
  static constexpr uint32_t kDone = UINT32_MAX;
  struct Visit {
    uint32_t node;
    uint32_t lowest;
    uint32_t first_edge;
    uint32_t first_open;
  };

  std::vector<uint32_t> order_;
  std::vector<uint32_t> open_;
  std::vector<uint32_t> edges_;
  std::vector<Visit> path_;
  uint32_t seen_ = 0;
};

/// Union-find over 0 … n-1. The smallest member stands for its set.
class DisjointSets {
 public:
  void reset(uint32_t count) {
    parents_.resize(count);
    std::iota(parents_.begin(), parents_.end(), 0);
  }
  uint32_t add() {
    parents_.push_back(size32(parents_));
    return parents_.back();
  }
  uint32_t find(uint32_t item) {
    while (parents_[item] != item) item = parents_[item] = parents_[parents_[item]];
    return item;
  }
  void unite(uint32_t a, uint32_t b) {
    const auto [low, high] = std::minmax({find(a), find(b)});
    parents_[high] = low;
  }

 private:
  std::vector<uint32_t> parents_;
};

/// Edges grouped by the node that they belong to, built in linear time.
template <class T>
class Adjacency {
 public:
  /// `for_each_edge(add)` calls `add(node, value)` for every edge. It is run twice.
  template <class ForEachEdge>
  void build(uint32_t nodes, ForEachEdge for_each_edge) {
    starts_.assign(nodes + 2, 0);
    for_each_edge([&](uint32_t node, const T&) { ++starts_[node + 2]; });
    for (uint32_t node = 2; node < starts_.size(); ++node) starts_[node] += starts_[node - 1];
    values_.resize(starts_.back());
    for_each_edge([&](uint32_t node, const T& value) { values_[starts_[node + 1]++] = value; });
  }
  std::span<const T> operator[](uint32_t node) const {
    return {values_.data() + starts_[node], starts_[node + 1] - starts_[node]};
  }

 private:
  std::vector<uint32_t> starts_;
  std::vector<T> values_;
};

/// Which parts of a type graph have a variable in common. Sharing a ground part, such as `int`, is no
/// connection.
class Connections {
 public:
  void reset(uint32_t nodes) {
    sets_.reset(nodes);
    varies_.assign(nodes, false);
    edges_.clear();
  }
  void add_child(uint32_t parent, uint32_t child) { edges_.emplace_back(parent, child); }
  void add_variable(uint32_t node) {
    if (!varies_[node]) work_.push_back(node);
    varies_[node] = true;
  }
  void connect(uint32_t a, uint32_t b) { sets_.unite(a, b); }

  /// Call once, after the graph is given.
  void solve() {
    parents_.build(size32(varies_), [&](auto add) {
      for (const auto& [parent, child] : edges_) add(child, parent);
    });
    while (!work_.empty()) {
      const uint32_t node = work_.back();
      work_.pop_back();
      for (const uint32_t parent : parents_[node]) {
        connect(node, parent);
        add_variable(parent);
      }
    }
  }
  [[nodiscard]] bool varies(uint32_t node) const { return varies_[node]; }
  uint32_t group(uint32_t node) { return sets_.find(node); }

 private:
  DisjointSets sets_;
  std::vector<bool> varies_;
  std::vector<uint32_t> work_;
  std::vector<std::pair<uint32_t, uint32_t>> edges_;
  Adjacency<uint32_t> parents_;
};

/// A table from small integers to values that is emptied in constant time.
template <class T>
class StampedTable {
 public:
  void clear() { ++stamp_; }
  [[nodiscard]] const T* find(uint32_t key) const {
    return key < cells_.size() && cells_[key].stamp == stamp_ ? &cells_[key].value : nullptr;
  }
  /// False if the key is there already; then its value stays.
  bool insert(uint32_t key, T value = {}) {
    if (key >= cells_.size()) cells_.resize(size_t{key} + key / 2 + 1);
    if (cells_[key].stamp == stamp_) return false;
    cells_[key] = {stamp_, value};
    return true;
  }
  /// The key must be there.
  T& operator[](uint32_t key) { return cells_[key].value; }

 private:
  struct Cell {
    uint32_t stamp = 0;
    T value{};
  };
  std::vector<Cell> cells_;
  uint32_t stamp_ = 1;
};

}  // namespace sublet
