#include "systems/ml/schemes.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {

Generality MlSchemes::generality(Scheme& scheme, bool is_value, bool /*allocates*/) {
  auto& own = static_cast<MlScheme&>(scheme);
  Equations& equations = own.equations;
  if (is_value) return {};
  own.is_restricted = true;
  StampedTable<bool>& shared = reached_;
  const auto share_context = [&](bool conjuncts) {
    for (uint32_t i = 0; i < own.context.size(); ++i) {
      if ((own.context[i].is_separate_use && !own.context[i].is_open) == conjuncts)
        work_.push_back(own.roots[own.types + i]);
    }
    reach(equations, work_, shared);
  };
  // All uses agree already on what a simple entry of the context mentions.
  shared.clear();
  work_.clear();
  share_context(false);
  std::vector<uint32_t> free;
  for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
    if (equations.is_variable(cell) && shared.find(cell) == nullptr) free.push_back(cell);
  }
  if (free.empty()) return {};
  // A copy of a conjunct would be a new use: `fun make -> let r = make () in (r := succ; !r "s")`.
  share_context(true);
  const auto is_generic = [&](uint32_t cell) { return shared.find(cell) == nullptr; };
  const auto candidates = static_cast<size_t>(std::ranges::count_if(free, is_generic));
  restricted_.clear();
  work_.assign(own.roots.begin() + own.parts_of_pattern, own.roots.end());
  reach(equations, work_, restricted_);
  for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
    const TyconId tycon =
        equations.cells[cell].kind == Equations::Kind::Apply ? equations.cells[cell].tycon : TyconId{};
    if (!tycon || types_[tycon].parameters.empty() || restricted_.find(cell) == nullptr) continue;
    equations.for_each_child(cell, [&](uint32_t child, uint32_t index) {
      if (types_[tycon].parameters[index].weak) work_.push_back(child);
    });
  }
  reach(equations, work_, shared);
  const size_t generalised = std::erase_if(free, is_generic);
  if (free.empty()) return {};
  if (generalised == 0 && fits_a_lambda(own)) return {Generality::Kind::None, true};
  own.roots.push_back(size32(equations.cells));
  equations.cells.push_back(
      {Equations::Kind::Apply, types_.tuple(size32(free)), {}, {}, append(equations.arguments, free)});
  return {Generality::Kind::Partial, generalised < candidates};
}

void MlSchemes::connected_entries(const MlScheme& scheme, std::vector<uint32_t>& entries) {
  entries.clear();
  if (scheme.context.empty()) return;
  const Equations& equations = scheme.equations;
  const uint32_t body = size32(equations.cells);
  connections_.reset(body + 1);
  for (uint32_t cell = 0; cell < body; ++cell) {
    if (equations.is_variable(cell)) connections_.add_variable(cell);
    equations.for_each_child(cell, [&](uint32_t child, uint32_t) { connections_.add_child(cell, child); });
  }
  for (uint32_t root = 0; root < scheme.roots.size(); ++root) {
    if (root < scheme.types || scheme.context[root - scheme.types].is_open)
      connections_.add_child(body, scheme.roots[root]);
  }
  connections_.solve();
  for (uint32_t index = 0; index < scheme.context.size(); ++index) {
    const Scheme::Entry& entry = scheme.context[index];
    const bool is_connected =
        connections_.group(scheme.roots[scheme.types + index]) == connections_.group(body);
    if (entry.is_open || (is_connected && !(entry.is_separate_use && scheme.is_restricted)))
      entries.push_back(index);
  }
}

