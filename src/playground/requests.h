#pragma once

#include <string>
#include <string_view>

namespace sublet::playground {

/// What the page asks of the engine. Both are JSON, as web/src/engine/protocol.ts declares them.
std::string answer(std::string_view text);

}  // namespace sublet::playground

/// The same for JavaScript. The answer lasts until the next call.
extern "C" const char* sublet_answer(const char* request);
