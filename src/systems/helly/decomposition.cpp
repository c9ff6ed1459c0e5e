#include "systems/helly/decomposition.h"

#include "base/stack.h"
#include "systems/helly/entailment.h"
#include "systems/helly/written.h"
#include "types/polymorphic.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

/// Types may be shared, but most are taken apart before remembering pairs would pay.
constexpr uint32_t kShortDecomposition = 64;

DistanceBound reversed(DistanceBound bound) { return {bound.to, bound.from, bound.distance.reversed()}; }

/// What can be said of a type above `from`, if every fence that leaves `from` goes up through that.
Distance after_rising(Distance distance) {
  const uint32_t length = std::min(distance.up, distance.down - 1);
  return {length, length + 1};
}

std::vector<uint32_t> arguments_of(Inequalities& set, uint32_t item) {
  std::vector<uint32_t> arguments;
  for (uint32_t i = 0; i < set[item].parts.count; ++i) arguments.push_back(set.part(item, i));
  return arguments;
}

enum class Built : uint8_t { Ceiling, PresentTags, Instance, Generalisation };

/// For `Inequalities::built`. Two items of one tycon and the same arguments have one key.
std::vector<uint32_t> key_of(Inequalities& set, Built what, std::initializer_list<uint32_t> items) {
  std::vector<uint32_t> key = {static_cast<uint32_t>(what)};
  for (const uint32_t item : items) {
    if (set[item].is_variable() || set[item].is_row()) {
      key.insert(key.end(), {Inequalities::kNone, item});
      continue;
    }
    key.push_back(set[item].tycon.index);
    for (const uint32_t argument : arguments_of(set, item)) key.push_back(set.identity(argument));
  }
  return key;
}

const Inequalities::Written& built_once(Inequalities& set, Types& types, std::vector<uint32_t> key,
                                        TypeId type, uint32_t item) {
  const auto [entry, is_new] = set.built.try_emplace(std::move(key));
  if (is_new) entry->second = add_written(set, types, type, arguments_of(set, item), set[item].origin);
  return entry->second;
}

}  // namespace

uint32_t Decomposer::ceiling(Inequalities& set, uint32_t item) {
  const Inequalities::Item top = set[item];
  if (top.is_variable() || top.is_row()) return Inequalities::kNone;
  const std::vector<TypeId>& parents = types_[top.tycon].supertypes;
  const TypeId written = top.is_base() ? order_.ceiling(top.tycon) : parents.empty() ? TypeId{} : parents[0];
  return written ? built_once(set, types_, key_of(set, Built::Ceiling, {item}), written, item).type
                 : Inequalities::kNone;
}

/// The tags that a private row is sure to have are below it.
uint32_t Decomposer::present_tags(Inequalities& set, uint32_t item) {
  const TypeId declared = types_[set[item].tycon].private_row;
  if (!declared || types_[expand(types_, declared)].kind != TypeKind::Variant) return Inequalities::kNone;
  std::vector<TypeId> tags = types_.children(expand(types_, declared));
  std::erase_if(tags, [&](TypeId tag) { return types_[tag].optional; });
  return built_once(set, types_, key_of(set, Built::PresentTags, {item}),
                    types_.add({.kind = TypeKind::Variant}, tags), item)
      .type;
}

// One that may give state has a single instance, as in `SubtypeSolver::take_instance`.
Inequalities::Written Decomposer::instance(Inequalities& set, uint32_t quantified, uint32_t upper) {
  const TyconId tycon = set[quantified].tycon;
  const bool has_state = may_give_state(types_, tycon);
  if (has_state) ++set.stateful_instances;
  std::vector<uint32_t> key = key_of(set, Built::Instance, {quantified});
  key.push_back(has_state ? quantified : upper);
  return built_once(set, types_, std::move(key), types_[tycon].body, quantified);
}

void Decomposer::add_constraints(const Inequalities::Written& written) {
  for (const auto& [lower, upper] : written.constraints) work_.push_back({lower, upper, kBelow});
}

std::optional<Clash> Decomposer::generalise(Inequalities& set, uint32_t lower, uint32_t upper,
                                            Budget& budget) {
  check_stack();
  // While it is being shown it is assumed, and asks nothing.
  const std::vector<uint32_t> key = key_of(set, Built::Generalisation, {lower, upper});
  if (set.built.try_emplace(key).second) {
    const TyconId tycon = set[upper].tycon;
    const uint32_t first = size32(set.items);
    const Inequalities::Written body =
        add_written(set, types_, types_[tycon].body, arguments_of(set, upper), set[upper].origin);
    if (body.type == Inequalities::kNone) return undecided(set, lower, upper);
    Entailment entailment(types_, order_, set, types_.new_region(), budget);
    entailment.assume(first, body.constraints);
    entailment.is_fixed = [first](uint32_t variable) { return variable < first; };
    // Its instances are its own, and `SubtypeSolver::generalise` has judged whether they may be.
    Inequalities::Written left = is_quantified(set[lower]) && !is_quantified(set[body.type])
                                     ? add_written(set, types_, types_[set[lower].tycon].body,
                                                   arguments_of(set, lower), set[lower].origin)
                                     : Inequalities::Written{lower};
    if (left.type == Inequalities::kNone) return undecided(set, lower, upper);
    left.constraints.insert(left.constraints.begin(), {left.type, body.type});
    if (entailment.solve(left.constraints))
      return entailment.is_exact() ? clash(set, {lower, upper, kBelow}) : undecided(set, lower, upper);
    set.built[key] = std::move(left);
  }
  add_constraints(set.built[key]);
  return std::nullopt;
}

