#pragma once

#include "systems/sub/frames.h"
#include "types/abbreviations.h"

namespace sublet {

/// The steps towards a readable type take a folded abbreviation (types/folded.h) for a constant. That will do
/// while each stands alone and can be named. Otherwise this unfolds them all. All roots must have one
/// polarity.
Automaton unfolded_if_needed(Types& types, SubFrames& frames, Automaton automaton, const MayName& may_name);

}  // namespace sublet
