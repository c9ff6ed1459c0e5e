#pragma once

#include <memory>

#include "core/core.h"
#include "lower/open_module.h"
#include "lower/packages.h"

namespace sublet {

struct Lowering;

struct LoweringOptions {
  /// Each unbound value is an open binder, and no error.
  bool leaves_open = false;
  /// As in a toplevel, the unit may define a type, an exception or a module again.
  bool allows_redefinition = false;
  /// The unit's `module A = B` does not read the file of B. That is left to those who look into A.
  bool defers_aliases = false;
  bool is_preprocessed = false;
};

/// Resolves the items of one file, in order, and lowers them to the core. Between two items, all that it
/// knows is in the scope and in the program.
class Resolver {
 public:
  /// The items become members of `unit`.
  Resolver(Program& program, Modules& modules, ModuleId unit, Diagnostics& diagnostics,
           const LoweringOptions& options = {});
  Resolver(const Resolver&) = delete;
  Resolver& operator=(const Resolver&) = delete;
  ~Resolver();

  /// Forgets the scope, and goes on with the items of another unit.
  void start_over(ModuleId unit);

  // Each core is valid until the next is asked for.
  /// An item of an implementation. If it is a bare expression, `name_of_expression` is bound to its value.
  /// Its core is yet to be elaborated.
  core::Core& define(syntax::Ast item, NameId name_of_expression = {});
  /// After that core has been elaborated. If that has found the type of a package or a class that lowering
  /// did not know, this takes the item back, and it must be defined again.
  bool learn_packages();
  /// So that it can be defined again. It is no BodyEnd.
  void take_back();
  /// An item of an interface.
  const core::Core& specify(syntax::Ast item);
  /// The checks that an implementation must pass to have `interface`.
  const core::Core& conform(ModuleId implementation, ModuleId interface, Span place);
  /// What the types of `type_reader` have assumed.
  const core::Core& assumptions();

  /// The modules whose BodyEnd is still to come, outermost first.
  [[nodiscard]] size_t open_modules() const { return open_.size(); }
  [[nodiscard]] const OpenModule& innermost() const { return open_.back().module; }
  /// The module that the next item goes into.
  [[nodiscard]] ModuleId current_module() const { return open_.empty() ? unit_ : innermost().inside.module; }
  // An editor calls these two for an item that it need not read again.
  void enter(const OpenModule& module);
  /// Also takes the names of its items out of scope.
  void leave();

  Scope& scope() { return scope_; }
  /// For a type on its own, in the whole notation.
  TypeReader type_reader() { return {program_, scope_, diagnostics_, TypeReader::Free::Rigid}; }

 private:
  template <class Lower>
  bool attempt(Span place, Lower lower);
  template <class Lower>
  core::Core& lower_item(Span place, Lower lower);

  Program& program_;
  Modules& modules_;
  ModuleId unit_;
  Diagnostics& diagnostics_;
  LoweringOptions options_;
  Scope scope_;
  core::Core core_;
  struct Entered {
    OpenModule module;
    Scope::Mark outside;
  };
  std::vector<Entered> open_;
  FoundPackages found_packages_;
  /// The state before the last item.
  struct Before {
    Scope::Mark scope;
    size_t open_modules;
    size_t members;
    size_t subtypes;
    bool incomplete;
  } before_{};
  bool is_retrying_ = false;
  /// That of the last item, if it ended well. It is kept for its buffers.
  std::unique_ptr<Lowering> idle_;
};

}  // namespace sublet
