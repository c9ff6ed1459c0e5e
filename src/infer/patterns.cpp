// The rules for patterns. The subject flows in from the top, and its parts flow to the variables.

#include <algorithm>

#include "base/stack.h"
#include "infer/generator.h"

namespace sublet {

using namespace core;

std::unique_ptr<Generator::Tags> Generator::find_tags(std::span<const PatternId> patterns, TypeId subject) {
  if (!core_->has_tag_patterns || patterns.empty()) return nullptr;
  if (patterns.size() == 1 && (*core_)[patterns[0]].items.count == 0) return nullptr;
  auto tags = std::make_unique<Tags>();
  tags->found = find_tag_positions(types_, *core_, patterns, subject);
  if (system_.closes_variants_under_pressure()) close_under_pressure(*core_, patterns, tags->found);
  tags->made.resize(tags->found.positions.size());
  return tags;
}

/// `binders` are those that have no type yet.
void Generator::pattern(PatternId root, Slice binders, Ref subject, Tags* tags) {
  for (const BinderId binder : binders.of(core_->binders)) states_[binder] = {};
  for (pattern_work_.push_back({root, subject, false}); !pattern_work_.empty();) {
    const PatternTask task = pattern_work_.back();
    pattern_work_.pop_back();
    const size_t waiting = pattern_work_.size();
    visit_pattern(task.pattern, task.subject, task.in_or, tags);
    std::reverse(pattern_work_.begin() + static_cast<ptrdiff_t>(waiting), pattern_work_.end());
  }
  for (const PatternTask& alias : aliases_) {
    const Pattern& named = (*core_)[alias.pattern];
    bind_variable(named, rebuild(core_->pattern_operands[named.items.first].pattern), alias.in_or);
  }
  aliases_.clear();
}

void Generator::bind_variable(const Pattern& pattern, Ref type, bool in_or) {
  if (!in_or) return bind_lambda(pattern.binder, type);
  if (states_[pattern.binder].kind != BinderState::Kind::Lambda) bind_lambda(pattern.binder, solver_.fresh());
  constrain(type, states_[pattern.binder].type, {Site::Role::Branch, pattern.span});
}

void Generator::visit_pattern(PatternId id, Ref subject, bool in_or, Tags* tags) {
  const Pattern& pattern = (*core_)[id];
  const std::span<const PatternOperand> operands = pattern.items.of(core_->pattern_operands);
  const Site site{.role = Site::Role::Pattern, .span = pattern.span, .construct = pattern.construct};
  pattern_types_[id] = subject;
  switch (pattern.kind) {
    case PatternKind::Any: return;
    case PatternKind::Bind:
      if (operands.empty()) return bind_variable(pattern, subject, in_or);
      aliases_.push_back({id, subject, in_or});
      return pattern_work_.push_back({operands[0].pattern, subject, in_or});
    case PatternKind::Or:
      for (const PatternOperand& operand : operands)
        pattern_work_.push_back({operand.pattern, subject, true});
      return;
    case PatternKind::Primitive: {
      const bool is_annotation = pattern.construct == Construct::Annotation;
      const OriginId own =
          origin(is_annotation ? Origin::Kind::Annotation : Origin::Kind::Pattern, pattern.span);
      const Builder::Instance instance = builder_.open();
      const Ref type = builder_.build(pattern.type, instance, own);
      constrain(subject, type, site);
      if (is_annotation) pattern_types_[id] = type;
      for (const PatternOperand& operand : operands) {
        pattern_work_.push_back(
            {operand.pattern, is_annotation ? type : builder_.build(operand.type, instance, own), in_or});
      }
      return builder_.close(instance);
    }
    case PatternKind::Structure:
      if (pattern.tycon != kVariant) return visit_structure(pattern, subject, in_or);
      if (tags != nullptr) return visit_tag(id, subject, in_or, *tags);
      [[fallthrough]];
    case PatternKind::Error:
      tainted_ = true;
      for (const PatternOperand& operand : operands) {
        if (operand.pattern) pattern_work_.push_back({operand.pattern, solver_.fresh(), in_or});
      }
  }
}

void Generator::visit_structure(const Pattern& pattern, Ref subject, bool in_or) {
  const OriginId own = origin(Origin::Kind::Pattern, pattern.span);
  const uint32_t first = size32(roots_);
  std::vector<Labelled> fields;
  for (const PatternOperand& operand : pattern.items.of(core_->pattern_operands)) {
    pattern_work_.push_back({operand.pattern, roots_.emplace_back(solver_.fresh()), in_or});
    if (pattern.tycon == kRecord)
      fields.push_back({operand.label, roots_.back(), origin(Origin::Kind::Pattern, operand.label_span)});
  }
  const Ref type = pattern.tycon == kRecord
                       ? solver_.row(kRecord, Row::Open, RowUse::Bound, fields, own)
                       : solver_.apply(pattern.tycon, slice_from(roots_, first).of(roots_), own);
  roots_.resize(first);
  constrain(subject, type, {Site::Role::Pattern, pattern.span});
}

void Generator::visit_tag(PatternId id, Ref subject, bool in_or, Tags& tags) {
  const Pattern& pattern = (*core_)[id];
  const uint32_t number = tags.found.position_of.at(id);
  Tags::Made& made = tags.made[number];
  if (!made.variant) {
    const TagPositions::Position& position = tags.found.positions[number];
    Span all = pattern.span;
    std::vector<Labelled> items;
    for (const TagPositions::Tag& tag : position.tags) {
      all.end = std::max(all.end, tag.span.end);
      items.push_back(
          {tag.name, tag.bare ? Ref{} : made.payloads[tag.name] = solver_.fresh(), {}, !position.open});
    }
    made.variant = solver_.row(kVariant, position.open ? Row::Open : Row::AtMost, RowUse::Bound, items,
                               origin(Origin::Kind::Pattern, all));
  }
  if (std::exchange(made.last_subject, subject).term != subject.term)
    constrain(subject, made.variant, {Site::Role::Pattern, pattern.span});
  const PatternOperand& tag = core_->pattern_operands[pattern.items.first];
  if (tag.pattern) pattern_work_.push_back({tag.pattern, made.payloads.at(tag.label), in_or});
}

/// The type of `x` in `p as x`: that of `p` read as an expression. So `Error _ as e` fits any type of
/// results.
Ref Generator::rebuild(PatternId id) {
  check_stack();
  const Pattern& pattern = (*core_)[id];
  const std::span<const PatternOperand> operands = pattern.items.of(core_->pattern_operands);
  if (pattern.kind == PatternKind::Bind && !operands.empty()) return rebuild(operands[0].pattern);
  const bool is_structure = pattern.kind == PatternKind::Structure && pattern.tycon != kRecord;
  if (!pattern.rebuilt && !is_structure && pattern.kind != PatternKind::Or) return pattern_types_[id];
  std::vector<Ref> parts;
  for (const PatternOperand& operand : operands)
    parts.push_back(operand.pattern ? rebuild(operand.pattern) : Ref{});
  const OriginId own = origin(Origin::Kind::Value, pattern.span);
  if (pattern.tycon == kVariant) {
    const Labelled tag{operands[0].label, parts[0], own};
    return solver_.row(kVariant, Row::AtLeast, RowUse::Bound, {&tag, 1}, own);
  }
  if (is_structure) return solver_.apply(pattern.tycon, parts, own);
  const Builder::Instance instance = builder_.open();
  const Ref whole = pattern.rebuilt ? builder_.build(pattern.type, instance, own) : solver_.fresh();
  for (size_t i = 0; i < parts.size(); ++i) {
    // The parts fitted the pattern, so a clash here repeats one that is reported.
    solver_.constrain(parts[i], pattern.rebuilt ? builder_.build(operands[i].type, instance, own) : whole,
                      pattern.span);
    solver_.clashes.clear();
  }
  builder_.close(instance);
  return whole;
}

}  // namespace sublet
