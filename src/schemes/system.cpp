#include "schemes/system.h"

namespace sublet {

SchemePtr Schemes::copy(const Scheme& scheme, Substitution& substitution) {
  SchemePtr result = copy_constraints(scheme, substitution);
  for (Scheme::Entry& entry : result->context) {
    entry.binder = substitution.binder(entry.binder);
    entry.use = substitution.span(entry.use);
  }
  return result;
}

}  // namespace sublet
