// Hindley-Milner: the same constraints read as equations, with OCaml's relaxed value restriction.

#include <algorithm>

#include "base/limits.h"
#include "base/stack.h"
#include "base/stopwatch.h"
#include "infer/system.h"
#include "solve/unifier.h"
#include "types/rewrite.h"

namespace sublet {
namespace {

using CellKind = Equations::Kind;

struct Solved final : Scheme {
  Equations equations;
  std::vector<uint32_t> roots;
};

/// Marks what the cells on `work` reach.
void reach(const Equations& equations, std::vector<uint32_t>& work, StampedTable<bool>& reached) {
  while (!work.empty()) {
    const uint32_t cell = equations.resolve(work.back());
    work.pop_back();
    if (reached.insert(cell))
      equations.for_each_child(cell, [&](uint32_t child, uint32_t) { work.push_back(child); });
  }
}

/// Writes solved types in the notation. A variable that is older than `generic` is weak.
class Exporter {
 public:
  Exporter(Program& program, const Equations& store, uint32_t generic,
           std::unordered_map<uint32_t, TyconId>& weak)
      : types_(program.types), names_(program.names), store_(store), generic_(generic), weak_(weak) {}

  TypeId write(uint32_t cell) {
    cell = store_.resolve(cell);
    if (const auto known = written_.find(cell); known != written_.end()) return known->second;
    const Equations::Cell& top = store_.cells[cell];
    const TyconId weak = cell < generic_ && store_.is_variable(cell) ? weak_name(cell) : kTop;
    if (top.kind == CellKind::Variable)
      return written_[cell] = weak != kTop ? types_.apply(weak) : types_.variable(variables_++);
    if (top.kind == CellKind::Apply && top.parts.count == 0) return abbreviate(types_.apply(top.tycon), top);
    check_stack();
    const TypeId shared = written_[cell] = types_.add_shared(weak);
    types_.set_shared(shared,
                      abbreviate(top.kind == CellKind::Row ? write_row(top) : write_application(top), top));
    return shared;
  }

  Abbreviated abbreviated;

 private:
  TyconId weak_name(uint32_t cell) {
    TyconId& name = weak_[cell];
    if (!name) name = types_.tycons.add({.kind = TyconKind::Weak});
    return name;
  }

  TypeId abbreviate(TypeId type, const Equations::Cell& cell) {
    if (cell.alias) abbreviated.emplace(type, cell.alias);
    return type;
  }

  TypeId write_application(const Equations::Cell& cell) {
    std::vector<TypeId> arguments;
    for (const uint32_t argument : cell.parts.of(store_.arguments)) arguments.push_back(write(argument));
    return types_.apply(cell.tycon, arguments);
  }

  TypeId write_row(const Equations::Cell& cell) {
    const Equations::RowData& row = store_.rows[cell.parts.first];
    std::vector<TypeId> fields;
    for (const Equations::Field& field : row.fields) {
      std::vector<TypeId> payloads;
      for (const uint32_t payload : field.payloads) {
        if (const TypeId type = write(payload); std::ranges::find(payloads, type) == payloads.end())
          payloads.push_back(type);
      }
      fields.push_back(types_.add(
          {TypeKind::Field, Row::Exact, field.optional, field.bare && !payloads.empty(), field.label.index},
          payloads));
    }
    sort_fields(types_, names_, fields);
    return types_.add(
        {.kind = cell.tycon == kRecord ? TypeKind::Record : TypeKind::Variant, .row = row.form(cell.tycon)},
        fields);
  }

  Types& types_;
  const Names& names_;
  const Equations& store_;
  uint32_t generic_;
  std::unordered_map<uint32_t, TyconId>& weak_;
  std::unordered_map<uint32_t, TypeId> written_;
  uint32_t variables_ = 0;
};

class MlSystem final : public System {
 public:
  MlSystem(Program& program, const SystemOptions& options)
      : program_(program), types_(program.types), options_(options), unifier_(types_) {}

  Solver& solver() override { return unifier_; }
  [[nodiscard]] bool splits_groups() const override { return false; }
  [[nodiscard]] bool closes_variants_under_pressure() const override { return true; }

  void open_frame() override { frames_.push_back(unifier_.mark()); }

  void check_frame() override {
    const Unifier::Mark& frame = frames_.empty() ? committed_ : frames_.back();
    unifier_.shorten_links(frame);
    if (!options_.recursive_types) unifier_.check_cycles(frame);
  }

  SchemePtr close_frame(std::span<const Ref> roots, uint32_t types, RegionId eliminated) override {
    const Stopwatch stopwatch(counts.simplifying, options_.timed);
    auto scheme = std::make_shared<Solved>();
    scheme->types = types;
    scheme->roots.reserve(roots.size());
    for (const Ref root : roots) scheme->roots.push_back(unifier_.find(root.term));
    if (eliminated) check_escape(scheme->roots, eliminated);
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

  void discard_frame() override {
    unifier_.discard(frames_.back());
    frames_.pop_back();
  }

  void commit() override {
    unifier_.commit();
    committed_ = unifier_.mark();
  }

  void rollback() override {
    frames_.clear();
    unifier_.rollback(committed_);
  }

  Generality generality(Scheme& scheme, bool is_value, bool /*allocates*/) override {
    auto& own = static_cast<Solved&>(scheme);
    Equations& equations = own.equations;
    if (is_value) return {};
    // What the context mentions is shared already.
    StampedTable<bool>& shared = reached_;
    shared.clear();
    work_.assign(own.roots.begin() + own.types, own.roots.end());
    reach(equations, work_, shared);
    std::vector<uint32_t> free;
    for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
      if (equations.is_variable(cell) && shared.find(cell) == nullptr) free.push_back(cell);
    }
    if (free.empty()) return {};
    for (uint32_t cell = 0; cell < equations.cells.size(); ++cell) {
      const TyconId tycon =
          equations.cells[cell].kind == CellKind::Apply ? equations.cells[cell].tycon : TyconId{};
      equations.for_each_child(cell, [&](uint32_t child, uint32_t index) {
        if (tycon && types_[tycon].parameters[index].weak) work_.push_back(child);
      });
    }
    reach(equations, work_, shared);
    const size_t generalised =
        std::erase_if(free, [&](uint32_t cell) { return shared.find(cell) == nullptr; });
    if (free.empty()) return {};
    if (generalised == 0) return {Generality::Kind::None, true};
    own.roots.push_back(size32(equations.cells));
    equations.cells.push_back(
        {CellKind::Apply, types_.tuple(size32(free)), {}, {}, append(equations.arguments, free)});
    return {Generality::Kind::Partial, true};
  }

