#include "systems/sub/impossible.h"

#include "base/limits.h"
#include "systems/sub/readable/order.h"
#include "types/folded.h"

namespace sublet {
namespace {

TypeId head_sketch(Types& types, const Automaton::Head& head) {
  if (has_labels(head.tycon)) {
    return types.add({.kind = row_kind(head.tycon), .row = Row::Open});
  }
  return types.apply(head.tycon, std::vector(types[head.tycon].parameters.size(), types.unknown()));
}

/// Whether some value may have both: one of them, or a third type, is declared below the other or both.
bool may_overlap(Types& types, TyconId a, TyconId b) {
  a = unfolded_head(types, a);
  b = unfolded_head(types, b);
  const auto is_below = [&](TyconId lower, TyconId upper) {
    return lower == upper || is_declared_below(types, lower, upper);
  };
  return a == b || a == kChoice || b == kChoice || std::ranges::any_of(types.subtypes, [&](TyconId subtype) {
           return types[subtype].kind != TyconKind::Rigid && is_below(subtype, a) && is_below(subtype, b);
         });
}

}  // namespace

std::vector<Impossible> find_impossible_parameters(Types& types, const Automaton& automaton, uint32_t root,
                                                   std::vector<uint32_t>& work) {
  std::vector<Impossible> found;
  StateId function = automaton.roots[root].state;
  for (uint32_t parameter = 0; parameter < Limits::kImpossibleStatesSearched; ++parameter) {
    const std::span<const Automaton::Head> arrow = automaton.heads_of(function);
    if (arrow.size() != 1 || !types.is_arrow(arrow[0].tycon)) break;
    function = automaton.arcs_of(arrow[0])[1].target;
    // A call can leave it out.
    if (types.is_optional(arrow[0].tycon)) continue;
    // A tuple or a record is impossible if one of its parts is.
    work.assign(1, automaton.arcs_of(arrow[0])[0].target.index);
    for (size_t next = 0; next < work.size() && next < Limits::kImpossibleStatesSearched; ++next) {
      const std::span<const Automaton::Head> heads = automaton.heads_of(StateId{work[next]});
      if (heads.size() > 1 && !may_overlap(types, heads[0].tycon, heads[1].tycon)) {
        found.push_back({parameter,
                         {Clash::Kind::Mismatch, head_sketch(types, heads[0]), head_sketch(types, heads[1]),
                          heads[0].origin, heads[1].origin}});
        break;
      }
      if (heads.size() != 1) continue;
      if (heads[0].tycon == kVariant && heads[0].arcs.count == 0 && !heads[0].open) {
        found.push_back({parameter, {Clash::Kind::UnexpectedTag, {}, {}, heads[0].origin}});
        break;
      }
      if (!has_fields(heads[0].tycon) && types[heads[0].tycon].kind != TyconKind::Tuple) continue;
      for (const Automaton::Arc& arc : automaton.arcs_of(heads[0])) work.push_back(arc.target.index);
    }
  }
  return found;
}

}  // namespace sublet
