#pragma once

#include "program/program.h"
#include "systems/helly/frames.h"

namespace sublet {

class HellyResults final : public Results {
 public:
  HellyResults(Program& program, const SystemOptions& options, HellyFrames& frames)
      : program_(program),
        types_(program.types),
        simplifies_(options.simplify),
        frames_(frames),
        recorder_(frames.solver()),
        helly_(frames.helly()) {}

  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override;
  void check_order(Diagnostics& diagnostics) override;
  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override;
  SchemePtr settle(BinderId binder, const Scheme* scheme) override;
  std::vector<TypeId> solution(std::span<const Unknown> unknowns) override;

 private:
  /// None unless that is all that is known of the value. The annotation of a weak one leaves a part to
  /// inference.
  [[nodiscard]] TypeId declared_type(BinderId binder, const Scheme* scheme) const;
  /// Whether its type has weak variables, and their constraints have been refuted at the end of the file.
  [[nodiscard]] bool lacks_solution(BinderId binder, const Scheme* scheme) const;
  /// The weak variables are solved all at once, and each that no type bounds becomes a Weak tycon.
  Inequalities settled_type(BinderId binder);
  /// Opens a frame, and gives the type of a value in it, then those of its open entries.
  std::vector<Ref> open_settled(BinderId binder, const Scheme* scheme);

  Program& program_;
  Types& types_;
  bool simplifies_;
  HellyFrames& frames_;
  Recorder& recorder_;
  HellySolver& helly_;
  InequalityReader reader_;
  Extractor extractor_;
  Inequalities set_;

  std::vector<WeakValue> weak_;
  bool has_solution_ = true;
  std::unordered_map<BinderId, uint32_t> weak_roots_;
  /// Made when the first type that needs it is shown.
  Inequalities settled_;
};

}  // namespace sublet
