#pragma once

#include <map>
#include <vector>

#include "base/graphs.h"
#include "base/limits.h"
#include "systems/sub/closure/subtyping.h"

namespace sublet {

/// A set of constraints, with the types that a typing shows of it. A type may contain itself.
struct Inequalities {
  static constexpr uint32_t kNone = UINT32_MAX;
  /// A variable, a base type or a constructed type.
  struct Item {
    /// None for a variable.
    TyconId tycon;
    TyconId alias;
    OriginId origin;
    Slice parts;
    /// What has been substituted for a variable.
    uint32_t link = kNone;
    /// A variant that may have other tags too.
    bool open = false;
    /// A constant whose place in the order only an `Entailment` knows.
    bool is_assumed = false;

    [[nodiscard]] bool is_variable() const { return !tycon; }
    [[nodiscard]] bool is_row() const { return has_labels(tycon); }
    [[nodiscard]] bool is_base() const { return tycon && !is_row() && parts.count == 0; }
    [[nodiscard]] bool is_constructed() const { return is_row() || parts.count > 0; }
  };
  /// An argument, a field or a tag. Those of a row are sorted by label. A bare tag has the type `[ ]`.
  struct Part {
    uint32_t item;
    Label label;
  };
  struct Constraint {
    uint32_t lower;
    uint32_t upper;
  };
  struct Root {
    uint32_t item;
    /// Neither positive nor negative if any solution will do.
    Variance position;
  };

  std::vector<Item> items;
  std::vector<Part> parts;
  std::vector<Constraint> constraints;
  std::vector<Root> roots;
  /// A written type that has been added, and what it asks of its variables.
  struct Written {
    uint32_t type = kNone;
    std::vector<Constraint> constraints;
  };
  /// What the `Decomposer` has built, so that it meets the same items again.
  std::map<std::vector<uint32_t>, Written> built;
  /// As in `Solver`.
  uint64_t stateful_instances = 0;

  const Item& operator[](uint32_t item) const { return items[item]; }
  uint32_t add(Item item);
  uint32_t fresh() { return add({}); }
  /// The same constructor, with new variables as its parts.
  uint32_t add_like(uint32_t item);
  /// Adds the items of a copy, and gives what has been added to their numbers.
  uint32_t add_all(const Inequalities& copy);
  uint32_t find(uint32_t item);
  uint32_t part(uint32_t item, uint32_t index) { return find(parts[items[item].parts.first + index].item); }
  /// None if the row lacks it.
  uint32_t field(uint32_t row, Label label);
  /// The same for all occurrences of a base type.
  [[nodiscard]] uint32_t identity(uint32_t item) const {
    return items[item].is_base() ? kNone - 1 - items[item].tycon.index : item;
  }
  /// All that `from` has in it, itself first.
  std::vector<uint32_t> reach(uint32_t from);
  [[nodiscard]] Variance variance(const Types& types, uint32_t item, uint32_t index) const;
  /// The top of a type, for a message.
  TypeId sketch(Types& types, uint32_t item, uint32_t depth = Limits::kSketchDepth);
  [[nodiscard]] size_t size() const { return items.size() + parts.size() + constraints.size(); }
  void clear();
};

/// Reads constraints out of a graph.
class InequalityReader {
 public:
  void read(const Graph& graph, std::span<const Inequality> constraints, Inequalities& result);
  /// Goes on with a set that has items already. Each of `variables` is the item at its index.
  void extend(const Graph& graph, Inequalities& result, std::span<const Ref> variables,
              std::span<const uint32_t> items);
  /// Adds one more type to that result.
  uint32_t item(Ref type);

 private:
  const Graph* graph_ = nullptr;
  Inequalities* result_ = nullptr;
  StampedTable<uint32_t> items_;
};

}  // namespace sublet
