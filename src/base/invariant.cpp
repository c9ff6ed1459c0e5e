#include "base/invariant.h"

#include <fmt/format.h>

namespace sublet {

InternalError InternalError::while_checking(std::string_view place) const {
  return {Verbatim{}, fmt::format("{} (while checking {})", what(), place)};
}

void broken_invariant(const char* invariant) {
  throw InternalError(fmt::format("this invariant is broken: {}", invariant));
}

}  // namespace sublet
