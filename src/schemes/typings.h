#pragma once

// The steps that each system's `Results` takes from a top-level scheme to the typing that is shown.

#include <functional>

#include "constraints/solver.h"
#include "program/program.h"
#include "schemes/scheme.h"

namespace sublet {

/// The open entries of its context. A null scheme has none.
std::vector<Scheme::Entry> open_context(const Scheme* scheme);

/// `roots` are an instance of `scheme`. Each entry that is not open is a weak value: its root is put above
/// `type_of(index)`, and is removed.
void meet_weak_entries(Solver& solver, const Scheme& scheme, std::vector<Ref>& roots,
                       const std::function<Ref(size_t)>& type_of);

/// Makes one type of those that a context has for one name.
using CombineUses = std::function<Ref(std::span<const Ref>)>;

/// The first of `roots` as a kTyping whose context has the others, or by itself if there are none. Without
/// `combine`, each name has one entry.
Ref make_typing(Solver& solver, const Program& program, std::span<const Ref> roots,
                std::span<const Scheme::Entry> context, const CombineUses& combine = {});

}  // namespace sublet
