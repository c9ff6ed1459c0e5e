#pragma once

#include <optional>
#include <span>
#include <unordered_set>

#include "constraints/solver.h"
#include "program/program.h"
#include "schemes/scheme.h"

namespace sublet {

/// What one system knows of a binder.
struct BinderState {
  enum class Kind : uint8_t {
    /// Nothing is inferred for it. It has the type in `Binder::declared`.
    Declared,
    /// It has one type. That is also so of a `let` that is not generalised.
    Lambda,
    /// It has a scheme.
    Let,
    /// Its definition has failed, and it fits anywhere.
    Broken,
  };
  Kind kind = Kind::Declared;
  /// Using it can allocate polymorphic mutable state.
  bool allocates = false;
  /// It would be more polymorphic if its definition were a value.
  bool has_weak = false;
  /// Its definition mentions something that has an error: `culprit`, if that is a value.
  bool uses_ill_typed = false;
  /// It is Broken only for want of what cannot be seen, and no error is reported.
  bool is_excused = false;
  bool is_parameter = false;
  /// It is hidden, and its type is a bundle of unrelated variables, so a path into that means nothing.
  bool is_bundle = false;
  /// A Lambda each use of which has a type of its own. `Contexts` keeps those of its own frame as list number
  /// `use_list`.
  bool has_separate_uses = false;
  uint32_t use_list = 0;
  /// A Lambda has `own_type` in the frame that binds it, and `type` in the innermost frame that has met it,
  /// which is at `depth`. No frame binds an open value, so that has no depth at first.
  std::optional<uint32_t> depth;
  Ref type;
  Ref own_type;
  BinderId culprit;
  SchemePtr scheme;
};

enum class Typedness : uint8_t { WellTyped, UsesIllTyped, IllTyped };

/// The state of every binder of a file. It holds the schemes against the limits on their size.
class Environment {
 public:
  explicit Environment(Program& program) : program_(program) {}

  /// Makes room for the binders that have been added to the program.
  void grow();
  [[nodiscard]] uint32_t size() const { return states_.size(); }
  BinderState& operator[](BinderId binder) { return states_[binder]; }
  const BinderState& operator[](BinderId binder) const { return states_[binder]; }

  /// A binder that no text names. Messages take it for `like`.
  BinderId add_hidden(const Binder& like);
  void bind_lambda(BinderId binder, Ref type, uint32_t depth);
  /// A local scheme lasts until `drop_local_schemes`.
  void bind_scheme(BinderId binder, SchemePtr scheme, bool is_local);
  void bind_broken(std::span<const BinderId> binders);
  void drop_local_schemes();
  /// Frees the scheme of a value that is gone.
  void forget(BinderId binder);

  /// Throws `LimitExceeded` once the copies of large schemes are too much.
  void count_copy(const Scheme& scheme);
  void restart_counting_copies() { copied_nodes_ = 0; }

  [[nodiscard]] Typedness typedness(BinderId binder) const;
  /// Whether its definition has one, or mentions something that has.
  [[nodiscard]] bool has_error(BinderId binder) const {
    if (const BinderId original = program_.binders[binder].original) return has_error(original);
    return states_[binder].uses_ill_typed || states_[binder].kind == BinderState::Kind::Broken ||
           program_.binders[binder].broken;
  }
  /// The ill-typed value that this one uses, directly or not.
  [[nodiscard]] BinderId culprit(BinderId binder) const {
    return states_.holds(binder) ? states_[binder].culprit : BinderId{};
  }

  /// The nodes of the written types whose own constraints cannot hold in this system.
  std::unordered_set<TypeId> inconsistent;

 private:
  void drop_scheme(BinderId binder);

  Program& program_;
  Store<BinderId, BinderState> states_;
  std::vector<BinderId> locals_;
  uint64_t stored_nodes_ = 0;
  uint64_t copied_nodes_ = 0;
};

}  // namespace sublet
