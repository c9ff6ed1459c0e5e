#pragma once

#include <functional>
#include <map>
#include <unordered_set>
#include <vector>

#include "constraints/solver.h"
#include "types/local_equations.h"

namespace sublet {

/// Translates written types into a solver's graph.
class Builder {
 public:
  /// Gives the type that a Flexible node stands for.
  using Flexible = std::function<Ref(uint32_t binder, OriginId origin)>;

  /// `inconsistent` are the nodes whose own constraints cannot hold. That is reported, so they stand for any
  /// type.
  Builder(Types& types, Solver& solver, Flexible flexible = {},
          const std::unordered_set<TypeId>* inconsistent = nullptr)
      : types_(types), solver_(solver), flexible_(std::move(flexible)), inconsistent_(inconsistent) {}

  /// One choice of a scheme's variables. Instances nest, and only the innermost one can build.
  struct Instance {
    uint32_t first = 0;
    uint32_t serial = 0;
    /// If set, its variables become rigid constructors of this region.
    RegionId rigid;
  };
  /// `given` are variables 0, 1, …; the others are made on demand.
  Instance open(std::span<const Ref> given = {}, RegionId rigid = {});
  void close(const Instance& instance);
  Ref build(TypeId type, const Instance& instance, OriginId origin);
  /// A new instance of a whole scheme.
  Ref instantiate(TypeId type, OriginId origin) { return instantiate_rigid(type, {}, {}, origin); }
  Ref instantiate_rigid(TypeId type, std::span<const Ref> given, RegionId rigid, OriginId origin);
  /// `type`, whose variable i is `read[i]` where it is an output and `written[i]` where it is an input. A
  /// side that is none is a new variable.
  Ref instantiate_at(TypeId type, std::span<const Ref> read, std::span<const Ref> written, OriginId origin,
                     RegionId rigid = {});
  /// `type` with a new constant for each thing that it shares with the current frame, so that it can be built
  /// in another. `holes` gets what each constant stands for.
  TypeId set_aside(TypeId type, std::span<const Ref> given, OriginId origin,
                   std::unordered_map<TyconId, Ref>& holes);
  /// Forgets the open instances, after an exception.
  void reset();

  /// Whether large abbreviations stay folded: see types/folded.h.
  bool folds = false;
  /// In a GADT's branch, a type that has an equation is built as what it equals.
  const LocalEquations* equations = nullptr;
  EquationId known;
  /// It has built a type that an error hides, or that cannot be seen.
  bool has_met_unknown = false;

 private:
  /// A type that is built, or is being built. Meeting it again inside itself makes a variable for it.
  struct Known {
    Ref type;
    Ref knot;
    bool in_progress = false;
  };

  Ref translate(TypeId type, const Instance& instance);
  Ref variable(uint32_t number, const Instance& instance);
  Ref application(TypeId type, const Instance& instance);
  Ref abbreviation(TypeId type, const Instance& instance);
  Ref aliased(TypeId type, const Instance& instance);
  Ref row(TypeId type, const Instance& instance);
  Ref bounded(TypeId type, const Instance& instance);
  template <class Make>
  Ref once(Known& entry, Make make);

  Types& types_;
  Solver& solver_;
  Flexible flexible_;
  const std::unordered_set<TypeId>* inconsistent_;
  OriginId origin_;
  uint32_t depth_ = 0;
  uint32_t serial_ = 0;
  uint32_t open_ = 0;
  std::vector<Ref> variables_;
  std::vector<Ref> arguments_;
  /// By instance and node.
  std::map<uint64_t, Known> shared_;
  /// By tycon and arguments, within one call of `build`.
  std::map<std::vector<uint32_t>, Known> abbreviations_;
};

/// Whether making its variables rigid is all that a type needs to be an upper bound: it has no member to
/// choose and no hidden variable, and its only constraints are closed bounds of its own variables.
bool has_plain_rigid_form(const Types& types, TypeId type);

}  // namespace sublet
