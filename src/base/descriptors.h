#pragma once

#include <string>
#include <string_view>

namespace sublet {

// Both wait until the file is ready, and go on after a signal.

/// The error number, or 0.
int write_all(int file, std::string_view text);
/// Appends what is there, and gives how much. That is 0 at the end, and after an error.
size_t read_some(int file, std::string& text);

}  // namespace sublet
