#pragma once

#include "base/diagnostic.h"
#include "gadts/refutation.h"
#include "warn/coverage.h"

namespace sublet {

/// Warns of the values that a match misses, and of its cases that no value reaches.
class CaseChecker {
 public:
  explicit CaseChecker(Program& program) : program_(program) {}

  struct Match {
    enum class Kind : uint8_t { Match, Function, Try, Let };
    Kind kind;
    /// All of it. For a Match, `subject` is what is matched.
    Span span;
    Span subject;
    /// A copy, since the core grows.
    std::vector<core::Case> cases;
    /// As in `core::expr::Match`.
    TypeId stated_tags;
    /// Those that hold around it.
    EquationId known;
    /// The subject has a GADT near its top.
    bool has_indices = false;
    /// See `Coverage::closes_variants`.
    bool closes_variants = false;
    /// What is known of the subject's type. It is asked for only where a type may rule a value out.
    std::function<TypeId()> type;
  };
  /// It says nothing of a match that is too much work.
  void check(core::Core& core, const Match& match, Diagnostics& warnings);

 private:
  struct Missed {
    std::string example;
    /// Patterns for all of the values, unless they are too many.
    std::vector<std::string> patterns;
  };

  void check_lines(core::Core& core, const Match& match, bool are_handlers, Diagnostics& warnings);
  /// Whether the type has no value for `pattern` that the first lines leave.
  bool is_ruled_out(const core::Core& core, const Match& match, size_t lines, core::PatternId pattern,
                    ReachQuestion question);
  void report_missed(const core::Core& core, const Match& match, const Missed& missed,
                     Diagnostics& warnings) const;
  void propose_case(const core::Core& core, const Match& match, const Missed& missed,
                    Diagnostic& warning) const;

  Program& program_;
  Coverage coverage_;
  std::vector<Coverage::Line> lines_;
  /// The case of each line.
  std::vector<const core::Case*> owners_;
  TypeId type_;
};

}  // namespace sublet
