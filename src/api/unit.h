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
  Unit(const Options& options, std::initializer_list<TypeSystem> systems);

  /// Checks the input. Call it once.
  void read(Input input);

  struct LoneType {
    /// None after an error.
    TypeId type;
    Span span;
    std::unordered_map<NameId, TypeId> variables;
  };
  LoneType read_type(SourceText text);

  /// The front end's messages and those of `checker`, by file. It has no values yet.
  Report report(const Checker& checker) const;
  /// The place to blame for what is wrong with the whole of it.
  [[nodiscard]] Span start() const { return {sources_[own_sources_], 0, 0}; }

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
  ModuleId add_source(SourceText text);
  ModuleId read_implementation(SourceText text, NameId it);
  ModuleId read_interface(SourceText text, ModuleId implementation);
  void check(const core::Core& core);
  void word_failures(Checker& checker);

  Library library_;
  bool timed_;
  bool parses_ahead_;
  std::vector<SourceId> sources_;
  /// The module of `Options::with`. Its source is before `own_sources_`.
  ModuleId prelude_;
  size_t own_sources_ = 0;
};

}  // namespace sublet
