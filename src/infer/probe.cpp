// The type of a local name. It has one only in its own frame, and that frame knows nothing of those around
// it. So the type is carried outwards as a further root, with the roots that its variables flow to and from.

#include <array>

#include "infer/generator.h"

namespace sublet {

void Generator::probe(const core::Core& core, BinderId binder, Polarity polarity) {
  const size_t diagnostics = diagnostics_.size();
  const size_t failures = failures_.size();
  probe_ = {.binder = binder, .polarity = polarity, .is_running = true};
  const size_t weak_values = weak_values_.size();
  check(core);
  // In a module, the name may use a weak value that has just been defined again.
  if (weak_values_.size() > weak_values) finish();
  weak_values_.resize(weak_values);
  probe_.is_running = false;
  diagnostics_.resize(diagnostics);
  failures_.resize(failures);
}

/// As a frame closes. True if the probe is in it.
bool Generator::add_probe_roots() {
  const BinderState& state = states_[probe_.binder];
  if (probe_.depth == 0 && !probe_.result && probe_.home == frames_.size()) {
    const Ref unit = constant(program_.predefined.unit, {});
    probe_.carried = {probe_.polarity == Polarity::Positive
                          ? state.own_type
                          : solver_.apply(kArrow, std::array{state.own_type, unit}, {})};
    probe_.depth = frames_.size();
  }
  if (probe_.depth != frames_.size()) return false;
  append(roots_, probe_.carried);
  return true;
}

void Generator::carry_probe(const SchemePtr& scheme) {
  probe_.depth = frames_.size();
  if (frames_.empty()) {
    probe_.result = system_.rename(*scheme, {});
    return;
  }
  const uint32_t first = instantiate(scheme, {.role = Site::Role::Use});
  probe_.carried.assign(roots_.begin() + first, roots_.begin() + first + scheme->types);
  roots_.resize(first);
}

TypeId Generator::show_probe() {
  const SchemePtr whole = std::exchange(probe_.result, {});
  if (!whole) return {};
  const BinderId all = hidden_binder({.span = program_.binders[probe_.binder].span});
  system_.open_frame();
  std::vector<Ref> roots;
  system_.instantiate(*whole, roots);
  roots[whole->types - 1] =
      solver_.apply(types_.tuple(whole->types), std::span(roots).first(whole->types), {});
  states_[all].scheme = system_.close_frame(std::span(roots).subspan(whole->types - 1), whole->context, {});
  solver_.clashes.clear();
  const TypeId type = show(all, [](TyconId) { return true; });
  states_[all].scheme = nullptr;
  return type;
}

}  // namespace sublet
