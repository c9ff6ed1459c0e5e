#include "modules/misuses.h"

namespace sublet {

bool has_members(const Program& program, ModuleId module, Span use, Diagnostics& diagnostics) {
  if (program[module].functor) {
    report(diagnostics, Code::Signature, use, "this is a functor, so it has no members")
        .hint("apply it first, as in `module M = F (X)`");
  } else if (program[module].abstract) {
    report(diagnostics, Code::Signature, use,
           "this has an abstract module type, so its members are not known");
  }
  return !program[module].functor && !program[module].abstract;
}

bool can_apply(const Program& program, ModuleId module, bool has_argument, Span use,
               Diagnostics& diagnostics) {
  const std::optional<Functor>& functor = program[module].functor;
  if (functor && (functor->parameter || !has_argument)) return true;
  report(diagnostics, Code::Signature, use,
         functor ? "this functor is generative, so it can only be applied to `()`"
                 : "this module is not a functor, so it cannot be applied");
  return false;
}

}  // namespace sublet
