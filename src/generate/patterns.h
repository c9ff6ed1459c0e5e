#pragma once

#include <memory>
#include <unordered_map>
#include <vector>

#include "generate/aliases.h"
#include "generate/rules.h"
#include "matches/tag_positions.h"

namespace sublet {

/// The variant types of the tag positions of one match, made when they are first met.
struct MatchedTags {
  TagPositions found;
  struct Made {
    Ref variant;
    Ref last_subject;
    std::unordered_map<NameId, Ref> payloads;
  };
  std::unordered_map<uint32_t, Made> made;
};

/// A pattern that takes a polymorphic field apart, and a hidden binder for what it matches.
struct PolymorphicPart {
  core::PatternId pattern;
  BinderId subject;
  /// The annotations' variables of the `let` whose pattern it is in. That frame is closed by the time the
  /// part is bound, so the part declares them again.
  std::vector<core::Run<BinderId>> flexible;
};

/// The rules for patterns. The subject flows in from the top, and its parts flow to the variables.
class PatternRules : Rules {
 public:
  using Rules::Rules;

  /// For all the patterns that one subject is matched with. Null if they cannot have a tag.
  std::unique_ptr<MatchedTags> find_tags(std::span<const PatternId> patterns, TypeId subject);
  /// Forgets what an earlier check of the same core has left of them. It comes before any use or match.
  void declare(core::Run<BinderId> binders);
  /// Without `tags`, a tag is taken for an error that is reported.
  void match(PatternId root, Ref subject, MatchedTags* tags);
  /// All three, for the only pattern of a subject. `stated_tags` is as in `core::expr::Match`.
  void bind_alone(PatternId root, core::Run<BinderId> binders, Ref subject, TypeId stated_tags);
  /// The same in the frame of a `let`. The variables of the parts that it gives are left unbound.
  std::vector<PolymorphicPart> bind_in_let(const core::Binding& binding, Ref subject);
  /// Gives the variables of such a part their schemes. Without `tags`, the part is a match by itself.
  void bind_polymorphic(const PolymorphicPart& part, MatchedTags* tags = nullptr);

 private:
  struct Task {
    PatternId pattern;
    Ref subject;
    /// Its variables get their types from other alternatives too.
    bool in_or;
    /// The subject is an annotation within this pattern.
    bool is_annotated = false;
  };

  /// Leaves `aliases_` and `polymorphic_` to the caller.
  void visit_all(PatternId root, Ref subject, MatchedTags* tags);
  void visit_instance(const Task& task);
  [[nodiscard]] std::vector<BinderId> variables_of(PatternId root) const;

  void visit(const Task& task, MatchedTags* tags);
  void visit_declared(const Task& task);
  void visit_annotated(const Task& task, const core::pattern::Annotated& form);
  void visit_tuple(const Task& task, const core::pattern::Tuple& form);
  void visit_record(const Task& task, const core::pattern::Record& form);
  void visit_tag(const Task& task, const core::pattern::Tag& form, MatchedTags& tags);
  void visit_error(const Task& task);
  void bind_variable(const Task& task, BinderId binder, Ref type);
  void bind_alias(const Task& task, bool generalises);

  std::vector<Task> work_;
  /// Each `p as x` waits until all of its pattern has types.
  std::vector<Task> aliases_;
  std::vector<PolymorphicPart> polymorphic_;
  /// What each part of the pattern has been matched with.
  Store<PatternId, Ref> subjects_;
  std::vector<Ref> items_;
  AliasRules alias_types_{infer_, subjects_};
};

}  // namespace sublet
