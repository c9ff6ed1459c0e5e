#pragma once

#include "program/program.h"

namespace sublet {

/// Notes in a finished program what the importers of other files would otherwise have to follow its
/// abbreviations for, from file to file.
void summarise_abbreviations(Program& program);

}  // namespace sublet
