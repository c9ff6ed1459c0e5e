#include "systems/ml/stages.h"

#include <algorithm>
#include <set>

#include "base/limits.h"
#include "types/rewrite.h"

namespace sublet {

EquationDrawer::EquationDrawer(Types& types, const Names& names, const FrameView& frame)
    : types_(types), names_(names), frame_(frame), variables_(types), is_dropped_(frame.context.size()) {
  for (const Ref type : frame.named)
    diagrams_.named.push_back(variables_[numbers_[type.term] = variables_.number(type.term)]);
}

TypeId EquationDrawer::variable(const Equations& store, uint32_t cell) {
  cell = store.resolve(cell);
  // A conjunct of `rank2` is wrapped, for its origin.
  if (store.cells[cell].tycon == kChoice)
    return variable(store, store.arguments[store.cells[cell].parts.first]);
  if (is_drawn_.insert(cell)) cells_.push_back(cell);
  if (!numbers_.contains(cell)) numbers_[cell] = variables_.number(cell);
  return variables_[numbers_[cell]];
}

TypeId EquationDrawer::small_term(const Equations& store, uint32_t cell) {
  const Equations::Cell& top = store.cells[cell];
  std::vector<TypeId> parts;
  if (top.kind == Equations::Kind::Apply) {
    for (const uint32_t argument : top.parts.of(store.arguments)) parts.push_back(variable(store, argument));
    return top.tycon == kBoth ? types_.add({.kind = TypeKind::Intersection, .value = 1}, parts)
                              : types_.apply(top.tycon, parts);
  }
  const Equations::RowData& row = store.rows[top.parts.first];
  for (const Equations::Field& field : row.fields) {
    std::vector<TypeId> payloads;
    for (const uint32_t payload : field.payloads) payloads.push_back(variable(store, payload));
    parts.push_back(types_.add(
        {TypeKind::Field, Row::Exact, field.optional, field.bare && !payloads.empty(), field.label.index},
        payloads));
  }
  sort_fields(types_, names_, parts);
  return types_.add({.kind = row_kind(top.tycon), .row = row.form(top.tycon)}, parts);
}

Diagram& EquationDrawer::add(std::string_view name, const Equations& store,
                             std::span<const uint32_t> others) {
  Diagram& diagram = diagrams_.stages.emplace_back(Diagram{name});
  cells_.clear();
  is_drawn_.clear();
  for (size_t i = 0; i < frame_.roots.size(); ++i) {
    const bool is_dropped = i >= frame_.outputs() && is_dropped_[i - frame_.outputs()];
    diagram.roots.push_back(is_dropped ? TypeId{} : variable(store, frame_.roots[i].term));
  }
  for (const uint32_t cell : others) variable(store, cell);
  for (size_t next = 0; next < cells_.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    const uint32_t cell = cells_[next];
    if (store.cells[cell].kind == Equations::Kind::Variable) continue;
    const TypeId term = small_term(store, cell);
    diagram.constraints.push_back({variable(store, cell), term, true});
  }
  return diagram;
}

std::vector<Diagram::Merge> EquationDrawer::merge(const std::map<uint32_t, std::vector<uint32_t>>& classes) {
  std::vector<Diagram::Merge> merges;
  for (const auto& [leader, members] : classes) {
    std::set<uint32_t> own;
    for (const uint32_t cell : members) own.insert(numbers_.at(cell));
    for (const uint32_t cell : members) numbers_[cell] = *own.begin();
    numbers_[leader] = *own.begin();
    if (own.size() > 1) merges.push_back({{own.begin(), own.end()}, variables_[*own.begin()]});
  }
  return merges;
}

void EquationDrawer::add_generated(const Equations& unsolved, std::span<const Inequality> equations) {
  std::vector<uint32_t> sides;
  for (const Inequality& equation : equations) {
    // What unification has built for itself may be gone again.
    if (std::max(equation.lower.term, equation.upper.term) < unsolved.cells.size())
      sides.insert(sides.end(), {equation.lower.term, equation.upper.term});
  }
  Diagram& diagram = add("generated", unsolved, sides);
  for (size_t i = 0; i < sides.size(); i += 2)
    diagram.constraints.push_back({variable(unsolved, sides[i]), variable(unsolved, sides[i + 1]), true});
}

void EquationDrawer::add_unified(const Equations& store) {
  std::map<uint32_t, std::vector<uint32_t>> classes;
  for (const uint32_t cell : cells_) classes[store.resolve(cell)].push_back(cell);
  std::vector<Diagram::Merge> merges = merge(classes);
  add("unification", store, std::vector(cells_)).merges = std::move(merges);
}

void EquationDrawer::add_pruned(const Equations& store, const Pruning& pruning) {
  is_dropped_ = pruning.is_dropped;
  add(pruning.name, store, std::vector(cells_));
}

/// By Moore's refinement. A variable, or a row that hides one, is like nothing else.
std::map<uint32_t, std::vector<uint32_t>> EquationDrawer::equivalent_cells(const Equations& store) {
  std::map<uint32_t, uint32_t> blocks;
  Budget budget;
  for (size_t count = 0;;) {
    std::map<std::vector<uint32_t>, std::vector<uint32_t>> by_key;
    for (const uint32_t cell : cells_) {
      budget.spend(Limits::kStepsOfAStatePair);
      const Equations::Cell& top = store.cells[cell];
      std::vector<uint32_t> key = {blocks[cell], top.tycon.index,
                                   store.is_variable(cell) ? cell : TypeId::kNone};
      const auto add_part = [&](uint32_t part) {
        part = store.resolve(part);
        key.push_back(blocks[store.cells[part].tycon == kChoice
                                 ? store.resolve(store.arguments[store.cells[part].parts.first])
                                 : part]);
      };
      std::map<NameId, const Equations::Field*> fields;
      if (top.kind == Equations::Kind::Apply) std::ranges::for_each(top.parts.of(store.arguments), add_part);
      for (size_t i = 0; top.kind == Equations::Kind::Row && i < store.rows[top.parts.first].fields.size();
           ++i)
        fields[store.rows[top.parts.first].fields[i].label] = &store.rows[top.parts.first].fields[i];
      for (const auto& [label, field] : fields) {
        key.insert(key.end(), {label.index, size32(field->payloads)});
        std::ranges::for_each(field->payloads, add_part);
      }
      by_key[key].push_back(cell);
    }
    std::map<uint32_t, std::vector<uint32_t>> classes;
    for (const auto& [key, members] : by_key) {
      for (const uint32_t cell : members) blocks[cell] = members[0];
      classes[members[0]] = members;
    }
    if (std::exchange(count, classes.size()) == classes.size()) return classes;
  }
}

void EquationDrawer::add_simplified(const Equations& store) {
  add("garbage collection", store, {});
  std::vector<Diagram::Merge> merges = merge(equivalent_cells(store));
  add("minimization", store, {}).merges = std::move(merges);
}

}  // namespace sublet
