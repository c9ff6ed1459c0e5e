#pragma once

#include <vector>

#include "generate/generator.h"

namespace sublet::embed {

struct Subterm {
  Span span;
  TypeId type;
};

/// Checks a definition that is known to hold, and gives the types of its expressions: a list for each part of
/// it that is generalised by itself. None if it meets a limit. The definition's names cannot be used
/// afterwards.
std::vector<std::vector<Subterm>> types_of_subterms(FileState& file, Generator& generator,
                                                    const core::Core& core, bool has_lattice);

}  // namespace sublet::embed
