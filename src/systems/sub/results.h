#pragma once

#include <optional>

#include "program/program.h"
#include "systems/sub/readable/weak.h"
#include "systems/sub/schemes.h"

namespace sublet {

class SubResults final : public Results {
 public:
  SubResults(Program& program, SubFrames& frames, SubSchemes& schemes)
      : program_(program),
        types_(program.types),
        frames_(frames),
        solver_(frames.solver()),
        schemes_(schemes),
        tidier_(types_) {}

  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override;
  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override;
  SchemePtr settle(BinderId binder, const Scheme* scheme) override;
  std::vector<TypeId> solution(std::span<const Unknown> unknowns) override;

 private:
  void settle_all();
  Automaton settled_type(BinderId binder);
  Automaton bound_of(const SettledTypes::Bound& bound, const MayName& may_name);
  /// Opens a frame, and gives the type of a value in it, then those of its open entries.
  std::vector<Ref> open_settled(BinderId binder, const Scheme* scheme);
  Automaton final_type(BinderId binder, const Scheme* scheme);
  TypeId with_weak_bounds(TypeId type, const MayName& may_name);

  Program& program_;
  Types& types_;
  SubFrames& frames_;
  SubtypeSolver& solver_;
  SubSchemes& schemes_;
  Projector projector_;
  Tidier tidier_;

  std::vector<Ref> weak_types_;
  /// For each weak value, its index in `weak_types_` and among the roots of `settled_`.
  std::unordered_map<BinderId, uint32_t> weak_roots_;
  /// Made when the first type that needs it is shown.
  std::optional<SettledTypes> settled_;
  /// Why that has failed, so that it is tried once.
  std::optional<std::string> unsettled_;
  /// The hidden values of `Gathered` schemes. A type is made when it is first needed.
  struct Bundle {
    SchemePtr gathering;
    std::optional<Automaton> type;
  };
  std::unordered_map<BinderId, Bundle> bundles_;
};

}  // namespace sublet