  void split(const SchemePtr& whole, std::vector<SchemePtr>& parts) override {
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

  void instantiate(const Scheme& scheme, std::vector<Ref>& roots) override {
    const auto& own = static_cast<const Solved&>(scheme);
    const uint32_t offset = unifier_.paste(own.equations);
    roots.clear();
    for (const uint32_t root : own.roots) roots.push_back({root + offset, {}});
  }

  std::vector<Impossible> impossible_parameters(const Scheme& /*scheme*/, uint32_t /*root*/) override {
    return {};
  }

  Ref rigid(Builder& builder, TypeId type, std::span<const Ref> given, RegionId region,
            OriginId origin) override {
    return builder.instantiate_rigid(type, given, region, origin);
  }

  // A weak variable may not become a type that is declared after it: its value's signature could not be
  // written.
  std::vector<std::pair<BinderId, Clash>> finish(std::vector<WeakValue> weak) override {
    std::vector<std::pair<BinderId, Clash>> escapes;
    reached_.clear();
    for (const WeakValue& value : weak) {
      weak_types_.emplace(value.binder, value.type);
      const Span span = program_.binders[value.binder].span;
      const auto is_later = [&](const Tycon& tycon) {
        return tycon.span.source == span.source && tycon.span.begin > span.end;
      };
      work_.assign(1, value.type.term);
      if (std::optional<Clash> clash = find_escape(is_later))
        escapes.emplace_back(value.binder, std::move(*clash));
    }
    return escapes;
  }

  TypeId show(BinderId binder, const Scheme* scheme, const MayName& may_name) override {
    const Unifier::Mark mark = unifier_.mark();
    std::vector<Ref> roots;
    if (scheme != nullptr) {
      instantiate(*scheme, roots);
      for (size_t i = 0; i < scheme->context.size(); ++i)
        unifier_.constrain(weak_types_.at(scheme->context[i].binder), roots[i + 1], {});
    } else if (const auto weak = weak_types_.find(binder); weak != weak_types_.end()) {
      roots = {weak->second};
    } else {
      roots = {Builder(types_, unifier_).instantiate(program_.binders[binder].declared, {})};
    }
    unifier_.clashes.clear();
    Exporter exporter(program_, unifier_.store, mark.cells, weak_names_);
    const TypeId type = exporter.write(roots[0].term);
    unifier_.rollback(mark);
    fold_abbreviations(types_, type, exporter.abbreviated, may_name);
    return type;
  }

 private:
  void freeze(const Equations& source, Solved& scheme) {
    frozen_.cells.clear();
    frozen_.arguments.clear();
    frozen_.rows.clear();
    copy_reachable(source, scheme.roots, frozen_, copies_);
    scheme.equations = frozen_;
    scheme.size = frozen_.cells.size();
  }

  void connected_entries(const Solved& scheme, std::vector<uint32_t>& entries) {
    entries.clear();
    if (scheme.context.empty()) return;
    const Equations& equations = scheme.equations;
    const uint32_t body = size32(equations.cells);
    connections_.reset(body + 1);
    for (uint32_t cell = 0; cell < body; ++cell) {
      if (equations.is_variable(cell)) connections_.add_variable(cell);
      equations.for_each_child(cell, [&](uint32_t child, uint32_t) { connections_.add_child(cell, child); });
    }
    for (uint32_t type = 0; type < scheme.types; ++type) connections_.add_child(body, scheme.roots[type]);
    connections_.solve();
    for (uint32_t entry = 0; entry < scheme.context.size(); ++entry) {
      if (connections_.group(scheme.roots[scheme.types + entry]) == connections_.group(body))
        entries.push_back(entry);
    }
  }

  /// Searches what `work_` reaches, but for what `reached_` has.
  template <class IsOutOfScope>
  std::optional<Clash> find_escape(IsOutOfScope is_out_of_scope) {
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

  void check_escape(const std::vector<uint32_t>& roots, RegionId region) {
    reached_.clear();
    work_ = roots;
    if (std::optional<Clash> clash = find_escape([&](const Tycon& tycon) { return tycon.region == region; }))
      unifier_.clashes.push_back(std::move(*clash));
  }

  Program& program_;
  Types& types_;
  SystemOptions options_;
  Unifier unifier_;
  std::vector<Unifier::Mark> frames_;
  Unifier::Mark committed_;
  std::unordered_map<BinderId, Ref> weak_types_;
  std::unordered_map<uint32_t, TyconId> weak_names_;

  Equations frozen_;
  StampedTable<uint32_t> copies_;
  StampedTable<bool> reached_;
  std::vector<uint32_t> work_;
  Connections connections_;
};

}  // namespace

std::unique_ptr<System> make_ml_system(Program& program, const SystemOptions& options) {
  return std::make_unique<MlSystem>(program, options);
}

}  // namespace sublet
