#include "systems/sub/readable/readable.h"

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "base/stack.h"
#include "systems/sub/readable/cover.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using Head = Automaton::Head;
using Arc = Automaton::Arc;

constexpr uint32_t kNone = UINT32_MAX;
/// While a type is laid out, a variable is a head with a tycon from here on.
constexpr uint32_t kFirstVariable = 1U << 30U;

/// Replaces the flows of an automaton by variables. The result has no flows, and a state with one member has
/// no polarity, so that minimising it finds the parts that are written alike.
class VariablePlacer {
 public:
  explicit VariablePlacer(const Automaton& source)
      : source_(source), tied_(source.states.size(), kNone), variables_(source.states.size()) {}

  /// The roots of the result are the type, then the two sides of each constraint.
  Automaton place(std::span<const Sides> sides) {
    tie(sides);
    place_tied();
    cover_rest();
    Automaton result;
    result.states.reserve(source_.states.size());
    result.heads.reserve(source_.heads.size() + source_.states.size());
    result.arcs = source_.arcs;
    result.roots = {source_.roots[0]};
    for (StateId state{0}; state.index < source_.states.size(); ++state.index) add_state(state, result);
    add_constraints(result);
    return result;
  }

 private:
  /// The two sides of an invariant parameter become one variable, or one constructor over such variables.
  void tie(std::span<const Sides> sides) {
    std::vector<Sides> work(sides.begin(), sides.end());
    std::set<Sides> seen(sides.begin(), sides.end());
    for (size_t next = 0; next < work.size() && work.size() < Limits::kTypeNodes; ++next) {
      const auto [negative, positive] = work[next];
      if (source_.has_flow(negative, positive)) {
        if (tied_[negative.index] != kNone || tied_[positive.index] != kNone) continue;
        tied_[negative.index] = tied_[positive.index] = size32(ties_);
        ties_.push_back(work[next]);
        continue;
      }
      const auto upper = source_.heads_of(negative);
      const auto lower = source_.heads_of(positive);
      if (upper.size() != 1 || lower.size() != 1 || upper[0].tycon != lower[0].tycon) continue;
      for (const Arc& arc : source_.arcs_of(upper[0])) {
        const Arc* other = source_.find_arc(lower[0], arc.label);
        if (other == nullptr) continue;
        const Sides part =
            arc.label.contravariant() ? Sides{other->target, arc.target} : Sides{arc.target, other->target};
        if (seen.insert(part).second) work.push_back(part);
      }
    }
    count_ = size32(ties_);
  }

  [[nodiscard]] bool is_below(uint32_t a, uint32_t b) const {
    const auto flows = [&](uint32_t x, uint32_t y) {
      return source_.has_flow(ties_[x].negative, ties_[y].positive);
    };
    return a != b && flows(a, b) && (a < b || !flows(b, a));
  }

  /// A flow with one tied end puts that variable at the other end, unless a nearer one is there.
  void place_tied() {
    source_.for_each_flow([&](StateId from, StateId to) {
      if (tied_[from.index] == kNone && tied_[to.index] != kNone)
        variables_[from.index].push_back(tied_[to.index]);
      if (tied_[from.index] != kNone && tied_[to.index] == kNone)
        variables_[to.index].push_back(tied_[from.index]);
    });
    for (uint32_t state = 0; state < variables_.size() && !ties_.empty(); ++state) {
      const std::vector<uint32_t> all = variables_[state];
      budget_.spend(all.size() * all.size());
      const bool is_input = source_.states[state].polarity == Polarity::Negative;
      std::erase_if(variables_[state], [&](uint32_t variable) {
        return std::ranges::any_of(all, [&](uint32_t other) {
          return is_input ? is_below(other, variable) : is_below(variable, other);
        });
      });
    }
  }

