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

  return tags;
}

void PatternRules::declare(Run<BinderId> binders) {
  for (const BinderId binder : core()[binders]) environment_[binder] = {};
}

void PatternRules::bind_alone(PatternId root, Run<BinderId> binders, Ref subject, TypeId stated_tags) {
  const std::unique_ptr<MatchedTags> tags = find_tags({&root, 1}, stated_tags);
  declare(binders);
  match(root, subject, tags.get());
}

std::vector<PolymorphicPart> PatternRules::bind_in_let(const Binding& binding, Ref subject) {
  const std::unique_ptr<MatchedTags> tags = find_tags({&binding.pattern, 1}, binding.stated_tags);
  declare(binding.binders);
  visit_all(binding.pattern, subject, tags.get());
  for (const Task& alias : aliases_) bind_alias(alias, false);
  aliases_.clear();
  return std::exchange(polymorphic_, {});
}

void PatternRules::match(PatternId root, Ref subject, MatchedTags* tags) {
  visit_all(root, subject, tags);
  for (const Task& alias : aliases_) bind_alias(alias, !alias.in_or);
  aliases_.clear();
  if (polymorphic_.empty()) return;
  for (const PolymorphicPart& part : std::exchange(polymorphic_, {})) bind_polymorphic(part, tags);
}

void PatternRules::visit_all(PatternId root, Ref subject, MatchedTags* tags) {
  const EquationId outer = builder_.known;
  for (work_.push_back({root, subject, false}); !work_.empty();) {
    const Task task = work_.back();
    work_.pop_back();
    const size_t waiting = work_.size();
    builder_.known = core()[task.pattern].equations;
    visit(task, tags);
    std::reverse(work_.begin() + static_cast<ptrdiff_t>(waiting), work_.end());
  }
  builder_.known = outer;
}

void PatternRules::bind_alias(const Task& task, bool generalises) {
  const Pattern& node = core()[task.pattern];
  const auto& alias = node.get<pattern::Alias>();
  if (!generalises || !alias_types_.may_be_polymorphic(alias.pattern))
    return bind_variable(task, alias.binder, alias_types_.rebuild(alias.pattern, contexts_.depth()));
  infer_.lets.generalise_variables({&alias.binder, 1}, node.span, [&] {
    contexts_.bind_lambda(alias.binder, alias_types_.rebuild(alias.pattern, contexts_.depth() - 1));
  });
}

std::vector<BinderId> PatternRules::variables_of(PatternId root) const {
  std::vector<BinderId> variables;
  for (std::vector<PatternId> work = {root}; !work.empty();) {
    const Pattern& node = core()[work.back()];
    work.pop_back();
    if (const std::optional<BinderId> name = name_of_whole(node)) variables.push_back(*name);
    append(work, parts_of(core(), node));
  }
  std::ranges::sort(variables);
  variables.erase(std::unique(variables.begin(), variables.end()), variables.end());
  return variables;
}

/// Its variables are polymorphic too, unless other alternatives bind them.
void PatternRules::visit_instance(const Task& task) {
  if (task.in_or || variables_of(task.pattern).empty()) {
    if (task.in_or) ++infer_.definition.allocations;
    return visit_declared(task);
  }
  const BinderId subject = environment_.add_hidden({.span = core()[task.pattern].span});
  contexts_.bind_lambda(subject, task.subject);
  polymorphic_.push_back({task.pattern, subject});
}

void PatternRules::bind_polymorphic(const PolymorphicPart& part, MatchedTags* tags) {
  const Pattern& node = core()[part.pattern];
  const std::unique_ptr<MatchedTags> own_tags = tags == nullptr ? find_tags({&part.pattern, 1}, {}) : nullptr;
  if (tags == nullptr) tags = own_tags.get();
  infer_.lets.generalise_variables(variables_of(part.pattern), node.span, [&] {
    // An instance of a function that allocates does so at whichever type it is used.
    ++infer_.definition.allocations;
    for (const Run<BinderId> binders : part.flexible) infer_.variables.declare_flexible(binders);
    const auto& form = node.get<pattern::Instance>();
    const OriginId own = origin({Origin::Kind::Pattern, node.span});
    const Builder::Instance variables = builder_.open();
    const Ref packed = builder_.build(form.polymorphic, variables, own);
    const Ref instance = builder_.build(type_of_part(program_, core(), node, 0), variables, own);
    builder_.close(variables);
    log_.constrain(infer_.variables.use(part.subject, node.span), packed, {Site::Role::Pattern, node.span});
    // The variants that the other cases have made are in another frame.
    std::unordered_map<uint32_t, MatchedTags::Made> outer;
    if (tags != nullptr) outer.swap(tags->made);
    match(form.pattern, instance, tags);
    if (tags != nullptr) outer.swap(tags->made);
  });
}

