#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "base/diagnostic.h"
#include "sublet/sublet.h"
#include "syntax/ast.h"

namespace sublet {

/// What becomes of a warning at each place. The options come first, then the build's flags, and then the
/// attributes around the place, from the outermost in.
class WarningLevels {
 public:
  explicit WarningLevels(std::span<const WarningSetting> settings);

  /// For a command that gives all warnings unless it is told otherwise.
  void turn_on();
  /// If not, only `impossible-argument` and `unchecked` are given, whatever an attribute says.
  [[nodiscard]] bool are_asked_for() const { return are_asked_for_; }
  /// The argument of OCaml's `-w`. It cannot make a warning an error, or undo what the options say.
  void add_flag(std::string_view setting);

  /// The items of a source must come in order. `shift` is added to the offsets of the attributes.
  void add_item(const syntax::Tree& item, std::span<const syntax::WarningAttribute> attributes, Span place,
                uint32_t shift = 0);
  /// Forgets the items of one source.
  void forget(SourceId source);

  [[nodiscard]] WarningLevel at(Code warning, Span place) const;
  /// Whether an attribute around the place turns it off.
  [[nodiscard]] bool is_waived(Code warning, Span place) const;

 private:
  /// By warning: what it is set to, if anything.
  using Settings = std::array<std::optional<WarningLevel>, kWarnings.size()>;
  struct Extent {
    Span span;
    Settings settings;
    /// If it lasts as long as a split module, how deep that is.
    size_t depth = 0;
  };

  [[nodiscard]] std::optional<WarningLevel> by_attribute(Code warning, Span place) const;

  Settings options_;
  Settings flags_;
  bool are_asked_for_;
  std::vector<Extent> extents_;
  /// Where each split module that is open starts, and how many extents are older.
  std::vector<std::pair<uint32_t, size_t>> bodies_;
};

}  // namespace sublet
