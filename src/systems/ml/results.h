#pragma once

#include "program/program.h"
#include "schemes/typings.h"
#include "systems/ml/schemes.h"

namespace sublet {

class MlResults final : public Results {
 public:
  /// `combine` is for a system whose contexts have an entry for each use.
  MlResults(Program& program, const SystemOptions& options, MlFrames& frames, MlSchemes& schemes,
            WrittenTypes& written, CombineUses combine = {})
      : program_(program),
        types_(program.types),
        system_f_(options.system_f),
        frames_(frames),
        unifier_(frames.solver()),
        schemes_(schemes),
        written_(written),
        combine_(std::move(combine)),
        escapes_(types_, unifier_) {}

  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override;
  void restart() override { weak_names_.clear(); }
  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override;
  TypeId declaration(const Scheme& scheme) override;
  SchemePtr settle(BinderId binder, const Scheme* scheme) override;
  std::vector<TypeId> solution(std::span<const Unknown> unknowns) override;

 private:
  /// The type of a value in the outermost frame, then those of its open entries.
  std::vector<Ref> linked(BinderId binder, const Scheme* scheme);
  /// Unfolds the abbreviations in it that cannot be named.
  void unfold_hidden(Ref root, const MayName& may_name);

  Program& program_;
  Types& types_;
  std::optional<SystemF> system_f_;
  MlFrames& frames_;
  Unifier& unifier_;
  MlSchemes& schemes_;
  WrittenTypes& written_;
  CombineUses combine_;

  std::unordered_map<BinderId, Ref> weak_types_;
  /// By cell: the tycon that a weak variable is shown as.
  std::unordered_map<uint32_t, TyconId> weak_names_;
  EscapeFinder escapes_;
  StampedTable<bool> reached_;
  std::vector<uint32_t> work_;
};

}  // namespace sublet
