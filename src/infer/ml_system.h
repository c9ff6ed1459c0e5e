#pragma once

#include "infer/system.h"
#include "solve/unifier.h"

namespace sublet {

/// Hindley-Milner: the same constraints read as equations, with OCaml's relaxed value restriction.
class MlSystem : public System {
 public:
  MlSystem(Program& program, const SystemOptions& options)
      : program_(program), types_(program.types), options_(options), unifier_(types_) {}

  Solver& solver() override { return unifier_; }
  [[nodiscard]] bool splits_groups() const override { return false; }
  [[nodiscard]] bool closes_variants_under_pressure() const override { return true; }

  void open_frame() override { frames_.push_back(unifier_.mark()); }
  void check_frame() override;
  SchemePtr close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                        RegionId eliminated) override;
  void discard_frame() override;
  void commit() override;
  void rollback() override;
  void restart() override;

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override;
  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) override;
  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) override;
  SchemePtr rename(const Scheme& scheme, const Renaming& renaming) override;
  [[nodiscard]] bool same(const Scheme& a, const Scheme& b) const override;

  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override {
    return builder.instantiate_rigid(type, given, region, origin);
  }
  std::vector<TypeId> solution(std::span<const Unknown> unknowns) override;

  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override;
  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override;
  SchemePtr settle(BinderId binder, const Scheme* scheme) override;

 protected:
  Program& program_;
  Types& types_;
  SystemOptions options_;
  Unifier unifier_;

 private:
  struct Solved final : Scheme {
    Equations equations;
    std::vector<uint32_t> roots;
    /// It is not generalised, so its uses do not ask again what it has asked of parameters.
    bool is_restricted = false;
  };

  void freeze(const Equations& source, Solved& scheme);
  void connected_entries(const Solved& scheme, std::vector<uint32_t>& entries);
  /// The type of a value in the outermost frame, then the entries that stay.
  std::vector<Ref> linked(BinderId binder, const Scheme* scheme);
  template <class IsOutOfScope>
  std::optional<Clash> find_escape(IsOutOfScope is_out_of_scope);

  std::vector<Unifier::Mark> frames_;
  Unifier::Mark committed_;
  std::unordered_map<BinderId, Ref> weak_types_;
  std::unordered_map<uint32_t, TyconId> weak_names_;

  Equations frozen_;
  StampedTable<uint32_t> copies_;
  StampedTable<bool> reached_;
  std::vector<uint32_t> work_;
  Connections connections_;
};

}  // namespace sublet
