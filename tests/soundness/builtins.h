#pragma once

#include "objects.h"

namespace sublet::test {

using Apply = std::function<Object*(Object* function, Object* argument)>;

/// The function of OCaml's library that has this name. It checks its arguments.
Object* builtin(std::string_view name, Heap& heap, const Apply& apply);

}  // namespace sublet::test
