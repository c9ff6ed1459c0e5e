#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

namespace sublet {

/// A fault of Sublet's own, which no input excuses.
class InternalError : public std::logic_error {
 public:
  explicit InternalError(const std::string& what) : std::logic_error("internal error: " + what) {}

  /// The same error, with the place in the user's text that led to it.
  [[nodiscard]] InternalError while_checking(std::string_view place) const;

 private:
  struct Verbatim {};
  InternalError(Verbatim, const std::string& text) : std::logic_error(text) {}
};

[[noreturn]] void broken_invariant(const char* invariant);

/// For a check that takes constant time, and so is made in every build. `invariant` says what should hold.
inline void require(bool holds, const char* invariant) {
  if (!holds) [[unlikely]]
    broken_invariant(invariant);
}

/// Whether the checks that walk a whole core, frame or scheme are made. The sanitizer builds make them.
#ifdef SUBLET_AUDIT
constexpr bool kAudits = true;
#else
constexpr bool kAudits = false;
#endif

}  // namespace sublet
