#include "edit/weak_groups.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {

void WeakGroups::unload() {
  file_.linker.restart();
  ++frame_;
}

uint32_t WeakGroups::unite(uint32_t a, uint32_t b) {
  if (a == b) return a;
  if (groups_[a].links.size() < groups_[b].links.size()) std::swap(a, b);
  const Group smaller = std::exchange(groups_[b], {});
  for (const uint32_t link : smaller.links) links_[link].group = a;
  append(groups_[a].links, smaller.links);
  append(groups_[a].merged, smaller.merged);
  groups_[a].is_merged_stale = groups_[a].is_merged_stale || smaller.is_merged_stale;
  return a;
}

/// Whether its context says nothing about its weak values, as in `let a = Array.make !size 0`.
bool WeakGroups::is_separable(const Linker::Link& link) {
  const auto is_a_type = [&](const auto& weak) { return weak.second < link.scheme->types; };
  if (link.weak.empty() || !link.scheme->needs_bound_values() || !std::ranges::all_of(link.weak, is_a_type))
    return false;
  std::vector<SchemePtr> parts;
  try {
    file_.system.schemes->split(link.scheme, parts);
  } catch (const LimitExceeded&) {
    return false;
  }
  return std::ranges::none_of(parts, &Scheme::needs_bound_values);
}

void WeakGroups::add_link(Linker::Link link) {
  std::optional<uint32_t> group;
  for (const Scheme::Entry& entry : link.scheme->context) {
    const auto maker = maker_of_.find(entry.binder);
    if (!link.imposes_context || maker == maker_of_.end()) continue;
    const uint32_t other = links_[maker->second].group;
    group = unite(group.value_or(other), other);
  }
  if (!group && link.weak.empty()) return;
  if (!group) {
    group = size32(groups_);
    groups_.emplace_back();
  }
  for (const auto& [value, root] : link.weak) maker_of_[value] = size32(links_);
  groups_[*group].links.push_back(size32(links_));
  groups_[*group].merged.push_back(link);
  const bool is_detached = !link.imposes_context;
  links_.push_back({std::move(link), *group, is_detached});
}

Slice WeakGroups::add(std::vector<Linker::Link> links) {
  const uint32_t first = size32(links_);
  for (Linker::Link& link : links) {
    if (is_separable(link)) {
      add_link({link.scheme, {}});
      link.imposes_context = false;
    }
    add_link(std::move(link));
  }
  return slice_from(links_, first);
}

void WeakGroups::impose(Slice links, bool imposes) {
  for (Record& record : links.of(links_)) {
    if (record.is_detached || !record.link.scheme->needs_bound_values()) continue;
    record.link.imposes_context = imposes;
    groups_[record.group].is_merged_stale = true;
  }
}

void WeakGroups::load(Group& group) {
  if (group.loaded_in == frame_) return;
  if (std::exchange(group.is_merged_stale, false)) {
    group.merged.clear();
    for (const uint32_t index : group.links) {
      const Linker::Link& link = links_[index].link;
      if (link.imposes_context || !link.weak.empty()) group.merged.push_back(link);
    }
  }
  if (group.merged.size() > Limits::kUnmergedLinks) {
    loaded += group.merged.size();
    if (std::optional<Linker::Link> one = file_.linker.merge(group.merged)) group.merged = {std::move(*one)};
  }
  loaded += group.merged.size();
  for (Linker::Link& link : group.merged) {
    if (file_.linker.replay({&link, 1})) continue;
    // Its phrase was taken in another system, and this one has only found the error at the end.
    link.imposes_context = false;
    if (!file_.linker.replay({&link, 1})) too_much_work();
  }
  group.loaded_in = frame_;
}

void WeakGroups::load_groups_of(std::span<const BinderId> values) {
  for (const BinderId weak : values) {
    if (const auto maker = maker_of_.find(weak); maker != maker_of_.end())
      load(groups_[links_[maker->second].group]);
  }
}

void WeakGroups::load_for(BinderId value) { load_groups_of(file_.derivations.needs(value)); }

void WeakGroups::load_for(const core::Core& core) { load_groups_of(file_.linker.needs(core)); }

void WeakGroups::load_all() {
  for (Group& group : groups_) load(group);
}

}  // namespace sublet
