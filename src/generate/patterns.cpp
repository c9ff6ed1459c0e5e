#include "generate/patterns.h"

#include <algorithm>

#include "base/overloaded.h"
#include "base/stack.h"
#include "generate/inference.h"

namespace sublet {

using namespace core;

std::unique_ptr<MatchedTags> PatternRules::find_tags(std::span<const PatternId> patterns, TypeId subject) {
  if (!core().has_tag_patterns || patterns.empty()) return nullptr;
  if (const Pattern& first = core()[patterns[0]];
      patterns.size() == 1 && parts_of(core(), first).empty() && !first.is<pattern::Tag>())
    return nullptr;
  auto tags = std::make_unique<MatchedTags>();
  tags->found = find_tag_positions(program_, core(), patterns, subject);
  if (system_.closes_variants_under_pressure) close_under_pressure(program_, core(), patterns, tags->found);
  tags->made.resize(tags->found.positions.size());
  return tags;
}

void PatternRules::declare(Run<BinderId> binders) {
  for (const BinderId binder : core()[binders]) environment_[binder] = {};
}

void PatternRules::bind_alone(PatternId root, Run<BinderId> binders, Ref subject, TypeId known) {
  const std::unique_ptr<MatchedTags> tags = find_tags({&root, 1}, known);
  declare(binders);
  match(root, subject, tags.get());
}

void PatternRules::match(PatternId root, Ref subject, MatchedTags* tags) {
  subjects_.ensure(root);
  for (work_.push_back({root, subject, false}); !work_.empty();) {
    const Task task = work_.back();
    work_.pop_back();
    const size_t waiting = work_.size();
    visit(task, tags);
    std::reverse(work_.begin() + static_cast<ptrdiff_t>(waiting), work_.end());
  }
  for (const Task& task : aliases_) {
    const auto& alias = core()[task.pattern].get<pattern::Alias>();
    bind_variable(task, alias.binder, rebuild(alias.pattern));
  }
  aliases_.clear();
}

void PatternRules::bind_variable(const Task& task, BinderId binder, Ref type) {
  if (!task.in_or) return contexts_.bind_lambda(binder, type);
  if (environment_[binder].kind != BinderState::Kind::Lambda) contexts_.bind_lambda(binder, solver_.fresh());
  log_.constrain(type, environment_[binder].type, {Site::Role::Branch, core()[task.pattern].span});
}

void PatternRules::visit(const Task& task, MatchedTags* tags) {
  const Pattern& node = core()[task.pattern];
  subjects_[task.pattern] = task.subject;
  std::visit(Overloaded{
                 [](const pattern::Any&) {},
                 [&](const pattern::Bind& form) { bind_variable(task, form.binder, task.subject); },
                 [&](const pattern::Alias& form) {
                   aliases_.push_back(task);
                   work_.push_back({form.pattern, task.subject, task.in_or});
                 },
                 [&](const pattern::Or& form) {
                   for (const PatternId alternative : core()[form.alternatives])
                     work_.push_back({alternative, task.subject, true});
                 },
                 [&](const pattern::Annotated& form) { visit_annotated(task, form); },
                 [&](const pattern::Tuple& form) { visit_tuple(task, form); },
                 [&](const pattern::Record& form) { visit_record(task, form); },
                 [&](const pattern::Tag& form) {
                   tags != nullptr ? visit_tag(task, form, *tags) : visit_error(task);
                 },
                 [&](const pattern::Error&) { visit_error(task); },
                 [&](const auto&) { visit_declared(task); },
             },
             node.form);
}

void PatternRules::visit_error(const Task& task) {
  infer_.definition.uses_ill_typed = true;
  for (const PatternId part : parts_of(core(), core()[task.pattern]))
    work_.push_back({part, solver_.fresh(), task.in_or});
}

/// A pattern that has a scheme.
void PatternRules::visit_declared(const Task& task) {
  const Pattern& node = core()[task.pattern];
  const OriginId own = origin({Origin::Kind::Pattern, node.span});
  const Builder::Instance variables = builder_.open();
  log_.constrain(task.subject, builder_.build(matched_type(program_, node).value(), variables, own),
                 {Site::Role::Pattern, node.span});
  uint32_t index = 0;
  for (const PatternId part : parts_of(core(), node))
    work_.push_back(
        {part, builder_.build(type_of_part(program_, node, index++), variables, own), task.in_or});
  builder_.close(variables);
}

void PatternRules::visit_annotated(const Task& task, const pattern::Annotated& form) {
  const Span span = core()[task.pattern].span;
  const Ref type = builder_.instantiate(form.type, origin({Origin::Kind::Annotation, span}));
  log_.constrain(task.subject, type, {.role = Site::Role::Pattern, .span = span, .is_annotation = true});
  subjects_[task.pattern] = type;
  work_.push_back({form.pattern, type, task.in_or});
}

void PatternRules::visit_tuple(const Task& task, const pattern::Tuple& form) {
  const Span span = core()[task.pattern].span;
  items_.clear();
  for (const PatternId item : core()[form.items])
    work_.push_back({item, items_.emplace_back(solver_.fresh()), task.in_or});
  log_.constrain(task.subject, solver_.apply(form.type, items_, origin({Origin::Kind::Pattern, span})),
                 {Site::Role::Pattern, span});
}

void PatternRules::visit_record(const Task& task, const pattern::Record& form) {
  const Span span = core()[task.pattern].span;
  const OriginId own = origin({Origin::Kind::Pattern, span});
  std::vector<Labelled> fields;
  for (const core::Label& label : core()[form.labels]) {
    work_.push_back({core()[form.fields][fields.size()], solver_.fresh(), task.in_or});
    fields.push_back({label.name, work_.back().subject, origin({Origin::Kind::Pattern, label.span})});
  }
  log_.constrain(task.subject, solver_.row(kRecord, Row::Open, RowUse::Bound, fields, own),
                 {Site::Role::Pattern, span});
}

void PatternRules::visit_tag(const Task& task, const pattern::Tag& form, MatchedTags& tags) {
  const Span span = core()[task.pattern].span;
  const uint32_t number = tags.found.position_of.at(task.pattern);
  MatchedTags::Made& made = tags.made[number];
  if (!made.variant) {
    const TagPositions::Position& position = tags.found.positions[number];
    Span all = span;
    std::vector<Labelled> items;
    for (const TagPositions::Tag& tag : position.tags) {
      all.end = std::max(all.end, tag.span.end);
      items.push_back(
          {tag.name, tag.bare ? Ref{} : made.payloads[tag.name] = solver_.fresh(), {}, !position.open});
    }
    made.variant = solver_.row(kVariant, position.open ? Row::Open : Row::AtMost, RowUse::Bound, items,
                               origin({Origin::Kind::Pattern, all}));
  }
  if (std::exchange(made.last_subject, task.subject).term != task.subject.term)
    log_.constrain(task.subject, made.variant, {Site::Role::Pattern, span});
  if (form.payload) work_.push_back({*form.payload, made.payloads.at(form.label.name), task.in_or});
}

/// The type of `x` in `p as x`: that of `p` read as an expression. So `Error _ as e` fits any type of
/// results. Mutable state must keep the type that it has.
Ref PatternRules::rebuild(PatternId id) {
  check_stack();
  const Pattern& node = core()[id];
  if (const auto* alias = node.as<pattern::Alias>()) return rebuild(alias->pattern);
  const auto* record = node.as<pattern::DeclaredRecord>();
  const bool is_declared = node.is<pattern::Constructed>() ||
                           (record != nullptr && !program_.representation(record->type).has_mutable);
  if (!is_declared && !node.is<pattern::Or>() && !node.is<pattern::Tuple>() && !node.is<pattern::Tag>())
    return subjects_[id];
  std::vector<Ref> parts;
  for (const PatternId part : parts_of(core(), node)) parts.push_back(rebuild(part));
  const OriginId own = origin({Origin::Kind::Value, node.span});
  if (const auto* tag = node.as<pattern::Tag>()) {
    const Labelled only{tag->label.name, parts.empty() ? Ref{} : parts[0], own};
    return solver_.row(kVariant, Row::AtLeast, RowUse::Bound, {&only, 1}, own);
  }
  if (const auto* tuple = node.as<pattern::Tuple>()) return solver_.apply(tuple->type, parts, own);
  const Builder::Instance variables = builder_.open();
  const Ref whole =
      is_declared ? builder_.build(matched_type(program_, node).value(), variables, own) : solver_.fresh();
  for (uint32_t i = 0; i < parts.size(); ++i) {
    // The parts fitted the pattern, so a clash here repeats one that is reported.
    solver_.constrain(parts[i],
                      is_declared ? builder_.build(type_of_part(program_, node, i), variables, own) : whole,
                      node.span);
    solver_.clashes.clear();
  }
  builder_.close(variables);
  return whole;
}

}  // namespace sublet
