#include "generate/contexts.h"

#include "generate/inference.h"

namespace sublet {

Contexts::Contexts(FileState& file, FailureLog& log, Inference& inference)
    : file_(file),
      environment_(file.environment),
      frames_(*file.system.frames),
      solver_(frames_.solver()),
      log_(log),
      inference_(inference) {}

Contexts::~Contexts() {
  while (!starts_.empty()) leave();
}

void Contexts::open() {
  starts_.push_back(size32(entries_));
  frames_.open();
  if (file_.observer != nullptr) file_.observer->opened();
}

void Contexts::leave() {
  for (; entries_.size() > starts_.back(); entries_.pop_back()) {
    BinderState& state = environment_[entries_.back().binder];
    state.type = entries_.back().outer_type;
    state.depth = entries_.back().outer_depth;
  }
  while (!shared_.empty() && shared_.back().depth == depth()) shared_.pop_back();
  starts_.pop_back();
}

/// `roots_` has the outputs.
SchemePtr Contexts::make_scheme(RegionId eliminated) {
  std::vector<Scheme::Entry> context;
  context.reserve(entries().size());
  for (const Entry& entry : entries()) {
    const BinderState& state = environment_[entry.binder];
    require(entry.outer_depth < depth(), "a context has only variables of the frames around its own");
    require(state.has_separate_uses || state.type.term == entry.type.term,
            "a context has one entry for each binder");
    roots_.push_back(entry.type);
    context.push_back({.binder = entry.binder,
                       .use = entry.use,
                       .is_open = depth() == 1 && file_.program.binders[entry.binder].is_open,
                       .is_separate_use = state.has_separate_uses});
  }
  return frames_.close(roots_, std::move(context), eliminated);
}

/// The value restriction must not see the outputs that are only there for an observer.
SchemePtr Contexts::with_first_outputs(const Scheme& scheme, uint32_t count) {
  frames_.open();
  file_.system.schemes->instantiate(scheme, roots_);
  roots_.erase(roots_.begin() + count, roots_.begin() + scheme.types);
  return frames_.close(roots_, scheme.context, {});
}

SchemePtr Contexts::close(std::span<const Ref> outputs, RegionId eliminated, const Site& site, bool keep) {
  require(depth() > 0 && depth() == frames_.depth(),
          "the generator and the system have the same frames open");
  const uint64_t errors = log_.errors();
  frames_.check();
  log_.collect(site);
  if (file_.observer != nullptr) file_.observer->ending(inference_, outputs, site.span);
  const std::span<const Ref> observed =
      file_.observer != nullptr ? file_.observer->further_outputs(inference_) : std::span<const Ref>();
  SchemePtr scheme;
  if (!observed.empty() || (keep && log_.errors() == errors)) {
    roots_.assign(outputs.begin(), outputs.end());
    append(roots_, observed);
    scheme = make_scheme(eliminated);
    log_.collect(site);
  } else {
    frames_.discard();
  }
  leave();
  if (!observed.empty()) {
    const uint32_t own = size32(outputs);
    file_.observer->frame_closed(inference_, scheme);
    scheme = with_first_outputs(*scheme, own);
  }
  return log_.errors() == errors ? scheme : nullptr;
}

std::span<const Ref> Contexts::instantiate(const SchemePtr& scheme, Site site) {
  if (depth() == 0) file_.linker.note_instance(scheme);
  const bool is_shared = scheme->is_monomorphic && scheme->size > Limits::kFreelyCopiedNodes &&
                         scheme->context.empty() && depth() > 0;
  for (auto earlier = shared_.rbegin(); is_shared && earlier != shared_.rend() && earlier->depth == depth();
       ++earlier) {
    if (earlier->scheme == scheme) return instance_ = earlier->roots;
  }
  environment_.count_copy(*scheme);
  file_.system.schemes->instantiate(*scheme, instance_);
  if (is_shared) shared_.push_back({scheme, depth(), instance_});
  require(instance_.size() >= scheme->types + scheme->context.size(), "a scheme has a root for each entry");
  const bool at_definition = site.role == Site::Role::Use && !site.callee;
  for (uint32_t i = 0; i < scheme->context.size(); ++i) {
    const Scheme::Entry& entry = scheme->context[i];
    if (entry.is_open && depth() == 0) continue;
    if (site.role == Site::Role::Use) site.binder = entry.binder;
    if (at_definition) site.span = entry.use;
    log_.constrain(use(entry.binder, site.span), instance_[scheme->types + i], site);
  }
  return instance_;
}

void Contexts::bind_lambda(BinderId binder, Ref type) {
  environment_.bind_lambda(binder, type, depth());
  if (file_.observer != nullptr) file_.observer->bound(binder, depth());
}

void Contexts::bind_weak(BinderId binder, std::span<const Ref> instance, uint32_t root) {
  bind_lambda(binder, instance[root]);
  if (depth() == 0) return file_.linker.note_weak_value(binder, instance[root], root);
  local_weak_values.emplace_back(binder, depth());
}

void Contexts::bind_with_separate_uses(BinderId binder) {
  environment_[binder] = {.is_parameter = true, .has_separate_uses = true, .use_list = size32(use_lists_)};
  use_lists_.emplace_back();
  bind_lambda(binder, {});
}

std::span<const Ref> Contexts::separate_uses(BinderId binder) const {
  if (file_.program.binders[binder].is_open) return {};
  return use_lists_[environment_[binder].use_list];
}

Ref Contexts::use(BinderId binder, Span span) {
  BinderState& state = environment_[binder];
  if (state.kind == BinderState::Kind::Declared && file_.program.binders[binder].is_open) {
    state = {.kind = BinderState::Kind::Lambda,
             .is_parameter = true,
             .has_separate_uses = inference_.policy->separates_uses_of_open_values()};
  }
  if (state.kind != BinderState::Kind::Lambda) return solver_.fresh();
  const bool is_known_here = state.depth == depth();
  if (is_known_here && !state.has_separate_uses) return state.type;
  const Ref type = solver_.fresh();
  if (is_known_here) {
    use_lists_[state.use_list].push_back({type.term, file_.origins.add({Origin::Kind::Use, span, binder})});
    return type;
  }
  entries_.push_back({binder, span, type, state.type, state.depth});
  if (!state.has_separate_uses) {
    state.type = type;
    state.depth = depth();
  }
  return type;
}

}  // namespace sublet