/// Sequeira, section 5.8. A variable stands for no quantified type where an instance will do.
std::optional<Clash> Decomposer::step_quantified(Inequalities& set, DistanceBound bound, Budget& budget) {
  if (bound.distance == kEqual) {
    work_.insert(work_.end(), {{bound.from, bound.to, kBelow}, {bound.to, bound.from, kBelow}});
    return std::nullopt;
  }
  if (bound.distance == kAbove || (bound.distance != kBelow && !is_quantified(set[bound.from])))
    bound = reversed(bound);
  if (bound.distance == kBelow && is_quantified(set[bound.to]))
    return generalise(set, bound.from, bound.to, budget);
  const Inequalities::Written body = instance(set, bound.from, bound.to);
  if (body.type == Inequalities::kNone) return undecided(set, bound.from, bound.to);
  add_constraints(body);
  work_.push_back({body.type, bound.to, after_rising(bound.distance)});
  return std::nullopt;
}

bool Decomposer::step_records(Inequalities& set, DistanceBound bound) {
  // Any two records are below `{}`.
  if (bound.distance.down > 2) return true;
  if (bound.distance == kAbove) bound = reversed(bound);
  const bool is_below = bound.distance.within(kBelow);
  const Slice fields = set[bound.to].parts;
  if (bound.distance == kEqual && fields.count != set[bound.from].parts.count) return false;
  for (uint32_t i = 0; i < fields.count; ++i) {
    const uint32_t own = set.field(bound.from, set.parts[fields.first + i].label);
    if (own != Inequalities::kNone)
      work_.push_back({own, set.part(bound.to, i), is_below ? bound.distance : kCommonSubtype});
    if (own == Inequalities::kNone && is_below) return false;
  }
  return true;
}

bool Decomposer::step_tags_below(Inequalities& set, DistanceBound bound) {
  const Inequalities::Item lower = set[bound.from];
  const Inequalities::Item upper = set[bound.to];
  if (lower.open && !upper.open) return false;
  // One that may have any tag must know the payload of each that is asked about.
  const uint32_t listing = lower.open ? bound.to : bound.from;
  for (uint32_t i = 0; i < set[listing].parts.count; ++i) {
    const Label tag = set.parts[set[listing].parts.first + i].label;
    const uint32_t found = set.field(bound.from, tag);
    const uint32_t needed = set.field(bound.to, tag);
    if (found == Inequalities::kNone || (needed == Inequalities::kNone && !upper.open)) return false;
    if (!lower.open && upper.open && set.field(bound.to, tag.twin()) != Inequalities::kNone) return false;
    if (needed != Inequalities::kNone) work_.push_back({found, needed, kBelow});
  }
  return true;
}

/// The dual of `step_records`.
bool Decomposer::step_variants(Inequalities& set, DistanceBound bound) {
  // Any two variants are above `[ ]`.
  if (bound.distance.up > 2) return true;
  if (bound.distance.up == 1 || bound.distance.down == 1)
    return (bound.distance.up > 1 || step_tags_below(set, bound)) &&
           (bound.distance.down > 1 || step_tags_below(set, reversed(bound)));
  if (set[bound.from].open) bound = reversed(bound);
  // The tags that an open one does not list may have any payload.
  if (set[bound.from].open) return false;
  for (uint32_t i = 0; i < set[bound.from].parts.count; ++i) {
    const uint32_t other = set.field(bound.to, set.parts[set[bound.from].parts.first + i].label);
    if (other == Inequalities::kNone && set[bound.to].open) return false;
    if (other != Inequalities::kNone) work_.push_back({set.part(bound.from, i), other, kCommonSupertype});
  }
  return true;
}

/// Whether going up from `item` leads to the family of `other`.
bool Decomposer::rises_to(Inequalities& set, uint32_t item, uint32_t other) {
  for (uint32_t steps = 0; steps < Limits::kNesting; ++steps) {
    if ((item = ceiling(set, item)) == Inequalities::kNone || set[item].is_variable()) break;
    if (order_.distance(set[item].tycon, set[other].tycon).is_finite()) return true;
  }
  return false;
}

