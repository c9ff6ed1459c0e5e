#include "systems/rank2/intersections.h"

#include <algorithm>
#include <array>

#include "base/limits.h"
#include "base/stack.h"

namespace sublet {
namespace {

using CellKind = Equations::Kind;

}  // namespace

Ref Intersections::make(std::span<const Ref> conjuncts) {
  parts_.clear();
  for (const Ref conjunct : conjuncts)
    parts_.push_back(unifier_.apply(kChoice, {&conjunct, 1}, conjunct.origin));
  return unifier_.apply(kBoth, parts_, {});
}

void Intersections::conjuncts_of(Ref parameter, std::vector<Ref>& conjuncts) const {
  if (!is_intersection(parameter)) return conjuncts.push_back(parameter);
  for (const uint32_t wrapper : store_.cells[store_.resolve(parameter.term)].parts.of(store_.arguments))
    conjuncts.push_back({store_.arguments[store_.cells[wrapper].parts.first], store_.cells[wrapper].origin});
}

Ref Intersections::build(Builder& builder, TypeId type, const Builder::Instance& instance, OriginId origin) {
  check_stack();
  if (types_[type].kind == TypeKind::Forall) return build(builder, types_.last_child(type), instance, origin);
  if (!types_.is_function(type)) return builder.build(type, instance, origin);
  const TypeId written = types_.child(type, 0);
  Ref parameter;
  if (types_[written].kind == TypeKind::Intersection && !types_.is_optional(types_[type].tycon())) {
    std::vector<Ref> conjuncts;
    for (const TypeId member : types_.children(written))
      conjuncts.push_back({builder.build(member, instance, origin).term, origin});
    parameter = make(conjuncts);
  } else {
    parameter = builder.build(written, instance, origin);
  }
  const Ref result = build(builder, types_.child(type, 1), instance, origin);
  return unifier_.apply(types_[type].tycon(), std::array{parameter, result}, origin);
}

Ref Intersections::simple(Ref type, Span place) {
  // Only the arrows up to the last intersection are made again. The type may be cyclic.
  work_.clear();
  size_t count = 0;
  copies_.clear();
  for (uint32_t cell = store_.resolve(type.term);
       types_.is_arrow(store_.cells[cell].tycon) && copies_.insert(cell);) {
    const uint32_t first = store_.cells[cell].parts.first;
    work_.push_back(cell);
    if (is_intersection({store_.arguments[first], {}})) count = work_.size();
    cell = store_.resolve(store_.arguments[first + 1]);
  }
  if (count == 0) return type;
  Ref result = unifier_.as_function({work_[count - 1], {}})->result;
  for (; count > 0; --count) {
    const Equations::Cell arrow = store_.cells[work_[count - 1]];
    parts_.clear();
    conjuncts_of({store_.arguments[arrow.parts.first], {}}, parts_);
    const size_t clashes = unifier_.clashes.size();
    for (size_t i = 1; i < parts_.size() && unifier_.clashes.size() == clashes; ++i)
      unifier_.constrain(parts_[i], parts_[0], place);
    if (unifier_.clashes.size() > clashes) {
      std::vector<PathStep>& path = unifier_.clashes.back().path;
      path.insert(path.begin(), {arrow.tycon, {}, 0});
      std::vector<PathStep> results;
      for (size_t i = 0; i + 1 < count; ++i) results.push_back({store_.cells[work_[i]].tycon, {}, 1});
      path.insert(path.begin(), results.begin(), results.end());
      parts_[0] = unifier_.fresh();
    }
    result = unifier_.apply(arrow.tycon, std::array{parts_[0], result}, arrow.origin);
  }
  return result;
}

bool Intersections::choose(std::span<const Choice> choices, Span place, uint32_t& tries) {
  if (choices.empty()) return true;
  check_stack();
  const size_t clashes = unifier_.clashes.size();
  for (const Ref option : choices[0].options) {
    if (++tries > Limits::kConjunctChoices) too_much_work();
    const Unifier::Mark mark = unifier_.mark();
    unifier_.clashes.resize(clashes);
    unifier_.constrain(option, choices[0].conjunct, place);
    if (unifier_.clashes.size() == clashes && choose(choices.subspan(1), place, tries)) return true;
    unifier_.rollback(mark);
  }
  return false;
}

void Intersections::satisfy(Ref lower, Ref upper, Span place) {
  std::vector<std::pair<Ref, Ref>> parameters;
  std::vector<Ref> results = {upper};
  std::vector<PathStep> steps;
  size_t count = 0;
  copies_.clear();
  while (const std::optional<FunctionParts> parts = unifier_.as_function(results.back())) {
    if (!copies_.insert(store_.resolve(results.back().term))) break;
    parameters.push_back({{}, parts->parameter});
    results.push_back(parts->result);
    steps.push_back({parts->arrow, {}, 1});
    if (is_intersection(parts->parameter)) count = parameters.size();
  }
  const size_t clashes = unifier_.clashes.size();
  for (size_t i = 0; i < count; ++i) {
    std::optional<FunctionParts> parts = unifier_.as_function(lower);
    if (!parts || parts->arrow != steps[i].tycon) {
      parts = {unifier_.fresh(), unifier_.fresh()};
      unifier_.constrain(
          lower, unifier_.apply(steps[i].tycon, std::array{parts->parameter, parts->result}, upper.origin),
          place);
    }
    parameters[i].first = parts->parameter;
    lower = parts->result;
  }
  const Ref rest = simple(lower, place);
  if (unifier_.clashes.size() == clashes) unifier_.constrain(rest, results[count], place);
  for (size_t i = clashes; i < unifier_.clashes.size(); ++i)
    unifier_.clashes[i].path.insert(unifier_.clashes[i].path.begin(), steps.begin(),
                                    steps.begin() + static_cast<ptrdiff_t>(count));
  if (unifier_.clashes.size() > clashes) return;

  std::vector<Choice> choices;
  for (size_t i = 0; i < count; ++i) {
    std::vector<Ref> needed;
    std::vector<Ref> offered;
    conjuncts_of(parameters[i].first, needed);
    conjuncts_of(parameters[i].second, offered);
    for (const Ref conjunct : needed) choices.push_back({conjunct, offered});
  }
  std::ranges::stable_sort(choices, {}, [](const Choice& choice) { return choice.options.size(); });
  uint32_t tries = 0;
  choose(choices, place, tries);
}

void Intersections::share(std::span<const Ref> types) {
  shared_.clear();
  work_.clear();
  for (const Ref type : types) work_.push_back(type.term);
  reach(store_, work_, shared_);
}

void Intersections::share_repeated_rows(Ref type, size_t copies, size_t most_labels) {
  if (copies < 2) return;
  std::vector<uint32_t> rows;
  copies_.clear();
  for (work_.assign(1, type.term); !work_.empty();) {
    const uint32_t cell = store_.resolve(work_.back());
    work_.pop_back();
    if (shared_.find(cell) != nullptr || !copies_.insert(cell)) continue;
    const Equations::Cell& top = store_.cells[cell];
    if (top.kind == CellKind::Row && store_.rows[top.parts.first].fields.size() * copies > most_labels)
      rows.push_back(cell);
    store_.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
  }
  reach(store_, rows, shared_);
}

Ref Intersections::copy(Ref type) {
  copies_.clear();
  const uint32_t first = size32(store_.cells);
  const auto copy_of = [&](uint32_t cell) {
    cell = store_.resolve(cell);
    if (shared_.find(cell) != nullptr) return cell;
    if (copies_.insert(cell, size32(store_.cells))) store_.cells.push_back(store_.cells[cell]);
    return copies_[cell];
  };
  const uint32_t root = copy_of(type.term);
  for (uint32_t at = first; at < store_.cells.size(); ++at) {
    if (at > Limits::kConstraints) too_much_work();
    const Equations::Cell cell = store_.cells[at];
    if (cell.kind == CellKind::Apply) {
      store_.cells[at].parts.first = size32(store_.arguments);
      for (uint32_t i = cell.parts.first; i < cell.parts.end(); ++i)
        store_.arguments.push_back(copy_of(store_.arguments[i]));
    } else if (cell.kind == CellKind::Row) {
      store_.cells[at].parts.first = size32(store_.rows);
      store_.rows.push_back(store_.rows[cell.parts.first]);
      for (Equations::Field& field : store_.rows.back().fields) {
        for (uint32_t& payload : field.payloads) payload = copy_of(payload);
      }
    }
  }
  return {root, type.origin};
}

}  // namespace sublet
