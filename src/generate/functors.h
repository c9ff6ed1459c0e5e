#pragma once

#include "generate/derivations.h"
#include "generate/rules.h"

namespace sublet {

/// What the weak values of a functor's body need. Its other values only have schemes: see `Derivations`.
///
/// The body is like the right side of a `let` whose names are those weak values, and each application makes
/// an instance of its scheme. The weak values around it are its context, which none of its types may get
/// into.
class FunctorRules : Rules {
 public:
  using Rules::Rules;

  void enter();
  void leave(const core::step::LeaveFunctor& step);
  void apply(const core::step::Apply& step);

 private:
  Derivations::State close_local(const Site& site);
  Derivations::State close_top_level(const Site& site);
  SchemePtr close(std::span<const BinderId> values, const Site& site, bool keep);

  /// For each local functor that is open: how many errors there were, and where its weak values start.
  std::vector<std::pair<uint64_t, size_t>> open_;
};

}  // namespace sublet