  void cover_rest() {
    if (source_.flows.empty()) return;
    std::vector<uint32_t> weights(source_.states.size());
    weights[source_.roots[0].state.index] = 1;
    constexpr uint32_t kHeaviest = 1000;
    source_.for_each_arc([&](StateId parent, const Arc& arc) {
      if (arc.target > parent)
        weights[arc.target.index] = std::min(kHeaviest, weights[arc.target.index] + weights[parent.index]);
    });
    for (uint32_t& weight : weights) weight = std::max(weight, 1U);
    std::vector<Flow> flows;
    source_.for_each_flow([&](StateId from, StateId to) {
      if (tied_[from.index] != kNone || tied_[to.index] != kNone) return;
      const bool covered = std::ranges::any_of(
          variables_[from.index], [&](uint32_t tie) { return source_.has_flow(ties_[tie].negative, to); });
      flows.push_back({from.index, to.index, covered});
    });
    for (const Biclique& biclique : cover_flows(flows, weights)) {
      for (const uint32_t state : biclique.inputs) variables_[state].push_back(count_);
      for (const uint32_t state : biclique.outputs) variables_[state].push_back(count_);
      ++count_;
    }
  }

  /// Whether a tied variable of this state has the head as its bound already.
  [[nodiscard]] bool is_said(StateId state, const Head& head, std::span<const uint32_t> variables) const {
    return std::ranges::any_of(variables, [&](uint32_t variable) {
      if (variable >= ties_.size()) return false;
      const StateId side =
          source_[state].polarity == Polarity::Positive ? ties_[variable].positive : ties_[variable].negative;
      return std::ranges::any_of(source_.heads_of(side), [&](const Head& bound) {
        return bound.tycon == head.tycon && bound.open == head.open &&
               std::ranges::equal(
                   source_.arcs_of(bound), source_.arcs_of(head),
                   [](const Arc& a, const Arc& b) { return a.label == b.label && a.target == b.target; });
      });
    });
  }

  static Head variable_head(uint32_t variable) { return {TyconId{kFirstVariable + variable}}; }

  static StateId finish_state(Polarity polarity, uint32_t first_head, Automaton& result) {
    if (result.heads.size() == first_head)
      result.heads.push_back({polarity == Polarity::Positive ? kBottom : kTop});
    const Slice heads = slice_from(result.heads, first_head);
    result.states.push_back({heads.count == 1 ? Polarity::Positive : polarity, heads, {}});
    return StateId{size32(result.states) - 1};
  }

  void add_state(StateId state, Automaton& result) const {
    const uint32_t first = size32(result.heads);
    if (tied_[state.index] != kNone) {
      result.heads.push_back(variable_head(tied_[state.index]));
    } else {
      for (const uint32_t variable : variables_[state.index]) result.heads.push_back(variable_head(variable));
      for (const Head& head : source_.heads_of(state)) {
        if (!is_said(state, head, variables_[state.index])) result.heads.push_back(head);
      }
    }
    finish_state(source_[state].polarity, first, result);
  }

  void add_constraints(Automaton& result) {
    std::vector<std::vector<uint32_t>> above(ties_.size());
    std::vector<std::vector<uint32_t>> below(ties_.size());
    for (uint32_t tie = 0; tie < ties_.size(); ++tie) {
      for (const StateId to : source_.flows_of(ties_[tie].negative)) {
        if (tied_[to.index] != kNone && tied_[to.index] != tie) above[tie].push_back(tied_[to.index]);
      }
    }
    const auto add = [&](const Head& lower, const Head& upper) {
      for (const Head& side : {lower, upper}) {
        result.heads.push_back(side);
        result.roots.push_back({finish_state(Polarity::Positive, size32(result.heads) - 1, result), {}});
      }
    };
    for (uint32_t tie = 0; tie < ties_.size(); ++tie) {
      budget_.spend(above[tie].size() * above[tie].size());
      for (const uint32_t upper : above[tie]) {
        if (is_below(tie, upper)) below[upper].push_back(tie);
        const bool follows = std::ranges::any_of(
            above[tie], [&](uint32_t middle) { return is_below(tie, middle) && is_below(middle, upper); });
        if (!follows) add(variable_head(tie), variable_head(upper));
      }
      std::erase_if(above[tie], [&](uint32_t upper) { return !is_below(tie, upper); });
    }
    for (uint32_t tie = 0; tie < ties_.size(); ++tie) {
      for (const Head& head : source_.heads_of(ties_[tie].positive)) {
        if (!is_said(ties_[tie].positive, head, below[tie])) add(head, variable_head(tie));
      }
      for (const Head& head : source_.heads_of(ties_[tie].negative)) {
        if (!is_said(ties_[tie].negative, head, above[tie])) add(variable_head(tie), head);
      }
    }
  }

