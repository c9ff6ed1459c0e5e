#pragma once

// What the generator and the queries ask of a type system, as four jobs.

#include <chrono>
#include <memory>
#include <optional>
#include <vector>

#include "base/diagnostic.h"
#include "constraints/replacer.h"
#include "schemes/diagram.h"
#include "schemes/scheme.h"
#include "types/abbreviations.h"
#include "types/substitution.h"
#include "types/system_f.h"

namespace sublet {

struct SystemOptions {
  bool simplify = true;
  bool recursive_types = false;
  bool timed = false;
  /// How `rank2` shows its types, if not as they are.
  std::optional<SystemF> system_f;
};

/// Holds the constraints, as a stack of frames.
///
/// Each right side of a `let` is solved in a frame of its own, which shares no variable with the frames
/// around it. So closing a frame costs its own size, and then its part of the graph is free again.
class Frames {
 public:
  Frames() = default;
  Frames(const Frames&) = delete;
  Frames& operator=(const Frames&) = delete;
  virtual ~Frames() = default;

  /// It works in the innermost frame.
  virtual Solver& solver() = 0;
  /// How many frames are open, without the outermost.
  [[nodiscard]] virtual size_t depth() const = 0;

  virtual void open() = 0;
  /// The checks that wait for the end of a frame. What fails goes to the solver's clashes.
  virtual void check() = 0;
  /// `roots` are the outputs, and then a type for each entry of `context`. No constructor of `eliminated` is
  /// in the result: it is promoted, demoted, or reported as a clash.
  virtual SchemePtr close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                          RegionId eliminated) = 0;
  virtual void discard() = 0;

  /// Keeps what the outermost frame has now, or goes back to that, from any depth.
  virtual void commit() = 0;
  virtual void rollback() = 0;
  /// Empties the outermost frame.
  virtual void restart() = 0;

  /// For `explain`. Call it before any frame is open: it makes them keep their constraints as they are given.
  virtual void record_stages() = 0;
  /// What closing the innermost frame would do, step by step. It changes nothing.
  virtual Diagrams stages(const Names& names, const FrameView& frame) = 0;

  /// For `--stats`.
  struct Counts {
    uint64_t lets = 0;
    uint64_t variables_before = 0;
    uint64_t variables_after = 0;
    std::chrono::steady_clock::duration simplifying{};
  } counts;
};

/// How far the value restriction lets a scheme be generalised.
struct Generality {
  enum class Kind : uint8_t {
    Full,
    /// Some variables are shared by all uses. The scheme has got one more root, which holds them.
    Partial,
    /// The `let` is a λ.
    None,
  };
  Kind kind = Kind::Full;
  /// It would be more polymorphic if it were a value.
  bool has_weak = false;
};

/// A parameter that must be of two types that share no value, or a variant with no tag.
struct Impossible {
  uint32_t parameter;
  Clash clash;
};

/// A scheme in two parts, for one whose context is long. Once `context` has been instantiated, and a hidden λ
/// is bound to its type, a use of `rest` with that λ as its only entry says what a use of the whole does.
struct Gathered {
  SchemePtr context;
  SchemePtr rest;
};

/// Works on the schemes that `Frames::close` makes.
class Schemes {
 public:
  Schemes() = default;
  Schemes(const Schemes&) = delete;
  Schemes& operator=(const Schemes&) = delete;
  virtual ~Schemes() = default;

  virtual Generality generality(Scheme& scheme, bool is_value, bool allocates) = 0;
  /// A scheme for each type of `whole`, with only the entries of the context that say something about it.
  virtual void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) = 0;
  /// For a scheme with one type, whose entries each have one type for all uses. The caller gives the parts
  /// their entries. None if the system cannot.
  virtual std::optional<Gathered> gather_context(const Scheme& /*scheme*/) { return std::nullopt; }
  /// Adds a copy to the innermost frame, and gives its roots.
  virtual void instantiate(const Scheme& scheme, std::vector<Ref>& roots) = 0;
  /// The same with some constructors replaced.
  virtual void instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) = 0;
  virtual std::vector<Impossible> impossible_parameters(const Scheme& /*scheme*/, uint32_t /*root*/) {
    return {};
  }
  /// Whether they are built alike, origins and the binders of their contexts aside.
  [[nodiscard]] virtual bool same(const Scheme& a, const Scheme& b) const = 0;

  SchemePtr copy(const Scheme& scheme, Substitution& substitution);

 private:
  /// A copy whose context is as it was.
  virtual SchemePtr copy_constraints(const Scheme& scheme, Substitution& substitution) = 0;
};

