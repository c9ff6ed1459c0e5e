#pragma once

#include <map>
#include <span>
#include <string_view>
#include <vector>

#include "constraints/solver.h"
#include "schemes/scheme.h"

namespace sublet {

/// The innermost frame, as `explain` asks about it.
struct FrameView {
  /// Its outputs, and then a type for each entry of `context`.
  std::span<const Ref> roots;
  std::span<const Scheme::Entry> context;
  /// The types of some names in the source.
  std::span<const Ref> named;
  /// The stages end with the one that solves the constraints.
  bool has_clash = false;

  [[nodiscard]] size_t outputs() const { return roots.size() - context.size(); }
};

/// A frame's typing at one stage of a system's work on it. In all the diagrams of a frame, a variable has one
/// number. Of those that are merged the lowest stays, and the named ones come first.
struct Diagram {
  struct Constraint {
    TypeId lower;
    TypeId upper;
    bool is_equation = false;
  };
  /// These variables have become `into`, which is one of them, a new variable, or another type.
  struct Merge {
    std::vector<uint32_t> variables;
    TypeId into;
    /// It stands for them together in some places, and they may stay in others.
    bool is_set = false;
  };
  /// The lengths of the shortest fences that start up and down.
  struct Distance {
    TypeId from;
    TypeId to;
    uint32_t up;
    uint32_t down;
  };

  std::string_view name;
  /// As in `FrameView`. An entry that has been dropped is none.
  std::vector<TypeId> roots;
  std::vector<Constraint> constraints;
  /// If they are known at this stage. A variable that is not listed is neutral.
  std::map<uint32_t, Variance> polarities;
  std::vector<Merge> merges;
  /// A variable that stays as the input, and the new one for the output.
  std::vector<std::pair<uint32_t, uint32_t>> splits;
  std::vector<Distance> distances;
};

struct Diagrams {
  /// The variable for each of `FrameView::named`, or none.
  std::vector<TypeId> named;
  std::vector<Diagram> stages;
};

/// Numbers the variables of a frame's diagrams, by whatever key its system has for them.
class DiagramVariables {
 public:
  explicit DiagramVariables(Types& types) : types_(types) {}

  uint32_t number(uint64_t key) {
    const auto [entry, is_new] = numbers_.try_emplace(key, size32(variables_));
    if (is_new) fresh();
    return entry->second;
  }
  uint32_t fresh() {
    variables_.push_back(types_.variable(size32(variables_)));
    return size32(variables_) - 1;
  }
  /// Always the same node.
  TypeId operator[](uint32_t number) const { return variables_[number]; }

 private:
  Types& types_;
  std::map<uint64_t, uint32_t> numbers_;
  std::vector<TypeId> variables_;
};

}  // namespace sublet
