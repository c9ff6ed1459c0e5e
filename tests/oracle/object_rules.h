#pragma once

#include <string_view>

#include "grammar.h"

namespace sublet::test {

/// Programs with objects and classes. `o` is an item.
Grammar rules_of_objects();

/// The classes that they use.
constexpr std::string_view kObjectPrelude =
    "class base = object val mutable w = 1 method m = w method private h = \"\" end"
    " class virtual shape = object method virtual m : int method id : 'a. 'a -> 'a = fun y -> y end"
    " class ['a] box (y : 'a) = object (_ : 's) val w = y method n = w method me : 's = {< >} end"
    " class type has_m = object method m : int end\n";

}  // namespace sublet::test
