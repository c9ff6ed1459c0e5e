#include "lower/annotations.h"

namespace sublet {

BinderId Annotations::variable(NameId name) {
  if (!name) return anonymous_.emplace_back(program_.binders.add({}));
  const auto [entry, is_new] = extent_.variables.try_emplace(name);
  if (is_new) extent_.unclaimed.push_back(entry->second = program_.binders.add({.name = name}));
  groups_.share(entry->second, extent_.groups);
  return entry->second;
}

TypeReader Annotations::reader() {
  return {program_, scope_, diagnostics_, TypeReader::Free::Flexible,
          [this](NameId name) { return variable(name); }};
}

std::vector<BinderId> Annotations::claim(uint32_t kept) {
  std::vector<BinderId> claimed(extent_.unclaimed.begin() + kept, extent_.unclaimed.end());
  extent_.unclaimed.resize(kept);
  return claimed;
}

void Annotations::end_scope(std::span<const BinderId> variables) {
  for (const BinderId binder : variables) extent_.variables.erase(program_.binders[binder].name);
}

void Annotations::end_definition() {
  if (!extent_.variables.empty()) extent_.variables.clear();
}

}  // namespace sublet
