#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "api/sublet.h"

namespace sublet::cli {

/// A file that cannot be read. The message names it.
class Unreadable : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A folder becomes its .ml and .mli files, in order, but for hidden ones and `_build`.
std::vector<std::string> expand_folder(const std::string& path);

/// The interface that belongs to an implementation, whether it exists or not; empty for any other file.
std::string interface_of(const std::string& path);

/// Stops just past the limit on size, which is for the checker to report.
SourceText read_file(const std::string& path);

/// An implementation comes with the interface that lies beside it. `-` is standard input.
Input read_input(const std::string& path);

}  // namespace sublet::cli
