#include "matches/tag_positions.h"

#include <algorithm>

#include "constraints/builder.h"
#include "types/folded.h"
#include "types/rewrite.h"
#include "unify/unifier.h"

namespace sublet {
namespace {

using namespace core;

/// Positions are a matter of types, not of syntax, so they are found by unifying the shapes of the patterns.
class PositionFinder {
 public:
  PositionFinder(Program& program, const Core& core)
      : program_(program), core_(core), unifier_(program.types), builder_(program.types, unifier_) {
    builder_.folds = true;
    builder_.equations = &core.equations;
  }

  TagPositions run(std::span<const PatternId> patterns, TypeId annotation) {
    builder_.known = core_[patterns[0]].equations;
    const Ref subject = annotation ? builder_.instantiate(annotation, {}) : unifier_.fresh();
    forget_optional_tags(0);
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
    const Pattern& node = core_[id];
    const std::span<const PatternId> parts = parts_of(core_, node);
    builder_.known = node.equations;
    if (const auto* cast = node.as<pattern::Cast>()) {
      const std::vector<Ref> variables = fresh_variables(count_variables(program_.types, cast->type));
      builder_.known = cast->from;
      unifier_.constrain(subject, builder_.instantiate_rigid(cast->type, variables, {}, {}), {});
      builder_.known = cast->to;
      work_.emplace_back(cast->pattern, builder_.instantiate_rigid(cast->type, variables, {}, {}));
    } else if (const std::optional<TypeId> matched = matched_type(program_, core_, node)) {
      const Builder::Instance instance = builder_.open();
      const size_t first_row = unifier_.store.rows.size();
      const Ref type = builder_.build(*matched, instance, {});
      forget_optional_tags(first_row);
      unifier_.constrain(subject, type, {});
      for (uint32_t i = 0; i < parts.size(); ++i) {
        const TypeId own = type_of_part(program_, core_, node, i);
        work_.emplace_back(parts[i], own == *matched ? type : builder_.build(own, instance, {}));
      }
      if (const auto* record = node.as<pattern::DeclaredRecord>()) cover_omitted(*record, instance);
      builder_.close(instance);
    } else if (const auto* tuple = node.as<pattern::Tuple>()) {
      unifier_.constrain(subject, unifier_.apply(tuple->type, visit_at_variables(parts), {}), {});
    } else if (const auto* record = node.as<pattern::Record>()) {
      records_.emplace_back(id, visit_row(kRecord, core_[record->labels], parts, subject));
    } else if (const auto* tag = node.as<pattern::Tag>()) {
      const TyconId head = unifier_.store.cells[unifier_.find(subject.term)].tycon;
      if (head && program_.types[head].private_row) {
        const TypeId row = expand(program_.types, program_.types[head].private_row);
        if (program_.types[row].kind == TypeKind::Variant) private_rows_[id] = row;
      }
      tags_.emplace_back(id, visit_row(kVariant, {&tag->label, 1}, parts, subject));
    } else {
      if (parts.empty()) covered_.push_back(subject.term);
      for (const PatternId part : parts) work_.emplace_back(part, subject);
    }
  }

  /// A match need not have a case for a tag that its subject only may have: it narrows the subject's type.
  void forget_optional_tags(size_t first_row) {
    for (Equations::RowData& row : std::span(unifier_.store.rows).subspan(first_row)) {
      if (row.optionals == 0) continue;
      std::erase_if(row.fields, [](const Equations::Field& field) { return field.optional; });
      row = {.fields = std::move(row.fields)};
    }
  }

  /// Only through a parameter can such a field share a position with another pattern.
  void cover_omitted(const pattern::DeclaredRecord& record, const Builder::Instance& instance) {
    if (program_.types[record.type].parameters.empty()) return;
    std::span<const core::Label> given = core_[record.labels];
    for (const FieldId field : program_.representation(record.type).fields) {
      if (!given.empty() && given[0].name == program_.fields[field].name) {
        given = given.subspan(1);
      } else {
        covered_.push_back(builder_.build(program_.fields[field].type, instance, {}).term);
      }
    }
  }

