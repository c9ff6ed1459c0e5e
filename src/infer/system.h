#pragma once

#include <chrono>
#include <memory>
#include <vector>

#include "resolve/program.h"
#include "solve/builder.h"
#include "types/abbreviations.h"

namespace sublet {

/// A closed scheme, `context => types | constraints`. Each system has its own form of the rest.
struct Scheme {
  struct Entry {
    BinderId binder;
    /// The first use that made the entry.
    Span use;
  };

  Scheme() = default;
  Scheme(const Scheme&) = delete;
  Scheme& operator=(const Scheme&) = delete;
  virtual ~Scheme() = default;

  /// Its roots are this many types, one for each name that the `let` binds, and then the context.
  uint32_t types = 0;
  std::vector<Entry> context;
  size_t size = 0;
};

using SchemePtr = std::shared_ptr<Scheme>;

struct Generality {
  enum class Kind : uint8_t {
    Full,
    /// Some variables stay shared. The scheme has got one more root, which holds them.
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

/// A top-level value that is not generalised, and its type in the outermost frame.
struct WeakValue {
  BinderId binder;
  Ref type;
};

struct SystemOptions {
  bool simplify = true;
  bool recursive_types = false;
  bool timed = false;
};

struct SystemCounts {
  uint64_t lets = 0;
  uint64_t variables_before = 0;
  uint64_t variables_after = 0;
  std::chrono::steady_clock::duration simplifying{};
};

/// What the one constraint generator asks of a type system.
///
/// Each right side of a `let` is solved in a frame of its own, which shares no variable with the frames
/// around it. So closing a frame costs its own size, and then its part of the graph is free again.
class System {
 public:
  System() = default;
  System(const System&) = delete;
  System& operator=(const System&) = delete;
  virtual ~System() = default;

  virtual Solver& solver() = 0;
  /// Whether `let rec … and …` is solved one strongly connected component at a time.
  [[nodiscard]] virtual bool splits_groups() const = 0;
  /// Whether a match leaves a variant open only where its wildcards are exhaustive, as OCaml's does.
  [[nodiscard]] virtual bool closes_variants_under_pressure() const = 0;

  virtual void open_frame() = 0;
  /// The checks that wait for the end of a frame. What fails goes to the solver's clashes.
  virtual void check_frame() = 0;
  /// The first `types` of `roots` are outputs, and the others the context. No constructor of `eliminated` is
  /// in the result: it is promoted, demoted, or reported as a clash.
  virtual SchemePtr close_frame(std::span<const Ref> roots, uint32_t types, RegionId eliminated) = 0;
  virtual void discard_frame() = 0;
  /// Keeps what the outermost frame has now, or goes back to that, from any depth.
  virtual void commit() = 0;
  virtual void rollback() = 0;

  virtual Generality generality(Scheme& scheme, bool is_value, bool allocates) = 0;
  /// A scheme for each type of `whole`, with only the entries of the context that say something about it.
  virtual void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) = 0;
  virtual void instantiate(const Scheme& scheme, std::vector<Ref>& roots) = 0;
  virtual std::vector<Impossible> impossible_parameters(const Scheme& scheme, uint32_t root) = 0;

  /// What a value must be below to have `type` for every choice of its variables, of which the first are
  /// `given`.
  virtual Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
                    OriginId origin) = 0;

  /// Called once, at the end of a file. Adds a clash for each value whose type has outgrown its scope.
  virtual std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) = 0;
  /// For people, after `finish`. The value has a scheme, or is weak, or is declared.
  virtual TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) = 0;

  SystemCounts counts;
};

std::unique_ptr<System> make_sub_system(Program& program, const SystemOptions& options);
std::unique_ptr<System> make_ml_system(Program& program, const SystemOptions& options);

}  // namespace sublet