  const Automaton& source_;
  std::vector<Sides> ties_;
  /// By state: the tie that it is a side of.
  std::vector<uint32_t> tied_;
  /// By state. The first variables are the ties.
  std::vector<std::vector<uint32_t>> variables_;
  uint32_t count_ = 0;
  Budget budget_;
};

/// Writes an automaton without flows as types.
class TypeWriter {
 public:
  TypeWriter(Types& types, const Names& names, const Automaton& automaton)
      : types_(types), names_(names), automaton_(automaton), written_(automaton.states.size()) {}

  TypeId write(StateId state) {
    if (written_[state.index]) return written_[state.index];
    const std::span<const Head> heads = automaton_.heads_of(state);
    if (heads.size() == 1 && heads[0].arcs.count == 0) return written_[state.index] = write_head(heads[0]);
    check_stack();
    const TypeId shared = written_[state.index] = types_.add_shared();
    std::vector<StateId> outer = std::exchange(unguarded_, {});
    types_.set_shared(shared, write_members(state));
    unguarded_ = std::move(outer);
    return shared;
  }

  Abbreviated abbreviated;

 private:
  TypeId write_members(StateId state) {
    // The members of a connective are not shared.
    if (++states_written_ > Limits::kTypeNodes) type_too_large();
    unguarded_.push_back(state);
    std::vector<TypeId> members;
    for (const Head& head : automaton_.heads_of(state)) members.push_back(write_head(head));
    unguarded_.pop_back();
    return connect(
        automaton_[state].polarity == Polarity::Positive ? TypeKind::Union : TypeKind::Intersection, members);
  }

  /// A rigid `&` may be a lower bound of one of its own members, and a `|` an upper bound. That says nothing,
  /// so the least or the greatest type takes the member's place.
  TypeId write_connective(const Head& head) {
    check_stack();
    std::vector<TypeId> members;
    for (const Arc& arc : automaton_.arcs_of(head)) {
      const bool is_inside_itself = std::ranges::find(unguarded_, arc.target) != unguarded_.end();
      const bool has_connective = std::ranges::any_of(automaton_.heads_of(arc.target), is_connective);
      members.push_back(is_inside_itself ? types_.apply(head.tycon == kBoth ? kBottom : kTop)
                        : has_connective ? write_members(arc.target)
                                         : write(arc.target));
    }
    return connect(head.tycon == kChoice ? TypeKind::Union : TypeKind::Intersection, members);
  }

  static bool is_connective(const Head& head) { return head.tycon == kChoice || head.tycon == kBoth; }

  TypeId connect(TypeKind kind, std::vector<TypeId>& members) {
    const TyconId neutral = kind == TypeKind::Union ? kBottom : kTop;
    std::erase_if(members, [&](TypeId member) { return types_.is(member, neutral); });
    if (members.empty()) return types_.apply(neutral);
    const TyconId absorbing = kind == TypeKind::Union ? kTop : kBottom;
    if (std::ranges::any_of(members, [&](TypeId member) { return types_.is(member, absorbing); }))
      return types_.apply(absorbing);
    return members.size() == 1 ? members[0] : types_.add({.kind = kind}, members);
  }

  TypeId write_head(const Head& head) {
    if (head.tycon.index >= kFirstVariable) return types_.variable(head.tycon.index - kFirstVariable);
    if (is_connective(head)) return write_connective(head);
    const TypeId type = has_labels(head.tycon) ? write_row(head) : write_application(head);
    if (head.alias) abbreviated.emplace(type, head.alias);
    return type;
  }

