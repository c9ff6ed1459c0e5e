#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "types/types.h"

namespace sublet {

/// A closed scheme, `context => types | constraints`. Each system has its own form of the rest.
struct Scheme {
  /// What the scheme needs of one λ-bound variable around it.
  struct Entry {
    BinderId binder;
    /// The first use that made the entry.
    Span use;
    /// A value that nothing defines (`--open`), in the context of a top-level definition. It is a part of the
    /// typing that is printed, so it is never dropped.
    bool is_open = false;
    /// It is one use of a variable whose uses have types of their own, so other entries may have the same
    /// binder.
    bool is_separate_use = false;
  };

  Scheme() = default;
  Scheme(const Scheme&) = default;
  Scheme& operator=(const Scheme&) = delete;
  virtual ~Scheme() = default;

  /// Its roots are this many types, one for each name that the `let` binds, and then the context.
  uint32_t types = 0;
  std::vector<Entry> context;
  /// In nodes, for the limits.
  size_t size = 0;
  /// Its instances are all the same, so one can serve several uses.
  bool is_monomorphic = false;
  /// The value restriction passes over this many of its types, since another is that of their whole pattern.
  uint32_t parts_of_pattern = 0;
  /// It is the `context` of a `Gathered`.
  bool is_gathering = false;

  [[nodiscard]] bool needs_open_values() const { return std::ranges::any_of(context, &Entry::is_open); }
  /// Whether an instance constrains a variable of the frame that it is made in, or of one around that.
  [[nodiscard]] bool needs_bound_values() const { return !std::ranges::all_of(context, &Entry::is_open); }
};

using SchemePtr = std::shared_ptr<Scheme>;

}  // namespace sublet
