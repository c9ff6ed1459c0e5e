#pragma once

#include <span>
#include <vector>

#include "program/program.h"

namespace sublet {

/// The tycons from `first_tycon` on that live inside `home`, and whose definitions lead to an unknown type by
/// way of each other. A draft of recursive signatures has them where it has needed a later draft.
std::vector<TyconId> find_unfinished(Program& program, uint32_t first_tycon, PathId home);

/// An unknown type fits anywhere, and an abstract one claims nothing.
void make_abstract(Program& program, std::span<const TyconId> tycons);

}  // namespace sublet
