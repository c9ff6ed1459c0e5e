#include "systems/ml/writer.h"

#include <algorithm>

#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet {

using CellKind = Equations::Kind;

TypeId MlWriter::write(uint32_t cell) {
  cell = store_.resolve(cell);
  if (const auto known = written_.find(cell); known != written_.end()) return known->second;
  const Equations::Cell& top = store_.cells[cell];
  const TyconId weak = cell < generic_ && store_.is_variable(cell) ? weak_name(cell) : kTop;
  if (top.kind == CellKind::Variable)
    return written_[cell] = weak != kTop ? types_.apply(weak) : types_.variable(variables_++);
  if (top.kind == CellKind::Apply && top.parts.count == 0) return abbreviate(types_.apply(top.tycon), top);
  check_stack();
  const TypeId shared = written_[cell] = types_.add_shared(weak);
  types_.set_shared(shared,
                    abbreviate(top.kind == CellKind::Row ? write_row(top) : write_application(top), top));
  return shared;
}

TyconId MlWriter::weak_name(uint32_t cell) {
  TyconId& name = weak_[cell];
  if (!name) name = types_.tycons.add({.kind = TyconKind::Weak});
  return name;
}

TypeId MlWriter::abbreviate(TypeId type, const Equations::Cell& cell) {
  if (cell.alias) abbreviated.emplace(type, cell.alias);
  return type;
}

TypeId MlWriter::write_application(const Equations::Cell& cell) {
  std::vector<TypeId> arguments;
  for (const uint32_t argument : cell.parts.of(store_.arguments)) arguments.push_back(write(argument));
  if (cell.tycon == kChoice || (cell.tycon == kBoth && arguments.size() == 1 && !keeps_singletons))
    return arguments[0];
  if (cell.tycon == kBoth) return types_.add({.kind = TypeKind::Intersection, .value = 1}, arguments);
  return types_.apply(cell.tycon, arguments);
}

TypeId MlWriter::write_row(const Equations::Cell& cell) {
  const Equations::RowData& row = store_.rows[cell.parts.first];
  std::vector<TypeId> fields;
  for (const Equations::Field& field : row.fields) {
    std::vector<TypeId> payloads;
    for (const uint32_t payload : field.payloads) {
      if (const TypeId type = write(payload); std::ranges::find(payloads, type) == payloads.end())
        payloads.push_back(type);
    }
    fields.push_back(types_.add(
        {TypeKind::Field, Row::Exact, field.optional, field.bare && !payloads.empty(), field.label.index},
        payloads));
  }
  sort_fields(types_, names_, fields);
  return types_.add({.kind = row_kind(cell.tycon), .row = row.form(cell.tycon)}, fields);
}

}  // namespace sublet
