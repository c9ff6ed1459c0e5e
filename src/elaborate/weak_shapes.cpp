#include "elaborate/weak_shapes.h"

#include <algorithm>

#include "types/equality.h"

namespace sublet {

void WeakShapes::record(Trace* trace) {
  trace_ = trace;
  first_own_ = types_.tycons.size();
  met_ = {};
}

bool WeakShapes::holds(const Trace& trace) const {
  return std::ranges::all_of(trace.found, [&](const Entry& entry) {
    return written_alike(types_, entry.solution, types_[entry.variable].body);
  });
}

void WeakShapes::replay(const Trace& trace) {
  for (const Entry& entry : trace.solved) solve(entry.variable, entry.solution);
}

TypeId WeakShapes::solution(TyconId variable) {
  const TypeId body = types_[variable].body;
  if (trace_ != nullptr && variable.index < first_own_ && met_.insert(variable).second)
    trace_->found.push_back({variable, body});
  return body;
}

void WeakShapes::solve(TyconId variable, TypeId solution) {
  journal_.push_back({variable, std::exchange(types_.tycons[variable].body, solution)});
  if (trace_ != nullptr) trace_->solved.push_back({variable, solution});
}

void WeakShapes::rollback(size_t mark) {
  for (; journal_.size() > mark; journal_.pop_back()) {
    types_.tycons[journal_.back().variable].body = journal_.back().solution;
    if (trace_ != nullptr && !trace_->solved.empty()) trace_->solved.pop_back();
  }
}

}  // namespace sublet
