#include "generate/environment.h"

#include "base/limits.h"

namespace sublet {

void Environment::grow() {
  if (program_.binders.size() > 0) states_.ensure(BinderId{program_.binders.size() - 1});
}

BinderId Environment::add_hidden(const Binder& like) {
  const BinderId binder = program_.binders.add({.name = like.name, .span = like.span});
  states_.ensure(binder);
  return binder;
}

void Environment::bind_lambda(BinderId binder, Ref type, uint32_t depth) {
  BinderState& state = states_[binder];
  state.kind = BinderState::Kind::Lambda;
  state.type = state.own_type = type;
  state.depth = depth;
}

void Environment::bind_scheme(BinderId binder, SchemePtr scheme, bool is_local) {
  require(scheme->types == 1, "the scheme of a name has one type");
  if ((stored_nodes_ += scheme->size) > Limits::kStoredNodes && scheme->size > Limits::kUnsharedNodes) {
    stored_nodes_ -= scheme->size;
    throw LimitExceeded("the types of this file's definitions together grow past what can be kept");
  }
  if (scheme->size > Limits::kFreelyCopiedNodes) copied_nodes_ += scheme->size * Limits::kCopiesOfAMadeNode;
  if (is_local) locals_.push_back(binder);
  states_[binder].kind = BinderState::Kind::Let;
  states_[binder].scheme = std::move(scheme);
}

void Environment::bind_broken(std::span<const BinderId> binders) {
  for (const BinderId binder : binders) states_[binder] = {.kind = BinderState::Kind::Broken};
}

void Environment::drop_scheme(BinderId binder) {
  if (const SchemePtr scheme = std::exchange(states_[binder].scheme, {})) stored_nodes_ -= scheme->size;
}

void Environment::drop_local_schemes() {
  for (const BinderId local : locals_) drop_scheme(local);
  locals_.clear();
}

void Environment::forget(BinderId binder) {
  if (!states_.holds(binder)) return;
  drop_scheme(binder);
  states_[binder].kind = BinderState::Kind::Broken;
}

void Environment::count_copy(const Scheme& scheme) {
  if (scheme.size > Limits::kFreelyCopiedNodes && (copied_nodes_ += scheme.size) > Limits::kCopiedNodes)
    too_much_work();
}

Typedness Environment::typedness(BinderId binder) const {
  const Binder& info = program_.binders[binder];
  if (info.original) return typedness(info.original);
  if (info.broken || inconsistent.contains(info.declared)) return Typedness::IllTyped;
  if (!states_.holds(binder)) return Typedness::WellTyped;
  const BinderState& state = states_[binder];
  if (state.kind == BinderState::Kind::Broken ||
      (state.kind == BinderState::Kind::Declared && !info.declared))
    return Typedness::IllTyped;
  return state.uses_ill_typed ? Typedness::UsesIllTyped : Typedness::WellTyped;
}

}  // namespace sublet
