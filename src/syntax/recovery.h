#pragma once

#include "base/limits.h"
#include "syntax/token_buffer.h"
#include "syntax/tree_builder.h"

namespace sublet::syntax {

/// The blanks before a token that starts its line; Limits::kIndentation for any other token.
size_t indentation(std::string_view text, const Token& token);

/// Where parsing resumes after the item that starts at token `first` failed at the current token.
/// That is before the current token if the parser took the next definition for a local one.
size_t find_next_item(TokenBuffer& tokens, size_t first, bool in_block);

/// Adds a leaf for each name that the tokens from `first` to the current one seem to define, so that its
/// uses are not reported as well.
void add_defined_names(TokenBuffer& tokens, size_t first, TreeBuilder& builder);

}  // namespace sublet::syntax
