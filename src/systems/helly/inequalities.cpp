#include "systems/helly/inequalities.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using Item = Inequalities::Item;
using Part = Inequalities::Part;

uint32_t build(Inequalities& set, Types& types, TypeId type, OriginId origin, uint32_t depth) {
  type = expand(types, type);
  const Type top = types[type];
  const bool is_record = top.is_row() && has_fields(top.head());
  if ((top.kind != TypeKind::Apply && !is_record) || depth > Limits::kHellyWrittenDepth) return set.fresh();
  std::vector<Part> parts;
  for (const TypeId child : types.children(type)) {
    parts.push_back({build(set, types, is_record ? types.child(child, 0) : child, origin, depth + 1),
                     is_record ? types[child].label() : NameId{}});
  }
  if (is_record) std::ranges::sort(parts, {}, &Part::label);
  return set.add({top.head(), {}, origin, append(set.parts, parts)});
}

}  // namespace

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

uint32_t Inequalities::add_written(Types& types, TypeId type, OriginId origin) {
  return build(*this, types, type, origin, 0);
}

uint32_t Inequalities::find(uint32_t item) {
  uint32_t root = item;
  while (items[root].link != kNone) root = items[root].link;
  while (item != root) item = std::exchange(items[item].link, root);
  return root;
}

uint32_t Inequalities::field(uint32_t record, NameId label) {
  const std::span<const Part> fields = items[record].parts.of(parts);
  const auto found = std::ranges::lower_bound(fields, label, {}, &Part::label);
  return found != fields.end() && found->label == label ? find(found->item) : kNone;
}

Variance Inequalities::variance(const Types& types, uint32_t item, uint32_t index) const {
  if (has_fields(items[item].tycon)) return kCovariant;
  const Variance declared = types[items[item].tycon].parameters[index];
  return declared.negative ? declared : kCovariant;
}

TypeId Inequalities::sketch(Types& types, uint32_t item, uint32_t depth) {
  const Item top = items[item = find(item)];
  if (top.alias && types[top.alias].parameters.empty()) return types.apply(top.alias);
  if (top.is_variable() || (depth == 0 && top.parts.count > 0)) return types.unknown();
  const bool is_record = has_fields(top.tycon);
  std::vector<TypeId> children;
  for (uint32_t i = 0; i < top.parts.count && (!is_record || i < Limits::kSketchLabels); ++i) {
    const TypeId child = sketch(types, part(item, i), depth - 1);
    children.push_back(
        is_record
            ? types.add({.kind = TypeKind::Field, .value = parts[top.parts.first + i].label.index}, {child})
            : child);
  }
  if (!is_record) return types.apply(top.tycon, children);
  return types.add(
      {.kind = row_kind(top.tycon), .row = children.size() < top.parts.count ? Row::Open : Row::Exact},
      children);
}

void Inequalities::clear() {
  items.clear();
  parts.clear();
  constraints.clear();
  roots.clear();
  if (!ceilings.empty()) ceilings.clear();
}

void InequalityReader::read(const Graph& graph, std::span<const Inequality> constraints,
                            Inequalities& result) {
  graph_ = &graph;
  result_ = &result;
  items_.clear();
  result.clear();
  for (const Inequality& constraint : constraints) {
    const uint32_t lower = item(constraint.lower);
    result.constraints.push_back({lower, item(constraint.upper)});
  }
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
  const bool is_record = has_fields(node.tycon);
  // An invariant parameter is one part.
  const uint32_t count = is_record || slots.empty() ? size32(slots) : slots.back().label.index() + 1;
  const uint32_t first = size32(result_->parts);
  result_->parts.resize(first + count, {Inequalities::kNone, {}});
  result_->items[own] = {node.tycon, node.alias, type.origin, {first, count}};
  for (uint32_t i = 0; i < slots.size(); ++i) {
    const uint32_t at = first + (is_record ? i : slots[i].label.index());
    if (result_->parts[at].item != Inequalities::kNone) continue;
    const uint32_t part = item({slots[i].term.bits(), slots[i].origin ? slots[i].origin : type.origin});
    result_->parts[at] = {part, is_record ? slots[i].label.name() : NameId{}};
  }
  return own;
}

void Extractor::start(Inequalities& source) {
  source_ = &source;
  connections_.reset(size32(source.items));
  // Only what is still in use may connect two variables.
  std::vector<uint32_t> work;
  for (const Inequalities::Root& root : source.roots) work.push_back(root.item);
  for (const auto& [lower, upper] : source.constraints) work.insert(work.end(), {lower, upper});
  for (taken_.clear(); !work.empty();) {
    const uint32_t item = source.find(work.back());
    work.pop_back();
    if (!taken_.insert(item)) continue;
    if (source[item].is_variable()) connections_.add_variable(item);
    for (uint32_t i = 0; i < source[item].parts.count; ++i)
      connections_.add_child(item, work.emplace_back(source.part(item, i)));
  }
  connections_.solve();
  for (auto& [lower, upper] : source.constraints) {
    lower = source.find(lower);
    upper = source.find(upper);
    if (connections_.varies(lower) && connections_.varies(upper)) connections_.connect(lower, upper);
  }
  by_group_.build(size32(source.items), [&](auto add) {
    for (const Inequalities::Constraint& constraint : source.constraints)
      add(connections_.group(connections_.varies(constraint.lower) ? constraint.lower : constraint.upper),
          constraint);
  });
}

