#pragma once

// Enough of the notation for the tests that find the right answer by brute force. It shares nothing with
// Sublet.

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace sublet::test {

struct Tiny {
  /// A name, a variable, `->`, `|`, `&` or `list`.
  std::string head;
  std::vector<Tiny> parts;

  [[nodiscard]] std::string text() const;
};

struct TinyScheme {
  Tiny body;
  std::vector<std::pair<Tiny, Tiny>> constraints;

  static TinyScheme parse(const std::string& text);
  [[nodiscard]] std::string constraints_text() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::vector<std::string> variables() const;
};

using Choice = std::map<std::string, size_t>;

/// Visits each way to give the variables numbers below `count`, until `visit` returns true. True if it did.
bool any_choice(const std::vector<std::string>& variables, size_t count,
                const std::function<bool(const Choice&)>& visit);

}  // namespace sublet::test
