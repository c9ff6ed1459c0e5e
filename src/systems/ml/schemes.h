#pragma once

#include "systems/ml/frames.h"

namespace sublet {

class MlSchemes : public Schemes {
 public:
  MlSchemes(Types& types, MlFrames& frames) : types_(types), frames_(frames), unifier_(frames.solver()) {}

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override;
  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) final;
  std::optional<Gathered> gather_context(const Scheme& scheme) final;
  void instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) override;
  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) final;
  [[nodiscard]] bool same(const Scheme& a, const Scheme& b) const final;

 private:
  /// Whether a λ-bound variable could have this type, were none of its variables generalised.
  [[nodiscard]] virtual bool fits_a_lambda(const Scheme& scheme) const { return !scheme.needs_open_values(); }
  SchemePtr copy_constraints(const Scheme& scheme, Substitution& substitution) final;
  void connected_entries(const MlScheme& scheme, std::vector<uint32_t>& entries);

  Types& types_;
  MlFrames& frames_;
  Unifier& unifier_;
  StampedTable<bool> reached_;
  StampedTable<bool> restricted_;
  std::vector<uint32_t> work_;
  Connections connections_;
};

}  // namespace sublet
