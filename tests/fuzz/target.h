#pragma once

// What each fuzz target defines for driver.cpp.

#include <string>

namespace sublet::test {

/// Aborts if it finds a fault.
void try_input(const std::string& bytes);

/// Whether a mutant is worth the time of `try_input`. If not, the driver makes a few more.
bool is_promising(const std::string& bytes);

}  // namespace sublet::test
