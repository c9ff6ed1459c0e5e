#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/core.h"
#include "generate/derivations.h"

namespace sublet {

/// Keeps the outermost frame, where the weak values of a file live.
///
/// A definition changes that frame only by being linked with it: by an instance of its scheme. A principal
/// typing says all that the definition needs of the weak values before it, so after an edit elsewhere it is
/// only linked again, and not inferred again (Jim, section 2.7).
class Linker {
 public:
  Linker(System& system, Environment& environment, const Derivations& derivations)
      : system_(system), environment_(environment), derivations_(derivations) {}

  /// One instance of a scheme in the outermost frame.
  struct Link {
    SchemePtr scheme;
    /// The weak values that it has made, each with its root.
    std::vector<std::pair<BinderId, uint32_t>> weak;
    /// If not, it only makes its own weak values, and leaves the others alone.
    bool imposes_context = true;
    /// If it is merged from several: by root, `WeakValue::gathering`.
    std::vector<SchemePtr> gatherings;
  };
  /// The top-level values that a definition without an error of its own mentions.
  struct Mentions {
    std::vector<BinderId> defined;
    std::vector<BinderId> used;
  };
  /// What checking an item has done to the outermost frame.
  struct Trace {
    std::vector<Mentions> mentions;
    std::vector<Link> links;
    /// What the frame held has decided something else too, such as that a definition fails. So linking it
    /// again is not enough.
    bool depends_on_weak_types = false;
  };
  /// Starts to record, or with null stops.
  void record(Trace* trace);
  /// Whether checking this item can read or change a weak variable.
  [[nodiscard]] bool may_link(const core::Core& core) const;
  /// The weak values from earlier items that checking it may constrain.
  [[nodiscard]] std::vector<BinderId> needs(const core::Core& core) const;
  /// Makes the same changes again, without inferring anything. False if they no longer hold.
  bool replay(std::span<const Link> links);
  /// One simplified link that does what these do. They must make all the weak values that they constrain, and
  /// those must not be in the frame. None if they do not hold.
  std::optional<Link> merge(std::span<const Link> links);
  /// Says again which of an item's values use an ill-typed one, after an edit has changed that of others.
  void pass_on_errors(const Trace& trace);
  /// Empties the outermost frame.
  void restart();

  // The rules call these as they work in the outermost frame.
  void note_instance(const SchemePtr& scheme);
  /// `type` is this root of the last instance.
  void note_weak_value(BinderId binder, Ref type, uint32_t root);
  void note_weak_type_read();
  [[nodiscard]] bool is_recording() const { return trace_ != nullptr; }
  void note_mentions(Mentions mentions) { trace_->mentions.push_back(std::move(mentions)); }

  // The links between these two are those of a functor's body.
  void enter_functor() { functor_starts_.push_back(functor_links_.size()); }
  std::vector<Link> leave_functor();
  /// For an editor, which takes items in its own order: as if so many functors had been entered, and had then
  /// made these links.
  void reenter_functors(size_t count, std::vector<Link> links) {
    functor_starts_.assign(count, 0);
    functor_links_ = std::move(links);
  }

  /// The state before a definition, which `commit` or `rollback` ends.
  struct Mark {
    size_t weak_values;
    size_t links;
    size_t functor_links;
  };
  [[nodiscard]] Mark mark() const {
    return {weak_values_.size(), trace_ != nullptr ? trace_->links.size() : 0, functor_links_.size()};
  }
  void commit() { system_.frames->commit(); }
  void rollback(Mark mark);

  [[nodiscard]] const std::vector<WeakValue>& weak_values() const { return weak_values_; }
  /// They keep their constraints, but are no longer values of the file.
  void drop_weak_values_since(Mark mark) { weak_values_.resize(mark.weak_values); }

 private:
  void link(const Link& link);

  System& system_;
  Environment& environment_;
  const Derivations& derivations_;
  std::vector<WeakValue> weak_values_;
  Trace* trace_ = nullptr;
  std::vector<Link> functor_links_;
  std::vector<size_t> functor_starts_;
  std::vector<Ref> instance_;
  /// The scheme of the last instance, if it gathers a context.
  SchemePtr gathering_;
};

}  // namespace sublet
