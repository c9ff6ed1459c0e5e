#pragma once

#include <unordered_map>
#include <vector>

#include "base/graphs.h"
#include "base/limits.h"
#include "constraints/replacer.h"
#include "systems/sub/closure/subtyping.h"

namespace sublet {

/// A set of constraints over finite types, with the types that a typing shows of it.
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

    [[nodiscard]] bool is_variable() const { return !tycon; }
    [[nodiscard]] bool is_base() const { return tycon && !has_fields(tycon) && parts.count == 0; }
    [[nodiscard]] bool is_constructed() const { return has_fields(tycon) || parts.count > 0; }
  };
  /// An argument, or a field. Fields are sorted by the number of their label.
  struct Part {
    uint32_t item;
    NameId label;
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
  /// The ceilings of base types that have been built.
  std::unordered_map<TyconId, uint32_t> ceilings;

  const Item& operator[](uint32_t item) const { return items[item]; }
  uint32_t add(Item item);
  uint32_t fresh() { return add({}); }
  /// The same constructor, with new variables as its parts.
  uint32_t add_like(uint32_t item);
  uint32_t add_written(Types& types, TypeId type, OriginId origin);
  uint32_t find(uint32_t item);
  uint32_t part(uint32_t item, uint32_t index) { return find(parts[items[item].parts.first + index].item); }
  /// None if the record lacks it.
  uint32_t field(uint32_t record, NameId label);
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
  /// Adds one more type to the result of the last `read`.
  uint32_t item(Ref type);

 private:
  const Graph* graph_ = nullptr;
  Inequalities* result_ = nullptr;
  StampedTable<uint32_t> items_;
};

/// Copies parts of a set. In a copy nothing is substituted, and each item comes after its parts.
class Extractor {
 public:
  /// `source` must not change while copies are taken.
  void start(Inequalities& source);
  /// The same for two items that have a variable in common, directly or through constraints.
  uint32_t group(uint32_t item) { return connections_.group(source_->find(item)); }
  /// These roots, and the constraints that are connected with them.
  Inequalities extract(std::span<const Inequalities::Root> roots);
  /// The same types, with no constraint. It needs no `start`.
  Inequalities extract_types(Inequalities& source, std::span<const Inequalities::Root> roots);

 private:
  uint32_t copy(uint32_t item, Inequalities& result);

  Inequalities* source_ = nullptr;
  Connections connections_;
  Adjacency<Inequalities::Constraint> by_group_;
  StampedTable<uint32_t> copies_;
  StampedTable<bool> taken_;
  std::vector<Inequalities::Part> parts_;
};

/// Adds a copy, as `Extractor` makes them, to a solver, and gives its roots.
void paste(const Inequalities& copy, Solver& solver, std::vector<Ref>& roots, Replacer* replacer = nullptr);
Inequalities substitute(Inequalities copy, Substitution& substitution);
bool same_shape(const Inequalities& a, const Inequalities& b);

}  // namespace sublet