uint32_t Extractor::copy(uint32_t item, Inequalities& result) {
  item = source_->find(item);
  if (const uint32_t* known = copies_.find(item)) return *known;
  check_stack();
  Item own = (*source_)[item];
  const uint32_t first = size32(parts_);
  for (uint32_t i = own.parts.first; i < own.parts.end(); ++i) {
    const uint32_t part = copy(source_->parts[i].item, result);
    parts_.push_back({part, source_->parts[i].label});
  }
  own.parts = append(result.parts, slice_from(parts_, first).of(parts_));
  parts_.resize(first);
  copies_.insert(item, result.add(own));
  return copies_[item];
}

Inequalities Extractor::extract_types(Inequalities& source, std::span<const Inequalities::Root> roots) {
  source_ = &source;
  copies_.clear();
  parts_.clear();
  Inequalities result;
  for (const Inequalities::Root& root : roots)
    result.roots.push_back({copy(root.item, result), root.position});
  return result;
}

Inequalities Extractor::extract(std::span<const Inequalities::Root> roots) {
  Inequalities result = extract_types(*source_, roots);
  taken_.clear();
  for (const Inequalities::Root& root : roots) {
    if (!connections_.varies(source_->find(root.item)) || !taken_.insert(group(root.item))) continue;
    for (const Inequalities::Constraint& constraint : by_group_[group(root.item)]) {
      const uint32_t lower = copy(constraint.lower, result);
      result.constraints.push_back({lower, copy(constraint.upper, result)});
    }
  }
  return result;
}

void paste(const Inequalities& copy, Solver& solver, std::vector<Ref>& roots, Replacer* replacer) {
  // `roots` holds each item first, and above those the arguments of the next one.
  roots.clear();
  for (const Item& item : copy.items) {
    const size_t count = roots.size();
    Ref type;
    if (item.is_variable()) {
      type = solver.fresh();
    } else if (has_fields(item.tycon)) {
      std::vector<Labelled> fields;
      for (const Part& part : item.parts.of(copy.parts))
        fields.push_back({part.label, roots[part.item], item.origin});
      type = solver.row(item.tycon, Row::Exact, RowUse::Bound, fields, item.origin);
    } else {
      for (const Part& part : item.parts.of(copy.parts)) roots.push_back(roots[part.item]);
      const std::span<const Ref> arguments = std::span(roots).subspan(count);
      type = replacer != nullptr && replacer->replaces(item.tycon)
                 ? replacer->build(item.tycon, {}, arguments, arguments, item.origin)
                 : solver.apply(item.tycon, arguments, item.origin);
    }
    roots.resize(count);
    const TyconId alias = replacer != nullptr ? replacer->alias(item.alias) : item.alias;
    roots.push_back(alias ? solver.named(type, alias) : type);
  }
  for (const auto& [lower, upper] : copy.constraints) solver.constrain(roots[lower], roots[upper], {});
  for (const Inequalities::Root& root : copy.roots) roots.push_back(roots[root.item]);
  roots.erase(roots.begin(), roots.begin() + static_cast<ptrdiff_t>(copy.items.size()));
}

Inequalities substitute(Inequalities copy, Substitution& substitution) {
  for (Item& item : copy.items) {
    if (has_fields(item.tycon)) {
      for (Part& part : item.parts.of(copy.parts)) part.label = substitution.name(part.label);
      std::ranges::sort(item.parts.of(copy.parts), {}, &Part::label);
    }
    item = {substitution.tycon(item.tycon), substitution.tycon(item.alias), substitution.origin(item.origin),
            item.parts};
  }
  return copy;
}

bool same_shape(const Inequalities& a, const Inequalities& b) {
  using Constraint = Inequalities::Constraint;
  return std::ranges::equal(a.items, b.items,
                            [](const Item& x, const Item& y) {
                              return x.tycon == y.tycon && x.alias == y.alias &&
                                     x.parts.count == y.parts.count;
                            }) &&
         std::ranges::equal(a.parts, b.parts,
                            [](Part x, Part y) { return x.item == y.item && x.label == y.label; }) &&
         std::ranges::equal(
             a.constraints, b.constraints,
             [](Constraint x, Constraint y) { return x.lower == y.lower && x.upper == y.upper; }) &&
         std::ranges::equal(a.roots, b.roots, {}, &Inequalities::Root::item, &Inequalities::Root::item);
}

}  // namespace sublet
