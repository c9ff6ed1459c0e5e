#include "infer/ml_system.h"

#include <algorithm>

#include "base/limits.h"
#include "base/stopwatch.h"
#include "infer/ml_writer.h"

namespace sublet {

using CellKind = Equations::Kind;

std::unique_ptr<System> make_ml_system(Program& program, const SystemOptions& options) {
  return std::make_unique<MlSystem>(program, options);
}

/// Searches what `work_` reaches, but for what `reached_` has.
template <class IsOutOfScope>
std::optional<Clash> MlSystem::find_escape(IsOutOfScope is_out_of_scope) {
  while (!work_.empty()) {
    const uint32_t cell = unifier_.store.resolve(work_.back());
    work_.pop_back();
    if (!reached_.insert(cell)) continue;
    const Equations::Cell& top = unifier_.store.cells[cell];
    if (top.tycon && is_out_of_scope(types_[top.tycon]))
      return Clash{Clash::Kind::Escape, types_.generic(top.tycon), {}, top.origin};
    unifier_.store.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
  }
  return std::nullopt;
}

void MlSystem::check_frame() {
  const Unifier::Mark& frame = frames_.empty() ? committed_ : frames_.back();
  unifier_.shorten_links(frame);
  if (!options_.recursive_types) unifier_.check_cycles(frame);
}

void MlSystem::freeze(const Equations& source, Solved& scheme) {
  frozen_.cells.clear();
  frozen_.arguments.clear();
  frozen_.rows.clear();
  copy_reachable(source, scheme.roots, frozen_, copies_);
  scheme.equations = frozen_;
  scheme.size = frozen_.cells.size();
}

SchemePtr MlSystem::close_frame(std::span<const Ref> roots, std::vector<Scheme::Entry> context,
                                RegionId eliminated) {
  const Stopwatch stopwatch(counts.simplifying, options_.timed);
  auto scheme = std::make_shared<Solved>();
  scheme->types = size32(roots) - size32(context);
  scheme->context = std::move(context);
  scheme->roots.reserve(roots.size());
  for (const Ref root : roots) scheme->roots.push_back(unifier_.find(root.term));
  if (eliminated) {
    reached_.clear();
    work_ = scheme->roots;
    if (std::optional<Clash> clash =
            find_escape([&](const Tycon& tycon) { return tycon.region == eliminated; }))
      unifier_.clashes.push_back(std::move(*clash));
  }
  freeze(unifier_.store, *scheme);
  for (Equations::Cell& cell : scheme->equations.cells) {
    if (eliminated && cell.alias && types_[cell.alias].region == eliminated) cell.alias = {};
  }
  if (!eliminated) {
    ++counts.lets;
    counts.variables_before += unifier_.mark().cells - frames_.back().cells;
    counts.variables_after += scheme->size;
  }
  discard_frame();
  return scheme;
}

void MlSystem::discard_frame() {
  unifier_.discard(frames_.back());
  frames_.pop_back();
}

void MlSystem::commit() {
  unifier_.commit();
  committed_ = unifier_.mark();
}

void MlSystem::rollback() {
  frames_.clear();
  unifier_.rollback(committed_);
}

void MlSystem::restart() {
  committed_ = {};
  unifier_.discard(committed_);
  weak_names_.clear();
}

Generality MlSystem::generality(Scheme& scheme, bool is_value, bool /*allocates*/) {
  auto& own = static_cast<Solved&>(scheme);
  Equations& equations = own.equations;
  if (is_value) return {};
  own.is_restricted = true;
  StampedTable<bool>& shared = reached_;
  const auto share_context = [&](bool conjuncts) {
    for (uint32_t i = 0; i < own.context.size(); ++i) {
      if ((own.context[i].is_conjunct && !own.context[i].stays) == conjuncts)
        work_.push_back(own.roots[own.types + i]);
    }
    reach(equations, work_, shared);
  };
  // All uses agree already on what a simple entry of the context mentions.
  shared.clear();
  work_.clear();
  share_context(false);
  std::vector<uint32_t> free;
  for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
    if (equations.is_variable(cell) && shared.find(cell) == nullptr) free.push_back(cell);
  }
  if (free.empty()) return {};
  // A copy of a conjunct would be a new use: `fun make -> let r = make () in (r := succ; !r "s")`.
  share_context(true);
  const auto is_generic = [&](uint32_t cell) { return shared.find(cell) == nullptr; };
  const auto candidates = static_cast<size_t>(std::ranges::count_if(free, is_generic));
  for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
    const TyconId tycon =
        equations.cells[cell].kind == CellKind::Apply ? equations.cells[cell].tycon : TyconId{};
    if (!tycon || types_[tycon].parameters.empty()) continue;
    equations.for_each_child(cell, [&](uint32_t child, uint32_t index) {
      if (types_[tycon].parameters[index].weak) work_.push_back(child);
    });
  }
  reach(equations, work_, shared);
  const size_t generalised = std::erase_if(free, is_generic);
  if (free.empty()) return {};
  // A lambda has neither a context nor a rank 2 type.
  if (generalised == 0 && !own.is_open() && intersections() == nullptr) return {Generality::Kind::None, true};
  own.roots.push_back(size32(equations.cells));
  equations.cells.push_back(
      {CellKind::Apply, types_.tuple(size32(free)), {}, {}, append(equations.arguments, free)});
  return {Generality::Kind::Partial, generalised < candidates};
}

