#include "systems/helly/frames.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stopwatch.h"
#include "systems/helly/stages.h"
#include "systems/sub/closure/graph_audit.h"

namespace sublet {

void HellyFrames::open() {
  frames_.push_back(
      {recorder_.open_frame(), recorder_.constraints.size(), types_.subtypes.size(), assumed_.size()});
}

void HellyFrames::check() {
  const Stopwatch stopwatch(counts.simplifying, options_.timed);
  std::span<const Inequality> constraints = since(frames_.empty() ? committed_ : frames_.back());
  const bool has_question = !frames_.empty() && frames_.back().question;
  if (constraints.empty() && !has_question) return;
  std::optional<std::vector<Inequality>> all;
  if (frames_.empty()) {
    all = clusters_.related(recorder_.graph, constraints, Limits::kHellyCluster);
    is_checked_ = is_checked_ && all;
    if (!all) return;
    append(*all, constraints);
    constraints = *all;
  }
  reader_.read(recorder_.graph, constraints, set_);
  const size_t clashes = recorder_.clashes.size();
  note(helly_.refute(set_));
  if (!has_question || recorder_.clashes.size() > clashes) return;
  reader_.read(recorder_.graph, constraints, set_);
  note(answer_question());
}

/// The outcome of some work on `set_`.
void HellyFrames::note(std::optional<Clash> clash) {
  recorder_.stateful_instances += std::exchange(set_.stateful_instances, 0);
  if (clash) recorder_.clashes.push_back(std::move(*clash));
}

/// `set_` has just been read. The search sees it contracted, so `--no-simplify` changes nothing.
std::optional<Clash> HellyFrames::answer_question() {
  const RigidQuestion& question = *frames_.back().question;
  set_.roots.push_back({reader_.item(question.subject), kCovariant});
  for (const auto& [hole, type] : question.holes) set_.roots.push_back({reader_.item(type), kInvariant});
  set_ = simplified(set_);
  return answer(types_, order_, question, set_);
}

Inequalities HellyFrames::simplified(Inequalities& set) {
  helly_.simplify(set);
  recorder_.stateful_instances += std::exchange(set.stateful_instances, 0);
  extractor_.start(set);
  return extractor_.extract(set.roots);
}

Inequalities HellyFrames::extract(std::span<const Ref> roots, uint32_t types, bool simplifies,
                                  RegionId eliminated) {
  if constexpr (kAudits) audit_frame(recorder_.graph, frames_.back().graph, roots);
  reader_.read(recorder_.graph, since(frames_.back()), set_);
  for (const Ref root : roots)
    set_.roots.push_back({reader_.item(root), set_.roots.size() < types ? kCovariant : kContravariant});
  if (frames_.back().question) {
    note(answer_question());
  } else if (eliminated) {
    set_ = simplified(set_);
    note(eliminate(types_, order_, eliminated, set_));
  }
  // Where a quantified type is instantiated depends on the variables that it passes through.
  simplifies = simplifies || std::ranges::any_of(set_.items, [&](const Inequalities::Item& item) {
                 return item.tycon && types_.tycons[item.tycon].kind == TyconKind::Polymorphic;
               });
  if (!simplifies) extractor_.start(set_);
  Inequalities result = simplifies ? simplified(set_) : extractor_.extract(set_.roots);
  discard();
  return result;
}

SchemePtr HellyFrames::close(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                             RegionId eliminated) {
  auto scheme = std::make_shared<HellyScheme>();
  scheme->types = size32(roots) - size32(context);
  scheme->context = std::move(context);
  const Stopwatch stopwatch(counts.simplifying, options_.timed);
  const uint64_t before = recorder_.graph.mark().variables - frames_.back().graph.variables;
  scheme->set = extract(roots, scheme->types, options_.simplify || eliminated, eliminated);
  scheme->size = scheme->set.size();
  for (Inequalities::Item& item :
       eliminated ? std::span(scheme->set.items) : std::span<Inequalities::Item>()) {
    if (item.alias && types_[item.alias].region == eliminated) item.alias = {};
  }
  if (!eliminated) {
    ++counts.lets;
    counts.variables_before += before;
    counts.variables_after +=
        static_cast<uint64_t>(std::ranges::count_if(scheme->set.items, &Inequalities::Item::is_variable));
  }
  return scheme;
}

Diagrams HellyFrames::stages(const Names& names, const FrameView& frame) {
  reader_.read(recorder_.graph, constraints(), set_);
  for (const Ref root : frame.roots)
    set_.roots.push_back(
        {reader_.item(root), set_.roots.size() < frame.outputs() ? kCovariant : kContravariant});
  std::vector<uint32_t> named;
  for (const Ref type : frame.named) named.push_back(reader_.item(type));
  return draw_contraction(types_, names, order_, set_, named, frame.has_clash);
}

void HellyFrames::discard() {
  const Frame& frame = frames_.back();
  recorder_.close_frame(frame.graph);
  recorder_.constraints.resize(frame.constraints);
  for (; assumed_.size() > frame.assumed; assumed_.pop_back()) {
    types_.tycons[assumed_.back()].supertypes.pop_back();
    ++types_.order_changes;
  }
  // A declared one may have been imported or copied meanwhile, and stays.
  const auto kept = std::remove_if(types_.subtypes.begin() + static_cast<ptrdiff_t>(frame.subtypes),
                                   types_.subtypes.end(), [&](TyconId subtype) {
                                     return types_.tycons[subtype].kind == TyconKind::Rigid ||
                                            types_.tycons[subtype].supertypes.empty();
                                   });
  if (kept != types_.subtypes.end()) ++types_.order_changes;
  types_.subtypes.erase(kept, types_.subtypes.end());
  frames_.pop_back();
}

void HellyFrames::commit() {
  clusters_.add(recorder_.graph, since(committed_));
  committed_ = {recorder_.graph.mark(), recorder_.constraints.size()};
}

void HellyFrames::rollback() {
  while (!frames_.empty()) discard();
  recorder_.reset();
  recorder_.graph.rollback(committed_.graph);
  recorder_.constraints.resize(committed_.constraints);
}

void HellyFrames::restart() {
  committed_ = {};
  clusters_ = {};
  is_checked_ = true;
  rollback();
}

void HellyFrames::assume_below(TyconId variable, TypeId bound) {
  types_.declare_below(assumed_.emplace_back(variable), bound);
}

}  // namespace sublet
