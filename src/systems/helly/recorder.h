#pragma once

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

  Ref row(TyconId tycon, Row row, RowUse use, std::span<const Labelled> items, OriginId origin) override {
    if (tycon == kVariant) return refuse(own_types_.add({.kind = TypeKind::Variant}), origin);
    const Ref record = SubtypeSolver::row(tycon, Row::Exact, use, items, origin);
    if (row == Row::Exact || use == RowUse::Bound) return record;
    const Ref variable = fresh();
    constrain(variable, record, {});
    return variable;
  }

  /// One that fails is not kept, so that it is reported once.
  void constrain(Ref lower, Ref upper, Span place) override {
    const size_t kept = constraints.size();
    const size_t known = clashes.size();
    SubtypeSolver::constrain(lower, upper, place);
    if (clashes.size() > known) constraints.resize(kept);
  }

  Ref refuse(TypeId type, OriginId origin) {
    clashes.push_back({Clash::Kind::Unsupported, type, {}, origin});
    return fresh();
  }

  std::vector<Inequality> constraints;

 private:
  Types& own_types_;
};

}  // namespace sublet
