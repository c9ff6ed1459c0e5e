#include "systems/helly/shapes.h"

namespace sublet {

void Shapes::unify(Inequalities& set, std::span<const DistanceBound> bounds) {
  classes_.reset(size32(set.items));
  shapes_.clear();
  records_.clear();
  for (uint32_t item = 0; item < set.items.size(); ++item) {
    shapes_.push_back({set[item].is_constructed() ? item : Inequalities::kNone, set[item].is_base()});
    if (has_fields(set[item].tycon)) records_.push_back(item);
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
      for (uint32_t i = 0; is_same && !has_fields(set[other].tycon) && i < set[other].parts.count; ++i)
        work_.emplace_back(set.part(merged.head, i), set.part(other, i));
    }
    classes_.unite(a, b);
    shapes_[classes_.find(a)] = merged;
  }
}

uint32_t Shapes::find_cycle(Inequalities& set, bool through_records) {
  if (through_records && records_.empty()) return Inequalities::kNone;
  const uint32_t count = size32(shapes_);
  fields_.build(count, [&](auto add) {
    for (const uint32_t record : through_records ? std::span(records_) : std::span<uint32_t>()) {
      for (uint32_t i = 0; i < set[record].parts.count; ++i)
        add(classes_.find(record), classes_.find(set.part(record, i)));
    }
  });
  uint32_t cyclic = Inequalities::kNone;
  const auto successors = [&](uint32_t shape, std::vector<uint32_t>& out) {
    const size_t first = append(out, fields_[shape]).first;
    const uint32_t head = shapes_[shape].head;
    for (uint32_t i = 0;
         head != Inequalities::kNone && !has_fields(set[head].tycon) && i < set[head].parts.count; ++i)
      out.push_back(classes_.find(set.part(head, i)));
    if (std::find(out.begin() + static_cast<ptrdiff_t>(first), out.end(), shape) != out.end()) cyclic = head;
  };
  finder_.reset(count);
  for (uint32_t item = 0; item < count && cyclic == Inequalities::kNone; ++item) {
    if (shapes_[item].head == Inequalities::kNone || classes_.find(item) != item) continue;
    finder_.search(item, successors, [&](std::span<const uint32_t> members) {
      if (members.size() > 1) cyclic = shapes_[members[0]].head;
    });
  }
  return cyclic;
}

bool Shapes::expand(Inequalities& set) {
  const size_t before = set.items.size();
  for (const auto& [lower, upper] : set.constraints) {
    for (const uint32_t variable : {lower, upper}) {
      const Shape shape = shapes_[classes_.find(variable)];
      if (!set[variable].is_variable() || set[variable].link != Inequalities::kNone ||
          shape.head == Inequalities::kNone || shape.is_mixed)
        continue;
      const TyconId tycon = set[shape.head].tycon;
      if (has_fields(tycon) || order_.has_base_below(tycon)) continue;
      const uint32_t like = set.add_like(shape.head);
      set.items[variable].link = like;
    }
  }
  return set.items.size() > before;
}

}  // namespace sublet
