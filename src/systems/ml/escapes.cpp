#include "systems/ml/escapes.h"
#include "types/rewrite.h"

namespace sublet {

/// The tycon itself, or for a folded abbreviation one that it stands for.
TyconId EscapeFinder::out_of_scope(TyconId tycon,
                                   const std::function<bool(const Tycon&)>& is_out_of_scope) const {
  if (!tycon || !is_out_of_scope(types_[tycon])) return {};
  std::vector<TyconId> found = {tycon};
  std::unordered_set<TyconId> seen = {tycon};
  for (size_t next = 0; next < found.size(); ++next) {
    const Tycon& own = types_[found[next]];
    if (!own.body) return found[next];
    for_each_node(types_, own.body, [&](TypeId, Type node) {
      const bool is_applied = node.kind == TypeKind::Apply;
      if (is_applied && is_out_of_scope(types_[node.tycon()]) && seen.insert(node.tycon()).second)
        found.push_back(node.tycon());
    });
  }
  return {};
}

std::optional<Clash> EscapeFinder::find(std::span<const uint32_t> roots,
                                        const std::function<bool(const Tycon&)>& is_out_of_scope) {
  for (work_.assign(roots.begin(), roots.end()); !work_.empty();) {
    const uint32_t cell = store_.resolve(work_.back());
    work_.pop_back();
    if (!reached_.insert(cell)) continue;
    const Equations::Cell& top = store_.cells[cell];
    if (const TyconId tycon = out_of_scope(top.tycon, is_out_of_scope))
      return Clash{Clash::Kind::Escape, types_.generic(tycon), {}, top.origin};
    // A row is rigid only in the frame of its check.
    if (top.kind == Equations::Kind::Row && store_.is_variable(cell) && store_.rows[top.parts.first].rigid)
      return Clash{Clash::Kind::Escape, unifier_.sketch(cell, 1), {}, top.origin};
    store_.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
  }
  return std::nullopt;
}

}  // namespace sublet
