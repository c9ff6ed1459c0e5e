#pragma once

// Small projects, each written as one text.

#include "support.h"

namespace sublet::test {

/// A folder with the files of a text, in which each starts with a line `--- PATH`. It has a `dune-project`
/// unless the text gives one or `is_plain` is set.
class Tree : public Scratch {
 public:
  explicit Tree(const std::string& text, bool is_plain = false);

  /// `PATH:LINE: CODE` for each diagnostic of `sublet check ARGUMENTS`, on one line. `_lib/` has the
  /// libraries that are installed.
  [[nodiscard]] std::string check(const std::string& arguments = "") const;
  /// What a command of Sublet's prints.
  [[nodiscard]] std::string sublet(const std::string& arguments) const;
};

}  // namespace sublet::test
