#pragma once

#include <span>
#include <unordered_set>
#include <vector>

#include "base/graphs.h"
#include "types/types.h"

namespace sublet::blame {

using TermId = Id<struct TermTag>;
/// One comparison of two terms.
using StepId = Id<struct StepTag>;

using NodeId = Id<struct NodeTag>;

/// The node of the problem that has a type, or that is asked to have it.
struct Maker {
  NodeId node;
  bool is_asked = false;
};

/// A type, as ML sees it.
struct Term {
  enum class Kind : uint8_t {
    Variable,
    Apply,
    /// The known labels of a structural record, an object or a variant. Its parts are Fields.
    Row,
    /// Its one part is its type. A bare tag has none.
    Field,
    /// It fits anything.
    Wild,
  };
  Kind kind = Kind::Variable;
  /// It has no variable and no row that can grow.
  bool is_ground = false;
  /// A Row takes no further labels; a Field must be there; a Wild is `top` or a union that the user wrote.
  bool is_fixed = false;
  /// It has met such a Wild, so whatever else it meets is meant.
  bool is_excused = false;
  /// A tycon, or the label of a Field.
  uint32_t head = TyconId::kNone;
  Slice parts;
  /// Of a Variable or a Row: how many `let`s it is inside.
  uint32_t level = 0;
  /// What a Variable or a Row has become, and why.
  TermId link;
  StepId reason;
  /// Of a Field: the match that tests the tag.
  Maker origin;
  /// An Apply with the abbreviation that it was written as, if any.
  TermId name;

  [[nodiscard]] TyconId tycon() const { return TyconId{head}; }
};

/// Unification that is cheap to run again with some equations left out, and that can say which equations a
/// conflict follows from. Past its budget it throws `LimitExceeded`.
class Terms {
 public:
  struct Rules {
    /// Declared subtypes are one family with their supertypes, and what meets `top` may be anything.
    bool has_subtyping = false;
    bool allows_cycles = false;
    /// A label that a written row lacks is a conflict.
    bool counts_labels = false;
  };
  Terms(Types& types, Rules rules, uint64_t budget) : types_(types), rules_(rules), steps_left_(budget) {}

  Term& operator[](TermId id) { return terms_[id.index]; }
  TermId add(Term term, std::span<const TermId> parts = {});
  [[nodiscard]] TermId part(TermId whole, uint32_t index) const {
    return parts_[terms_[whole.index].parts.first + index];
  }
  /// Past the links.
  TermId find(TermId id);
  void spend(uint64_t steps);
  [[nodiscard]] uint64_t steps_left() const { return steps_left_; }

  /// All that happens after a mark can be taken back.
  struct Mark {
    uint32_t changes;
    uint32_t terms;
    uint32_t parts;
    uint32_t steps;
    uint32_t conflicts;
  };
  [[nodiscard]] Mark mark() const {
    return {size32(trail_), size32(terms_), size32(parts_), steps_.size(), size32(conflicts_)};
  }
  void rollback(Mark mark);

  struct Conflict {
    enum class Kind : uint8_t { Mismatch, Cycle, Label };
    Kind kind;
    uint32_t equation;
    TermId found;
    TermId needed;
    StepId step;
  };
  /// What does not fit is left as it was, and the first such part is a conflict.
  void equate(TermId found, TermId needed, uint32_t equation);
  /// Makes the variable `target` a copy of `scheme`, with new variables for those above `level`.
  void instantiate(TermId scheme, uint32_t level, TermId target, uint32_t equation);
  /// The relaxed value restriction.
  void restrict(TermId term, uint32_t level);
  /// Those that are not excused so far.
  [[nodiscard]] std::vector<Conflict> conflicts() const;
  [[nodiscard]] bool has_conflict() const { return !conflicts_.empty(); }
  /// The equations that it follows from, in order.
  std::vector<uint32_t> explain(const Conflict& conflict);

  /// What keeps the two from being made equal, if anything. It leaves no trace. With a level, `found` is a
  /// scheme.
  std::optional<Conflict::Kind> misfit(TermId found, TermId needed, std::optional<uint32_t> level = {});
  bool fits(TermId found, TermId needed) { return !misfit(found, needed); }

 private:
  struct Step {
    TermId found;
    TermId needed;
    /// The comparison that this one is a part of.
    StepId whole;
    uint32_t equation;
  };

  Term& change(TermId id);
  TermId last_variable(TermId id);
  void compare(const Step& step);
  void compare_rows(TermId found, TermId needed, StepId step, uint32_t equation);
  void bind(TermId variable, TermId other, const Conflict& cycle);
  bool lower(TermId root, uint32_t level, TermId variable);
  void excuse(TermId root);
  void fail(const Conflict& conflict);
  [[nodiscard]] bool are_related(TyconId a, TyconId b) const;
  TermId copy(TermId handle, uint32_t level, uint32_t new_level, uint32_t equation);

  Types& types_;
  Rules rules_;
  uint64_t steps_left_;
  std::vector<Term> terms_;
  std::vector<TermId> parts_;
  Store<StepId, Step> steps_;
  std::vector<Conflict> conflicts_;
  /// What each change has replaced.
  std::vector<std::pair<TermId, Term>> trail_;

  std::vector<Step> work_;
  std::unordered_set<uint64_t> assumed_;
  uint32_t compared_ = 0;
  std::vector<std::pair<TermId, bool>> walk_;
  std::vector<TermId> pending_;
  StampedTable<TermId> seen_;
};

}  // namespace sublet::blame
