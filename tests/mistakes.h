#pragma once

// Programs as beginners write them, and the text of places and fixes.

#include "dice.h"
#include "support.h"

namespace sublet::test {

/// One definition of ints, floats, strings, lists, pairs and functions. About half have a mistake.
std::string draw_beginners_program(Dice& dice);

/// For ASCII text.
std::string text_at(const std::string& text, const Place& place);
std::string replaced(std::string text, const Place& place, const std::string& by);
std::string with_fix(std::string text, const Fix& fix);

/// The messages of a text, with every warning on.
std::vector<Message> messages_of(const std::string& text, TypeSystem system = TypeSystem::Sub);
/// `CODE: TEXT` for each, with the text that it marks, joined by commas.
std::string marked(const std::string& text, TypeSystem system = TypeSystem::Sub);

}  // namespace sublet::test
