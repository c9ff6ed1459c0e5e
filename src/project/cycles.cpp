#include "project/cycles.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/diagnostic.h"
#include "base/graphs.h"
#include "base/limits.h"
#include "base/wording.h"
#include "diagnose/messages.h"

namespace sublet {
namespace {

class UseGraph {
 public:
  explicit UseGraph(std::span<const ModuleUse> uses) {
    std::map<std::string_view, uint32_t> numbers;
    const auto number = [&](const std::string& module) {
      return numbers.emplace(module, size32(numbers)).first->second;
    };
    for (const ModuleUse& use : uses) edges_.push_back({number(use.user), number(use.used)});
    leaving_.resize(numbers.size());
    component_.resize(numbers.size());
    for (uint32_t i = 0; i < edges_.size(); ++i) leaving_[edges_[i].from].push_back(i);
    ComponentFinder finder;
    finder.reset(size32(numbers));
    for (uint32_t root = 0; root < numbers.size(); ++root) {
      finder.search(
          root,
          [&](uint32_t module, std::vector<uint32_t>& out) {
            for (const uint32_t use : leaving_[module]) out.push_back(edges_[use].to);
          },
          [&](std::span<const uint32_t> members) {
            for (const uint32_t member : members) component_[member] = members[0];
          });
    }
  }

  /// For each component that has a cycle, the uses on a shortest one through its first use.
  [[nodiscard]] std::vector<std::vector<uint32_t>> cycles() const {
    std::vector<std::vector<uint32_t>> all;
    std::vector<bool> is_done(component_.size());
    for (uint32_t use = 0; use < edges_.size(); ++use) {
      const uint32_t component = component_[edges_[use].from];
      if (component != component_[edges_[use].to] || is_done[component]) continue;
      is_done[component] = true;
      all.push_back(cycle_through(use));
    }
    return all;
  }

 private:
  [[nodiscard]] std::vector<uint32_t> cycle_through(uint32_t first) const {
    std::map<uint32_t, uint32_t> reached_by = {{edges_[first].to, first}};
    std::vector<uint32_t> queue = {edges_[first].to};
    for (size_t next = 0; !reached_by.contains(edges_[first].from); ++next) {
      for (const uint32_t use : leaving_[queue[next]]) {
        if (reached_by.emplace(edges_[use].to, use).second) queue.push_back(edges_[use].to);
      }
    }
    std::vector<uint32_t> cycle = {reached_by[edges_[first].from]};
    while (cycle.back() != first) cycle.push_back(reached_by[edges_[cycle.back()].from]);
    std::ranges::reverse(cycle);
    return cycle;
  }

  struct Edge {
    uint32_t from;
    uint32_t to;
  };
  std::vector<Edge> edges_;
  std::vector<std::vector<uint32_t>> leaving_;
  std::vector<uint32_t> component_;
};

Message describe(std::span<const ModuleUse> uses, const std::vector<uint32_t>& cycle) {
  const ModuleUse& first = uses[cycle.front()];
  Message message{.code = std::string(code_name(Code::Cyclic)),
                  .text = fmt::format("{0} uses {1}, which needs {0}: files cannot use each other in a cycle",
                                      backquoted(uses[cycle.back()].name), backquoted(first.name)),
                  .place = place_of(*first.sources, first.span),
                  .hints = {"move what they share into a file of its own, or pass it as an argument"}};
  for (size_t i = 1; i < cycle.size(); ++i) {
    if (i >= Limits::kCycleStepsShown && i + 1 < cycle.size()) continue;
    message.related.push_back({place_of(*uses[cycle[i]].sources, uses[cycle[i]].span),
                               fmt::format("{} uses {} here", backquoted(uses[cycle[i - 1]].name),
                                           backquoted(uses[cycle[i]].name))});
  }
  return message;
}

}  // namespace

bool report_cycles(std::span<const ModuleUse> uses, std::span<FileReport> files) {
  const std::vector<std::vector<uint32_t>> cycles = UseGraph(uses).cycles();
  if (cycles.empty()) return false;
  std::map<std::string_view, FileReport*> by_path;
  for (FileReport& file : files) by_path.emplace(file.path, &file);
  for (const std::vector<uint32_t>& cycle : cycles) {
    Message message = describe(uses, cycle);
    const auto found = by_path.find(message.place.path);
    if (found == by_path.end()) continue;
    FileReport* file = found->second;
    const auto position = [](const Message& other) {
      return std::pair(other.place.line, other.place.column);
    };
    const auto later = std::ranges::upper_bound(file->messages, position(message), {}, position);
    file->messages.insert(later, std::move(message));
  }
  return true;
}

}  // namespace sublet