void MlSystem::connected_entries(const Solved& scheme, std::vector<uint32_t>& entries) {
  entries.clear();
  if (scheme.context.empty()) return;
  const Equations& equations = scheme.equations;
  const uint32_t body = size32(equations.cells);
  connections_.reset(body + 1);
  for (uint32_t cell = 0; cell < body; ++cell) {
    if (equations.is_variable(cell)) connections_.add_variable(cell);
    equations.for_each_child(cell, [&](uint32_t child, uint32_t) { connections_.add_child(cell, child); });
  }
  for (uint32_t root = 0; root < scheme.roots.size(); ++root) {
    if (root < scheme.types || scheme.context[root - scheme.types].stays)
      connections_.add_child(body, scheme.roots[root]);
  }
  connections_.solve();
  for (uint32_t index = 0; index < scheme.context.size(); ++index) {
    const Scheme::Entry& entry = scheme.context[index];
    const bool is_connected =
        connections_.group(scheme.roots[scheme.types + index]) == connections_.group(body);
    if (entry.stays || (is_connected && !(entry.is_conjunct && scheme.is_restricted)))
      entries.push_back(index);
  }
}

void MlSystem::split(const SchemePtr& whole, std::vector<SchemePtr>& parts) {
  const auto& own = static_cast<const Solved&>(*whole);
  parts.clear();
  std::vector<uint32_t>& kept = work_;
  connected_entries(own, kept);
  if (own.types == 1 && kept.size() == own.context.size()) return parts.push_back(whole);
  size_t total = 0;
  for (uint32_t type = 0; type < own.types; ++type) {
    auto part = std::make_shared<Solved>();
    part->types = 1;
    part->roots = {own.roots[type]};
    for (const uint32_t entry : kept) {
      part->roots.push_back(own.roots[own.types + entry]);
      part->context.push_back(own.context[entry]);
    }
    freeze(own.equations, *part);
    if ((total += part->size) > Limits::kStoredNodes) too_much_work();
    parts.push_back(std::move(part));
  }
}

void MlSystem::instantiate(const Scheme& scheme, std::vector<Ref>& roots) {
  const auto& own = static_cast<const Solved&>(scheme);
  const uint32_t offset = unifier_.paste(own.equations);
  roots.clear();
  for (const uint32_t root : own.roots) roots.push_back({root + offset, {}});
}

SchemePtr MlSystem::rename(const Scheme& scheme, const Renaming& renaming) {
  auto copy = std::make_shared<Solved>(static_cast<const Solved&>(scheme));
  copy->equations = renamed(std::move(copy->equations), renaming);
  return copy;
}

bool MlSystem::same(const Scheme& a, const Scheme& b) const {
  const auto& first = static_cast<const Solved&>(a);
  const auto& second = static_cast<const Solved&>(b);
  return first.roots == second.roots && same_shape(first.equations, second.equations);
}

