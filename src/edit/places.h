#pragma once

#include "program/program.h"
#include "syntax/ast.h"

namespace sublet {

/// A position past the end of its line, or of the text, means that end.
uint32_t offset_of(const Source& source, Position position);
/// Whether there is a byte at that offset, and a name can have it.
bool is_letter_at(std::string_view text, size_t offset);
/// The ends of the run of such bytes around an offset.
uint32_t start_of_word(std::string_view text, uint32_t offset);
uint32_t end_of_word(std::string_view text, uint32_t offset);
/// The offset of the first whole `word`, or npos.
size_t find_word(std::string_view text, std::string_view word);
/// The first word within a definition that is `name`, or else all of it.
Span name_within(const Program& program, Span definition, NameId name);
/// The name that a path ends in, if that is `word`. The path may be in parentheses, and a type's has its
/// arguments.
Span name_ending(const Sources& sources, Span path, std::string_view word);
/// The nodes around a place, from the root down. Of two that it touches, the one that it lies in is taken.
std::vector<syntax::Ast> nodes_around(const syntax::Tree& tree, Span place);

}  // namespace sublet
