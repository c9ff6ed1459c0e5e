#pragma once

#include <algorithm>

#include "systems/sub/closure/subtyping.h"

namespace sublet {

/// Keeps the constraints as they are given, for the closure by distances at the end of their frame.
///
/// Pottier's closure runs on them meanwhile. What it refutes has no solution in any order, and it knows the
/// argument at fault and the path into the type.
class Recorder final : public SubtypeSolver {
 public:
  explicit Recorder(Types& types) : SubtypeSolver(types), own_types_(types) { log = &constraints; }

  Ref apply(TyconId tycon, std::span<const Ref> arguments, OriginId origin) override {
    if (tycon == kTop || tycon == kBottom) return refuse(own_types_.apply(tycon), origin);
    return SubtypeSolver::apply(tycon, arguments, origin);
  }

  void set_written(Ref applied, uint32_t parameter, Ref written) override {
    const Ref read{
        graph.find_slot(graph.head(Term(applied.term)), Label::parameter(parameter, false))->term.bits(),
        applied.origin};
    constrain(written, read, {});
    constrain(read, written, {});
  }

  /// A row that hides a variable is one here. So is [ `A | .. ], as in `ml`: two variants that are both below
  /// it need not have a common supertype.
  Ref row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) override {
    if (use == RowUse::Declared)
      return refuse(own_types_.add({.kind = TypeKind::Variant, .row = Row::Open}), origin);
    if (row == Row::Exact || use != RowUse::Type) return SubtypeSolver::row(tycon, row, use, items, origin);
    const Ref variable = fresh();
    constrain(variable,
              SubtypeSolver::row(tycon, row == Row::AtMost ? row : Row::Open, RowUse::Bound, items, origin),
              {});
    std::vector<Labelled> present;
    std::ranges::copy_if(items, std::back_inserter(present),
                         [](const Labelled& item) { return !item.optional; });
    if (tycon == kVariant && row != Row::Open && !present.empty())
      constrain(SubtypeSolver::row(tycon, Row::Exact, use, present, origin), variable, {});
    return variable;
  }
  /// One that fails is not kept, so that it is reported once.
  void constrain(Ref lower, Ref upper, Span place) override {
    const size_t kept = constraints.size();
    const size_t known = clashes.size();
    SubtypeSolver::constrain(lower, upper, place);
    if (clashes.size() > known && !keeps_failures) constraints.resize(kept);
  }

  Ref refuse(TypeId type, OriginId origin) {
    clashes.push_back({Clash::Kind::Unsupported, type, {}, origin});
    return fresh();
  }

  std::vector<Inequality> constraints;
  /// For `explain`, which shows them.
  bool keeps_failures = false;

 private:
  Types& own_types_;
};

}  // namespace sublet
