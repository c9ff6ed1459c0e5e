#include "schemes/typings.h"

#include <array>
#include <map>

namespace sublet {

std::vector<Scheme::Entry> open_context(const Scheme* scheme) {
  std::vector<Scheme::Entry> entries;
  if (scheme != nullptr)
    std::ranges::copy_if(scheme->context, std::back_inserter(entries), &Scheme::Entry::is_open);
  return entries;
}

void meet_weak_entries(Solver& solver, const Scheme& scheme, std::vector<Ref>& roots,
                       const std::function<Ref(size_t)>& type_of) {
  size_t kept = 1;
  for (size_t i = 0; i < scheme.context.size(); ++i) {
    if (scheme.context[i].is_open) {
      roots[kept++] = roots[i + 1];
    } else {
      solver.constrain(type_of(i), roots[i + 1], {});
    }
  }
  roots.resize(kept);
}

Ref make_typing(Solver& solver, const Program& program, std::span<const Ref> roots,
                std::span<const Scheme::Entry> context, const CombineUses& combine) {
  if (context.empty()) return roots[0];
  std::map<NameId, std::vector<Ref>> uses;
  for (size_t i = 0; i < context.size(); ++i)
    uses[program.binders[context[i].binder].name].push_back(roots[i + 1]);
  std::vector<Labelled> fields;
  for (const auto& [name, types] : uses) fields.push_back({name, combine ? combine(types) : types[0]});
  return solver.apply(kTyping,
                      std::array{solver.row(kRecord, Row::Exact, RowUse::Bound, fields, {}), roots[0]}, {});
}

}  // namespace sublet
