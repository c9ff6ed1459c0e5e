#pragma once

#include "program/program.h"

namespace sublet {

/// A position past the end of its line, or of the text, means that end.
uint32_t offset_of(const Source& source, Position position);
/// The first word within a definition that is `name`, or else all of it.
Span name_within(const Program& program, Span definition, NameId name);

}  // namespace sublet