/// Every fence that leaves a tree of base types, or a private type, goes up through its ceiling.
bool Decomposer::step_up(Inequalities& set, DistanceBound bound) {
  if (ceiling(set, bound.from) == Inequalities::kNone || rises_to(set, bound.to, bound.from))
    bound = reversed(bound);
  const uint32_t above = ceiling(set, bound.from);
  if (above == Inequalities::kNone) return false;
  const uint32_t below =
      bound.distance.down <= 2 && bound.distance.up > 1 ? present_tags(set, bound.from) : Inequalities::kNone;
  if (below != Inequalities::kNone) {
    work_.push_back({below, bound.to, bound.distance.down == 1 ? kAbove : kCommonSubtype});
    if (bound.distance == Distance{2, 2}) work_.push_back({above, bound.to, kCommonSupertype});
    return true;
  }
  if (bound.distance.down == 1) return false;
  work_.push_back({above, bound.to, after_rising(bound.distance)});
  return true;
}

bool Decomposer::step(Inequalities& set, DistanceBound bound) {
  const Inequalities::Item from = set[bound.from];
  const Inequalities::Item to = set[bound.to];
  if (from.is_base() && to.is_base() && !is_quantified(from)) {
    const Distance declared = order_.distance(from.tycon, to.tycon);
    if (declared.is_finite()) return declared.within(bound.distance);
  }
  if (from.tycon != to.tycon && !is_quantified(from)) return step_up(set, bound);
  if (from.is_row()) return from.tycon == kVariant ? step_variants(set, bound) : step_records(set, bound);
  // Two applications of a private type may only meet above it.
  if (bound.distance.down > 2 && ceiling(set, bound.from) != Inequalities::kNone) {
    work_.push_back({ceiling(set, bound.from), ceiling(set, bound.to), after_rising(bound.distance)});
    return true;
  }
  for (uint32_t i = 0; i < from.parts.count; ++i) {
    const Variance variance = set.variance(types_, bound.from, i);
    work_.push_back({set.part(bound.from, i), set.part(bound.to, i),
                     variance.invariant() ? kEqual
                     : variance.negative  ? bound.distance.conjugate()
                                          : bound.distance});
  }
  return true;
}

Clash Decomposer::clash(Inequalities& set, DistanceBound bound) {
  // Of two types that need not be in order, the later one is the one to blame.
  const bool is_ordered = bound.distance == kBelow || bound.distance == kAbove;
  if (is_ordered ? bound.distance == kAbove : set[bound.to].origin < set[bound.from].origin)
    bound = reversed(bound);
  const Distance distance = bound.distance;
  Clash::Kind kind = Clash::Kind::TooFar;
  if (distance.within(kCommonSubtype)) kind = Clash::Kind::NoSubtype;
  if (distance.within(kCommonSupertype)) kind = Clash::Kind::NoSupertype;
  if (distance == Distance{2, 2} && set[bound.from].is_base() && set[bound.to].is_base() &&
      order_.distance(set[bound.from].tycon, set[bound.to].tycon).within(kCommonSupertype))
    kind = Clash::Kind::NoSubtype;
  if (distance.within(kBelow)) kind = Clash::Kind::Mismatch;
  return {.kind = kind,
          .found = set.sketch(types_, bound.from),
          .needed = set.sketch(types_, bound.to),
          .found_at = set[bound.from].origin,
          .needed_at = set[bound.to].origin,
          .is_symmetric = !is_ordered};
}

Clash Decomposer::undecided(Inequalities& set, uint32_t lower, uint32_t upper) {
  return {Clash::Kind::Unsupported, set.sketch(types_, lower), set.sketch(types_, upper), set[lower].origin,
          set[upper].origin};
}

std::optional<Clash> Decomposer::decompose(Inequalities& set, DistanceBound bound,
                                           std::vector<DistanceBound>& result, Budget& budget) {
  std::optional<std::unordered_map<uint64_t, Distance>> done;
  work_.assign(1, bound);
  for (uint32_t steps = 0; !work_.empty(); ++steps) {
    bound = {set.find(work_.back().from), set.find(work_.back().to), work_.back().distance};
    work_.pop_back();
    budget.spend();
    if (bound.from == bound.to) continue;
    if (steps >= kShortDecomposition && !done) done.emplace();
    if (done && !shorten((*done)[pair_key(bound.from, bound.to)], bound.distance)) continue;
    const Inequalities::Item from = set[bound.from];
    const Inequalities::Item to = set[bound.to];
    const bool has_quantified = is_quantified(from) || is_quantified(to);
    if (from.is_variable() || to.is_variable() || ((from.is_assumed || to.is_assumed) && !has_quantified)) {
      result.push_back(bound);
    } else if (from.tycon != to.tycon && has_quantified && !are_synonyms(types_, from.tycon, to.tycon)) {
      // A base type may be declared below a quantified one.
      if (rises_to(set, bound.from, bound.to) || rises_to(set, bound.to, bound.from)) {
        if (!step_up(set, bound)) return clash(set, bound);
      } else if (std::optional<Clash> failure = step_quantified(set, bound, budget)) {
        return failure;
      }
    } else if (!step(set, bound)) {
      return clash(set, bound);
    }
  }
  return std::nullopt;
}

}  // namespace sublet
