#pragma once

#include "project/checker.h"

namespace sublet {

/// Checks `core` again, whatever its errors, to learn what flows to a local name (Positive) or what is needed
/// of it (Negative). It gives a tuple of the definition's types, whose last is the one asked for: if the
/// polarity is negative, as a function's parameter. None if the name is not met.
TypeId probe_local(Checker& checker, const core::Core& core, BinderId binder, Polarity polarity);

}  // namespace sublet
