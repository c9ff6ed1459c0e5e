#include "generate/linker.h"

#include "base/limits.h"

namespace sublet {

void Linker::record(Trace* trace) {
  trace_ = trace;
  environment_.restart_counting_copies();
}

bool Linker::may_link(const core::Core& core) const {
  bool may_be_weak = false;
  core.for_each_definition(
      [&](const core::Binding& binding) { may_be_weak = may_be_weak || !core[binding.expr].is_value; });
  // Each application may make weak values, and the end of a functor goes over its links.
  const auto concerns_functor = [&](const core::Step& step) {
    const auto* apply = std::get_if<core::step::Apply>(&step);
    return apply != nullptr
               ? derivations_.has_state(apply->state)
               : std::holds_alternative<core::step::LeaveFunctor>(step) && !functor_links_.empty();
  };
  return may_be_weak || std::ranges::any_of(core[core.definitions], concerns_functor) || !needs(core).empty();
}

std::vector<BinderId> Linker::needs(const core::Core& core) const {
  std::vector<BinderId> weak;
  for (core::ExprId id{0}; id.index < core.exprs.size(); ++id.index) {
    if (const auto* use = core[id].as<core::expr::Variable>()) append(weak, derivations_.needs(use->binder));
  }
  for (const core::Step& step : std::get<std::vector<core::Step>>(core.arrays)) {
    if (const auto* apply = std::get_if<core::step::Apply>(&step))
      append(weak, derivations_.needs(apply->state));
  }
  return weak;
}

std::vector<Linker::Link> Linker::leave_functor() {
  if (functor_starts_.empty()) return {};
  std::vector<Link> links(functor_links_.begin() + static_cast<ptrdiff_t>(functor_starts_.back()),
                          functor_links_.end());
  functor_starts_.pop_back();
  if (functor_starts_.empty()) functor_links_.clear();
  return links;
}

void Linker::link(const Link& link) {
  const Scheme& scheme = *link.scheme;
  system_.schemes->instantiate(scheme, instance_);
  for (const auto& [binder, root] : link.weak) {
    environment_.bind_lambda(binder, instance_[root], 0);
    const SchemePtr merged = link.gatherings.empty() ? nullptr : link.gatherings[root];
    weak_values_.push_back({binder, instance_[root], scheme.is_gathering ? link.scheme : merged});
  }
  for (uint32_t i = 0; link.imposes_context && i < scheme.context.size(); ++i) {
    const Scheme::Entry& entry = scheme.context[i];
    if (!entry.is_open)
      system_.frames->solver().constrain(environment_[entry.binder].type, instance_[scheme.types + i],
                                         entry.use);
  }
}

bool Linker::replay(std::span<const Link> links) {
  const Mark before = mark();
  bool holds = true;
  try {
    for (const Link& next : links) {
      link(next);
      system_.frames->check();
    }
  } catch (const LimitExceeded&) {
    holds = false;
  }
  std::vector<Clash>& clashes = system_.frames->solver().clashes;
  if (holds && clashes.empty()) {
    commit();
    return true;
  }
  clashes.clear();
  rollback(before);
  return false;
}

std::optional<Linker::Link> Linker::merge(std::span<const Link> links) {
  const Mark before = mark();
  Frames& frames = *system_.frames;
  Link merged;
  try {
    frames.open();
    for (const Link& next : links) link(next);
    frames.check();
    std::vector<Ref> roots;
    for (const WeakValue& value : std::span(weak_values_).subspan(before.weak_values)) {
      merged.weak.emplace_back(value.binder, size32(roots));
      merged.gatherings.push_back(value.gathering);
      roots.push_back(value.type);
    }
    if (frames.solver().clashes.empty()) merged.scheme = frames.close(roots, {}, {});
  } catch (const LimitExceeded&) {
    merged.scheme = nullptr;
  }
  const bool holds = std::exchange(frames.solver().clashes, {}).empty() && merged.scheme;
  rollback(before);
  return holds ? std::optional(std::move(merged)) : std::nullopt;
}

void Linker::pass_on_errors(const Trace& trace) {
  for (const Mentions& definition : trace.mentions) {
    const bool uses =
        std::ranges::any_of(definition.used, [&](BinderId value) { return environment_.has_error(value); });
    for (const BinderId value : definition.defined) environment_[value].uses_ill_typed = uses;
  }
}

void Linker::restart() {
  system_.frames->restart();
  system_.results->restart();
  weak_values_.clear();
}

void Linker::note_instance(const SchemePtr& scheme) {
  gathering_ = scheme->is_gathering ? scheme : nullptr;
  if (trace_ != nullptr) trace_->links.push_back({scheme, {}});
  if (!functor_starts_.empty()) functor_links_.push_back({scheme, {}});
}

void Linker::note_weak_value(BinderId binder, Ref type, uint32_t root) {
  weak_values_.push_back({binder, type, gathering_});
  if (trace_ != nullptr) trace_->links.back().weak.emplace_back(binder, root);
  if (!functor_starts_.empty()) functor_links_.back().weak.emplace_back(binder, root);
}

void Linker::note_weak_type_read() {
  if (trace_ != nullptr) trace_->depends_on_weak_types = true;
}

void Linker::rollback(Mark mark) {
  system_.frames->rollback();
  require(system_.frames->depth() == 0, "a definition that fails leaves no frame open");
  drop_weak_values_since(mark);
  if (functor_links_.size() > mark.functor_links) functor_links_.resize(mark.functor_links);
  if (trace_ != nullptr && trace_->links.size() > mark.links) {
    trace_->links.resize(mark.links);
    trace_->depends_on_weak_types = true;
  }
}

}  // namespace sublet
