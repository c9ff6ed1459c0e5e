#pragma once

#include <unordered_set>

#include "constraints/builder.h"
#include "systems/sub/closure/promotion.h"

namespace sublet {

/// Solves subtyping constraints by closing them under transitivity and decomposition as they arrive
/// (Pottier, section 4.1). The constructors are in subtyping.cpp, the closure in closure.cpp, its rules for
/// quantified types in quantifiers.cpp, and what keeps it linear on variables with many bounds in
/// many_bounds.cpp.
class SubtypeSolver : public Solver {
 public:
  explicit SubtypeSolver(Types& types) : types_(types), builder_(types, *this) { builder_.folds = true; }

  Ref fresh() override { return {graph.add_variable().bits(), {}}; }
  Ref apply(TyconId tycon, std::span<const Ref> arguments, OriginId origin) override;
  void set_written(Ref applied, uint32_t parameter, Ref written) override;
  Ref row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) override;
  Ref named(Ref type, TyconId abbreviation) override;
  void constrain(Ref lower, Ref upper, Span place) override;
  std::optional<FunctionParts> as_function(Ref type) override;
  TyconId as_constant(Ref type) override;

  /// kChoice or kBoth of the members, or a kRecord that numbers them.
  Ref connective(TyconId tycon, std::span<const Ref> members, OriginId origin);
  /// The closed type that some constant is declared below.
  Ref supertype(TypeId type, OriginId origin);
  /// Adds the constraint only if it holds. Reports nothing.
  bool try_constrain(Ref lower, Ref upper);
  /// Forgets the constraint that was being closed, after an exception.
  void reset();

  /// A frame is a part of the graph that shares nothing with the rest. Frames nest.
  Graph::Mark open_frame() {
    ++frame_;
    return graph.mark();
  }
  void close_frame(const Graph::Mark& mark) {
    --frame_;
    graph.rollback(mark);
  }

  Graph graph;
  /// If set, it gets each constraint as it is given, without its consequences.
  std::vector<Inequality>* log = nullptr;

 private:
  static constexpr uint32_t kNoParent = UINT32_MAX;
  /// A constraint that is waiting, or is done and kept for the path to those that came from it.
  struct Pending {
    Term lower;
    Term upper;
    OriginId lower_origin;
    OriginId upper_origin;
    uint32_t parent;
    /// The step from the parent, if this came from decomposing it.
    TyconId tycon;
    Label label;
    /// What has come from it is what the body of its upper side has asked for.
    bool is_generalised = false;
    /// What has come from it is enough, and may not be necessary.
    bool is_guess = false;
  };
  /// A clash whose sketches wait until the closure is complete.
  struct Failed {
    Clash clash;
    Term lower;
    Term upper;
  };

  /// What `Graph::remember` keeps for each frame.
  enum class FrameFact : uint8_t { Supertype, Instance, Parent, Tags };
  [[nodiscard]] uint64_t frame_key(FrameFact fact, uint32_t detail) const {
    constexpr uint32_t kDepthBits = 24;
    return pair_key(UINT32_MAX - (static_cast<uint32_t>(fact) << kDepthBits) - frame_, detail);
  }

  void close();
  bool holds_apart(const std::function<void()>& add);
  void step(uint32_t index);
  void add_lower(uint32_t index);
  bool summarize(uint32_t index);
  std::optional<uint32_t> shape_to_summarize(Term variable, Term bound);
  bool merge_cycle(uint32_t index);
  [[nodiscard]] bool is_plainly_below(Term lower, Term upper) const;
  bool route_to_index(uint32_t index);
  void route_by_tags(uint32_t index, Side side);
  [[nodiscard]] bool is_variant(Term term, bool open) const;
  void unfold(uint32_t index);
  Ref unfolded(Term folded, OriginId origin);
  Ref listed_part(const Node& folded, const Node& other, OriginId origin);
  void compare(uint32_t index);
  [[nodiscard]] std::vector<NameId> labels_of(const Node& row) const;
  void compare_records(uint32_t index, const Node& lower, const Node& upper);
  void compare_variants(uint32_t index, const Node& lower, const Node& upper);
  void descend(uint32_t index, TyconId tycon, const Slot& lower, const Slot& upper);
  void choose(uint32_t index);
  [[nodiscard]] bool is_polymorphic(Term term) const;
  Term build_body(Term polymorphic, TypeId type, RegionId rigid);
  void take_instance(uint32_t index);
  void generalise(uint32_t index);
  bool note_opened(Term lower, Term upper);
  bool enter_body(const Pending& item);
  bool assume(Term lower, Term upper);
  void add_assumed(Ref constant, Side side, std::vector<Ref>& out) const;
  bool defer(const Pending& item);
  Ref declared_for(Term applied, TypeId type, FrameFact fact, OriginId origin);
  Ref present_tags(Term private_row, OriginId origin);
  void add_supertypes(Ref type, std::vector<Ref>& out);
  Clash& fail(uint32_t index, Clash::Kind kind);
  TypeId sketch(Term term, Polarity polarity, uint32_t depth);
  Ref make_row(TyconId tycon, bool open, std::span<const Labelled> items, bool present_only, OriginId origin);

  Types& types_;
  Builder builder_;
  std::vector<Pending> work_;
  std::vector<Failed> failed_;
  /// Pairs of nodes that are compared already. Only a long closure fills it.
  std::unordered_set<uint64_t> compared_;
  /// The pairs that enclosing trials are about to decide. They may be assumed: types are regular trees.
  std::vector<uint64_t> assumed_;
  /// The quantifiers whose bodies are being closed, and the pairs for which this closure has entered one.
  std::vector<QuantifierScope> scopes_;
  std::vector<std::vector<uint32_t>> opened_;
  uint32_t frame_ = 0;
  bool closing_ = false;
  uint32_t trials_ = 0;
  uint64_t trial_steps_ = 0;
};

}  // namespace sublet
