#pragma once

#include <optional>

#include "infer/system.h"
#include "simplify/diagram.h"
#include "simplify/projection.h"
#include "simplify/weak.h"
#include "solve/snapshot.h"

namespace sublet {

/// Pottier's system: constraints are subtyping, and a scheme is an automaton that the pipeline has
/// simplified.
class SubSystem final : public System {
 public:
  SubSystem(Program& program, const SystemOptions& options)
      : program_(program), types_(program.types), options_(options), solver_(types_), tidier_(types_) {}

  Solver& solver() override { return solver_; }
  [[nodiscard]] bool splits_groups() const override { return true; }
  [[nodiscard]] bool closes_variants_under_pressure() const override { return false; }

  void open_frame() override;
  void check_frame() override {}
  SchemePtr close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                        RegionId eliminated) override;
  void discard_frame() override;
  void commit() override { committed_ = solver_.graph.mark(); }
  void rollback() override;
  void restart() override;

  Generality generality(Scheme& scheme, bool is_value, bool allocates) override;
  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) override;
  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) override;
  std::vector<Impossible> impossible_parameters(const Scheme& scheme, uint32_t root) override;
  SchemePtr rename(const Scheme& scheme, const Renaming& renaming) override;
  [[nodiscard]] bool same(const Scheme& a, const Scheme& b) const override;
  std::vector<TypeId> solution(std::span<const Unknown> unknowns) override;
  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override;

  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override;
  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override;
  SchemePtr settle(BinderId binder, const Scheme* scheme) override;

  /// From now on `observed` holds each stage of the last top-level frame that was closed.
  void observe() { solver_.log = &log_; }
  std::vector<Diagram> observed;

 private:
  struct Simplified final : Scheme {
    Automaton automaton;
    /// Under `--no-simplify`: the whole frame, and which of its roots are this scheme's.
    std::shared_ptr<const Snapshot> snapshot;
    std::vector<uint32_t> snapshot_roots;
  };

  /// The first `types` roots are outputs, and the rest the context.
  std::span<const PolarRef> with_polarities(std::span<const Ref> roots, uint32_t types);
  /// Closes the innermost frame.
  const Automaton& simplify_frame(std::span<const Ref> roots, uint32_t types, RegionId eliminated);
  void paste(const Automaton& automaton, std::vector<Ref>& roots);
  /// The automaton of a scheme, also of one that is not simplified. Valid until the next simplification.
  const Automaton& automaton_of(const Scheme& scheme);
  Automaton settled_type(BinderId binder);
  /// Opens a frame, and gives the type of a value in it, then the entries that stay.
  std::vector<Ref> open_settled(BinderId binder, const Scheme* scheme);
  Automaton final_type(BinderId binder, const Scheme* scheme);
  void observe_frame(std::span<const Ref> roots, uint32_t types);
  TypeId with_weak_bounds(TypeId type, const MayName& may_name);

  Program& program_;
  Types& types_;
  SystemOptions options_;
  SubtypeSolver solver_;
  Pipeline pipeline_;
  Projector projector_;
  Tidier tidier_;
  std::vector<Graph::Mark> frames_;
  Graph::Mark committed_;
  std::vector<Inequality> log_;
  /// Where the constraints of each open frame start in it.
  std::vector<size_t> log_starts_;
  std::vector<PolarRef> polar_;
  std::vector<Term> terms_;
  std::vector<uint32_t> kept_;

  std::vector<WeakValue> weak_;
  std::unordered_map<BinderId, uint32_t> weak_roots_;
  /// Made when the first type that needs it is shown.
  std::optional<SettledTypes> settled_;
};

}  // namespace sublet