/// Says what a type that the user wrote means: as what a value has, and as what it must have.
class WrittenTypes {
 public:
  explicit WrittenTypes(Solver& solver) : solver_(solver) {}
  WrittenTypes(const WrittenTypes&) = delete;
  WrittenTypes& operator=(const WrittenTypes&) = delete;
  virtual ~WrittenTypes() = default;

  /// An instance of the type that a value is declared with.
  virtual Ref declared(Builder& builder, TypeId type, OriginId origin) {
    return builder.instantiate(type, origin);
  }
  /// What a value must be below to have `type` for every choice of its variables, of which the first are
  /// `given`. The others become constants of `region`.
  virtual Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
                    OriginId origin) {
    return builder.instantiate_rigid(type, given, region, origin);
  }
  /// Puts an instance of a scheme below what `rigid` has made.
  virtual void fit(Ref instance, Ref rigid, Span place) { solver_.constrain(instance, rigid, place); }
  /// `(value :> target)`. A system with no subtyping takes the value for `from`, if there is one.
  virtual void coerce(Builder& /*builder*/, Ref value, TypeId /*from*/, bool /*is_evident*/, Ref target,
                      Span place) {
    solver_.constrain(value, target, place);
  }

 private:
  Solver& solver_;
};

/// A top-level value that is not generalised, and its type in the outermost frame.
struct WeakValue {
  BinderId binder;
  Ref type;
  /// For the hidden λ of a `Gathered`, its `context`.
  SchemePtr gathering;
};

/// A variable of `type solve`.
struct Unknown {
  NameId name;
  Ref type;
};

/// Turns what has been solved into types for people, and into schemes for other files.
class Results {
 public:
  Results() = default;
  Results(const Results&) = delete;
  Results& operator=(const Results&) = delete;
  virtual ~Results() = default;

  /// At the end of a file, and again whenever it changes. Gives each clash that only the whole file shows.
  virtual std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) = 0;
  /// Goes with `Frames::restart`.
  virtual void restart() {}
  /// What is wrong with the declared subtypes, taken together.
  virtual void check_order(Diagnostics& /*diagnostics*/) {}

  // These two come after `finish`. The value has a scheme, or is weak, or for `show` is declared. Each gives
  // none if a clash of `finish` leaves it without a type.
  virtual TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) = 0;
  /// The type of a scheme that has no context, as a signature would declare it. It needs no `finish`.
  virtual TypeId declaration(const Scheme& scheme) {
    return show({}, &scheme, [](TyconId) { return true; });
  }
  /// With the weak variables settled, so that only the open entries of its context are left.
  virtual SchemePtr settle(BinderId binder, const Scheme* scheme) = 0;

  /// A type for each unknown, such that the constraints of the innermost frame hold.
  virtual std::vector<TypeId> solution(std::span<const Unknown> unknowns) = 0;
};

/// One type system, at work on one program. Each part may refer to those before it.
struct System {
  std::unique_ptr<Frames> frames;
  std::unique_ptr<Schemes> schemes;
  std::unique_ptr<WrittenTypes> written;
  std::unique_ptr<Results> results;
  /// Whether `let rec … and …` is solved one strongly connected component at a time.
  bool splits_groups = true;
  /// Whether a match leaves a variant open only where its wildcards are exhaustive, as OCaml's does.
  bool closes_variants_under_pressure = false;
  /// Whether the value restriction looks at the type of a `let`'s whole pattern, as OCaml's does, and not
  /// at those of its variables.
  bool restricts_whole_patterns = false;
  /// Whether the `a` of `(type a)` may not get into the type of a variable from outside, as in OCaml.
  bool keeps_abstract_types_local = false;
  /// Whether its solver can unfold an abbreviation that has been left folded.
  bool folds_abbreviations = true;
};

}  // namespace sublet
