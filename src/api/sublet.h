#pragma once

// The interface that the command line is built on. It reads no file, prints nothing and keeps no global
// state.

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "display/report.h"

namespace sublet {

enum class TypeSystem : uint8_t { Sub, Ml };

struct SourceText {
  /// Only used to name it.
  std::string path;
  /// As saved: any encoding and line ending that docs/diagnostics.md lists.
  std::string bytes;
};

struct Options {
  TypeSystem system = TypeSystem::Sub;
  /// Run the pipeline at every `let`. Turning it off changes no answer, only the time.
  bool simplify = true;
  /// In `ml`, lift the occurs check.
  bool recursive_types = false;
  /// How many threads may work; 0 is one for each core. The result is the same.
  uint32_t jobs = 0;
  /// A file whose declarations are in scope.
  std::optional<SourceText> with;
  /// Measure the times in `Statistics`.
  bool timed = false;
};

/// An implementation, an interface, or an implementation that is checked against its interface.
struct Input {
  std::optional<SourceText> implementation;
  std::optional<SourceText> interface;
  /// The value of its last expression is `it`, and is all that is reported.
  bool is_expression = false;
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
  /// The implementation, then the interface, then `Options::with`.
  std::vector<FileReport> files;
  Statistics statistics;

  [[nodiscard]] bool has_errors() const;
};

/// Messages only.
Report check(Input input, const Options& options = {});
/// Also the signature, without shadowed and ill-typed definitions.
Report infer(Input input, const Options& options = {});
/// Each value in `ml` and in `sub`. The messages are those of `sub`.
Report compare(Input input, const Options& options = {});

/// The answer to a question about types that are written in the notation.
struct Answer {
  /// The messages about the types themselves. If it has errors, there is no answer.
  Report report;
  /// For `subsumes`.
  bool holds = false;
  /// The type that was asked for, or why subsumption fails.
  std::string text;
};

/// Can a value of type `general` be used wherever one of type `specific` can?
Answer subsumes(std::string general, std::string specific, const Options& options = {});
/// The least supertype, and the greatest subtype, without these variables, which are named without their
/// quote.
Answer promote(std::string type, const std::vector<std::string>& variables, const Options& options = {});
Answer demote(std::string type, const std::vector<std::string>& variables, const Options& options = {});

std::string_view version();

}  // namespace sublet
