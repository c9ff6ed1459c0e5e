#include "lower/let_groups.h"

#include "base/graphs.h"

namespace sublet {

void LetGroups::open(uint32_t bindings) { open_.emplace_back().needs.resize(bindings > 1 ? bindings : 0); }

void LetGroups::close(std::span<core::Binding> bindings) {
  const Group group = std::move(open_.back());
  open_.pop_back();
  for (const BinderId member : group.members) owners_.erase(member);
  if (group.needs.empty()) return;
  ComponentFinder finder;
  finder.reset(size32(bindings));
  uint32_t components = 0;
  for (uint32_t root = 0; root < bindings.size(); ++root) {
    finder.search(
        root, [&](uint32_t node, std::vector<uint32_t>& out) { append(out, group.needs[node]); },
        [&](std::span<const uint32_t> members) {
          for (const uint32_t member : members) bindings[member].component = components;
          ++components;
        });
  }
}

void LetGroups::define(BinderId binder) {
  Group& group = open_.back();
  if (group.needs.empty()) return;
  group.members.push_back(binder);
  owners_[binder] = {size32(open_) - 1, group.current};
}

void LetGroups::mention(BinderId binder) {
  if (owners_.empty()) return;
  if (const auto found = owners_.find(binder); found != owners_.end()) {
    Group& group = open_[found->second.group];
    group.needs[group.current].push_back(found->second.binding);
  }
}

void LetGroups::share(BinderId variable, size_t depth) {
  if (open_.size() <= depth || open_[depth].needs.empty()) return;
  Group& group = open_[depth];
  const auto [owner, is_first] =
      owners_.try_emplace(variable, Owner{static_cast<uint32_t>(depth), group.current});
  if (is_first) group.members.push_back(variable);
  group.needs[group.current].push_back(owner->second.binding);
  group.needs[owner->second.binding].push_back(group.current);
}

}  // namespace sublet
