#include "systems/helly/inequalities.h"

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {

using Item = Inequalities::Item;
using Part = Inequalities::Part;

uint32_t Inequalities::add(Item item) {
  if (items.size() > size_t{2} * Limits::kTypeNodes) type_too_large();
  items.push_back(item);
  return size32(items) - 1;
}

uint32_t Inequalities::add_like(uint32_t item) {
  Item like = items[item];
  const uint32_t first = size32(parts);
  for (uint32_t i = 0; i < like.parts.count; ++i)
    parts.push_back({fresh(), parts[like.parts.first + i].label});
  like.parts.first = first;
  return add(like);
}

uint32_t Inequalities::add_all(const Inequalities& copy) {
  const uint32_t offset = size32(items);
  for (Item item : copy.items) {
    item.parts.first += size32(parts);
    add(item);
  }
  for (const Part& part : copy.parts) parts.push_back({part.item + offset, part.label});
  return offset;
}

uint32_t Inequalities::find(uint32_t item) {
  uint32_t root = item;
  while (items[root].link != kNone) root = items[root].link;
  while (item != root) item = std::exchange(items[item].link, root);
  return root;
}

uint32_t Inequalities::field(uint32_t row, Label label) {
  const std::span<const Part> fields = items[row].parts.of(parts);
  const auto found = std::ranges::lower_bound(fields, label, {}, &Part::label);
  return found != fields.end() && found->label == label ? find(found->item) : kNone;
}

std::vector<uint32_t> Inequalities::reach(uint32_t from) {
  std::vector<uint32_t> found = {find(from)};
  std::unordered_set<uint32_t> seen = {found[0]};
  for (size_t next = 0; next < found.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (uint32_t i = 0; i < items[found[next]].parts.count; ++i) {
      if (const uint32_t inner = part(found[next], i); seen.insert(inner).second) found.push_back(inner);
    }
  }
  return found;
}

Variance Inequalities::variance(const Types& types, uint32_t item, uint32_t index) const {
  if (items[item].is_row()) return kCovariant;
  const Variance declared = types[items[item].tycon].parameters[index];
  return declared.negative ? declared : kCovariant;
}

TypeId Inequalities::sketch(Types& types, uint32_t item, uint32_t depth) {
  const Item top = items[item = find(item)];
  if (top.alias && types[top.alias].parameters.empty()) return types.apply(top.alias);
  if (top.is_variable() || (depth == 0 && top.parts.count > 0)) return types.unknown();
  std::vector<TypeId> children;
  for (uint32_t i = 0; i < top.parts.count && (!top.is_row() || i < Limits::kSketchLabels); ++i) {
    const Label label = parts[top.parts.first + i].label;
    const Type field{.kind = TypeKind::Field, .value = label.index()};
    const TypeId child = sketch(types, part(item, i), depth - 1);
    children.push_back(!top.is_row() ? child : label.bare() ? types.add(field) : types.add(field, {child}));
  }
  if (!top.is_row()) return types.apply(top.tycon, children);
  const bool has_more = top.open || children.size() < top.parts.count;
  return types.add({.kind = row_kind(top.tycon), .row = has_more ? Row::Open : Row::Exact}, children);
}

void Inequalities::clear() {
  items.clear();
  parts.clear();
  constraints.clear();
  roots.clear();
  built.clear();
  stateful_instances = 0;
}

void InequalityReader::read(const Graph& graph, std::span<const Inequality> constraints,
                            Inequalities& result) {
  result.clear();
  extend(graph, result, {}, {});
  for (const Inequality& constraint : constraints) {
    const uint32_t lower = item(constraint.lower);
    result.constraints.push_back({lower, item(constraint.upper)});
  }
}

void InequalityReader::extend(const Graph& graph, Inequalities& result, std::span<const Ref> variables,
                              std::span<const uint32_t> items) {
  graph_ = &graph;
  result_ = &result;
  items_.clear();
  for (size_t i = 0; i < variables.size(); ++i) items_.insert(Term(variables[i].term).index() * 2, items[i]);
}

uint32_t InequalityReader::item(Ref type) {
  const Term term(type.term);
  if (term.is_atom()) return result_->add({TyconId{term.index()}, {}, type.origin});
  const uint32_t key = term.index() * 2 + (term.is_node() ? 1 : 0);
  if (const uint32_t* known = items_.find(key)) return *known;
  items_.insert(key, result_->fresh());
  const uint32_t own = items_[key];
  if (term.is_variable()) return own;
  check_stack();
  const Node node = graph_->head(term);
  const std::span<const Slot> slots = node.slots.of(graph_->slots);
  const bool is_row = has_labels(node.tycon);
  // An invariant parameter is one part.
  const uint32_t count = is_row || slots.empty() ? size32(slots) : slots.back().label.index() + 1;
  const uint32_t first = size32(result_->parts);
  result_->parts.resize(first + count, {Inequalities::kNone, {}});
  result_->items[own] = {node.tycon, node.alias, type.origin, {first, count}, Inequalities::kNone, node.open};
  for (uint32_t i = 0; i < slots.size(); ++i) {
    const uint32_t at = first + (is_row ? i : slots[i].label.index());
    if (result_->parts[at].item != Inequalities::kNone) continue;
    const uint32_t part = item({slots[i].term.bits(), slots[i].origin ? slots[i].origin : type.origin});
    result_->parts[at] = {part, is_row ? slots[i].label : Label()};
  }
  return own;
}

}  // namespace sublet
