#pragma once

/// What the page asks of the engine. Both are JSON, as web/src/engine/protocol.ts declares them. The answer
/// lasts until the next call.
extern "C" const char* sublet_answer(const char* request);
