#include "systems/ml/escapes.h"

namespace sublet {

std::optional<Clash> EscapeFinder::find(std::span<const uint32_t> roots,
                                        const std::function<bool(const Tycon&)>& is_out_of_scope) {
  for (work_.assign(roots.begin(), roots.end()); !work_.empty();) {
    const uint32_t cell = store_.resolve(work_.back());
    work_.pop_back();
    if (!reached_.insert(cell)) continue;
    const Equations::Cell& top = store_.cells[cell];
    if (top.tycon && is_out_of_scope(types_[top.tycon]))
      return Clash{Clash::Kind::Escape, types_.generic(top.tycon), {}, top.origin};
    store_.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
  }
  return std::nullopt;
}

}  // namespace sublet
