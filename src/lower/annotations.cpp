#include "lower/annotations.h"

namespace sublet {

BinderId Annotations::variable(NameId name) {
  const auto [entry, is_new] = variables_.try_emplace(name);
  if (is_new) unclaimed_.push_back(entry->second = program_.binders.add({.name = name}));
  groups_.share(entry->second);
  return entry->second;
}

TypeReader Annotations::reader() {
  return {program_, scope_, diagnostics_, TypeReader::Free::Flexible,
          [this](NameId name) { return variable(name); }};
}

std::vector<BinderId> Annotations::claim(uint32_t kept) {
  std::vector<BinderId> claimed(unclaimed_.begin() + kept, unclaimed_.end());
  unclaimed_.resize(kept);
  return claimed;
}

void Annotations::end_scope(std::span<const BinderId> variables) {
  for (const BinderId binder : variables) variables_.erase(program_.binders[binder].name);
}

void Annotations::end_definition() {
  if (!variables_.empty()) variables_.clear();
}

}  // namespace sublet
