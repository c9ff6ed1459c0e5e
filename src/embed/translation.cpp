#include "embed/translation.h"

#include <fmt/format.h>

#include "base/limits.h"
#include "base/wording.h"

namespace sublet::embed {

const Terms::Node& Translation::take(const Terms* owner, uint32_t index, bool is_pattern) {
  const Location around = around_.empty() ? Location{} : around_.back();
  const std::string_view what = is_pattern ? "pattern" : "term";
  if (owner != &terms_ || index >= terms_.nodes_.size() || terms_.nodes_[index].is_pattern != is_pattern)
    misuse(fmt::format("a {} here was not made by these `Terms`", what), around);
  const Node& node = terms_.nodes_[index];
  if (!taken_.insert(index).second)
    misuse(fmt::format("this {} is used twice; make it again for each use", what), node.at);
  if (around_.size() >= Limits::kNesting) refuse("limit", "this is nested more than 10,000 deep", node.at);
  if (node.kind == Node::Kind::Tuple && node.terms.size() + node.patterns.size() < 2)
    misuse("a tuple has at least two items", node.at);
  around_.push_back(node.at);
  return node;
}

TypeId Translation::base_type(const Node& node) {
  return language_.program.types.apply(language_.find(node.names[0], 0, node.at));
}

core::RecordChoiceId Translation::labels(const Node& node, Span own) {
  std::unordered_set<NameId> seen;
  std::vector<core::Label> all;
  for (const std::string& label : node.names) {
    all.push_back({language_.intern(label, node.at), own});
    if (!seen.insert(all.back().name).second)
      refuse("duplicate", fmt::format("the field {} is given twice", backquoted(label)), node.at, {label});
  }
  return build_.add(core::RecordChoice{.labels = build_.run_of<core::Label>(all), .by_labels = kRecord});
}

core::Pattern::Form Translation::form_of_pattern(const Node& node, Span own) {
  std::vector<core::PatternId> parts;
  parts.reserve(node.patterns.size());
  for (const Pattern part : node.patterns) parts.push_back(pattern(part));
  switch (node.kind) {
    case Node::Kind::Name:
      bound_.push_back(
          language_.program.binders.add({.name = language_.intern(node.names[0], node.at), .span = own}));
      return core::pattern::Bind{bound_.back()};
    // Each is taken for another value, of which there are always more.
    case Node::Kind::Literal: return core::pattern::Literal{base_type(node), int64_t{own.begin}};
    case Node::Kind::Tuple:
      return core::pattern::Tuple{language_.program.types.tuple(size32(parts)),
                                  build_.run_of<core::PatternId>(parts)};
    case Node::Kind::Record:
      return core::pattern::Undecided{core::pattern::Undecided::Record{labels(node, own)},
                                      build_.run_of<core::PatternId>(parts)};
    case Node::Kind::Variant:
      return core::pattern::Tag{{language_.intern(node.names[0], node.at), own},
                                parts.empty() ? std::nullopt : std::optional(parts[0])};
    default: return core::pattern::Any{};
  }
}

core::PatternId Translation::pattern(Pattern handle) {
  const Node& node = take(handle.owner, handle.index, true);
  Span own = language_.open({node.at});
  const core::Pattern::Form form = form_of_pattern(node, own);
  language_.close(own);
  around_.pop_back();
  return build_.add_pattern(own, form);
}

core::Run<BinderId> Translation::bound_since(size_t first) {
  return build_.run_of<BinderId>(std::span(bound_).subspan(first));
}

void Translation::enter_scope(size_t first) {
  for (const BinderId binder : std::span(bound_).subspan(first)) {
    const Binder& info = language_.program.binders[binder];
    std::vector<BinderId>& meanings = scope_[info.name];
    if (!meanings.empty() && meanings.back() >= bound_[first]) {
      const std::string name(language_.program.names[info.name]);
      refuse("duplicate", fmt::format("{} is bound twice here", backquoted(name)),
             language_.mark_at(info.span).value_or(Mark{}).location, {name});
    }
    meanings.push_back(binder);
  }
}

void Translation::leave_scope(size_t first) {
  for (; bound_.size() > first; bound_.pop_back())
    scope_[language_.program.binders[bound_.back()].name].pop_back();
}

core::Run<core::Case> Translation::cases(const Node& node) {
  if (node.clauses.empty()) misuse("a match has at least one case", node.at);
  std::vector<core::Case> all;
  for (const Clause& clause : node.clauses) {
    const size_t first = bound_.size();
    core::Case arm{.pattern = pattern(clause.pattern), .binders = bound_since(first)};
    enter_scope(first);
    arm.body = term(clause.term);
    leave_scope(first);
    all.push_back(arm);
  }
  return build_.run_of<core::Case>(all);
}

core::step::Let Translation::let(const Definition& definition) {
  if (definition.bindings.empty())
    misuse("a `let rec` has at least one binding", around_.empty() ? Location{} : around_.back());
  const size_t first = bound_.size();
  std::vector<core::Binding> all(definition.bindings.size());
  groups_.open(size32(all));
  for (uint32_t i = 0; i < all.size() && !definition.is_term; ++i) {
    const size_t own = bound_.size();
    all[i].pattern = pattern(definition.bindings[i].pattern);
    all[i].binders = bound_since(own);
    if (!definition.is_recursive) continue;
    if (!core[all[i].pattern].is<core::pattern::Bind>())
      misuse("`let rec` can only bind a name", terms_.nodes_[definition.bindings[i].pattern.index].at);
    groups_.enter_binding(i);
    groups_.define(bound_.back());
  }
  if (definition.is_recursive) enter_scope(first);
  for (uint32_t i = 0; i < all.size(); ++i) {
    groups_.enter_binding(i);
    all[i].expr = term(definition.bindings[i].term);
    all[i].span = core[all[i].expr].span;
  }
  if (definition.is_term) {
    bound_.push_back(
        language_.program.binders.add({.name = language_.program.names.intern("it"), .span = all[0].span}));
    all[0].pattern = build_.add_pattern(all[0].span, core::pattern::Bind{bound_.back()});
    all[0].binders = bound_since(first);
  }
  groups_.close(all);
  if (!definition.is_recursive) enter_scope(first);
  return {build_.run_of<core::Binding>(all), definition.is_recursive};
}

core::Expr::Form Translation::variable(const Node& node, Term handle) {
  const std::string& name = node.names[0];
  const NameId own = language_.intern(name, node.at);
  if (const std::vector<BinderId>& meanings = scope_[own]; !meanings.empty()) {
    groups_.mention(meanings.back());
    return core::expr::Variable{meanings.back()};
  }
  const auto found = environment_.find(name);
  if (found == environment_.end()) {
    errors.push_back({.code = "unbound",
                      .message = fmt::format("{} is not defined", backquoted(name)),
                      .location = node.at,
                      .term = handle,
                      .names = {name}});
    return core::expr::Error{};
  }
  if (found->second.engine_ != language_.identity)
    misuse(fmt::format("the scheme of {} was not made by this engine", backquoted(name)), node.at);
  // Messages call a value what its environment does.
  const BinderId binder{found->second.index_};
  language_.program.binders[binder].name = own;
  return core::expr::Variable{binder};
}

core::Run<core::ExprId> Translation::items(const Node& node) {
  auto all = build_.start<core::ExprId>();
  for (const Term item : node.terms) all.push_back(term(item));
  return all.finish();
}

core::Expr::Form Translation::form_of(const Node& node, Term handle, Span own) {
  using core::expr::Undecided;
  switch (node.kind) {
    case Node::Kind::Name: return variable(node, handle);
    case Node::Kind::Literal: return core::expr::Literal{base_type(node)};
    case Node::Kind::Lambda: return core::expr::Function{cases(node)};
    case Node::Kind::Match: return core::expr::Match{term(node.terms[0]), cases(node)};
    case Node::Kind::Tuple:
      return core::expr::Tuple{language_.program.types.tuple(size32(node.terms)), items(node)};
    case Node::Kind::Record: return Undecided{Undecided::Record{labels(node, own), items(node)}};
    case Node::Kind::Select: return Undecided{Undecided::Select{labels(node, own), term(node.terms[0])}};
    case Node::Kind::Variant:
      return core::expr::Tag{language_.intern(node.names[0], node.at),
                             node.terms.empty() ? std::nullopt : std::optional(term(node.terms[0]))};
    case Node::Kind::Apply: {
      const core::ExprId callee = term(node.terms[0]);
      const core::ExprId argument = term(node.terms[1]);
      return core::expr::Apply{
          callee, build_.run_of_one(core::Argument{.expr = argument, .begin = core[argument].span.begin})};
    }
    default: {
      const size_t first = bound_.size();
      const core::Step step = let({node.clauses, node.kind == Node::Kind::LetRec});
      const core::ExprId body = term(node.terms[0]);
      leave_scope(first);
      return core::expr::Block{build_.run_of_one(step), body};
    }
  }
}

core::ExprId Translation::term(Term handle) {
  const Node& node = take(handle.owner, handle.index, false);
  Span own = language_.open({node.at, handle});
  const core::Expr::Form form = form_of(node, handle, own);
  language_.close(own);
  around_.pop_back();
  return build_.add_expr(own, form);
}

void Translation::define(const Definition& definition) {
  language_.start_source();
  core::step::Let step = let(definition);
  language_.finish_source();
  step.is_item = true;
  core.definitions = build_.run_of_one<core::Step>(step);
  span = core[step.bindings][0].span;
  defined = bound_;
}

}  // namespace sublet::embed
