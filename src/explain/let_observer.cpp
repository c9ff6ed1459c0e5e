#include "explain/let_observer.h"

#include "generate/inference.h"

namespace sublet {

LetObserver::LetObserver(FileState& file, IsWanted is_wanted)
    : file_(file), is_wanted_(std::move(is_wanted)) {
  file.system.frames->record_stages();
  file.observer = this;
}

void LetObserver::bound(BinderId binder, uint32_t depth) {
  const Ref type = file_.environment[binder].own_type;
  if (depth == 0 || depth != frames_.size() || !type || !file_.program.binders[binder].name) return;
  frames_.back().named.push_back(type);
  frames_.back().names.emplace_back(binder, file_.program.binders[binder].span);
}

// Each use of a name with a scheme has a type of its own, and so has each use of a parameter in `rank2`.
void LetObserver::inferred(const core::Expr& node, Ref type) {
  const auto* variable = node.as<core::expr::Variable>();
  if (variable == nullptr || frames_.empty() || !file_.program.binders[variable->binder].name) return;
  const BinderState& state = file_.environment[variable->binder];
  if (state.kind == BinderState::Kind::Lambda && !state.has_separate_uses) return;
  frames_.back().named.push_back(type);
  frames_.back().names.emplace_back(variable->binder, node.span);
}

void LetObserver::clashed(const Clash& clash) {
  if (!frames_.empty()) frames_.back().clashes.push_back(clash);
}

void LetObserver::defining(std::span<const BinderId> binders, Span span) {
  frames_.back().let = {{binders.begin(), binders.end()}, span, frames_.size(), nullptr};
}

std::shared_ptr<Observation> LetObserver::observe(Inference& inference, Frame& frame,
                                                  std::span<const Ref> outputs, Span span) {
  auto observation = std::make_shared<Observation>();
  observation->span = span;
  if (frame.let) observation->binders = frame.let->binders;
  std::vector<Ref> roots(outputs.begin(), outputs.end());
  std::vector<Ref> named;
  for (const Contexts::Entry& entry : inference.contexts.entries()) {
    const bool is_separate = file_.environment[entry.binder].has_separate_uses;
    roots.push_back(entry.type);
    observation->context.push_back(
        {.binder = entry.binder, .use = entry.use, .is_separate_use = is_separate});
    if (is_separate || !file_.program.binders[entry.binder].name) continue;
    named.push_back(entry.type);
    observation->names.emplace_back(entry.binder, file_.program.binders[entry.binder].span);
  }
  append(named, frame.named);
  append(observation->names, frame.names);
  observation->clashes = std::move(frame.clashes);
  observation->diagrams = file_.system.frames->stages(
      file_.program.names, {roots, observation->context, named, !observation->clashes.empty()});
  return observation;
}

void LetObserver::ending(Inference& inference, std::span<const Ref> outputs, Span span) {
  Frame frame = std::move(frames_.back());
  frames_.pop_back();
  const bool is_wanted = frame.let && is_wanted_(*frame.let);
  // Whether a `let` further out is wanted is not known before it ends.
  const bool is_needed = !frame.failed_inside && (is_wanted || (!frame.clashes.empty() && !frames_.empty()));
  last_ = is_needed ? observe(inference, frame, outputs, span) : nullptr;
  const std::shared_ptr<const Observation> failed =
      last_ && !last_->clashes.empty() ? last_ : frame.failed_inside;
  if (!frames_.empty() && !frames_.back().failed_inside && frames_.back().clashes.empty())
    frames_.back().failed_inside = failed;
  if (!frame.let) return;
  if (is_wanted) frame.let->observation = failed ? failed : last_;
  lets.push_back(std::move(*frame.let));
}

void LetObserver::defined(const Scheme& scheme) {
  Substitution identity;
  if (last_) std::exchange(last_, nullptr)->scheme = file_.system.schemes->copy(scheme, identity);
}

}  // namespace sublet
