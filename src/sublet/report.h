#pragma once

// What the functions of sublet.h give back.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace sublet {

enum class TypeSystem : uint8_t { Sub, Ml, Rank2, Helly };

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

/// Puts `text` where the place is.
struct Edit {
  Place place;
  std::string text;
};

/// It has been tried: with all its edits, the file has lost the message and gained no error.
struct Fix {
  std::string message;
  std::vector<Edit> edits;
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
  /// Up to two further places in the same file that may be the mistake, likeliest first.
  std::vector<Place> suspects = {};
  std::vector<Fix> fixes = {};
};

/// How the type that `sub` gives a value stands to the one that `ml` gives it. It is `Unchecked` if both
/// accept the value as far as can be seen.
enum class Verdict : uint8_t { Same, MoreGeneral, Different, OnlySub, Neither, Unchecked };

/// What one system makes of a value.
struct Judgement {
  TypeSystem system = TypeSystem::Sub;
  /// None where the definition, or one that it uses, is ill-typed.
  std::optional<std::string> type;
  /// Why there is none, in one line. Empty for `sub`, whose messages are the report's.
  std::string error;
};

struct Comparison {
  /// `ml`, `sub`, and then `Options::also_compared`.
  std::vector<Judgement> judgements;
  Verdict verdict = Verdict::Neither;
};

struct Value {
  /// With its modules, as in `M.f`.
  std::string name;
  uint32_t line = 1;
  /// On one line. Empty in a comparison.
  std::string type;
  std::optional<Comparison> comparison;
  /// Its type depends on something that cannot be seen, so it may be more general than the true one.
  bool is_unchecked = false;
};

struct FileReport {
  std::string path;
  /// The text of an interface, or the type of an expression.
  std::string signature;
  std::vector<Value> values;
  /// In the order of their places.
  std::vector<Message> messages;
  /// What `Options::dump` asks for. It is for people, and its form may change.
  std::string dump = {};
};

struct Statistics {
  using Duration = std::chrono::steady_clock::duration;
  /// With several jobs, only the time spent waiting for the parser.
  Duration parsing{};
  Duration resolving{};
  /// Generating and solving constraints, without `simplifying`.
  Duration solving{};
  Duration simplifying{};
  Duration displaying{};
  uint64_t lets_simplified = 0;
  uint64_t variables_before = 0;
  uint64_t variables_after = 0;

  Statistics& operator+=(const Statistics& other);
};

struct Report {
  /// Each input, an implementation before its interface. Then `Options::with`, the files that were read for
  /// their modules and have errors, and the `dune` files that have.
  std::vector<FileReport> files;
  /// For each file or folder that could not be read, a sentence that names it.
  std::vector<std::string> unreadable;
  Statistics statistics;

  [[nodiscard]] bool has_errors() const;
};

/// The answer to a question about types that are written in the notation.
struct Answer {
  /// The messages about the types themselves. If it has errors, there is no answer.
  Report report;
  /// For `subsumes` and `solve`.
  bool holds = false;
  /// The type that was asked for, a line for each variable of a solution, or why it does not hold.
  std::string text;
};

/// A variable of a stage is the type of a name in the source.
struct TypedName {
  std::string variable;
  std::string name;
  /// Where the name is bound, or for one with a scheme where it is used.
  Place place;
};

/// A definition's typing at one point of the pipeline.
struct Stage {
  std::string name;
  uint32_t variables = 0;
  uint32_t constraints = 0;
  std::string typing;
  /// The statements of a Graphviz graph. Its nodes have names that no other stage has.
  std::string drawing;
  std::vector<TypedName> names = {};
  /// What has changed since the stage before. Each item is a variable, a constraint or a few words.
  std::vector<std::string> added = {};
  std::vector<std::string> merged = {};
  std::vector<std::string> split = {};
  std::vector<std::string> removed = {};
  /// In `helly`.
  std::vector<std::string> distances = {};
  /// What cannot hold. A stage that has any is the last.
  std::vector<std::string> clashes = {};
};

struct Explanation {
  /// With an error that is no clash of types, the definition has no stages.
  Report report;
  std::vector<Stage> stages;
  /// What the stages are of, as in `let f`, and where that is. If a part of what was asked about fails by
  /// itself, they are of that part.
  std::string subject = {};
  Place place = {};
};

/// Typability in System F-eta, as a problem of subtype satisfaction.
struct Reduction {
  /// If it has errors, the rest is empty.
  Report report;
  /// It has exactly the typings of the term that was given.
  std::string term;
  /// The function and the arguments that `term` is made of.
  struct Part {
    std::string term;
    std::string typing;
  };
  std::vector<Part> parts;
  /// `T <: U`
  std::string problem;
  /// The typing that each solution of the problem gives an instance of.
  std::string typing;
};

}  // namespace sublet