void PatternRules::bind_variable(const Task& task, BinderId binder, Ref type) {
  if (!task.in_or) return contexts_.bind_lambda(binder, type);
  if (environment_[binder].kind != BinderState::Kind::Lambda) contexts_.bind_lambda(binder, solver_.fresh());
  log_.constrain(type, environment_[binder].type, {Site::Role::Branch, core()[task.pattern].span});
}

void PatternRules::visit(const Task& task, MatchedTags* tags) {
  const Pattern& node = core()[task.pattern];
  subjects_.ensure(task.pattern) = task.subject;
  std::visit(Overloaded{
                 [](const pattern::Any&) {},
                 [&](const pattern::Bind& form) { bind_variable(task, form.binder, task.subject); },
                 [&](const pattern::Alias& form) {
                   aliases_.push_back(task);
                   work_.push_back({form.pattern, task.subject, task.in_or, task.is_annotated});
                 },
                 [&](const pattern::Or& form) {
                   for (const PatternId alternative : core()[form.alternatives])
                     work_.push_back({alternative, task.subject, true, task.is_annotated});
                 },
                 [&](const pattern::Annotated& form) { visit_annotated(task, form); },
                 [&](const pattern::Tuple& form) { visit_tuple(task, form); },
                 [&](const pattern::Record& form) { visit_record(task, form); },
                 [&](const pattern::Tag& form) {
                   tags != nullptr ? visit_tag(task, form, *tags) : visit_error(task);
                 },
                 [&](const pattern::Instance&) { visit_instance(task); },
                 [&](const pattern::Cast& form) {
                   const Ref type = infer_.data.convert(task.subject, form.type, form.from, form.to,
                                                        {Site::Role::Pattern, node.span});
                   work_.push_back({form.pattern, type, task.in_or});
                 },
                 [&](const pattern::Error&) { visit_error(task); },
                 [&](const auto&) { visit_declared(task); },
             },
             node.form);
}

void PatternRules::visit_error(const Task& task) {
  infer_.definition.has_unknown_part = true;
  for (const PatternId part : parts_of(core(), core()[task.pattern]))
    work_.push_back({part, solver_.fresh(), task.in_or});
}

/// A pattern that has a scheme.
void PatternRules::visit_declared(const Task& task) {
  const Pattern& node = core()[task.pattern];
  const OriginId own = origin({Origin::Kind::Pattern, node.span});
  const Builder::Instance variables = builder_.open();
  log_.constrain(task.subject, builder_.build(matched_type(program_, core(), node).value(), variables, own),
                 {Site::Role::Pattern, node.span});
  uint32_t index = 0;
  for (const PatternId part : parts_of(core(), node))
    work_.push_back(
        {part, builder_.build(type_of_part(program_, core(), node, index++), variables, own), task.in_or});
  builder_.close(variables);
}

void PatternRules::visit_annotated(const Task& task, const pattern::Annotated& form) {
  const Span span = core()[task.pattern].span;
  const Ref type = builder_.instantiate(form.type, origin({Origin::Kind::Annotation, span}));
  log_.constrain(task.subject, type, {.role = Site::Role::Pattern, .span = span, .is_annotation = true});
  subjects_[task.pattern] = type;
  work_.push_back({form.pattern, type, task.in_or, true});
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
    const bool is_open = position.open || position.all_tags > 0;
    Span all = span;
    std::vector<Labelled> items;
    for (const TagPositions::Tag& tag : position.tags) {
      all.end = std::max(all.end, tag.span.end);
      items.push_back({tag.name, tag.bare ? Ref{} : made.payloads[tag.name] = solver_.fresh(), {}, !is_open});
    }
    made.variant = solver_.row(kVariant, is_open ? Row::Open : Row::AtMost, RowUse::Bound, items,
                               origin({Origin::Kind::Pattern, all}));
  }
  if (std::exchange(made.last_subject, task.subject).term != task.subject.term) {
    if (task.is_annotated) solver_.match_annotation_next();
    log_.constrain(task.subject, made.variant, {Site::Role::Pattern, span});
  }
  if (form.payload) work_.push_back({*form.payload, made.payloads.at(form.label.name), task.in_or});
}

}  // namespace sublet
