#pragma once

#include <functional>
#include <span>
#include <vector>

#include "generate/patterns.h"
#include "generate/rules.h"

namespace sublet {

/// Calls `visit` on each run of a `let`'s bindings that the system solves together.
template <class Visit>
void for_each_component(const System& system, const core::Core& core, const core::step::Let& let,
                        Visit visit) {
  const std::span<const core::Binding> all = core[let.bindings];
  const bool whole = let.is_recursive && !system.splits_groups;
  for (size_t begin = 0, end = 0; begin < all.size(); begin = end) {
    while (end < all.size() && (whole || all[end].component == all[begin].component)) ++end;
    visit(all.subspan(begin, end - begin));
  }
}

/// The text that covers them all.
Span span_of(std::span<const core::Binding> bindings);

/// `let` and `let rec`. Each right side is inferred in a frame of its own, which is then generalised.
class LetRules : Rules {
 public:
  using Rules::Rules;

  /// One component of a `let`.
  void define(std::span<const core::Binding> bindings, bool recursive);
  /// A name for an expression that is to be used at several types.
  BinderId generalised(ExprId id, core::Run<BinderId> flexible, Expectation expected);
  /// Generalises some variables of a pattern, as a `let` of a value would. `bind` binds them in the new
  /// frame.
  void generalise_variables(std::span<const BinderId> binders, Span span, const std::function<void()>& bind);

 private:
  struct RightSide {
    std::span<const BinderId> binders;
    Span span;
    bool is_value = true;
    /// An error in it was reported before inference.
    bool broken = false;
    /// See `Scheme::parts_of_pattern`.
    uint32_t parts_of_pattern = 0;
    /// The counts when its frame was opened.
    uint64_t errors = 0;
    uint64_t allocations = 0;
  };

  RightSide open_right_side(Span span);
  /// What a `let` binds beside its own names.
  struct Extras {
    std::vector<BinderId> hidden;
    std::vector<PolymorphicPart> parts;
  };
  [[nodiscard]] bool counts_as_value(ExprId id) const;
  void infer_binding(const core::Binding& binding, Extras& extras);
  void warn_impossible(const Scheme& scheme, std::span<const core::Binding> bindings);
  void infer_recursive(std::span<const core::Binding> bindings);
  SchemePtr generalise(const RightSide& side, std::span<const Ref> types);
  void audit_imposed(const Scheme& whole) const;
  void bind_names(const RightSide& side, const SchemePtr& whole, Generality::Kind generality,
                  std::span<const Ref> instance);
  void bind_with_open_context(const RightSide& side, const SchemePtr& whole, std::span<const Ref> instance,
                              uint32_t root);
  void bind_scheme(BinderId binder, SchemePtr scheme);
  SchemePtr with_short_context(SchemePtr scheme, BinderId binder);
  void warn_impossible(const Scheme& scheme, uint32_t root, const core::Binding& binding);

  std::vector<Ref> outputs_;
  std::vector<SchemePtr> parts_;
};

}  // namespace sublet
