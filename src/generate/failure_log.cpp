#include "generate/failure_log.h"

#include <algorithm>

#include "base/limits.h"

namespace sublet {

void FailureLog::start_definition() {
  has_unsupported_ = false;
  weak_uses_.clear();
  reported_.clear();
}

BinderId FailureLog::weak_value_in(const Site& site) const {
  if (site.role == Site::Role::Use && site.binder && file_.environment[site.binder].has_weak)
    return site.binder;
  const Span around = site.role == Site::Role::Signature || !site.context ? site.span : site.context;
  for (size_t i = 1; i <= std::min(weak_uses_.size(), Limits::kWeakUsesSearched); ++i) {
    const auto& [use, binder] = weak_uses_[weak_uses_.size() - i];
    if (around.contains(use)) return binder;
  }
  return {};
}

bool FailureLog::place(Failure& failure) {
  const Clash& clash = failure.clash;
  Site& site = failure.site;
  if (clash.place) site.span = clash.place;
  const bool is_new = reported_.emplace(clash.found_at, clash.needed_at).second;
  if (site.role == Site::Role::Use && !clash.place) {
    // A scheme repeats its context at each use, and a clash in it is one error.
    if (!is_new) return false;
    // At the definition itself, the clash has a better place than the first use of the variable.
    for (const OriginId side : {clash.found_at, clash.needed_at}) {
      if (side && site.context.contains(file_.origins[side].span)) site.span = file_.origins[side].span;
    }
  }
  if (clash.kind != Clash::Kind::Unsupported) return true;
  if (const Span made = origin_or_none(file_.origins, clash.found_at).span) site.span = made;
  // One is enough to say that the system has no such type.
  return !std::exchange(has_unsupported_, true);
}

void FailureLog::take_clashes(const Site& site) {
  if (file_.ignores_errors()) solver_.clashes.clear();
  std::vector<Failure>& failures = file_.failures;
  const uint32_t first = size32(failures);
  for (Clash& clash : solver_.clashes) {
    ++errors_;
    if (file_.observer != nullptr) file_.observer->clashed(clash);
    Failure failure{std::move(clash), site};
    if (!place(failure)) continue;
    const Clash& what = failure.clash;
    const bool repeats =
        std::ranges::any_of(slice_from(failures, first).of(failures), [&](const Failure& other) {
          const bool adds_label =
              what.kind == Clash::Kind::UnexpectedTag && other.clash.labels != what.labels;
          return site.role == Site::Role::Signature || (other.clash.path == what.path && !adds_label);
        });
    if (repeats || failures.size() > Limits::kDiagnostics) continue;
    failure.weak = weak_value_in(site);
    if (site.role == Site::Role::Use && site.binder && file_.environment[site.binder].is_bundle) {
      failure.site.binder = {};
      failure.clash.path.clear();
    }
    failures.push_back(std::move(failure));
  }
  solver_.clashes.clear();
}

}  // namespace sublet
