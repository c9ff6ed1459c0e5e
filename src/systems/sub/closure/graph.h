#pragma once

#include <vector>

#include "base/flat_map.h"
#include "constraints/solver.h"

namespace sublet {

/// A variable, a constructor with arguments (a node), or one without (an atom, which takes no space).
class Term {
 public:
  constexpr Term() = default;
  constexpr explicit Term(uint32_t bits) : bits_(bits) {}
  static constexpr Term variable(uint32_t index) { return Term(index << 2U); }
  static constexpr Term node(uint32_t index) { return Term((index << 2U) | 1U); }
  static constexpr Term atom(TyconId tycon) { return Term((tycon.index << 2U) | 2U); }

  [[nodiscard]] bool is_variable() const { return (bits_ & 3U) == 0; }
  [[nodiscard]] bool is_node() const { return (bits_ & 3U) == 1; }
  [[nodiscard]] bool is_atom() const { return (bits_ & 3U) == 2; }
  [[nodiscard]] uint32_t index() const { return bits_ >> 2U; }
  [[nodiscard]] uint32_t bits() const { return bits_; }
  friend bool operator==(Term, Term) = default;

 private:
  uint32_t bits_ = TypeId::kNone;
};

/// Names an argument of a constructor: a parameter's index, a field or a tag. An invariant parameter is two
/// arguments, what is read and what is written. A bare tag and one with a payload are different labels.
class Label {
 public:
  constexpr Label() = default;
  static constexpr Label parameter(uint32_t index, bool contravariant) {
    return Label((index << 2U) | (contravariant ? 1U : 0U));
  }
  static constexpr Label named(NameId name, bool bare) {
    return Label((name.index << 2U) | (bare ? 2U : 0U));
  }

  [[nodiscard]] uint32_t index() const { return bits_ >> 2U; }
  [[nodiscard]] NameId name() const { return NameId{index()}; }
  [[nodiscard]] bool contravariant() const { return (bits_ & 1U) != 0; }
  [[nodiscard]] bool bare() const { return (bits_ & 2U) != 0; }
  /// The same tag with the other arity.
  [[nodiscard]] Label twin() const { return Label(bits_ ^ 2U); }
  [[nodiscard]] Polarity polarity_within(Polarity parent) const {
    return contravariant() ? opposite(parent) : parent;
  }
  [[nodiscard]] uint32_t bits() const { return bits_; }
  // NOLINTNEXTLINE(modernize-use-nullptr): it misreads a defaulted <=>
  friend auto operator<=>(Label, Label) = default;

 private:
  constexpr explicit Label(uint32_t bits) : bits_(bits) {}
  uint32_t bits_ = 0;
};

/// Origins belong to the edges that lead to a constructor, so they survive when equal types are shared.
/// A missing one is that of the parent.
struct Slot {
  Label label;
  Term term;
  OriginId origin;
  OriginId label_origin;
};

struct Node {
  TyconId tycon;
  /// The abbreviation that the user wrote for it. Only display looks at it.
  TyconId alias;
  /// A variant that has, or accepts, any other tag too.
  bool open = false;
  /// Sorted by label.
  Slice slots;
};

/// Which of two abbreviations a merged type keeps. The order of merging must not matter.
inline TyconId preferred_alias(TyconId a, TyconId b) { return !a || (b && b > a) ? b : a; }

enum class Side : uint8_t { Lower, Upper };

/// What a variable is for. See many_bounds.cpp.
enum class Duty : uint8_t {
  Plain,
  /// It holds the open variants that another variable is below.
  Index,
  /// It has those bounds of an Index that mention one tag.
  Tag,
};

/// A set of subtyping constraints. Each variable lists its upper bounds, and every constructed lower bound
/// that reaches it. The graph only grows, so any earlier state is a prefix of it.
class Graph {
 public:
  struct Edge {
    Term term;
    OriginId origin;
    uint32_t next;
    uint32_t owner;  // twice the variable, plus the side

