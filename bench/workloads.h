#pragma once

#include <string>
#include <vector>

namespace sublet::bench {

/// Well-typed programs that stress one thing each.
struct Workload {
  std::string name;
  /// A program of about this many lines.
  std::string (*text)(int lines);
};

/// Everyday code that OCaml accepts too, each part using the one before.
std::string everyday(int lines);
/// Each definition uses the two before it, so without simplification the schemes grow exponentially.
std::string chain(int lines);

const std::vector<Workload>& workloads();

}  // namespace sublet::bench
