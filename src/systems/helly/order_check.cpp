#include "systems/helly/order_check.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/wording.h"
#include "systems/helly/holes.h"

namespace sublet {
namespace {

std::string name_of(const Program& program, TyconId tycon) {
  return backquoted(program.qualified(program.types[tycon].home, program.types[tycon].name));
}

std::string describe(const Program& program, const BaseOrder::Neighbour& disc) {
  const std::string centre = name_of(program, disc.tycon);
  const Distance radius = disc.distance;
  if (radius == kBelow || radius == kAbove)
    return fmt::format("is {} {}", radius == kBelow ? "above" : "below", centre);
  if (radius == kCommonSupertype || radius == kCommonSubtype)
    return fmt::format("has a {} in common with {}", radius == kCommonSubtype ? "subtype" : "supertype",
                       centre);
  if (radius == Distance{2, 2}) return fmt::format("has a subtype and a supertype in common with {}", centre);
  return fmt::format("is within {} steps up and down of {}", std::max(radius.up, radius.down), centre);
}

/// Whether it is this file's own, and then where it stands.
std::pair<bool, std::pair<SourceId, uint32_t>> recency(const Program& program, TyconId tycon) {
  const Span span = program.sources.actual(program.types[tycon].span);
  return {!program.foreign_tycons.contains(tycon) && !program.in_library(program.types[tycon].home),
          {span.source, span.begin}};
}

void report_hole(const Program& program, const Hole& hole, Diagnostics& diagnostics) {
  std::vector<BaseOrder::Neighbour> discs = hole.discs;
  std::ranges::sort(discs, {},
                    [&](const BaseOrder::Neighbour& disc) { return recency(program, disc.tycon); });
  std::vector<std::string> conditions;
  for (const BaseOrder::Neighbour& disc : discs) conditions.push_back(describe(program, disc));
  Diagnostic& diagnostic = report(diagnostics, Code::Order, program.types[discs.back().tycon].span,
                                  fmt::format("the declared order is not Helly: no type {}, though some type "
                                              "meets any two of these conditions",
                                              listed(conditions)))
                               .hint("declare such a type, or drop a parent; `--system sub` takes any order");
  for (const BaseOrder::Neighbour& disc : std::span(discs).first(discs.size() - 1)) {
    if (!program.in_library(program.types[disc.tycon].home))
      diagnostic.relate(program.types[disc.tycon].span,
                        fmt::format("{} is declared here", name_of(program, disc.tycon)));
  }
}

}  // namespace

void check_helly_order(Program& program, BaseOrder& order, Diagnostics& diagnostics) {
  Types& types = program.types;
  std::vector<TyconId> own;
  std::ranges::copy_if(types.subtypes, std::back_inserter(own), [&](TyconId tycon) {
    return types[tycon].kind == TyconKind::Nominal && recency(program, tycon).first;
  });
  if (own.empty()) return;
  try {
    for (const TyconId subtype : own) {
      if (types[subtype].supertypes.size() < 2 || !order.ceiling(subtype)) continue;
      report(diagnostics, Code::Unsupported, types[subtype].span,
             "in `helly`, a type with several parents cannot lie below a constructed type");
    }
    for (const Hole& hole : find_holes(types, order)) {
      const auto is_own = [&](const BaseOrder::Neighbour& disc) {
        return recency(program, disc.tycon).first;
      };
      if (std::ranges::any_of(hole.discs, is_own)) report_hole(program, hole, diagnostics);
    }
  } catch (const LimitExceeded&) {
    report(diagnostics, Code::Limit, types[own.back()].span,
           "the declared order is too large to check that it is Helly");
  }
}

}  // namespace sublet
