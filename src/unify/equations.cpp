#include <algorithm>

#include "base/limits.h"
#include "unify/unifier.h"

namespace sublet {
namespace {

constexpr size_t kShortRow = 16;

}  // namespace

Equations::Field* Equations::RowData::find(NameId label) {
  if (fields.size() <= kShortRow) {
    const auto found =
        std::find_if(fields.begin(), fields.end(), [&](const Field& field) { return field.label == label; });
    return found == fields.end() ? nullptr : &*found;
  }
  for (uint32_t i = size32(places); i < fields.size(); ++i) places[fields[i].label] = i;
  const auto found = places.find(label);
  return found == places.end() ? nullptr : &fields[found->second];
}

void Equations::RowData::add(Field field) {
  if (field.optional) ++optionals;
  fields.push_back(std::move(field));
}

Equations substitute(Equations equations, Substitution& substitution) {
  for (Equations::Cell& cell : equations.cells)
    cell = {cell.kind, substitution.tycon(cell.tycon), substitution.tycon(cell.alias),
            substitution.origin(cell.origin), cell.parts};
  for (Equations::RowData& row : equations.rows) {
    row.places.clear();
    for (Equations::Field& field : row.fields) {
      field.label = substitution.name(field.label);
      field.origin = substitution.origin(field.origin);
    }
  }
  return equations;
}

bool same_shape(const Equations& a, const Equations& b) {
  using E = Equations;
  const auto same_cell = [](const E::Cell& x, const E::Cell& y) {
    return x.kind == y.kind && x.tycon == y.tycon && x.alias == y.alias && x.parts.count == y.parts.count;
  };
  const auto same_field = [](const E::Field& x, const E::Field& y) {
    return x.label == y.label && x.optional == y.optional && x.bare == y.bare && x.payloads == y.payloads;
  };
  return a.arguments == b.arguments && std::ranges::equal(a.cells, b.cells, same_cell) &&
         std::ranges::equal(a.rows, b.rows, [&](const E::RowData& x, const E::RowData& y) {
           return x.closed == y.closed && std::ranges::equal(x.fields, y.fields, same_field);
         });
}

void reach(const Equations& equations, std::vector<uint32_t>& work, StampedTable<bool>& reached) {
  while (!work.empty()) {
    const uint32_t cell = equations.resolve(work.back());
    work.pop_back();
    if (reached.insert(cell))
      equations.for_each_child(cell, [&](uint32_t child, uint32_t) { work.push_back(child); });
  }
}

void copy_reachable(const Equations& source, std::span<uint32_t> roots, Equations& target,
                    StampedTable<uint32_t>& scratch) {
  scratch.clear();
  const uint32_t first = size32(target.cells);
  const auto copy = [&](uint32_t cell) {
    cell = source.resolve(cell);
    if (scratch.insert(cell, size32(target.cells))) target.cells.push_back(source.cells[cell]);
    return scratch[cell];
  };
  for (uint32_t& root : roots) root = copy(root);
  for (uint32_t at = first; at < target.cells.size(); ++at) {
    if (at - first > Limits::kTypeNodes) type_too_large();
    const Equations::Cell cell = target.cells[at];
    if (cell.kind == Equations::Kind::Apply) {
      target.cells[at].parts.first = size32(target.arguments);
      for (const uint32_t argument : cell.parts.of(source.arguments))
        target.arguments.push_back(copy(argument));
    } else if (cell.kind == Equations::Kind::Row) {
      target.cells[at].parts.first = size32(target.rows);
      const Equations::RowData& row = source.rows[cell.parts.first];
      target.rows.push_back({row.closed, false, row.optionals, row.fields, {}});
      for (Equations::Field& field : target.rows.back().fields) {
        for (uint32_t& payload : field.payloads) payload = copy(payload);
      }
    }
  }
}

}  // namespace sublet
