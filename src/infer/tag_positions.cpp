#include "infer/tag_positions.h"

#include <algorithm>

#include "solve/builder.h"
#include "solve/unifier.h"

namespace sublet {
namespace {

using namespace core;

/// Positions are a matter of types, not of syntax, so they are found by unifying the shapes of the patterns.
class PositionFinder {
 public:
  PositionFinder(Types& types, const Core& core) : core_(core), unifier_(types), builder_(types, unifier_) {}

  TagPositions run(std::span<const PatternId> patterns, TypeId annotation) {
    const Ref subject = annotation ? builder_.instantiate(annotation, {}) : unifier_.fresh();
    for (const PatternId pattern : patterns) {
      for (work_.assign(1, {pattern, subject}); !work_.empty();) {
        const auto [next, type] = work_.back();
        work_.pop_back();
        visit(next, type);
      }
    }
    return collect();
  }

 private:
  void visit(PatternId id, Ref subject) {
    const Pattern& pattern = core_[id];
    const std::span<const PatternOperand> operands = pattern.items.of(core_.pattern_operands);
    if (pattern.kind == PatternKind::Primitive) {
      const Builder::Instance instance = builder_.open();
      const Ref type = builder_.build(pattern.type, instance, {});
      unifier_.constrain(subject, type, {});
      for (const PatternOperand& operand : operands) {
        work_.emplace_back(operand.pattern,
                           operand.type == pattern.type ? type : builder_.build(operand.type, instance, {}));
      }
      builder_.close(instance);
    } else if (pattern.kind == PatternKind::Structure) {
      visit_structure(id, subject);
    } else {
      if (operands.empty()) covered_.push_back(subject.term);
      for (const PatternOperand& operand : operands) work_.emplace_back(operand.pattern, subject);
    }
  }

  void visit_structure(PatternId id, Ref subject) {
    const Pattern& pattern = core_[id];
    std::vector<Ref> parts;
    std::vector<Labelled> items;
    for (const PatternOperand& operand : pattern.items.of(core_.pattern_operands)) {
      parts.push_back(operand.pattern ? unifier_.fresh() : Ref{});
      items.push_back({operand.label, parts.back()});
      if (operand.pattern) work_.emplace_back(operand.pattern, parts.back());
    }
    const bool is_row = pattern.tycon == kRecord || pattern.tycon == kVariant;
    const Ref type = is_row ? unifier_.row(pattern.tycon, Row::Open, RowUse::Bound, items, {})
                            : unifier_.apply(pattern.tycon, parts, {});
    unifier_.constrain(subject, type, {});
    if (is_row) (pattern.tycon == kVariant ? tags_ : records_).emplace_back(id, type.term);
  }

  Equations::RowData& row_of(uint32_t cell) {
    return unifier_.store.rows[unifier_.store.cells[unifier_.find(cell)].parts.first];
  }

  std::vector<bool> covered_cells() {
    for (const auto& [id, cell] : records_) {
      const std::span<const PatternOperand> named = core_[id].items.of(core_.pattern_operands);
      for (const Equations::Field& field : row_of(cell).fields) {
        if (std::ranges::find(named, field.label, &PatternOperand::label) == named.end())
          append(covered_, field.payloads);
      }
    }
    std::vector<bool> covered(unifier_.store.cells.size());
    while (!covered_.empty()) {
      const uint32_t cell = unifier_.find(covered_.back());
      covered_.pop_back();
      if (covered[cell]) continue;
      covered[cell] = true;
      unifier_.store.for_each_child(cell, [&](uint32_t child, uint32_t) { covered_.push_back(child); });
    }
    return covered;
  }

  TagPositions collect() {
    TagPositions found;
    if (tags_.empty()) return found;
    const std::vector<bool> covered = covered_cells();
    std::unordered_map<uint32_t, uint32_t> numbers;
    for (const auto& [id, type] : tags_) {
      const uint32_t cell = unifier_.find(type);
      const auto [entry, is_new] = numbers.try_emplace(cell, size32(found.positions));
      Equations::RowData& row = row_of(cell);
      if (is_new) {
        TagPositions::Position& position = found.positions.emplace_back();
        position.open = covered[cell];
        for (const Equations::Field& field : row.fields)
          position.tags.push_back({field.label, field.bare, {}});
      }
      found.position_of[id] = entry->second;
      const PatternOperand& tag = core_.pattern_operands[core_[id].items.first];
      Span& span = found.positions[entry->second]
                       .tags[static_cast<size_t>(row.find(tag.label) - row.fields.data())]
                       .span;
      if (!span) span = tag.label_span;
    }
    return found;
  }

  const Core& core_;
  Unifier unifier_;
  Builder builder_;
  std::vector<std::pair<PatternId, Ref>> work_;
  std::vector<std::pair<PatternId, uint32_t>> tags_;
  std::vector<std::pair<PatternId, uint32_t>> records_;
  std::vector<uint32_t> covered_;
};

}  // namespace

TagPositions find_tag_positions(Types& types, const Core& core, std::span<const PatternId> patterns,
                                TypeId subject) {
  return PositionFinder(types, core).run(patterns, subject);
}

}  // namespace sublet
