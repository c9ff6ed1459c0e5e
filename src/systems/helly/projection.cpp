#include "systems/helly/projection.h"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "base/stack.h"

namespace sublet {

bool Projection::mentions_local(uint32_t item) {
  return std::ranges::any_of(set_.reach(item), [&](uint32_t part) { return is_local(part); });
}

void Projection::add_constant(uint32_t item) {
  set_.items[item].is_assumed = true;
  if (bounds_.try_emplace(set_[item].tycon).second) constants_.push_back(item);
}

void Projection::add_bound(uint32_t constant, Side side, uint32_t bound) {
  bounds_.at(set_[constant].tycon)[static_cast<size_t>(side)].push_back(bound);
}

std::vector<uint32_t> Projection::beyond(uint32_t item, Side side) const {
  std::vector<uint32_t> found = {item};
  std::unordered_set<uint32_t> seen = {set_.identity(item)};
  for (size_t next = 0; next < found.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    if (!is_constant(found[next])) continue;
    for (const uint32_t bound : bounds(found[next], side)) {
      if (seen.insert(set_.identity(bound)).second) found.push_back(bound);
    }
  }
  return found;
}

size_t Projection::depth(uint32_t constant) {
  if (!is_constant(constant)) return 0;
  const auto [entry, is_new] = depths_.try_emplace(set_[constant].tycon);
  if (!is_new) return entry->second;
  std::vector<uint32_t> found = {constant};
  std::unordered_set<TyconId> seen = {set_[constant].tycon};
  for (size_t next = 0; next < found.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows
    for (const uint32_t bound : bounds(found[next], Side::Upper)) {
      for (const uint32_t part : set_.reach(bound)) {
        if (is_constant(part) && seen.insert(set_[part].tycon).second) found.push_back(part);
      }
    }
  }
  return entry->second = found.size();
}

/// Of several bounds, the nearest that is no constant. Failing that, the last constant on the way.
uint32_t Projection::stand_in(uint32_t constant, Polarity polarity) const {
  const std::vector<uint32_t> all =
      beyond(constant, polarity == Polarity::Positive ? Side::Upper : Side::Lower);
  const auto found = std::ranges::find_if(all, [&](uint32_t bound) { return !is_constant(bound); });
  return found != all.end() ? *found : polarity == Polarity::Positive ? all.back() : constant;
}

bool Projection::may_drop_labels(uint32_t item, Polarity polarity) const {
  return polarity == Polarity::Positive ? has_fields(set_[item].tycon) : set_[item].tycon == kVariant;
}

uint32_t Projection::essential(uint32_t item, Polarity polarity, bool drops_labels) {
  uint32_t innermost = Inequalities::kNone;
  const auto note = [&](uint32_t local) {
    if (is_local(local) && (innermost == Inequalities::kNone || depth(local) > depth(innermost)))
      innermost = local;
  };
  std::set<std::pair<uint32_t, Polarity>> seen;
  for (std::vector<std::pair<uint32_t, Polarity>> work = {{item, polarity}}; !work.empty();) {
    auto [here, side] = work.back();
    work.pop_back();
    here = set_.find(here);
    if (is_constant(here)) here = set_.find(stand_in(here, side));
    note(here);
    if (!seen.emplace(here, side).second || (drops_labels && may_drop_labels(here, side))) continue;
    for (uint32_t i = 0; i < set_[here].parts.count; ++i) {
      const Variance variance = set_.variance(types_, here, i);
      if (variance.invariant()) {
        std::ranges::for_each(set_.reach(set_.part(here, i)), note);
      } else {
        work.emplace_back(set_.part(here, i), variance.negative ? opposite(side) : side);
      }
    }
  }
  return innermost;
}

uint32_t Projection::copy(uint32_t item, Polarity polarity) {
  check_stack();
  item = set_.find(item);
  if (is_constant(item)) item = set_.find(stand_in(item, polarity));
  if (!mentions_local(item)) return item;
  if (const auto known = copies_.find({item, polarity}); known != copies_.end()) return known->second;
  Inequalities::Item top = set_[item];
  const uint32_t own = copies_[{item, polarity}] = set_.fresh();
  std::vector<Inequalities::Part> parts;
  for (uint32_t i = 0; i < top.parts.count; ++i) {
    const Label label = set_.parts[top.parts.first + i].label;
    const uint32_t part = set_.part(item, i);
    if (!may_drop_labels(item, polarity) || essential(part, polarity, true) == Inequalities::kNone) {
      parts.push_back(
          {copy(part, set_.variance(types_, item, i).negative ? opposite(polarity) : polarity), label});
    } else if (top.open) {
      // A tag that is listed both bare and with a payload cannot be given.
      const uint32_t nothing = set_.add({kVariant});
      parts.push_back({nothing, label});
      if (set_.field(item, label.twin()) == Inequalities::kNone) parts.push_back({nothing, label.twin()});
    }
  }
  top.alias = {};
  top.parts = append(set_.parts, parts);
  set_.items[own] = top;
  return own;
}

uint32_t Projection::project(uint32_t item, Polarity polarity) {
  if (essential(item, polarity, true) != Inequalities::kNone) return Inequalities::kNone;
  copies_.clear();
  return copy(item, polarity);
}

}  // namespace sublet
