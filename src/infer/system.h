#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <memory>
#include <vector>

#include "base/diagnostic.h"
#include "resolve/program.h"
#include "solve/builder.h"
#include "types/abbreviations.h"
#include "types/system_f.h"

namespace sublet {

class Intersections;

/// A closed scheme, `context => types | constraints`. Each system has its own form of the rest.
struct Scheme {
  struct Entry {
    BinderId binder;
    /// The first use that made the entry.
    Span use;
    /// An open value, in the context of a top-level definition. Nothing meets it, and it is never dropped.
    bool stays = false;
    /// In `rank2`: one use of a parameter, which other entries may be further uses of.
    bool is_conjunct = false;
  };

  Scheme() = default;
  Scheme(const Scheme&) = default;
  Scheme& operator=(const Scheme&) = delete;
  virtual ~Scheme() = default;

  /// Its roots are this many types, one for each name that the `let` binds, and then the context.
  uint32_t types = 0;
  std::vector<Entry> context;
  size_t size = 0;

  [[nodiscard]] bool is_open() const { return std::ranges::any_of(context, &Entry::stays); }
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

/// A variable of `type solve`.
struct Unknown {
  NameId name;
  Ref type;
};

struct SystemOptions {
  bool simplify = true;
  bool recursive_types = false;
  bool timed = false;
  /// How `rank2` shows its types, if not as they are.
  std::optional<SystemF> system_f;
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
  /// Null unless the uses of a parameter stay apart.
  virtual Intersections* intersections() { return nullptr; }

  virtual void open_frame() = 0;
  /// The checks that wait for the end of a frame. What fails goes to the solver's clashes.
  virtual void check_frame() = 0;
  /// `roots` are the outputs, and then a type for each entry of `context`. No constructor of `eliminated` is
  /// in the result: it is promoted, demoted, or reported as a clash.
  virtual SchemePtr close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                                RegionId eliminated) = 0;
  virtual void discard_frame() = 0;
  /// Keeps what the outermost frame has now, or goes back to that, from any depth.
  virtual void commit() = 0;
  virtual void rollback() = 0;
  /// Empties the outermost frame.
  virtual void restart() = 0;

  virtual Generality generality(Scheme& scheme, bool is_value, bool allocates) = 0;
  /// A scheme for each type of `whole`, with only the entries of the context that say something about it.
  virtual void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) = 0;
  virtual void instantiate(const Scheme& scheme, std::vector<Ref>& roots) = 0;
  virtual std::vector<Impossible> impossible_parameters(const Scheme& /*scheme*/, uint32_t /*root*/) {
    return {};
  }
  /// A copy. Its context still names the same binders.
  virtual SchemePtr rename(const Scheme& scheme, const Renaming& renaming) = 0;
  /// Whether they are built alike, origins and the binders of their contexts aside.
  [[nodiscard]] virtual bool same(const Scheme& a, const Scheme& b) const = 0;

  /// An instance of the type that a value is declared with.
  virtual Ref declared(Builder& builder, TypeId type, OriginId origin) {
    return builder.instantiate(type, origin);
  }

  /// What a value must be below to have `type` for every choice of its variables, of which the first are
  /// `given`.
  virtual Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
                    OriginId origin) = 0;

  /// Puts an instance of a scheme below what `rigid` has made.
  virtual void fit(Ref instance, Ref rigid, Span place) { solver().constrain(instance, rigid, place); }
  /// A type for each unknown, such that the constraints of the current frame hold.
  virtual std::vector<TypeId> solution(std::span<const Unknown> unknowns) = 0;

  /// At the end of a file, and again whenever it changes. Gives each clash that only the whole file shows.
  virtual std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) = 0;
  /// What is wrong with the declared subtypes, taken together.
  virtual void check_order(Diagnostics& /*diagnostics*/) {}
  // After `finish`. The value has a scheme, or is weak, or for `show` is declared.
  /// For people.
  virtual TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) = 0;
  /// For other files: with the weak variables settled, so that only the entries that stay are left.
  virtual SchemePtr settle(BinderId binder, const Scheme* scheme) = 0;

  SystemCounts counts;

 protected:
  /// The entries that stay.
  static std::vector<Scheme::Entry> open_context(const Scheme* scheme);
  /// `roots` are an instance of `scheme`. Each entry that does not stay is put above `type_of(index)`, and
  /// its root is removed.
  void meet_weak_entries(const Scheme& scheme, std::vector<Ref>& roots,
                         const std::function<Ref(size_t)>& type_of);
  /// The first of `roots` as a kTyping whose context has the others, or by itself if there are none.
  Ref typing(const Program& program, std::span<const Ref> roots, std::span<const Scheme::Entry> context);
};

std::unique_ptr<System> make_sub_system(Program& program, const SystemOptions& options);
std::unique_ptr<System> make_ml_system(Program& program, const SystemOptions& options);
std::unique_ptr<System> make_rank2_system(Program& program, const SystemOptions& options);
std::unique_ptr<System> make_helly_system(Program& program, const SystemOptions& options);

}  // namespace sublet
