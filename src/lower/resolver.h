#pragma once

#include <memory>

#include "core/core.h"
#include "declare/type_reader.h"
#include "scope/scope.h"

namespace sublet {

struct Lowering;

struct LoweringOptions {
  /// Each unbound value is an open binder, and no error.
  bool leaves_open = false;
  /// As in a toplevel, the unit may define a type, an exception or a module again.
  bool allows_redefinition = false;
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

  // Each core is valid until the next is asked for.
  /// An item of an implementation. If it is a bare expression, `name_of_expression` is bound to its value.
  /// Its core is yet to be elaborated.
  core::Core& define(syntax::Ast item, NameId name_of_expression = {});
  /// An item of an interface.
  const core::Core& specify(syntax::Ast item);
  /// The checks that an implementation must pass to have `interface`.
  const core::Core& conform(ModuleId implementation, ModuleId interface, Span place);
  /// What the types of `type_reader` have assumed.
  const core::Core& assumptions();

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
  /// That of the last item, if it ended well. It is kept for its buffers.
  std::unique_ptr<Lowering> idle_;
};

}  // namespace sublet
