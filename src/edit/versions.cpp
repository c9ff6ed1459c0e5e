#include "edit/versions.h"

namespace sublet {
namespace {

uint64_t stir(uint64_t hash, uint64_t value) {
  constexpr uint64_t kOdd = 0x9E3779B97F4A7C15;
  hash = (hash * kOdd + value + 1) * kOdd;
  return hash ^ (hash >> 32U);
}

}  // namespace

void Versions::clear() {
  std::ranges::fill(by_key_, 0);
  level_ = {};
  outer_.clear();
  undone_.clear();
  order_ = 0;
}

void Versions::leave() {
  for (; undone_.size() > level_.changes; undone_.pop_back())
    by_key_[undone_.back().first] = undone_.back().second;
  if (outer_.back().is_in_functor) outer_.back().links = stir(outer_.back().links, level_.links);
  level_ = outer_.back();
  outer_.pop_back();
}

void Versions::pass(const ItemResults& results) {
  if (results.closes) leave();
  for (const ModuleId module : results.opens) level_.ambient = stir(level_.ambient, module.index);
  for (const TyconId subtype : results.subtypes) order_ = stir(order_, subtype.index);
  for (const Member& member : results.members) {
    const uint32_t key = Scope::key_of(member.space, member.name);
    if (key >= by_key_.size()) by_key_.resize(size_t{key} * 2 + 1);
    uint64_t version = stir(level_.ambient, member.meaning.index);
    // A label or a constructor that is shadowed can still be meant, and a second definition points to the
    // first.
    if (member.space != Space::Value) version = stir(stir(version, by_key_[key]), member.span.begin);
    if (!outer_.empty()) undone_.emplace_back(key, by_key_[key]);
    by_key_[key] = version;
    level_.names = stir(level_.names, key);
    // The copy of the members that a module ends with has their places.
    level_.members =
        stir(stir(level_.members, key), member.included ? stir(version, member.span.begin) : version);
  }
  if (results.hides_names) level_.members = stir(level_.members, 0);
  if (level_.is_in_functor && (results.is_linked() || !results.weak_shapes.solved.empty()))
    level_.links = stir(level_.links, results.serial);
  if (!results.opened) return;
  outer_.push_back(level_);
  level_ = {.ambient = stir(level_.ambient, results.serial),
            .names = level_.names,
            .is_in_functor = level_.is_in_functor || !results.opened->functors.empty(),
            .changes = undone_.size()};
}

uint64_t Versions::stamp(const ItemResults& results) const {
  uint64_t hash = stir(stir(level_.ambient, order_), results.consulted.all_names ? level_.names : 0);
  for (const uint32_t key : results.consulted.keys)
    hash = stir(hash, key < by_key_.size() ? by_key_[key] : 0);
  if (!results.closes) return hash;
  // Its name is looked up outside the module, where its own members do not hide another of that name.
  return stir(stir(stir(hash, level_.members), level_.links), outer_.empty() ? 0 : outer_.back().names);
}

uint64_t Versions::stamp_of_all() const { return stir(stir(level_.ambient, order_), level_.members); }

}  // namespace sublet
