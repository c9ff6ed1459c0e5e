#pragma once

#include <span>
#include <unordered_set>
#include <vector>

#include "modules/modules.h"

namespace sublet {

/// Its written parameters and its bounded rows.
std::vector<TypeId> parts_of_constraints(const Tycon& tycon);
/// Its body, supertypes, constraints, and the types of its constructors and fields.
std::vector<TypeId> parts_of_definition(const Program& program, TyconId tycon);

/// Adds the tycons of the signature `earlier` whose parameters have other constraints in `later`, or which
/// that lacks. What is applied to them has the wrong arguments.
void find_outdated(Program& program, Modules& modules, ModuleId earlier, ModuleId later,
                   std::unordered_set<TyconId>& outdated);

/// The tycons from `first_tycon` on that live inside `home`, and whose definitions lead to an unknown or an
/// outdated type by way of each other. A draft of recursive signatures has them where it needs a later one.
std::vector<TyconId> find_unfinished(Program& program, uint32_t first_tycon, PathId home,
                                     const std::unordered_set<TyconId>& outdated);

/// An unknown type fits anywhere, and an abstract one claims nothing. None of them is before `first_tycon`.
void make_abstract(Program& program, std::span<const TyconId> tycons, uint32_t first_tycon);

}  // namespace sublet