std::vector<TypeId> MlSystem::solution(std::span<const Unknown> unknowns) {
  for (const Unknown& unknown : unknowns) {
    if (unifier_.store.cells[unifier_.find(unknown.type.term)].kind != CellKind::Variable) continue;
    const TyconId itself = types_.tycons.add({.kind = TyconKind::Rigid, .name = unknown.name});
    unifier_.constrain(unknown.type, unifier_.apply(itself, {}, {}), {});
  }
  MlWriter writer(program_, unifier_.store, 0, weak_names_);
  std::vector<TypeId> types;
  for (const Unknown& unknown : unknowns) types.push_back(writer.write(unknown.type.term));
  return types;
}

// A weak variable may not become a type that is declared after it: its value's signature could not be
// written.
std::vector<std::pair<BinderId, Clash>> MlSystem::finish(std::vector<WeakValue> weak) {
  std::vector<std::pair<BinderId, Clash>> escapes;
  reached_.clear();
  weak_types_.clear();
  for (const WeakValue& value : weak) {
    weak_types_.emplace(value.binder, value.type);
    const Span stored = program_.binders[value.binder].span;
    const Span span = program_.sources.actual(stored);
    const auto is_later = [&](const Tycon& tycon) {
      if (!tycon.span || tycon.span.source != stored.source) return false;
      const Span declared = program_.sources.actual(tycon.span);
      return std::pair(declared.source, declared.begin) > std::pair(span.source, span.end);
    };
    work_.assign(1, value.type.term);
    if (std::optional<Clash> clash = find_escape(is_later))
      escapes.emplace_back(value.binder, std::move(*clash));
  }
  return escapes;
}

std::vector<Ref> MlSystem::linked(BinderId binder, const Scheme* scheme) {
  if (scheme == nullptr) {
    if (const auto weak = weak_types_.find(binder); weak != weak_types_.end()) return {weak->second};
    Builder builder(types_, unifier_);
    return {declared(builder, program_.binders[binder].declared, {})};
  }
  std::vector<Ref> roots;
  instantiate(*scheme, roots);
  meet_weak_entries(*scheme, roots,
                    [&](size_t entry) { return weak_types_.at(scheme->context[entry].binder); });
  return roots;
}

TypeId MlSystem::show(BinderId binder, const Scheme* scheme, const MayName& may_name) {
  const Unifier::Mark mark = unifier_.mark();
  const Ref root = typing(program_, linked(binder, scheme), open_context(scheme));
  unifier_.clashes.clear();
  MlWriter writer(program_, unifier_.store, mark.cells, weak_names_);
  writer.keeps_singletons = options_.system_f.has_value();
  const TypeId type = writer.write(root.term);
  unifier_.rollback(mark);
  fold_abbreviations(types_, type, writer.abbreviated, may_name);
  return options_.system_f ? in_system_f(types_, type, *options_.system_f) : type;
}

SchemePtr MlSystem::settle(BinderId binder, const Scheme* scheme) {
  const Unifier::Mark mark = unifier_.mark();
  auto settled = std::make_shared<Solved>();
  settled->types = 1;
  settled->context = open_context(scheme);
  for (const Ref root : linked(binder, scheme)) settled->roots.push_back(root.term);
  unifier_.clashes.clear();
  // No other file may choose a weak variable, so it becomes a constant, and a weak row gets no more labels.
  Equations& store = unifier_.store;
  reached_.clear();
  for (work_ = settled->roots; !work_.empty();) {
    const uint32_t cell = store.resolve(work_.back());
    work_.pop_back();
    if (!reached_.insert(cell)) continue;
    if (cell < mark.cells && store.cells[cell].kind == CellKind::Variable) {
      TyconId& name = weak_names_[cell];
      if (!name) name = types_.tycons.add({.kind = TyconKind::Weak});
      unifier_.constrain({cell, {}}, unifier_.apply(name, {}, {}), {});
    } else if (cell < mark.cells && store.is_variable(cell)) {
      Equations::RowData& row = store.rows[store.cells[cell].parts.first];
      row.closed = true;
      row.optionals = 0;
      for (Equations::Field& field : row.fields) field.optional = false;
    }
    store.for_each_child(cell, [&](uint32_t child, uint32_t) { work_.push_back(child); });
  }
  freeze(store, *settled);
  unifier_.rollback(mark);
  return settled;
}

}  // namespace sublet
