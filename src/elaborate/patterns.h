#pragma once

#include "elaborate/walker.h"

namespace sublet {

/// Patterns. The subject's shape goes in at the top, and its parts go to the variables.
class PatternWalker : Walker {
 public:
  using Walker::Walker;

  void match(PatternId id, Shape subject, bool is_in_let = false);
  /// The same in a `let`, where a name for a polymorphic field gets a scheme like any other.
  void match_in_let(PatternId id, Shape subject) {
    match(id, subject, !core()[id].is<core::pattern::Bind>());
  }

  /// Of a variable whose pattern has been walked.
  Shape& shape_of(BinderId binder);
  /// Before it is walked.
  [[nodiscard]] bool has_constructor(PatternId root) const;

  struct Mark {
    uint64_t tags;
    uint64_t differences;
  };
  [[nodiscard]] Mark mark() const { return {tags_, unifier_.differences()}; }
  /// See `core::expr::Match::stated_tags`. The patterns since `before` have matched this subject.
  TypeId stated_tags(Shape subject, Mark before);

 private:
  struct Place {
    bool is_in_let = false;
    /// The equations that have been applied to the subject's type, as the generator has it.
    EquationId applied;
    /// The subject is a constructor's inline record.
    bool is_inline = false;

    [[nodiscard]] Place inside() const { return {is_in_let, applied}; }
  };

  void replace(PatternId id, const core::Pattern::Form& form) const { core().patterns[id].form = form; }
  void walk(PatternId id, Shape subject, Place place);
  [[nodiscard]] bool keeps_polymorphism(const core::Pattern& node, Place place);
  void walk_form(PatternId id, Shape subject, Place place);
  void bind(BinderId binder, Shape shape, Place place);
  void walk_declared(PatternId id, Shape subject, Place place);
  void fail(PatternId id, core::Run<PatternId> parts, Place place);
  PatternId cast_subject(PatternId id, Shape subject, Place& place);
  void alternatives(core::Run<PatternId> all, Shape subject, Place place);
  core::Run<PatternId> arguments_of(const Constructor& constructor, core::Run<PatternId> parts);
  void constructed(PatternId id, core::pattern::Undecided::Constructed kind, core::Run<PatternId> parts,
                   Shape subject, Place place);
  void indexed(PatternId id, core::Run<TyconId> names, Shape subject, Place place);
  void list(PatternId id, core::ConstructorChoiceId cons, core::Run<PatternId> items, Shape subject,
            Place place);
  void record(PatternId id, core::RecordChoiceId choice, core::Run<PatternId> fields, Shape subject,
              Place place);
  /// Puts the shapes of the parts of a pattern that has a scheme on `pending_`, and gives that of the whole.
  Shape read_scheme(const core::Pattern& node, Shape subject);
  Shape rebuild(PatternId id);

  std::vector<Shape> pending_;
  /// What each pattern has been matched with.
  Store<PatternId, Shape> subjects_;
  uint64_t tags_ = 0;
};

}  // namespace sublet
