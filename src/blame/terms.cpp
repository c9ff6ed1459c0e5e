#include "blame/terms.h"

#include <algorithm>
#include <functional>

#include "base/limits.h"
#include "base/stack.h"
#include "types/rewrite.h"

namespace sublet::blame {

using TermKind = Term::Kind;

void Terms::spend(uint64_t steps) {
  if (steps > steps_left_) too_much_work();
  steps_left_ -= steps;
}

TermId Terms::add(Term term, std::span<const TermId> parts) {
  spend(1 + parts.size());
  if (term.kind != TermKind::Variable && term.parts.count == 0) {
    term.is_ground = (term.kind != TermKind::Row || term.is_fixed) &&
                     std::ranges::all_of(parts, [&](TermId part) { return terms_[part.index].is_ground; });
    term.parts = append(parts_, parts);
  }
  terms_.push_back(term);
  return {size32(terms_) - 1};
}

void Terms::rollback(Mark mark) {
  for (; trail_.size() > mark.changes; trail_.pop_back())
    terms_[trail_.back().first.index] = trail_.back().second;
  shorten(terms_, mark.terms);
  shorten(parts_, mark.parts);
  steps_.truncate(mark.steps);
  shorten(conflicts_, mark.conflicts);
}

TermId Terms::find(TermId id) {
  for (; terms_[id.index].link; id = terms_[id.index].link) spend(1);
  return id;
}

/// Links go to this, so that no chain grows from a variable that is bound already.
TermId Terms::last_variable(TermId id) {
  while (terms_[id.index].link && terms_[terms_[id.index].link.index].kind == TermKind::Variable)
    id = terms_[id.index].link;
  return id;
}

Term& Terms::change(TermId id) {
  trail_.emplace_back(id, terms_[id.index]);
  return terms_[id.index];
}

void Terms::fail(const Conflict& conflict) {
  if (conflicts_.empty() || conflicts_.back().equation != conflict.equation) conflicts_.push_back(conflict);
}

/// False if `variable` is in it, and not below a label.
bool Terms::lower(TermId root, uint32_t level, TermId variable) {
  if (terms_[root.index].is_ground) return true;
  seen_.clear();
  // Whatever is below a label comes last, so that a part which is also outside one is seen there first.
  walk_.assign(1, {root, false});
  for (pending_.clear(); !walk_.empty() || !pending_.empty();) {
    if (walk_.empty()) {
      walk_.emplace_back(pending_.back(), true);
      pending_.pop_back();
    }
    const auto [handle, is_guarded] = walk_.back();
    walk_.pop_back();
    spend(1);
    const TermId id = find(handle);
    if (id == variable && !is_guarded) return false;
    if (terms_[id.index].is_ground || !seen_.insert(id.index)) continue;
    if (terms_[id.index].level > level) change(id).level = level;
    const Term& term = terms_[id.index];
    if (term.kind == TermKind::Row) {
      append(pending_, term.parts.of(parts_));
    } else {
      for (const TermId part : term.parts.of(parts_)) walk_.emplace_back(part, is_guarded);
    }
  }
  return true;
}

void Terms::bind(TermId variable, TermId other, const Conflict& cycle) {
  if (!lower(other, terms_[variable.index].level, rules_.allows_cycles ? TermId{} : variable))
    return fail(cycle);
  const TermId target = last_variable(other);
  Term& own = change(variable);
  own.link = target;
  own.reason = cycle.step;
}

void Terms::excuse(TermId root) {
  for (pending_.assign(1, root); !pending_.empty();) {
    const TermId id = find(pending_.back());
    pending_.pop_back();
    if (terms_[id.index].is_excused) continue;
    change(id).is_excused = true;
    append(pending_, terms_[id.index].parts.of(parts_));
  }
}

bool Terms::are_related(TyconId a, TyconId b) const {
  if (!rules_.has_subtyping || (types_[a].supertypes.empty() && types_[b].supertypes.empty())) return false;
  const auto above = [&](TyconId tycon) {
    std::vector<TyconId> all = {tycon};
    for (size_t i = 0; i < all.size(); ++i) {
      for (const TypeId supertype : types_[all[i]].supertypes) {
        const Type top = types_[expand(types_, supertype)];
        if ((top.kind == TypeKind::Apply || top.is_row()) && std::ranges::count(all, top.head()) == 0)
          all.push_back(top.head());
      }
    }
    return all;
  };
  const std::vector<TyconId> of_a = above(a);
  return std::ranges::find_first_of(of_a, above(b)) != of_a.end();
}

void Terms::compare_rows(TermId found, TermId needed, StepId step, uint32_t equation) {
  const Term a = terms_[found.index];
  const Term b = terms_[needed.index];
  spend(uint64_t{a.parts.count} * b.parts.count / Limits::kLabelsComparedInAStep);
  const auto label = [&](TermId field) { return terms_[field.index].head; };
  const auto field_of = [&](const Term& row, TermId like) {
    const std::span<const TermId> fields = row.parts.of(std::as_const(parts_));
    const auto own = std::ranges::find(fields, label(like), label);
    return own == fields.end() ? TermId{} : *own;
  };
  const bool is_variant = a.tycon() == kVariant;
  const auto miss = [&](const Term& row, TermId field, bool is_harmless) {
    const bool is_written = a.is_fixed && b.is_fixed && rules_.has_subtyping;
    if (rules_.counts_labels && row.is_fixed && terms_[field.index].is_fixed && !(is_written && is_harmless))
      fail({Conflict::Kind::Label, equation, found, needed, step});
  };
  std::vector<TermId> all;
  append(all, b.parts.of(parts_));
  for (const TermId field : all) {
    if (a.is_fixed && rules_.counts_labels && !field_of(a, field)) miss(a, field, is_variant);
  }
  for (const TermId field : a.parts.of(parts_)) {
    if (!field_of(b, field)) miss(b, field, !is_variant);
    bool is_new = true;
    for (const TermId other : b.parts.of(parts_)) {
      // As in OCaml, two matches may ask different things of a tag that nothing makes.
      const NodeId match = terms_[field.index].origin.node;
      const bool is_apart = is_variant && !terms_[field.index].is_fixed && !terms_[other.index].is_fixed &&
                            (!match || match != terms_[other.index].origin.node);
      if (label(other) != label(field) || (is_apart && terms_[field.index].parts.count > 0)) continue;
      is_new = is_new && terms_[field.index].is_fixed && !terms_[other.index].is_fixed;
      if (terms_[field.index].parts.count > 0 && terms_[other.index].parts.count > 0)
        work_.push_back({part(field, 0), part(other, 0), step, equation});
    }
    if (is_new) all.push_back(field);
  }
  if (a.is_fixed && b.is_fixed) return;
  TermId merged = a.is_fixed ? found : needed;
  if (!a.is_fixed && !b.is_fixed) {
    if (all.size() > b.parts.count)
      merged = add({.kind = TermKind::Row, .head = b.head, .level = b.level, .origin = b.origin}, all);
    lower(merged, std::min(a.level, b.level), {});
  } else {
    lower(merged, a.is_fixed ? b.level : a.level, {});
  }
  for (const TermId row : {found, needed}) {
    if (row == merged) continue;
    change(row).link = merged;
    terms_[row.index].reason = step;
  }
}

void Terms::compare(const Step& step) {
  spend(1);
  const TermId found = find(step.found);
  const TermId needed = find(step.needed);
  if (found == needed) return;
  const Term& a = terms_[found.index];
  const Term& b = terms_[needed.index];
  if (a.kind == TermKind::Apply && b.kind == TermKind::Apply && a.head == b.head && a.parts.count == 0)
    return;
  Conflict conflict{Conflict::Kind::Cycle, step.equation, found, needed, steps_.add(step)};
  // Of two variables the older stays.
  if (b.kind == TermKind::Variable && (a.kind != TermKind::Variable || found < needed))
    return bind(needed, step.found, conflict);
  if (a.kind == TermKind::Variable) return bind(found, step.needed, conflict);
  if (a.kind == TermKind::Wild || b.kind == TermKind::Wild) {
    const bool is_stated = (a.kind == TermKind::Wild ? a : b).is_fixed;
    if (is_stated && rules_.has_subtyping) excuse(a.kind == TermKind::Wild ? needed : found);
    return;
  }
  conflict.kind = Conflict::Kind::Mismatch;
  if (a.head != b.head) return are_related(a.tycon(), b.tycon()) ? void() : fail(conflict);
  if (a.parts.first == b.parts.first && a.parts.count == b.parts.count) return;
  // Types may be cyclic, but most are so small that it is not worth looking.
  constexpr uint32_t kSmallType = 24;
  if (++compared_ > kSmallType && !assumed_.insert(pair_key(found.index, needed.index)).second) return;
  if (a.kind == TermKind::Row) return compare_rows(found, needed, conflict.step, step.equation);
  const std::vector<Variance>& parameters = types_.tycons[a.tycon()].parameters;
  for (uint32_t i = a.parts.count; i-- > 0;) {
    Step inner{part(found, i), part(needed, i), conflict.step, step.equation};
    if (parameters[i].contravariant()) std::swap(inner.found, inner.needed);
    work_.push_back(inner);
  }
}

void Terms::equate(TermId found, TermId needed, uint32_t equation) {
  compared_ = 0;
  for (compare({found, needed, {}, equation}); !work_.empty();) {
    const Step next = work_.back();
    work_.pop_back();
    compare(next);
  }
  if (!assumed_.empty()) assumed_ = {};
}

/// It gives `handle` itself if there is nothing to copy.
TermId Terms::copy(TermId handle, uint32_t level, uint32_t new_level, uint32_t equation) {
  check_stack();
  const TermId id = find(handle);
  Term term = terms_[id.index];
  if (term.is_ground || (term.kind == TermKind::Variable && term.level <= level)) return handle;
  // Rows share their fields, and no variable can stand for one.
  if (term.kind == TermKind::Field) {
    const TermId payload = copy(part(id, 0), level, new_level, equation);
    term.parts = {};
    term.origin = {};
    return payload == part(id, 0) ? id : add(term, {&payload, 1});
  }
  TermId result = id;
  if (const TermId* known = seen_.find(id.index)) {
    result = *known;
  } else {
    // Until its parts are copied, a cycle gets this variable.
    const TermId knot = add({.level = new_level});
    seen_.insert(id.index, result = knot);
    if (term.kind != TermKind::Variable) {
      const uint32_t first = size32(pending_);
      for (uint32_t i = 0; i < term.parts.count; ++i) {
        const TermId own = copy(part(id, i), level, new_level, equation);
        pending_.push_back(own);
      }
      const std::span<const TermId> parts = slice_from(pending_, first).of(pending_);
      const bool is_own_row = term.kind == TermKind::Row && !term.is_fixed && term.level > level;
      const bool differs = is_own_row || !std::ranges::equal(parts, term.parts.of(parts_));
      term.parts = {};
      term.name = {};
      if (is_own_row) term.level = new_level;
      result = seen_[id.index] = differs ? add(term, parts) : id;
      terms_[knot.index].link = result;
      shorten(pending_, first);
    }
  }
  if (result == id) return handle;
  if (handle == id) return result;
  return add({.level = new_level, .link = result, .reason = steps_.add({handle, handle, {}, equation})});
}

void Terms::instantiate(TermId scheme, uint32_t level, TermId target, uint32_t equation) {
  seen_.clear();
  const TermId instance = copy(scheme, level, terms_[target.index].level, equation);
  change(target).link = instance;
}

void Terms::restrict(TermId term, uint32_t level) {
  std::vector<TermId> work = {term};
  std::unordered_set<TermId> met;
  while (!work.empty()) {
    const TermId id = find(work.back());
    work.pop_back();
    const Term own = terms_[id.index];
    if (own.is_ground || !met.insert(id).second) continue;
    for (uint32_t i = 0; i < own.parts.count; ++i) {
      if (own.kind == TermKind::Apply && types_[own.tycon()].parameters[i].weak)
        lower(part(id, i), level, {});
      work.push_back(part(id, i));
    }
  }
}

std::vector<Terms::Conflict> Terms::conflicts() const {
  std::vector<Conflict> all;
  std::ranges::copy_if(conflicts_, std::back_inserter(all), [&](const Conflict& conflict) {
    return !terms_[conflict.found.index].is_excused && !terms_[conflict.needed.index].is_excused;
  });
  return all;
}

std::vector<uint32_t> Terms::explain(const Conflict& conflict) {
  std::vector<uint32_t> equations;
  std::unordered_set<StepId> met;
  std::vector<StepId> work = {conflict.step};
  // The links that there were at a step.
  const auto follow = [&](TermId id, StepId at) {
    for (; terms_[id.index].link; id = terms_[id.index].link) {
      const StepId reason = terms_[id.index].reason;
      if (reason && reason >= at) break;
      spend(1);
      work.push_back(reason);
    }
    return id;
  };
  // A cycle also follows from the links on the way to the variable.
  if (conflict.kind == Conflict::Kind::Cycle) {
    const bool is_found = terms_[conflict.found.index].kind == TermKind::Variable;
    const TermId variable = is_found ? conflict.found : conflict.needed;
    seen_.clear();
    const std::function<bool(TermId)> leads_there = [&](TermId handle) {
      check_stack();
      const size_t known = work.size();
      const TermId id = follow(handle, conflict.step);
      bool does = id == variable;
      const bool is_new = terms_[id.index].kind == TermKind::Apply && seen_.insert(id.index);
      for (uint32_t i = 0; is_new && !does && i < terms_[id.index].parts.count; ++i)
        does = leads_there(part(id, i));
      if (!does) work.resize(known);
      return does;
    };
    leads_there(is_found ? conflict.needed : conflict.found);
  }
  while (!work.empty()) {
    const StepId id = work.back();
    work.pop_back();
    if (!id || !met.insert(id).second) continue;
    const Step step = steps_[id];
    equations.push_back(step.equation);
    work.push_back(step.whole);
    follow(step.found, id);
    follow(step.needed, id);
  }
  std::ranges::sort(equations);
  equations.erase(std::unique(equations.begin(), equations.end()), equations.end());
  return equations;
}

std::optional<Terms::Conflict::Kind> Terms::misfit(TermId found, TermId needed,
                                                   std::optional<uint32_t> level) {
  const Mark before = mark();
  seen_.clear();
  equate(level ? copy(found, *level, *level + 1, 0) : found, needed, UINT32_MAX);
  std::optional<Conflict::Kind> kind;
  if (conflicts_.size() > before.conflicts) kind = conflicts_.back().kind;
  rollback(before);
  return kind;
}

}  // namespace sublet::blame