  std::vector<Ref> fresh_variables(uint32_t count) {
    std::vector<Ref> variables(count);
    for (Ref& variable : variables) variable = unifier_.fresh();
    return variables;
  }

  std::vector<Ref> visit_at_variables(std::span<const PatternId> parts) {
    std::vector<Ref> variables;
    for (const PatternId part : parts) work_.emplace_back(part, variables.emplace_back(unifier_.fresh()));
    return variables;
  }

  /// Gives the row's cell. A bare tag has a label and no part.
  uint32_t visit_row(TyconId tycon, std::span<const core::Label> labels, std::span<const PatternId> parts,
                     Ref subject) {
    std::vector<Ref> variables = visit_at_variables(parts);
    variables.resize(labels.size());
    std::vector<Labelled> items;
    for (const core::Label& label : labels) items.push_back({label.name, variables[items.size()]});
    const Ref type = unifier_.row(tycon, Row::Open, RowUse::Bound, items, {});
    unifier_.constrain(subject, type, {});
    return type.term;
  }

  Equations::RowData& row_of(uint32_t cell) {
    return unifier_.store.rows[unifier_.store.cells[unifier_.find(cell)].parts.first];
  }

  bool is_folded_at(uint32_t cell) {
    return is_folded(program_.types, unifier_.store.cells[unifier_.find(cell)].tycon);
  }

  std::vector<bool> covered_cells() {
    for (const auto& [id, cell] : records_) {
      if (is_folded_at(cell)) continue;
      const std::span<const core::Label> named = core_[core_[id].get<pattern::Record>().labels];
      for (const Equations::Field& field : row_of(cell).fields) {
        if (std::ranges::find(named, field.label, &core::Label::name) == named.end())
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
    // For each position and tag, its index.
    std::unordered_map<uint64_t, size_t> places;
    for (const auto& [id, type] : tags_) {
      const uint32_t cell = unifier_.find(type);
      const auto [entry, is_new] = numbers.try_emplace(cell, size32(found.positions));
      const uint32_t number = found.position_of[id] = entry->second;
      if (is_new) found.positions.emplace_back();
      TagPositions::Position& position = found.positions[number];
      const auto add = [&](NameId name, bool bare) -> TagPositions::Tag& {
        const auto [place, is_first] = places.try_emplace(pair_key(number, name.index), position.tags.size());
        if (is_first) position.tags.push_back({name, bare, {}});
        return position.tags[place->second];
      };
      if (is_new) {
        position.open = covered[cell];
        if (const auto row = private_rows_.find(id); row != private_rows_.end()) {
          const Types& types = program_.types;
          position.is_fixed = true;
          position.open = types[row->second].row == Row::AtLeast || types[row->second].row == Row::Open;
          for (const TypeId own : types.view_children(row->second))
            add(types[own].label(), types.arity(own) == 0);
        } else if (is_folded_at(cell)) {
          position.all_tags = program_.types.arity(
              expand(program_.types, program_.types[unifier_.store.cells[cell].tycon].body));
        } else {
          for (const Equations::Field& field : row_of(cell).fields) add(field.label, field.bare);
        }
      }
      const auto& tag = core_[id].get<pattern::Tag>();
      TagPositions::Tag& own = add(tag.label.name, !tag.payload);
      // The patterns have the last word, so that the solver holds them against a fixed row.
      if (position.is_fixed) own.bare = !tag.payload && (own.bare || !own.span);
      if (!own.span) own.span = tag.label.span;
    }
    return found;
  }

  Program& program_;
  const Core& core_;
  Unifier unifier_;
  Builder builder_;
  std::vector<std::pair<PatternId, Ref>> work_;
  std::vector<std::pair<PatternId, uint32_t>> tags_;
  std::vector<std::pair<PatternId, uint32_t>> records_;
  std::vector<uint32_t> covered_;
  std::unordered_map<PatternId, TypeId> private_rows_;
};

}  // namespace

TagPositions find_tag_positions(Program& program, const Core& core, std::span<const PatternId> patterns,
                                TypeId subject) {
  return PositionFinder(program, core).run(patterns, subject);
}

}  // namespace sublet
