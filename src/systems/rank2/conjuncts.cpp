#include "systems/rank2/conjuncts.h"

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {
namespace {

using CellKind = Equations::Kind;

constexpr uint32_t kNone = TypeId::kNone;
constexpr uint32_t kHashDepth = 3;
/// A longer comparison is of a cyclic or much shared type, and remembers its pairs.
constexpr size_t kShortMatch = 32;

}  // namespace

void ConjunctPruner::gather(std::span<const Ref> types, std::span<const Entry> context) {
  const Equations& store = *store_;
  conjuncts_.clear();
  groups_.clear();
  work_.clear();
  seen_.clear();
  for (const Ref type : types) {
    uint32_t cell = store.resolve(type.term);
    for (; types_.is_arrow(store.cells[cell].tycon) && seen_.insert(cell);
         cell = store.resolve(store.arguments[store.cells[cell].parts.first + 1])) {
      const uint32_t parameter = store.resolve(store.arguments[store.cells[cell].parts.first]);
      if (store.cells[parameter].tycon != kBoth || store.cells[parameter].parts.count == 1) {
        work_.push_back(parameter);
      } else if (seen_.insert(parameter)) {
        const uint32_t first = size32(conjuncts_);
        for (const uint32_t wrapper : store.cells[parameter].parts.of(store.arguments))
          conjuncts_.push_back({store.arguments[store.cells[wrapper].parts.first], size32(groups_), wrapper});
        groups_.push_back({slice_from(conjuncts_, first), parameter});
      }
    }
    work_.push_back(cell);
  }
  keys_.clear();
  for (uint32_t i = 0; i < context.size(); ++i) keys_.emplace_back(context[i].group, i);
  std::ranges::sort(keys_);
  for (size_t begin = 0, end = 0; begin < keys_.size(); begin = end) {
    while (end < keys_.size() && keys_[end].first == keys_[begin].first) ++end;
    const bool is_fixed = keys_[begin].first == kNone || end == begin + 1;
    const uint32_t first = size32(conjuncts_);
    for (size_t i = begin; i < end; ++i) {
      const uint32_t cell = context[keys_[i].second].cell;
      if (is_fixed) work_.push_back(cell);
      if (!is_fixed) conjuncts_.push_back({cell, size32(groups_), keys_[i].second});
    }
    if (!is_fixed) groups_.push_back({slice_from(conjuncts_, first), kNone});
  }
}

uint64_t ConjunctPruner::hash(uint32_t cell, uint32_t depth) const {
  cell = store_->resolve(cell);
  if (store_->is_variable(cell)) return mix(0, cell);
  const Equations::Cell& top = store_->cells[cell];
  uint64_t result = mix(1, top.tycon.index);
  for (uint32_t i = 0; depth > 0 && top.kind == CellKind::Apply && i < std::min(top.parts.count, kHashDepth);
       ++i)
    result = mix(result, hash(store_->arguments[top.parts.first + i], depth - 1));
  return result;
}

bool ConjunctPruner::match_rows(uint32_t from, uint32_t to) {
  const Equations::RowData& pattern = store_->rows[store_->cells[from].parts.first];
  Equations::RowData& row = store_->rows[store_->cells[to].parts.first];
  if (pattern.closed && (!row.closed || row.fields.size() != pattern.fields.size())) return false;
  return std::ranges::all_of(pattern.fields, [&](const Equations::Field& field) {
    const Equations::Field* other = row.find(field.label);
    if (other == nullptr || other->optional != field.optional || other->bare != field.bare ||
        other->payloads.size() != field.payloads.size())
      return false;
    for (size_t i = 0; i < field.payloads.size(); ++i)
      pairs_.emplace_back(field.payloads[i], other->payloads[i]);
    return true;
  });
}

/// Extends the substitution so that it turns one type into the other.
bool ConjunctPruner::match(uint32_t from, uint32_t to) {
  const Equations& store = *store_;
  std::unordered_set<uint64_t> compared;
  pairs_.assign(1, {from, to});
  for (size_t steps = 0; !pairs_.empty(); ++steps) {
    from = store.resolve(pairs_.back().first);
    to = store.resolve(pairs_.back().second);
    pairs_.pop_back();
    if (!spend()) return false;
    const bool is_fixed = all_fixed_ || fixed_.find(from) != nullptr;
    if ((is_fixed && from == to) || (steps > kShortMatch && !compared.insert(pair_key(from, to)).second))
      continue;
    if (store.is_variable(from)) {
      if (is_fixed) return false;
      const uint32_t number = numbers_[from];
      if (images_[number] != kNone) {
        if (images_[number] == to) continue;
        // Two cells may be one type.
        const std::vector<std::pair<uint32_t, uint32_t>> waiting = pairs_;
        all_fixed_ = true;
        const bool is_equal = match(images_[number], to);
        all_fixed_ = false;
        if (!is_equal) return false;
        pairs_ = waiting;
        continue;
      }
      images_[mapped_.emplace_back(number)] = to;
      for (const uint32_t conjunct : from == to ? std::span<const uint32_t>() : occurrences_[number]) {
        if (!spend()) return false;
        if (!is_pending_[conjunct] && !conjuncts_[conjunct].dropped)
          is_pending_[pending_.emplace_back(conjunct)] = true;
      }
      if (store.cells[from].kind == CellKind::Variable) continue;
    }
    const Equations::Cell& left = store.cells[from];
    const Equations::Cell& right = store.cells[to];
    if (left.kind != right.kind || left.tycon != right.tycon) return false;
    if (left.kind == CellKind::Row && !match_rows(from, to)) return false;
    for (uint32_t i = 0; left.kind == CellKind::Apply && i < left.parts.count; ++i)
      pairs_.emplace_back(store.arguments[left.parts.first + i], store.arguments[right.parts.first + i]);
  }
  return true;
}

void ConjunctPruner::drop_equal() {
  all_fixed_ = true;
  for (const Group& group : groups_) {
    keys_.clear();
    for (uint32_t i = group.conjuncts.first; i < group.conjuncts.end(); ++i)
      keys_.emplace_back(hash(conjuncts_[i].cell, kHashDepth), i);
    std::ranges::sort(keys_);
    for (size_t i = 0, first = 0; i < keys_.size(); ++i) {
      if (keys_[i].first != keys_[first].first) first = i;
      Conjunct& later = conjuncts_[keys_[i].second];
      for (size_t j = first; j < i && !later.dropped && spend(); ++j) {
        const Conjunct& earlier = conjuncts_[keys_[j].second];
        later.dropped = !earlier.dropped && match(later.cell, earlier.cell);
      }
    }
  }
  all_fixed_ = false;
}

/// False if there are none, or the budget ends.
bool ConjunctPruner::find_variables() {
  fixed_.clear();
  reach(*store_, work_, fixed_);
  numbers_.clear();
  variables_.clear();
  uint32_t count = 0;
  for (Conjunct& conjunct : conjuncts_) {
    const uint32_t first = size32(variables_);
    seen_.clear();
    for (work_.assign(conjunct.dropped ? 0 : 1, conjunct.cell); !work_.empty();) {
      const uint32_t cell = store_->resolve(work_.back());
      work_.pop_back();
      if (!spend()) return false;
      if (fixed_.find(cell) != nullptr || !seen_.insert(cell)) continue;
      if (store_->is_variable(cell)) {
        if (numbers_.insert(cell, count)) ++count;
        variables_.push_back(numbers_[cell]);
      }
      store_->for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
    }
    conjunct.variables = slice_from(variables_, first);
  }
  occurrences_.build(count, [&](auto add) {
    for (uint32_t i = 0; i < conjuncts_.size(); ++i) {
      for (const uint32_t number : conjuncts_[i].variables.of(variables_)) add(number, i);
    }
  });
  images_.assign(count, kNone);
  is_pending_.assign(conjuncts_.size(), false);
  return count > 0;
}

void ConjunctPruner::undo(size_t mapped, size_t pending) {
  for (; mapped_.size() > mapped; mapped_.pop_back()) images_[mapped_.back()] = kNone;
  for (; pending_.size() > pending; pending_.pop_back()) is_pending_[pending_.back()] = false;
}

bool ConjunctPruner::map_pending(size_t next, uint32_t avoided) {
  if (next == pending_.size()) return true;
  check_stack();
  const Conjunct& conjunct = conjuncts_[pending_[next]];
  const Slice group = groups_[conjunct.group].conjuncts;
  const size_t mapped = mapped_.size();
  const size_t pending = pending_.size();
  for (uint32_t other = group.first; other < group.end() && spend(); ++other) {
    if (other == avoided || conjuncts_[other].dropped) continue;
    if (match(conjunct.cell, conjuncts_[other].cell) && map_pending(next + 1, avoided)) return true;
    undo(mapped, pending);
  }
  return false;
}

void ConjunctPruner::drop_redundant() {
  for (uint32_t i = size32(conjuncts_); i > 0; --i) {
    Conjunct& conjunct = conjuncts_[i - 1];
    if (conjunct.dropped || conjunct.variables.count == 0) continue;
    is_pending_[pending_.emplace_back(i - 1)] = true;
    conjunct.dropped = map_pending(0, i - 1);
    undo(0, 0);
  }
}

void ConjunctPruner::prune(Equations& store, std::span<const Ref> types, std::span<Entry> context) {
  store_ = &store;
  gather(types, context);
  if (groups_.empty()) return;
  steps_left_ = Limits::kPruningSteps + Limits::kPruningStepsOfAConjunct * conjuncts_.size();
  drop_equal();
  const auto kept = static_cast<size_t>(std::ranges::count(conjuncts_, false, &Conjunct::dropped));
  if (kept > groups_.size() && find_variables()) drop_redundant();
  for (const Group& group : groups_) {
    if (group.cell != kNone) store.cells[group.cell].parts.count = 0;
    for (const Conjunct& conjunct : group.conjuncts.of(conjuncts_)) {
      if (group.cell == kNone) {
        context[conjunct.source].dropped = conjunct.dropped;
      } else if (Slice& parts = store.cells[group.cell].parts; !conjunct.dropped) {
        store.arguments[parts.first + parts.count++] = conjunct.source;
      }
    }
  }
}

}  // namespace sublet
