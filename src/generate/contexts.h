#pragma once

#include <span>
#include <vector>

#include "generate/failure_log.h"

namespace sublet {

/// The frames that are open, each with its λ-lifted context.
///
/// A λ-bound variable has a type only in the frame of its λ. A use from an inner frame makes an entry in that
/// frame's context, and all such uses share it: that is the meet of their contexts, taken all at once.
class Contexts {
 public:
  Contexts(FileState& file, FailureLog& log, Inference& inference);
  Contexts(const Contexts&) = delete;
  Contexts& operator=(const Contexts&) = delete;
  /// Gives each variable of the frames that are still open the type that it has outside them.
  ~Contexts();

  /// 0 in the outermost frame.
  [[nodiscard]] uint32_t depth() const { return size32(starts_); }
  void open();
  /// The scheme of the innermost frame. Null if it fails its last checks, or if it is not to be kept.
  SchemePtr close(std::span<const Ref> outputs, RegionId eliminated, const Site& site, bool keep);
  /// Adds a copy to the innermost frame, and meets the copy's context with that frame's. Gives the roots,
  /// which are valid until the next copy.
  std::span<const Ref> instantiate(const SchemePtr& scheme, Site site);

  void bind_lambda(BinderId binder, Ref type);
  /// Binds a `let` that is not generalised to one root of the last copy.
  void bind_weak(BinderId binder, std::span<const Ref> instance, uint32_t root);
  /// The type of a λ-bound or an open variable in the innermost frame.
  Ref use(BinderId binder, Span span);

  /// What `bind_weak` has bound inside the current definition, each with its depth.
  std::vector<std::pair<BinderId, uint32_t>> local_weak_values;

  struct Entry {
    BinderId binder;
    Span use;
    Ref type;
    /// The binder's state in the frames around.
    Ref outer_type;
    std::optional<uint32_t> outer_depth;
  };
  /// The context of the innermost frame, so far.
  [[nodiscard]] std::span<const Entry> entries() const {
    return slice_from(entries_, starts_.back()).of(entries_);
  }

  /// Binds a variable each use of which gets a type of its own. Such variables nest.
  void bind_with_separate_uses(BinderId binder);
  /// The types of its uses in its own frame. The origin of each is the use.
  [[nodiscard]] std::span<const Ref> separate_uses(BinderId binder) const;
  /// Ends the scope of the innermost such variables.
  void drop_separate_uses(size_t variables) { use_lists_.resize(use_lists_.size() - variables); }

 private:
  void leave();
  SchemePtr make_scheme(RegionId eliminated);
  SchemePtr with_first_outputs(const Scheme& scheme, uint32_t count);

  FileState& file_;
  Environment& environment_;
  Frames& frames_;
  Solver& solver_;
  FailureLog& log_;
  Inference& inference_;

  /// The entries of all open frames, and where those of each start.
  std::vector<Entry> entries_;
  std::vector<uint32_t> starts_;
  std::vector<std::vector<Ref>> use_lists_;
  std::vector<Ref> roots_;
  std::vector<Ref> instance_;
  /// The instances of large monomorphic schemes in the open frames.
  struct SharedInstance {
    SchemePtr scheme;
    uint32_t depth;
    std::vector<Ref> roots;
  };
  std::vector<SharedInstance> shared_;
};

}  // namespace sublet
