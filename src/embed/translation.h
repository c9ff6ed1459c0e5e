#pragma once

#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "embed/language.h"
#include "embed/term_node.h"
#include "lower/core_builder.h"
#include "lower/let_groups.h"

namespace sublet::embed {

/// Turns a caller's definition into the core that lowering makes of OCaml's.
class Translation {
 public:
  Translation(Language& language, const Terms& terms, const Environment& environment)
      : language_(language), terms_(terms), environment_(environment) {}

  struct Definition {
    std::span<const Clause> bindings;
    bool is_recursive = false;
    /// It is a lone term, whose clause has no pattern.
    bool is_term = false;
  };
  /// Call it once. The core is whole unless there are errors, or it has refused.
  void define(const Definition& definition);

  core::Core core;
  /// Of the whole definition.
  Span span;
  std::vector<BinderId> defined;
  /// Those after which it can go on: unbound names.
  std::vector<Error> errors;

 private:
  using Node = Terms::Node;

  const Node& take(const Terms* owner, uint32_t index, bool is_pattern);
  core::ExprId term(Term handle);
  core::Expr::Form form_of(const Node& node, Term handle, Span own);
  core::Expr::Form variable(const Node& node, Term handle);
  core::Run<core::ExprId> items(const Node& node);
  core::PatternId pattern(Pattern handle);
  core::Pattern::Form form_of_pattern(const Node& node, Span own);
  core::RecordChoiceId labels(const Node& node, Span own);
  TypeId base_type(const Node& node);

  /// Gives the binders of the patterns since `first` in `bound_`.
  [[nodiscard]] core::Run<BinderId> bound_since(size_t first);
  void enter_scope(size_t first);
  void leave_scope(size_t first);
  core::Run<core::Case> cases(const Node& node);
  /// Its names are in scope afterwards.
  core::step::Let let(const Definition& definition);

  Language& language_;
  const Terms& terms_;
  const Environment& environment_;
  CoreBuilder build_{core};
  LetGroups groups_;
  std::unordered_set<uint32_t> taken_;
  /// The terms and the patterns that the current one is inside.
  std::vector<Location> around_;
  std::vector<BinderId> bound_;
  std::unordered_map<NameId, std::vector<BinderId>> scope_;
};

}  // namespace sublet::embed