  TypeId write_application(const Head& head) {
    const std::span<const Arc> arcs = automaton_.arcs_of(head);
    std::vector<TypeId> arguments;
    arguments.reserve(arcs.size());
    for (size_t i = 0; i < arcs.size(); ++i) {
      const TypeId type = write(arcs[i].target);
      if (arcs[i].label.index() == arguments.size()) {
        arguments.push_back(type);
      } else if (!is_same(arcs[i].target, arcs[i - 1].target) && !are_one_extreme(type, arguments.back())) {
        arguments.back() = types_.add({.kind = TypeKind::Range}, {type, arguments.back()});
      }
    }

    return types_.apply(head.tycon, arguments);
  }

  /// `bot` is a positive state with no head, and a negative one with that head; `top` is the reverse.
  [[nodiscard]] bool are_one_extreme(TypeId a, TypeId b) const {
    const auto is = [&](TypeId type, TyconId extreme) {
      if (types_[type].kind == TypeKind::Shared) type = types_.child(type, 0);
      return type && types_.is(type, extreme);
    };
    return (is(a, kBottom) && is(b, kBottom)) || (is(a, kTop) && is(b, kTop));
  }

  /// Whether two states differ at most in abbreviations, which keep them apart when they are minimised.
  bool is_same(StateId a, StateId b) {
    std::vector<std::pair<StateId, StateId>> work = {{a, b}};
    std::set<std::pair<StateId, StateId>> seen;
    while (!work.empty()) {
      const auto [x, y] = work.back();
      work.pop_back();
      if (x == y || !seen.emplace(x, y).second) continue;
      budget_.spend(Limits::kStepsOfAStatePair);
      const std::span<const Head> left = automaton_.heads_of(x);
      const std::span<const Head> right = automaton_.heads_of(y);
      if (left.size() != 1 || right.size() != 1 || left[0].tycon != right[0].tycon ||
          left[0].open != right[0].open)
        return false;
      const std::span<const Arc> arcs = automaton_.arcs_of(left[0]);
      if (!std::ranges::equal(arcs, automaton_.arcs_of(right[0]), {}, &Arc::label, &Arc::label)) return false;
      for (size_t i = 0; i < arcs.size(); ++i)
        work.emplace_back(arcs[i].target, automaton_.arcs_of(right[0])[i].target);
    }
    return true;
  }

  TypeId write_row(const Head& head) {
    std::vector<TypeId> fields;
    for (const Arc& arc : automaton_.arcs_of(head)) {
      const Type field{.kind = TypeKind::Field, .value = arc.label.index()};
      fields.push_back(arc.label.bare() ? types_.add(field) : types_.add(field, {write(arc.target)}));
    }
    sort_fields(types_, names_, fields);
    return types_.add({.kind = row_kind(head.tycon), .row = head.open ? Row::Open : Row::Exact}, fields);
  }

  Types& types_;
  const Names& names_;
  const Automaton& automaton_;
  std::vector<TypeId> written_;
  /// The states that are being written, since the last constructor.
  std::vector<StateId> unguarded_;
  uint32_t states_written_ = 0;
  Budget budget_;
};

}  // namespace

TypeId to_readable(Types& types, const Names& names, Tidier& tidier, Automaton automaton,
                   const MayName& may_name) {
  const std::vector<Sides> sides = tidier.rejoin(automaton);
  const Automaton placed = VariablePlacer(automaton).place(sides);
  const Automaton& minimal = tidier.pipeline().minimize(placed);
  TypeWriter writer(types, names, minimal);
  std::vector<TypeId> parts;
  for (const Automaton::Root& root : minimal.roots) parts.push_back(writer.write(root.state));
  const TypeId whole = parts.size() == 1 ? parts[0] : types.add({.kind = TypeKind::Constrained}, parts);
  fold_abbreviations(types, whole, writer.abbreviated, may_name);
  return whole;
}

}  // namespace sublet
