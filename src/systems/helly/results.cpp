#include "systems/helly/results.h"

#include "schemes/typings.h"
#include "systems/helly/order_check.h"
#include "systems/helly/writer.h"

namespace sublet {

void HellyResults::check_order(Diagnostics& diagnostics) {
  check_helly_order(program_, frames_.order(), diagnostics);
}

std::vector<std::pair<BinderId, Clash>> HellyResults::finish(std::vector<WeakValue> weak) {
  weak_ = std::move(weak);
  weak_roots_.clear();
  for (const WeakValue& value : weak_) weak_roots_.emplace(value.binder, size32(weak_roots_));
  settled_ = {};
  has_solution_ = true;
  if (frames_.is_checked()) return {};
  reader_.read(recorder_.graph, recorder_.constraints, set_);
  std::optional<Clash> clash = helly_.refute(set_);
  has_solution_ = !clash;
  if (!clash) return {};
  return {{weak_.front().binder, std::move(*clash)}};
}

Inequalities HellyResults::settled_type(BinderId binder) {
  if (settled_.roots.empty()) {
    reader_.read(recorder_.graph, recorder_.constraints, settled_);
    for (const WeakValue& value : weak_) settled_.roots.push_back({reader_.item(value.type), {}});
    helly_.solve(settled_);
    settled_ = extractor_.extract_types(settled_, settled_.roots);
    for (Inequalities::Item& item : settled_.items) {
      if (item.is_variable()) item.tycon = types_.tycons.add({.kind = TyconKind::Weak});
    }
  }
  return extractor_.extract_types(settled_, {&settled_.roots[weak_roots_.at(binder)], 1});
}

TypeId HellyResults::declared_type(BinderId binder, const Scheme* scheme) const {
  return scheme == nullptr && !weak_roots_.contains(binder) ? program_.binders[binder].declared : TypeId{};
}

std::vector<Ref> HellyResults::open_settled(BinderId binder, const Scheme* scheme) {
  const TypeId declared = declared_type(binder, scheme);
  std::vector<Inequalities> weak;
  if (scheme == nullptr && !declared) weak.push_back(settled_type(binder));
  for (size_t i = 0; scheme != nullptr && i < scheme->context.size(); ++i)
    weak.push_back(scheme->context[i].is_open ? Inequalities{} : settled_type(scheme->context[i].binder));
  frames_.open();
  if (declared) return {Builder(types_, recorder_).instantiate(declared, {})};
  std::vector<Ref> roots;
  paste(scheme == nullptr ? weak[0] : set_of(*scheme), recorder_, roots);
  if (scheme == nullptr) return roots;
  std::vector<Ref> settled;
  meet_weak_entries(recorder_, *scheme, roots, [&](size_t entry) {
    paste(weak[entry], recorder_, settled);
    return settled[0];
  });
  return roots;
}

bool HellyResults::lacks_solution(BinderId binder, const Scheme* scheme) const {
  return !has_solution_ &&
         (scheme != nullptr ? scheme->needs_bound_values() : !declared_type(binder, scheme));
}

TypeId HellyResults::show(BinderId binder, const Scheme* scheme, const MayName& may_name) {
  if (lacks_solution(binder, scheme)) return {};
  if (scheme != nullptr && scheme->context.empty() && simplifies_) {
    set_ = set_of(*scheme);
    return InequalityWriter(types_, program_.names, set_).write_scheme(may_name);
  }
  const Ref root = make_typing(recorder_, program_, open_settled(binder, scheme), open_context(scheme));
  const bool is_refused = !std::exchange(recorder_.clashes, {}).empty() && scheme == nullptr;
  Inequalities set = frames_.extract({&root, 1}, 1, true);
  if (const TypeId declared = declared_type(binder, scheme); is_refused && declared) return declared;
  return InequalityWriter(types_, program_.names, set).write_scheme(may_name);
}

SchemePtr HellyResults::settle(BinderId binder, const Scheme* scheme) {
  if (lacks_solution(binder, scheme)) return nullptr;
  const std::vector<Ref> roots = open_settled(binder, scheme);
  recorder_.clashes.clear();
  return frames_.close(roots, open_context(scheme), {});
}

std::vector<TypeId> HellyResults::solution(std::span<const Unknown> unknowns) {
  reader_.read(recorder_.graph, frames_.constraints(), set_);
  for (const Unknown& unknown : unknowns) set_.roots.push_back({reader_.item(unknown.type), {}});
  if (std::optional<Clash> clash = helly_.solve(set_)) recorder_.clashes.push_back(std::move(*clash));
  for (size_t i = 0; i < unknowns.size(); ++i) {
    TyconId& tycon = set_.items[set_.find(set_.roots[i].item)].tycon;
    if (!tycon) tycon = types_.tycons.add({.kind = TyconKind::Rigid, .name = unknowns[i].name});
  }
  InequalityWriter writer(types_, program_.names, set_);
  std::vector<TypeId> types;
  for (const Inequalities::Root& root : set_.roots) types.push_back(writer.write(root.item));
  return types;
}

}  // namespace sublet
