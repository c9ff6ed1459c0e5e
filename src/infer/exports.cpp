// The values that pass from one file to another.

#include "base/limits.h"
#include "infer/generator.h"
#include "resolve/importer.h"

namespace sublet {

Exports Generator::take_exports() {
  Exports exports;
  const auto add = [&](BinderId binder) {
    const BinderState& state = states_[binder];
    Exports::Value& value = exports.values[binder] = {state.scheme, state.allocates, state.tainted};
    if (state.kind == BinderState::Kind::Broken || (state.scheme && state.scheme->context.empty())) return;
    try {
      if (state.scheme) count_copy(*state.scheme);
      value.scheme = system_.settle(binder, state.scheme.get());
    } catch (const LimitExceeded& limit) {
      system_.rollback();
      value.scheme = nullptr;
      report(diagnostics_, Code::Limit, program_.binders[binder].span, limit.what());
    }
  };
  for (BinderId binder{0}; binder.index < states_.size(); ++binder.index) {
    const bool is_defined = states_[binder].scheme || states_[binder].kind == BinderState::Kind::Broken;
    if (is_defined && !program_.foreign_binders.contains(binder)) add(binder);
  }
  for (const WeakValue& value : weak_values_) {
    if (program_.binders[value.binder].home) add(value.binder);
  }
  exports.origins = std::move(origins_);
  return exports;
}

void Generator::import_from(Importer& importer, std::function<const Exports&(const Program&)> exports_of) {
  importer_ = &importer;
  exports_of_ = std::move(exports_of);
}

// Copying a scheme may import more binders, which its origins name.
void Generator::import_values() {
  for (; imported_ < program_.imported_binders.size(); ++imported_) {
    const BinderId binder = program_.imported_binders[imported_];
    const Foreign original = program_.foreign_binders.at(binder);
    const Program& from = *original.program;
    const Exports& exports = exports_of_(from);
    const auto found = exports.values.find(BinderId{original.index});
    if (found == exports.values.end()) continue;
    const Exports::Value& value = found->second;
    const auto import_origin = [&](OriginId id) {
      if (!id) return id;
      OriginId& copy = imported_origins_[{&from, id.index}];
      if (copy) return copy;
      const Origin& own = exports.origins[id];
      const uint32_t detail = own.has_binder() ? importer_->binder(from, own.binder()).index
                                               : importer_->name(from, own.name()).index;
      return copy = origin(own.kind, importer_->span(from, own.span), detail);
    };
    BinderState state{.kind = value.scheme ? BinderState::Kind::Let : BinderState::Kind::Broken,
                      .allocates = value.allocates,
                      .tainted = value.tainted};
    if (value.scheme) {
      state.scheme = system_.rename(
          *value.scheme, {[&](TyconId tycon) { return importer_->tycon(from, tycon); },
                          [&](NameId name) { return importer_->name(from, name); }, import_origin});
      for (Scheme::Entry& entry : state.scheme->context) {
        entry.binder = importer_->binder(from, entry.binder);
        entry.use = importer_->span(from, entry.use);
      }
    }
    states_.ensure(binder) = std::move(state);
  }
}

}  // namespace sublet
