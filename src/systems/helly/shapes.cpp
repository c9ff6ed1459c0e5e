#include "systems/helly/shapes.h"

namespace sublet {

void ShapeClasses::unify(Inequalities& set, std::span<const DistanceBound> bounds) {
  classes_.reset(size32(set.items));
  shapes_.clear();
  rows_.clear();
  for (uint32_t item = 0; item < set.items.size(); ++item) {
    // A quantified or a private type is below types of another form.
    const auto rises = [&](const Tycon& tycon) {
      return tycon.kind == TyconKind::Polymorphic || !tycon.supertypes.empty();
    };
    shapes_.push_back({set[item].is_constructed() ? item : Inequalities::kNone,
                       set[item].is_base() || (set[item].tycon && rises(types_.tycons[set[item].tycon]))});
    if (set[item].is_row()) rows_.push_back(item);
  }
  work_.clear();
  for (const DistanceBound& bound : bounds) work_.emplace_back(set.find(bound.from), set.find(bound.to));
  while (!work_.empty()) {
    const uint32_t a = classes_.find(work_.back().first);
    const uint32_t b = classes_.find(work_.back().second);
    work_.pop_back();
    if (a == b) continue;
    Shape merged{std::min(shapes_[a].head, shapes_[b].head), shapes_[a].is_mixed || shapes_[b].is_mixed};
    if (const uint32_t other = std::max(shapes_[a].head, shapes_[b].head); other != Inequalities::kNone) {
      const bool is_same = set[merged.head].tycon == set[other].tycon;
      merged.is_mixed = merged.is_mixed || !is_same;
      for (uint32_t i = 0; is_same && !set[other].is_row() && i < set[other].parts.count; ++i)
        work_.emplace_back(set.part(merged.head, i), set.part(other, i));
    }
    classes_.unite(a, b);
    shapes_[classes_.find(a)] = merged;
  }
}

uint32_t ShapeClasses::find_cycle(Inequalities& set, Through through) {
  const uint32_t count = size32(shapes_);
  fields_.build(count, [&](auto add) {
    for (const uint32_t row : through != Through::NoRow ? std::span(rows_) : std::span<uint32_t>()) {
      for (uint32_t i = 0;
           i < set[row].parts.count && (through == Through::AllRows || set[row].tycon == kRecord); ++i)
        add(classes_.find(row), classes_.find(set.part(row, i)));
    }
  });
  const auto successors = [&](uint32_t shape, std::vector<uint32_t>& out) {
    append(out, fields_[shape]);
    const uint32_t head = shapes_[shape].head;
    for (uint32_t i = 0; head != Inequalities::kNone && !set[head].is_row() && i < set[head].parts.count; ++i)
      out.push_back(classes_.find(set.part(head, i)));
  };
  uint32_t cyclic = Inequalities::kNone;
  std::vector<uint32_t> inner;
  finder_.reset(count);
  for (uint32_t item = 0; item < count; ++item) {
    if (shapes_[item].head == Inequalities::kNone || classes_.find(item) != item) continue;
    finder_.search(item, successors, [&](std::span<const uint32_t> members) {
      inner.clear();
      successors(members[0], inner);
      const bool is_cycle = members.size() > 1 || std::ranges::count(inner, members[0]) > 0;
      if (is_cycle && cyclic == Inequalities::kNone) cyclic = shapes_[members[0]].head;
      const bool is_endless =
          is_cycle || std::ranges::any_of(inner, [&](uint32_t shape) { return shapes_[shape].is_endless; });
      for (const uint32_t member : members) shapes_[member].is_endless = is_endless;
    });
  }
  return cyclic;
}

/// A base type may yet be declared below any constructed one, so a variable that has no constructed type
/// below it may be a base type. To take it for the type above that loses something only if it reaches an
/// output: `fun q -> ignore (fst q); q` gives back what it gets.
void ShapeClasses::mark_unknown_forms(const Inequalities& set, std::span<const Variance> positions) {
  const uint32_t count = size32(positions);
  const auto spread = [&](std::vector<uint32_t> work, Side side) {
    neighbours_.build(count, [&](auto add) {
      for (const auto& [lower, upper] : set.constraints) {
        if (set[lower].is_variable() && set[upper].is_variable())
          side == Side::Upper ? add(lower, upper) : add(upper, lower);
      }
    });
    std::vector<bool> reached(count);
    while (!work.empty()) {
      const uint32_t variable = work.back();
      work.pop_back();
      if (!reached[variable]) append(work, neighbours_[variable]);
      reached[variable] = true;
    }
    return reached;
  };
  std::vector<uint32_t> starts;
  for (const auto& [lower, upper] : set.constraints) {
    if (set[lower].is_constructed()) starts.push_back(upper);
  }
  const std::vector<bool> is_constructed = spread(std::exchange(starts, {}), Side::Upper);
  for (uint32_t item = 0; item < count; ++item) {
    if (set[item].is_variable() && positions[item].positive && !is_constructed[item]) starts.push_back(item);
  }
  is_unknown_ = spread(std::move(starts), Side::Lower);
}

bool ShapeClasses::expand(Inequalities& set, std::span<const Variance> positions) {
  mark_unknown_forms(set, positions);
  const size_t before = set.items.size();
  for (const auto& [lower, upper] : set.constraints) {
    for (const uint32_t variable : {lower, upper}) {
      const Shape shape = shapes_[classes_.find(variable)];
      if (!set[variable].is_variable() || set[variable].link != Inequalities::kNone ||
          shape.head == Inequalities::kNone || shape.is_mixed || shape.is_endless ||
          set[shape.head].is_row() || is_unknown_[variable])
        continue;
      const uint32_t like = set.add_like(shape.head);
      set.items[variable].link = like;
    }
  }
  return set.items.size() > before;
}

}  // namespace sublet
