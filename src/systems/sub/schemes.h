#pragma once

#include "systems/sub/frames.h"
#include "systems/sub/simplify/projection.h"

namespace sublet {

class SubSchemes final : public Schemes {
 public:
  SubSchemes(Types& types, SubFrames& frames) : types_(types), frames_(frames), solver_(frames.solver()) {}

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override;
  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) override;
  std::optional<Gathered> gather_context(const Scheme& scheme) override;
  void instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) override;
  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) override;
  std::vector<Impossible> impossible_parameters(const Scheme& scheme, uint32_t root) override;
  [[nodiscard]] bool same(const Scheme& a, const Scheme& b) const override;

  /// Adds a copy to the innermost frame, and gives its roots.
  void paste(const Automaton& automaton, std::vector<Ref>& roots);
  /// The automaton of a scheme, also of one that is not simplified. Valid until the next simplification.
  const Automaton& automaton_of(const Scheme& scheme);

 private:
  SchemePtr copy_constraints(const Scheme& scheme, Substitution& substitution) override;

  Types& types_;
  SubFrames& frames_;
  SubtypeSolver& solver_;
  Projector projector_;
  std::vector<Term> terms_;
  std::vector<uint32_t> kept_;
};

}  // namespace sublet
