#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sublet {

/// The first line of a place, ready for a terminal: tabs expanded, control characters escaped, long lines
/// cut.
struct Excerpt {
  std::string before;
  std::string marked;
  std::string after;
};

/// Lines and columns start at 1, columns count characters, and the end is exclusive.
struct Place {
  std::string path;
  uint32_t line = 1;
  uint32_t column = 1;
  uint32_t end_line = 1;
  uint32_t end_column = 1;
  Excerpt excerpt;
};

struct RelatedPlace {
  Place place;
  std::string message;
};

struct Message {
  bool is_error = true;
  /// As in docs/diagnostics.md.
  std::string code;
  std::string text;
  Place place;
  std::vector<RelatedPlace> related;
  std::vector<std::string> notes;
  std::vector<std::string> hints;
};

/// How the type that `sub` gives a value stands to the one that `ml` gives it.
enum class Verdict : uint8_t { Same, MoreGeneral, Different, OnlySub, Neither };

struct Comparison {
  /// None where the definition, or one that it uses, is ill-typed.
  std::optional<std::string> ml;
  std::optional<std::string> sub;
  /// Why `ml` has no type, in one line.
  std::string ml_error;
  Verdict verdict = Verdict::Neither;
};

struct Value {
  /// With its modules, as in `M.f`.
  std::string name;
  uint32_t line = 1;
  /// On one line. Empty in a comparison.
  std::string type;
  std::optional<Comparison> comparison;
};

struct FileReport {
  std::string path;
  /// The text of an interface, or the type of an expression.
  std::string signature;
  std::vector<Value> values;
  /// In the order of their places.
  std::vector<Message> messages;
};

}  // namespace sublet
