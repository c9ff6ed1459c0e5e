#pragma once

#include <deque>
#include <memory>

#include "api/sublet.h"
#include "infer/generator.h"
#include "resolve/library.h"

namespace sublet {

/// One type system at work on a unit.
struct Checker {
  Checker(Program& program, TypeSystem kind, const Options& options);

  Diagnostics diagnostics;
  std::vector<Failure> failures;
  std::unique_ptr<System> system;
  Generator generator;
  /// The index in `diagnostics` of the first error in each ill-typed top-level value.
  std::unordered_map<BinderId, size_t> first_errors;
};

/// Takes one input through the front end once, and each item through every system, before the next is parsed.
class Unit {
 public:
  Unit(Input input, const Options& options, std::initializer_list<TypeSystem> systems);

  /// The front end's messages and those of `checker`, by file. It has no values yet.
  Report report(const Checker& checker) const;
  /// The place to blame for what is wrong with the whole of it.
  [[nodiscard]] Span start() const { return {sources_.front(), 0, 0}; }

  Program program;
  ModuleId module;
  /// `it`, if the input is an expression.
  NameId result;
  /// Those that do not depend on the system.
  Diagnostics diagnostics;
  std::deque<Checker> checkers;
  Statistics statistics;

 private:
  template <class Handle>
  void for_each_item(SourceId source, syntax::Grammar grammar, Handle handle);
  void check(const core::Core& core);
  void word_failures(Checker& checker);

  Library library_;
  bool timed_;
  std::vector<SourceId> sources_;
};

}  // namespace sublet
