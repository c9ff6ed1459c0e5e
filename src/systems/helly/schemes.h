#pragma once

#include "systems/helly/frames.h"

namespace sublet {

class HellySchemes final : public Schemes {
 public:
  HellySchemes(const SystemOptions& options, HellyFrames& frames)
      : simplifies_(options.simplify), frames_(frames) {}

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override;
  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) override;
  void instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) override;
  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) override {
    paste(set_of(scheme), frames_.solver(), roots);
  }
  [[nodiscard]] bool same(const Scheme& a, const Scheme& b) const override {
    return same_shape(set_of(a), set_of(b));
  }

 private:
  SchemePtr copy_constraints(const Scheme& scheme, Substitution& substitution) override;

  bool simplifies_;
  HellyFrames& frames_;
  Extractor extractor_;
  Inequalities set_;
};

}  // namespace sublet
