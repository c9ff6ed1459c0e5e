#pragma once

#include "systems/sub/closure/graph.h"

namespace sublet {

/// Writes each of these variables of a closed graph as the union of its lower bounds, with the same done to
/// the variables in those. A union may come to stand in an input position.
std::vector<TypeId> least_solution(Types& types, const Names& names, const Graph& graph,
                                   std::span<const Term> variables);

/// A constructor whose arguments are written already, in the order of their labels.
TypeId write_constructor(Types& types, const Names& names, TyconId tycon, bool open,
                         std::span<const std::pair<Label, TypeId>> arguments);

}  // namespace sublet
