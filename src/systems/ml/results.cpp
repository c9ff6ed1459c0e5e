#include "systems/ml/results.h"

#include "systems/ml/writer.h"
#include "types/folded.h"

namespace sublet {

// A weak variable may not become a type that is declared after it: its value's signature could not be
// written.
std::vector<std::pair<BinderId, Clash>> MlResults::finish(std::vector<WeakValue> weak) {
  std::vector<std::pair<BinderId, Clash>> escapes;
  escapes_.forget();
  weak_types_.clear();
  for (const WeakValue& value : weak) {
    weak_types_.emplace(value.binder, value.type);
    if (program_.binders[value.binder].is_trial) continue;
    const Span stored = program_.binders[value.binder].span;
    const Span span = program_.sources.actual(stored);
    const auto is_later = [&](const Tycon& tycon) {
      if (!tycon.span || tycon.span.source != stored.source) return false;
      const Span declared = program_.sources.actual(tycon.span);
      return std::pair(declared.source, declared.begin) > std::pair(span.source, span.end);
    };
    if (std::optional<Clash> clash = escapes_.find({&value.type.term, 1}, is_later))
      escapes.emplace_back(value.binder, std::move(*clash));
  }
  return escapes;
}

std::vector<Ref> MlResults::linked(BinderId binder, const Scheme* scheme) {
  if (scheme == nullptr) {
    if (const auto weak = weak_types_.find(binder); weak != weak_types_.end()) return {weak->second};
    Builder builder(types_, unifier_);
    return {written_.declared(builder, program_.binders[binder].declared, {})};
  }
  std::vector<Ref> roots;
  schemes_.instantiate(*scheme, roots);
  meet_weak_entries(unifier_, *scheme, roots,
                    [&](size_t entry) { return weak_types_.at(scheme->context[entry].binder); });
  return roots;
}

void MlResults::unfold_hidden(Ref root, const MayName& may_name) {
  const Equations& store = unifier_.store;
  reached_.clear();
  for (work_.assign(1, root.term); !work_.empty();) {
    const uint32_t cell = store.resolve(work_.back());
    work_.pop_back();
    if (!reached_.insert(cell)) continue;
    store.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
    if (is_folded(types_, store.cells[cell].tycon) && !may_name(store.cells[cell].tycon))
      unifier_.unfold_fully(cell);
  }
}

TypeId MlResults::show(BinderId binder, const Scheme* scheme, const MayName& may_name) {
  const Unifier::Mark mark = unifier_.mark();
  const Ref root = make_typing(unifier_, program_, linked(binder, scheme), open_context(scheme), combine_);
  unifier_.clashes.clear();
  unfold_hidden(root, may_name);
  MlWriter writer(program_, unifier_.store, mark.cells, weak_names_);
  writer.keeps_singletons = system_f_.has_value();
  const TypeId type = writer.write(root.term);
  unifier_.rollback(mark);
  fold_abbreviations(types_, type, writer.abbreviated, may_name);
  return system_f_ ? in_system_f(types_, type, *system_f_) : type;
}

TypeId MlResults::declaration(const Scheme& scheme) {
  const std::optional<SystemF> view = std::exchange(system_f_, std::nullopt);
  const TypeId type = Results::declaration(scheme);
  system_f_ = view;
  return type;
}

SchemePtr MlResults::settle(BinderId binder, const Scheme* scheme) {
  const Unifier::Mark mark = unifier_.mark();
  auto settled = std::make_shared<MlScheme>();
  settled->types = 1;
  settled->context = open_context(scheme);
  for (const Ref root : linked(binder, scheme)) settled->roots.push_back(root.term);
  unifier_.clashes.clear();
  // No other file may choose a weak variable, so it becomes a constant, and a weak row gets no more labels.
  Equations& store = unifier_.store;
  reached_.clear();
  for (work_ = settled->roots; !work_.empty();) {
    const uint32_t cell = store.resolve(work_.back());
    work_.pop_back();
    if (!reached_.insert(cell)) continue;
    if (cell < mark.cells && store.cells[cell].kind == Equations::Kind::Variable) {
      TyconId& name = weak_names_[cell];
      if (!name) name = types_.tycons.add({.kind = TyconKind::Weak});
      unifier_.constrain({cell, {}}, unifier_.apply(name, {}, {}), {});
    } else if (cell < mark.cells && store.is_variable(cell)) {
      Equations::RowData& row = store.rows[store.cells[cell].parts.first];
      row.closed = true;
      row.optionals = 0;
      for (Equations::Field& field : row.fields) field.optional = false;
    }
    store.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
  }
  frames_.freeze(store, *settled);
  unifier_.rollback(mark);
  return settled;
}

std::vector<TypeId> MlResults::solution(std::span<const Unknown> unknowns) {
  for (const Unknown& unknown : unknowns) {
    if (unifier_.store.cells[unifier_.find(unknown.type.term)].kind != Equations::Kind::Variable) continue;
    const TyconId itself = types_.tycons.add({.kind = TyconKind::Rigid, .name = unknown.name});
    unifier_.constrain(unknown.type, unifier_.apply(itself, {}, {}), {});
  }
  MlWriter writer(program_, unifier_.store, 0, weak_names_);
  std::vector<TypeId> types;
  for (const Unknown& unknown : unknowns) types.push_back(writer.write(unknown.type.term));
  return types;
}

}  // namespace sublet
