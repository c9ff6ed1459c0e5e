#include "edit/incremental.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/limits.h"
#include "diagnose/blame_text.h"
#include "edit/binder_reuse.h"
#include "edit/places.h"
#include "edit/probe.h"

namespace sublet {
namespace {

template <class T>
std::vector<T> take_from(std::vector<T>& items, size_t first) {
  std::vector<T> taken(std::make_move_iterator(items.begin() + static_cast<ptrdiff_t>(first)),
                       std::make_move_iterator(items.end()));
  items.resize(first);
  return taken;
}

std::vector<BinderId> top_level_values(const core::Core& core) {
  std::vector<BinderId> values;
  core.for_each_definition([&](const core::Binding& binding) { append(values, core[binding.binders]); });
  return values;
}

}  // namespace

Incremental::Incremental(const std::string& path, const Options& options)
    : project_(options, {options.system}),
      job_(project_.adopt(path)),
      unit_(project_.options_for(job_), {&options.system, 1}),
      link_(project_, unit_, job_),
      checker_(unit_.checkers.front()),
      is_interface_(job_.file->is_interface()),
      outer_subtypes_(unit_.program.types.subtypes),
      subtypes_in_use_(outer_subtypes_.size()),
      prelude_(std::move(checker_.prelude)),
      prelude_weak_shapes_(unit_.elaborator.weak.mark()) {
  resolver_ = unit_.resolver_for(unit_.add_source({path, ""}));
  items_ =
      std::make_unique<ItemList>(unit_.program, unit_.last_source(),
                                 is_interface_ ? syntax::Grammar::Interface : syntax::Grammar::Implementation,
                                 syntax::Parser::Splitting::Modules);
  if (unit_.compilation.expects_extensions()) items_->expect_extensions();
  marks_ = {mark()};
  start_ = unit_.program.sources.stored(unit_.program.sources.add_piece(unit_.start()));
  if (job_.file->form == ModuleFile::Form::Lexer || job_.file->form == ModuleFile::Form::Parser)
    unrewritten_ = unit_.program.sources.add(path, "");
  if (options.files == nullptr || !(path.ends_with(".ml") || path.ends_with(".mll"))) return;
  interface_path_ = path.substr(0, path.rfind('.')) + ".mli";
  try {
    unit_.program.has_interface = options.files->exists(interface_path_);
    if (unit_.program.has_interface)
      interface_ = unit_.read_interface(options.files->read(interface_path_), {});
  } catch (const Unreadable& error) {
    unreadable_.emplace_back(error.what());
  }
  for (const TyconId subtype : take_from(unit_.program.types.subtypes, subtypes_in_use_))
    (unit_.program.is_made_on_demand(subtype) ? outer_subtypes_ : interface_subtypes_).push_back(subtype);
}

bool Incremental::is_wasteful() const {
  const size_t size = unit_.program.sources[items_->source()].text().size();
  const size_t edits = std::min(largest_item_ * Limits::kWastedEdits, Limits::kWastedEditBytes);
  return bytes_resolved_ > size + std::max(size / 2, edits) + Limits::kEditWasteBytes;
}

void Incremental::replace_text(std::string bytes) {
  undecodable_.clear();
  Sources& sources = unit_.program.sources;
  std::string text = decode(std::move(bytes), items_->source(), undecodable_);
  std::vector<Source::Passage> passages;
  if (unrewritten_) {
    sources.replace(unrewritten_, std::move(text));
    Rewriting rewriting = unit_.rewritten(unrewritten_, undecodable_);
    text = std::move(rewriting.text);
    passages = std::move(rewriting.passages);
  }
  const ItemList::Change change = items_->replace_text(std::move(text));
  if (unrewritten_) sources.show_in(items_->source(), unrewritten_, std::move(passages));
  move_scope_back_to(change.first);
  parsed += change.parsed;
  if (checked_items_) checked_items_ = std::min(*checked_items_, change.first);
  if (relink_from_ != SIZE_MAX) relink_from_ = std::min(relink_from_, change.first);
  for (const std::unique_ptr<Item>& item : change.removed) {
    if (item->results.is_linked()) relink_from_ = std::min(relink_from_, change.first);
    if (!item->results.is_checked)
      bytes_resolved_ += unit_.program.sources.text(unit_.program.sources.stored(item->piece)).size();
    retire(item->results, item->piece);
  }
  is_checked_ = false;
}

void Incremental::retire(ItemResults& results, PieceId piece) {
  for (const Member& member : results.members) {
    const auto binder = member.meaning.as<BinderId>();
    if (member.space == Space::Value && std::ranges::count(results.values, binder) > 0)
      predecessors_[member.name] = {binder, unit_.program.sources.stored(piece)};
  }
  append(retired_, results.values);
  results = {};
}

Incremental::Mark Incremental::mark() {
  const Module& module = unit_.program[resolver_->current_module()];
  return {resolver_->scope().mark(), resolver_->open_modules(), module.members.size(), module.incomplete};
}

/// To this item or an earlier one: the names of a module that has ended come back only from its start.
void Incremental::move_scope_back_to(size_t index) {
  index = std::min(index, marks_.size() - 1);
  const size_t depth =
      std::ranges::min(std::span(marks_).subspan(index), {}, &Mark::open_modules).open_modules;
  while (marks_[index].open_modules > depth) --index;
  marks_.resize(index + 1);
  while (resolver_->open_modules() > depth) resolver_->leave();
  resolver_->scope().restore(marks_.back().scope);
  Module& module = unit_.program[resolver_->current_module()];
  module.truncate(marks_.back().members);
  if (depth > 0) module.incomplete = marks_.back().incomplete;
}

void Incremental::move_scope_to(size_t index) {
  Scope& scope = resolver_->scope();
  for (move_scope_back_to(index); marks_.size() <= index; marks_.push_back(mark())) {
    const ItemResults& results = (*items_)[marks_.size() - 1].results;
    if (results.closes) resolver_->leave();
    if (results.opened) resolver_->enter(*results.opened);
    Module& module = unit_.program[resolver_->current_module()];
    module.incomplete = module.incomplete || results.hides_names;
    for (const ModuleId opened : results.opens) scope.open(opened);
    for (const Member& member : results.members) {
      scope.bind(member);
      module.add(member);
    }
  }
}

/// The end of a functor goes over the links of its body. The scope must be at that item.
void Incremental::reenter_functors(size_t index) {
  const bool closes = syntax::Ast((*items_)[index].tree).is(syntax::Kind::BodyEnd);
  const size_t functors = closes ? resolver_->innermost().functors.size() : 0;
  std::vector<Linker::Link> links;
  for (size_t i = functors > 0 ? items_->start_of_body(index, (*items_)[index].start.bodies) : index;
       i < index; ++i)
    append(links, (*items_)[i].results.trace.links);
  checker_.file.linker.reenter_functors(functors, std::move(links));
}

void Incremental::move_weak_shapes_to(size_t index) {
  WeakShapes& weak = unit_.elaborator.weak;
  weak.rollback(prelude_weak_shapes_);
  for (size_t i = 0; i < index; ++i) weak.replay((*items_)[i].results.weak_shapes);
}

void Incremental::use_order(std::span<const TyconId> declared) {
  Types& types = unit_.program.types;
  // Whatever looks into another file's type may have imported more.
  for (size_t i = subtypes_in_use_; i < types.subtypes.size(); ++i) {
    if (unit_.program.is_made_on_demand(types.subtypes[i])) outer_subtypes_.push_back(types.subtypes[i]);
  }
  std::vector<TyconId> all = outer_subtypes_;
  append(all, declared);
  subtypes_in_use_ = all.size();
  if (types.subtypes == all) return;
  types.subtypes = std::move(all);
  ++types.order_changes;
}

void Incremental::relink_before(size_t index) {
  if (std::exchange(is_relinking_, true)) return;
  checker_.file.linker.restart();
  checker_.file.linker.replay(prelude_.links);
  for (size_t i = 0; i < index; ++i) {
    if (const ItemResults& results = (*items_)[i].results; results.is_linked())
      checker_.file.linker.replay(results.trace.links);
  }
}

const core::Core& Incremental::resolve(const syntax::Tree& tree) {
  const syntax::Ast item(tree);
  const size_t bytes = item.span().end - item.span().begin;
  bytes_resolved_ += bytes;
  largest_item_ = std::max(largest_item_, bytes);
  return is_interface_ ? resolver_->specify(item) : unit_.define(*resolver_, item);
}

void Incremental::run(const core::Core& core, size_t index, size_t first_diagnostic, ItemResults& results) {
  const size_t diagnostics = checker_.diagnostics.size();
  if (checker_.may_link(core)) relink_before(index);
  checker_.file.linker.record(&results.trace);
  checker_.check(core);
  checker_.file.linker.record(nullptr);
  checker_.file.linker.reenter_functors(0, {});
  results.is_checked = true;
  results.conforms = std::ranges::any_of(
      std::get<std::vector<core::Step>>(core.arrays),
      [](const core::Step& step) { return std::holds_alternative<core::step::Conform>(step); });
  results.unresolved = take_from(unit_.diagnostics, first_diagnostic);
  results.diagnostics = take_from(checker_.diagnostics, diagnostics);
  results.failures = std::exchange(checker_.failures, {});
  results.meant = std::exchange(checker_.meant, {});
  results.warnings = std::exchange(unit_.warnings, {});
  if (!results.is_silent()) results.warnings.clear();
}

void Incremental::infer(size_t index) {
  Item& item = (*items_)[index];
  ItemResults& results = item.results;
  Program& program = unit_.program;
  has_inferred_ = true;
  use_order(subtypes_);
  if (results.is_linked()) relink_before(index);
  retire(results, item.piece);
  move_scope_to(index);
  const size_t diagnostics = unit_.diagnostics.size();
  const size_t subtypes = program.types.subtypes.size();
  Scope& scope = resolver_->scope();
  results.serial = ++inferred;
  results.closes = syntax::Ast(item.tree).is(syntax::Kind::BodyEnd);
  // Where it puts its members.
  const Mark before = marks_[results.closes ? items_->start_of_body(index, item.start.bodies) : index];
  if (!results.closes) program[resolver_->current_module()].incomplete = false;
  reenter_functors(index);
  scope.record(&results.consulted);
  unit_.elaborator.weak.record(&results.weak_shapes);
  const core::Core& core = resolve(item.tree);
  unit_.elaborator.weak.record(nullptr);
  scope.record(nullptr);
  run(core, index, diagnostics, results);

  std::vector<uint32_t>& keys = results.consulted.keys;
  std::ranges::sort(keys);
  keys = {keys.begin(), std::unique(keys.begin(), keys.end())};
  results.stamp = versions_.stamp(results);
  if (resolver_->open_modules() > before.open_modules) {
    results.opened = resolver_->innermost();
    resolver_->leave();
  }
  results.opens = scope.opened_since(before.scope);
  Module& module = program[resolver_->current_module()];
  results.members.assign(module.members.begin() + static_cast<ptrdiff_t>(before.members),
                         module.members.end());
  results.hides_names = module.incomplete && !results.closes;
  if (results.closes) marks_.push_back(mark());
  results.values = top_level_values(core);
  for (const TyconId subtype : std::span(program.types.subtypes).subspan(subtypes)) {
    if (program.types[subtype].kind != TyconKind::Rigid && !program.is_made_on_demand(subtype))
      results.subtypes.push_back(subtype);
  }
  if (!predecessors_.empty()) reuse_binders(item);
}

void Incremental::reuse_binders(Item& item) {
  ItemResults& results = item.results;
  BinderReuse reuse(checker_.file, unit_.program.sources.stored(item.piece));
  for (Member& member : results.members) {
    const auto old = predecessors_.find(member.name);
    const auto value = std::ranges::find(results.values, member.meaning.as<BinderId>());
    if (member.space != Space::Value || old == predecessors_.end() || value == results.values.end()) continue;
    if (!reuse.try_reuse(old->second.binder, old->second.text, *value)) continue;
    for (Linker::Mentions& mentions : results.trace.mentions) {
      std::ranges::replace(mentions.defined, *value, old->second.binder);
      std::ranges::replace(mentions.used, *value, old->second.binder);
    }
    *value = old->second.binder;
    member.meaning = {value->index};
    std::erase(retired_, *value);
    predecessors_.erase(old);
  }
  reuse.finish(results.values, results.trace);
}

bool Incremental::holds(const ItemResults& results, uint64_t stamp) {
  if (!results.is_checked || results.stamp != stamp || !unit_.elaborator.weak.holds(results.weak_shapes))
    return false;
  if (has_inferred_ && (results.conforms || results.closes) && !results.is_silent()) return false;
  if (!is_relinking_ || !results.is_linked()) return true;
  use_order(subtypes_);
  return !results.trace.depends_on_weak_types && checker_.file.linker.replay(results.trace.links);
}

void Incremental::check_interface() {
  // Its messages point into the definitions, which may have moved.
  if (conformance_.is_silent() && holds(conformance_, versions_.stamp_of_all())) return;
  if (conformance_.is_linked()) relink_before(items_->size());
  conformance_ = {.stamp = versions_.stamp_of_all()};
  move_scope_to(items_->size());
  use_order(subtypes_);
  bytes_resolved_ += unit_.program.sources[unit_.last_source()].text().size();
  const size_t diagnostics = unit_.diagnostics.size();
  run(resolver_->conform(unit_.module, interface_, start_), items_->size(), diagnostics, conformance_);
}

void Incremental::check() {
  if (std::exchange(is_checked_, true)) return;
  checker_.blamer.restart_budget();
  versions_.clear();
  subtypes_.clear();
  move_weak_shapes_to(0);
  is_relinking_ = has_inferred_ = false;
  bool is_incomplete = !undecodable_.empty() && items_->size() == 0;
  for (size_t i = 0; i < items_->size(); ++i) {
    if (i == relink_from_) relink_before(i);
    const ItemResults& results = (*items_)[i].results;
    if (holds(results, versions_.stamp(results))) {
      unit_.elaborator.weak.replay(results.weak_shapes);
    } else {
      infer(i);
    }
    checker_.file.linker.pass_on_errors(results.trace);
    versions_.pass(results);
    append(subtypes_, results.subtypes);
    is_incomplete = is_incomplete || (results.hides_names && (*items_)[i].start.bodies == 0);
  }
  if (std::exchange(relink_from_, SIZE_MAX) != SIZE_MAX) relink_before(items_->size());
  unit_.program[unit_.module].incomplete = is_incomplete;
  append(subtypes_, interface_subtypes_);
  if (interface_) check_interface();
  use_order(subtypes_);

  const size_t diagnostics = checker_.diagnostics.size();
  checker_.generator.finish();
  ending_ = {.diagnostics = take_from(checker_.diagnostics, diagnostics),
             .failures = std::exchange(checker_.failures, {})};
  for (const BinderId binder : std::exchange(retired_, {})) checker_.file.environment.forget(binder);
  predecessors_.clear();
  checked_items_ = items_->size();
  troubles_ = troubles();
}

void Incremental::check_before(size_t index) {
  if (!checked_items_ || index > *checked_items_) check();
}

Report Incremental::report() {
  Diagnostics all = undecodable_;
  for (size_t i = 0; i < items_->size(); ++i) {
    items_->add_syntax_errors((*items_)[i], all);
    append(all, (*items_)[i].results.unresolved);
  }
  append(all, conformance_.unresolved);
  const Types::Mark mark = unit_.program.types.mark();
  const auto add = [&](const ItemResults& results) {
    append(all, results.diagnostics);
    append(all, results.warnings);
    append(checker_.meant, results.meant);
    for (const Failure& failure : results.failures)
      all.push_back(explain_mistake(unit_.program, checker_.file.origins, failure));
  };
  for (size_t i = 0; i < items_->size(); ++i) add((*items_)[i].results);
  add(conformance_);
  add(ending_);
  unit_.program.types.drop_since(mark);
  unit_.levels.forget(items_->source());
  for (size_t i = 0; i < items_->size(); ++i) items_->add_attributes((*items_)[i], unit_.levels);
  Report report = unit_.report(all);
  checker_.meant.clear();
  report.unreadable = unreadable_;
  link_.add_cycles(report);
  link_.add_gaps(report);
  troubles_ = troubles();
  for (const FileReport& file : project_.faulty_build_files())
    append(report.files.front().messages, file.messages);
  return report;
}

Unit::Written Incremental::write_signature() {
  move_scope_to(items_->size());
  const size_t unresolved = unit_.diagnostics.size();
  const size_t diagnostics = checker_.diagnostics.size();
  Unit::Written written = unit_.write_signature();
  // A type that is too large to show is only that until the next edit.
  append(ending_.diagnostics, take_from(unit_.diagnostics, unresolved));
  append(ending_.diagnostics, take_from(checker_.diagnostics, diagnostics));
  return written;
}

std::vector<std::string> Incremental::files_used() {
  std::vector<std::string> paths = project_.files_used();
  append(paths, project_.build_files());
  if (!interface_path_.empty()) paths.push_back(interface_path_);
  return paths;
}

std::optional<uint32_t> Incremental::offset_at(Position position) const {
  if (items_->size() == 0 && unrewritten_) return std::nullopt;
  return unit_.program.sources[items_->source()].from_original(offset_of(written(), position));
}

Report Incremental::check_again(std::string text, std::optional<Project::Lines> to_fix) {
  Input input;
  (is_interface_ ? input.interface : input.implementation) = {written().path(), std::move(text)};
  if (interface_) {
    const Source& interface = unit_.program.sources[unit_.last_source()];
    input.interface = {interface.path(), std::string(interface.text())};
  }
  return project_.check_again(job_, link_, std::move(input), to_fix);
}

std::vector<syntax::Tree> Incremental::parse_draft(Rewriting draft, uint32_t offset) {
  Sources& sources = unit_.program.sources;
  // It keeps the whole text alive, which costs far less a byte than what is resolved.
  constexpr size_t kShareOfText = 16;
  bytes_resolved_ += (draft.text.size() + written().text().size()) / kShareOfText;
  const SourceId source = sources.add(written().path(), std::move(draft.text));
  sources.show_in(source, items_->source(), std::move(draft.passages));
  return items_->parse_other(source, offset);
}

const core::Core& Incremental::resolve_again(size_t index, const syntax::Tree& tree, Listeners& listeners) {
  move_scope_to(index);
  move_weak_shapes_to(index);
  const size_t diagnostics = unit_.diagnostics.size();
  const bool is_incomplete = unit_.program[unit_.module].incomplete;
  const Elaborator::Asked asked = std::exchange(unit_.elaborator.asked, {.observer = listeners.shapes});
  scope().mentions = &listeners.mentions;
  scope().bound = &listeners.bound;
  scope().sought = listeners.sought;
  const core::Core& core = resolve(tree);
  scope().mentions = nullptr;
  scope().bound = nullptr;
  scope().sought = {};
  unit_.elaborator.asked = asked;
  unit_.program[unit_.module].incomplete = is_incomplete;
  while (resolver_->open_modules() > marks_.back().open_modules) resolver_->leave();
  unit_.diagnostics.resize(diagnostics);
  unit_.warnings.clear();
  use_order(subtypes_);
  return core;
}

TypeId Incremental::probe(const core::Core& core, BinderId binder, Polarity polarity) {
  if (checker_.may_link(core)) {
    relink_from_ = items_->size();
    checked_items_.reset();
    is_checked_ = false;
  }
  const TypeId type = probe_local(checker_, core, binder, polarity);
  checker_.file.linker.reenter_functors(0, {});
  for (const BinderId value : top_level_values(core)) checker_.file.environment.forget(value);
  return type;
}

}  // namespace sublet
