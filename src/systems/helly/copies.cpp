#include "systems/helly/copies.h"

#include <algorithm>
#include <unordered_map>

#include "base/stack.h"

namespace sublet {

using Item = Inequalities::Item;
using Part = Inequalities::Part;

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
  copies_.insert(item, Inequalities::kNone);
  Item own = (*source_)[item];
  const uint32_t first = size32(parts_);
  for (uint32_t i = own.parts.first; i < own.parts.end(); ++i) {
    const uint32_t part = copy(source_->parts[i].item, result);
    parts_.push_back({part, source_->parts[i].label});
  }
  const Slice original = own.parts;
  own.parts = append(result.parts, slice_from(parts_, first).of(parts_));
  parts_.resize(first);
  for (uint32_t i = 0; i < original.count; ++i) {
    if (result.parts[own.parts.first + i].item == Inequalities::kNone)
      knots_.emplace_back(own.parts.first + i, source_->part(item, i));
  }
  return copies_[item] = result.add(own);
}

uint32_t Extractor::copy_whole(uint32_t item, Inequalities& result) {
  knots_.clear();
  const uint32_t whole = copy(item, result);
  for (const auto& [part, original] : knots_) result.parts[part].item = copies_[original];
  return whole;
}

Inequalities Extractor::extract_types(Inequalities& source, std::span<const Inequalities::Root> roots) {
  source_ = &source;
  copies_.clear();
  parts_.clear();
  Inequalities result;
  for (const Inequalities::Root& root : roots)
    result.roots.push_back({copy_whole(root.item, result), root.position});
  return result;
}

Inequalities Extractor::extract(std::span<const Inequalities::Root> roots) {
  Inequalities result = extract_types(*source_, roots);
  taken_.clear();
  for (const Inequalities::Root& root : roots) {
    if (!connections_.varies(source_->find(root.item)) || !taken_.insert(group(root.item))) continue;
    for (const Inequalities::Constraint& constraint : by_group_[group(root.item)]) {
      const uint32_t lower = copy_whole(constraint.lower, result);
      result.constraints.push_back({lower, copy_whole(constraint.upper, result)});
    }
  }
  return result;
}

void paste(const Inequalities& copy, Solver& solver, std::vector<Ref>& roots, Replacer* replacer) {
  // `roots` holds each item first, and above those the arguments of the next one.
  roots.clear();
  std::unordered_map<size_t, Ref> knots;
  for (const Item& item : copy.items) {
    const size_t count = roots.size();
    const auto type_of = [&](const Part& part) {
      if (part.item < count) return roots[part.item];
      Ref& knot = knots[part.item];
      return knot ? knot : knot = solver.fresh();
    };
    Ref type;
    if (item.is_variable()) {
      type = solver.fresh();
    } else if (item.is_row()) {
      std::vector<Labelled> fields;
      for (const Part& part : item.parts.of(copy.parts))
        fields.push_back({part.label.name(), part.label.bare() ? Ref{} : type_of(part), item.origin});
      type = solver.row(item.tycon, item.open ? Row::Open : Row::Exact, RowUse::Bound, fields, item.origin);
    } else {
      for (const Part& part : item.parts.of(copy.parts)) roots.push_back(type_of(part));
      const std::span<const Ref> arguments = std::span(roots).subspan(count);
      type = replacer != nullptr && replacer->replaces(item.tycon)
                 ? replacer->build(item.tycon, {}, arguments, arguments, item.origin)
                 : solver.apply(item.tycon, arguments, item.origin);
    }
    roots.resize(count);
    const TyconId alias = replacer != nullptr ? replacer->alias(item.alias) : item.alias;
    roots.push_back(alias ? solver.named(type, alias) : type);
    if (const auto knot = knots.find(count); knot != knots.end()) {
      solver.constrain(roots.back(), knot->second, {});
      solver.constrain(knot->second, roots.back(), {});
    }
  }
  for (const auto& [lower, upper] : copy.constraints) solver.constrain(roots[lower], roots[upper], {});
  for (const Inequalities::Root& root : copy.roots) roots.push_back(roots[root.item]);
  roots.erase(roots.begin(), roots.begin() + static_cast<ptrdiff_t>(copy.items.size()));
}

Inequalities substitute(Inequalities copy, Substitution& substitution) {
  for (Item& item : copy.items) {
    if (item.is_row()) {
      for (Part& part : item.parts.of(copy.parts))
        part.label = Label::named(substitution.name(part.label.name()), part.label.bare());
      std::ranges::sort(item.parts.of(copy.parts), {}, &Part::label);
    }
    item.tycon = substitution.tycon(item.tycon);
    item.alias = substitution.tycon(item.alias);
    item.origin = substitution.origin(item.origin);
  }
  return copy;
}

bool same_shape(const Inequalities& a, const Inequalities& b) {
  using Constraint = Inequalities::Constraint;
  return std::ranges::equal(a.items, b.items,
                            [](const Item& x, const Item& y) {
                              return x.tycon == y.tycon && x.alias == y.alias && x.open == y.open &&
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
