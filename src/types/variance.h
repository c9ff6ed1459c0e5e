#pragma once

#include <span>
#include <vector>

#include "types/types.h"

namespace sublet {

/// "covariant", "contravariant" or "invariant".
std::string_view describe(Variance variance);

/// The variance of a node's child within it.
Variance variance_of_child(const Types& types, TypeId parent, uint32_t index);

/// Adds to `parameters` how each occurs in `type`, which itself stands at `position`.
void add_occurrences(const Types& types, TypeId type, Variance position, std::vector<Variance>& parameters);

/// One type that a declaration is made of, such as a field.
struct Constituent {
  TyconId owner;
  TypeId type;
  Variance position;
};

/// Raises the variance of mutually recursive tycons to the least fixed point.
void infer_variance(Types& types, std::span<const Constituent> constituents);

}  // namespace sublet
