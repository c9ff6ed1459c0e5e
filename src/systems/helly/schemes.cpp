#include "systems/helly/schemes.h"

#include <unordered_set>

#include "base/limits.h"

namespace sublet {

Generality HellySchemes::generality(Scheme& scheme, bool is_value, bool allocates) {
  if (is_value || !allocates) return {};
  set_ = set_of(scheme);
  if (!simplifies_) frames_.helly().simplify(set_);
  extractor_.start(set_);
  set_ = extractor_.extract(set_.roots);
  std::vector<uint32_t> work;
  for (uint32_t i = 0; i < scheme.context.size(); ++i) {
    if (scheme.context[i].is_open) work.push_back(set_.roots[scheme.types + i].item);
  }
  DisjointSets connected;
  const uint32_t open = size32(set_.items);
  connected.reset(open + 1);
  while (!work.empty()) {
    const uint32_t item = work.back();
    work.pop_back();
    if (connected.find(item) == connected.find(open)) continue;
    connected.unite(item, open);
    for (const Inequalities::Part& part : set_[item].parts.of(set_.parts)) work.push_back(part.item);
  }
  std::vector<bool> has_bound(open);
  for (const auto& [lower, upper] : set_.constraints) {
    if (set_[lower].is_variable() && set_[upper].is_variable()) connected.unite(lower, upper);
    has_bound[lower] = has_bound[upper] = true;
  }
  Generality generality;
  for (uint32_t item = 0; item < open; ++item) {
    if (!set_[item].is_variable() || connected.find(item) == connected.find(open)) continue;
    generality = {Generality::Kind::None, generality.has_weak || !has_bound[item]};
  }
  return generality;
}

void HellySchemes::split(const SchemePtr& whole, std::vector<SchemePtr>& parts) {
  parts.clear();
  if (whole->types == 1 && whole->context.empty()) return parts.push_back(whole);
  set_ = set_of(*whole);
  extractor_.start(set_);
  std::unordered_set<uint32_t> groups;
  for (uint32_t root = 0; root < set_.roots.size(); ++root) {
    if (root < whole->types || whole->context[root - whole->types].is_open)
      groups.insert(extractor_.group(set_.roots[root].item));
  }
  std::vector<Scheme::Entry> context;
  std::vector<Inequalities::Root> roots(1);
  for (uint32_t i = 0; i < whole->context.size(); ++i) {
    if (!groups.contains(extractor_.group(set_.roots[whole->types + i].item))) continue;
    context.push_back(whole->context[i]);
    roots.push_back(set_.roots[whole->types + i]);
  }
  size_t total = 0;
  for (uint32_t type = 0; type < whole->types; ++type) {
    roots[0] = set_.roots[type];
    auto part = std::make_shared<HellyScheme>();
    part->types = 1;
    part->context = context;
    part->set = extractor_.extract(roots);
    if ((total += part->set.size()) > Limits::kStoredNodes) too_much_work();
    if (whole->types > 1 && simplifies_) part->set = frames_.simplified(part->set);
    part->size = part->set.size();
    parts.push_back(std::move(part));
  }
}

void HellySchemes::instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) {
  paste(set_of(scheme), frames_.solver(), roots, &replacer);
}

SchemePtr HellySchemes::copy_constraints(const Scheme& scheme, Substitution& substitution) {
  auto copy = std::make_shared<HellyScheme>(static_cast<const HellyScheme&>(scheme));
  copy->set = substitute(std::move(copy->set), substitution);
  return copy;
}

}  // namespace sublet