void MlSchemes::split(const SchemePtr& whole, std::vector<SchemePtr>& parts) {
  const auto& own = static_cast<const MlScheme&>(*whole);
  parts.clear();
  std::vector<uint32_t>& kept = work_;
  connected_entries(own, kept);
  if (own.types == 1 && kept.size() == own.context.size()) return parts.push_back(whole);
  size_t total = 0;
  for (uint32_t type = 0; type < own.types; ++type) {
    auto part = std::make_shared<MlScheme>();
    part->types = 1;
    part->roots = {own.roots[type]};
    for (const uint32_t entry : kept) {
      part->roots.push_back(own.roots[own.types + entry]);
      part->context.push_back(own.context[entry]);
    }
    frames_.freeze(own.equations, *part);
    if ((total += part->size) > Limits::kStoredNodes) too_much_work();
    parts.push_back(std::move(part));
  }
}

// All uses agree on the variables of the context, so those of them that are in the type say everything.
std::optional<Gathered> MlSchemes::gather_context(const Scheme& scheme) {
  const auto& own = static_cast<const MlScheme&>(scheme);
  Equations equations = own.equations;
  StampedTable<bool> in_type;
  work_.assign(1, own.roots[0]);
  reach(equations, work_, in_type);
  reached_.clear();
  work_.assign(own.roots.begin() + 1, own.roots.end());
  reach(equations, work_, reached_);
  std::vector<uint32_t> shared;
  for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
    if (equations.is_variable(cell) && in_type.find(cell) != nullptr && reached_.find(cell) != nullptr)
      shared.push_back(cell);
  }
  const uint32_t all = size32(equations.cells);
  equations.cells.push_back(
      {Equations::Kind::Apply, types_.tuple(size32(shared)), {}, {}, append(equations.arguments, shared)});
  const auto with_roots = [&](std::vector<uint32_t> roots) {
    auto part = std::make_shared<MlScheme>();
    part->types = 1;
    part->roots = std::move(roots);
    frames_.freeze(equations, *part);
    return part;
  };
  std::vector<uint32_t> roots = own.roots;
  roots[0] = all;
  return Gathered{with_roots(std::move(roots)), with_roots({own.roots[0], all})};
}

void MlSchemes::instantiate(const Scheme& scheme, std::vector<Ref>& roots) {
  const auto& own = static_cast<const MlScheme&>(scheme);
  const uint32_t offset = unifier_.paste(own.equations);
  roots.clear();
  for (const uint32_t root : own.roots) roots.push_back({root + offset, {}});
}

void MlSchemes::instantiate_under(const Scheme& scheme, Replacer& replacer, std::vector<Ref>& roots) {
  const auto& own = static_cast<const MlScheme&>(scheme);
  Equations holed = own.equations;
  std::vector<uint32_t> holes;
  for (uint32_t cell = 0; cell < holed.cells.size(); ++cell) {
    holed.cells[cell].alias = replacer.alias(holed.cells[cell].alias);
    if (!replacer.replaces(holed.cells[cell].tycon)) continue;
    holed.cells[holes.emplace_back(cell)] = {};
  }
  const uint32_t offset = unifier_.paste(holed);
  for (const uint32_t hole : holes) {
    const Equations::Cell& cell = own.equations.cells[hole];
    std::vector<Ref> arguments;
    for (const uint32_t argument : cell.parts.of(own.equations.arguments))
      arguments.push_back({argument + offset, {}});
    unifier_.constrain({hole + offset, {}},
                       replacer.build(cell.tycon, cell.alias, arguments, arguments, cell.origin), {});
  }
  roots.clear();
  for (const uint32_t root : own.roots) roots.push_back({root + offset, {}});
}

SchemePtr MlSchemes::copy_constraints(const Scheme& scheme, Substitution& substitution) {
  auto copy = std::make_shared<MlScheme>(static_cast<const MlScheme&>(scheme));
  copy->equations = substitute(std::move(copy->equations), substitution);
  return copy;
}

bool MlSchemes::same(const Scheme& a, const Scheme& b) const {
  const auto& first = static_cast<const MlScheme&>(a);
  const auto& second = static_cast<const MlScheme&>(b);
  return first.roots == second.roots && same_shape(first.equations, second.equations);
}

}  // namespace sublet