    [[nodiscard]] Inequality inequality() const {
      const Ref variable{Term::variable(owner / 2).bits(), {}};
      const Ref bound{term.bits(), origin};
      return owner % 2 == 0 ? Inequality{bound, variable, {}} : Inequality{variable, bound, {}};
    }
  };
  struct Mark {
    uint32_t variables = 0;
    uint32_t nodes = 0;
    uint32_t slots = 0;
    uint32_t edges = 0;
    uint32_t facts = 0;
    uint32_t merges = 0;
  };

  [[nodiscard]] Mark mark() const {
    return {size32(variables_), size32(nodes),      size32(slots),
            size32(edges),      size32(fact_keys_), size32(merged_)};
  }
  /// Undoes everything since `mark`.
  void rollback(const Mark& mark);

  Term add_variable(uint32_t generation = 0, Duty duty = Duty::Plain);
  /// Its slots are those that were added since `first_slot`.
  Term add_node(TyconId tycon, TyconId alias, bool open, uint32_t first_slot);
  /// False if the variable has that bound already. Draws no consequence.
  bool add_bound(Term variable, Side side, Term bound, OriginId origin);

  /// From now on `variable` is `into`, and has its bounds. The caller passes on those that it has had.
  void merge(Term variable, Term into);
  /// What a variable has been merged into. Any other term is itself.
  [[nodiscard]] Term resolve(Term term) const {
    while (!merged_.empty() && term.is_variable() && variables_[term.index()].merged_into != Term())
      term = variables_[term.index()].merged_into;
    return term;
  }
  /// Newest first. `visit` must not add bounds.
  template <class Visit>
  void for_each_bound(Term variable, Side side, Visit visit) const {
    for (uint32_t at = list(variable, side).head; at != kEnd; at = edges[at].next) visit(edges[at]);
  }
  [[nodiscard]] uint32_t bound_count(Term variable, Side side) const { return list(variable, side).count; }
  [[nodiscard]] Duty duty(Term variable) const { return variables_[variable.index()].duty; }
  [[nodiscard]] uint32_t generation(Term variable) const { return variables_[variable.index()].generation; }

  /// Of a node or an atom.
  [[nodiscard]] Node head(Term term) const {
    return term.is_node() ? nodes[term.index()] : Node{TyconId{term.index()}};
  }
  [[nodiscard]] const Slot* find_slot(const Node& node, Label label) const;

  /// Facts are kept by key, and are undone with the rest. False if the key is taken.
  bool remember(uint64_t key, Term value = {});
  [[nodiscard]] const Term* recall(uint64_t key) const;

  std::vector<Node> nodes;
  std::vector<Slot> slots;
  std::vector<Edge> edges;

 private:
  static constexpr uint32_t kEnd = UINT32_MAX;
  struct List {
    uint32_t head = kEnd;
    uint32_t count = 0;
  };
  struct Variable {
    List lower;
    List upper;
    Term merged_into;
    uint16_t generation = 0;
    Duty duty = Duty::Plain;
  };
  [[nodiscard]] const List& list(Term variable, Side side) const {
    const Variable& own = variables_[resolve(variable).index()];
    return side == Side::Lower ? own.lower : own.upper;
  }
  List& list(uint32_t owner) {
    return owner % 2 == 0 ? variables_[owner / 2].lower : variables_[owner / 2].upper;
  }

  std::vector<Variable> variables_;
  PairMap<Term> facts_;
  std::vector<uint64_t> fact_keys_;
  std::vector<uint32_t> merged_;
};

/// Keys of `Graph::remember` that are about a variable.
enum class Fact : uint8_t { LowerBound, UpperBound, Merged, Summary, Shape, Index };
inline uint64_t fact_key(Fact fact, Term variable, uint32_t detail) {
  return pair_key((variable.bits() << 1U) | static_cast<uint32_t>(fact), detail);
}

}  // namespace sublet
