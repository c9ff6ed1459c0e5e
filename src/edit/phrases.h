#pragma once

#include <set>
#include <string>
#include <vector>

namespace sublet {

/// One item that a toplevel has accepted.
struct Phrase {
  /// It starts with its line, and blanks stand for what was before it there.
  std::string text;
  /// Where it was read.
  std::string path;
  uint32_t line = 1;
  /// Of a `let` definition: the bytes of `let` or `let rec`. Otherwise both are 0.
  size_t keyword_begin = 0;
  size_t keyword_end = 0;
  std::set<std::string> defines;
  std::set<std::string> uses;
  /// Phrases with the same number use each other, and are checked as one `let rec`.
  uint64_t group = 0;

  [[nodiscard]] bool is_let() const { return keyword_end > 0; }
};

/// Jim's toplevel (section 2.7): a use means the newest definition of its name, even a later one. So the last
/// `count` phrases, which are new, go before the definitions that use them. Gives the names that those
/// define.
std::set<std::string> relink(std::vector<Phrase>& phrases, size_t count);

/// As the text of one source. `first_lines` gets the line that each starts on.
std::string join_phrases(const std::vector<Phrase>& phrases, std::vector<uint32_t>& first_lines);

}  // namespace sublet
