#include "edit/session.h"

#include <algorithm>

#include "api/answers.h"
#include "base/limits.h"
#include "diagnose/messages.h"

namespace sublet {
namespace {

constexpr const char* kSessionPath = "<toplevel>";

std::vector<Message> messages_of(Report report) {
  std::vector<Message> all;
  for (FileReport& file : report.files) std::ranges::move(file.messages, std::back_inserter(all));
  return all;
}

}  // namespace

Session::Session(const Options& options)
    : project_(options, {options.system}),
      job_(project_.adopt(kSessionPath)),
      unit_(project_.options_for(job_), {&options.system, 1}),
      link_(project_, unit_, job_),
      program_(unit_.program),
      checker_(unit_.checkers.front()),
      weak_groups_(checker_.file),
      resolver_(unit_.resolver_for(unit_.add_source({kSessionPath, ""}), true)),
      items_(std::make_unique<ItemList>(program_, unit_.last_source(), syntax::Grammar::Implementation,
                                        syntax::Parser::Splitting::None)),
      name_of_expression_(program_.names.intern("_")),
      first_messages_(messages_of(unit_.report())) {
  unit_.diagnostics.clear();
  checker_.diagnostics.clear();
  weak_groups_.unload();
  weak_groups_.add(std::move(checker_.prelude.links));
  start_trial();
}

void Session::start_trial() {
  trial_ = {.scope = scope().mark(),
            .members = program_[unit_.module].members.size(),
            .subtypes = program_.types.subtypes.size(),
            .order_changes = program_.types.order_changes,
            .weak_shapes = unit_.elaborator.weak.mark(),
            .place = unit_.start()};
}

/// Gives each name the meaning that it had before its last definition. In the copy of `let x = x + y`, the
/// second `x` is not the original.
void Session::uncover(const std::set<std::string>& values) {
  for (const std::string& value : values) {
    const NameId name = program_.names.intern(value);
    const std::vector<Meaning> meanings = scope().candidates(Space::Value, {name}, 2);
    scope().bind(Space::Value, name,
                 meanings.size() > 1 ? meanings[1] : Meaning{program_.open_value(name).index});
  }
}

std::vector<Phrase> Session::add(std::span<const Phrase> phrases) {
  for (const Phrase& phrase : phrases) {
    if (phrase.is_relinked) uncover(phrase.defines);
  }
  std::string text;
  const SourceId source = program_.sources.add(kSessionPath, "");
  const PhraseText& places = texts_.try_emplace(source, phrases, text).first->second;
  items_->start_over(source);
  items_->replace_text(std::move(text));
  std::vector<Phrase> parts;
  for (size_t i = 0; i < items_->size(); ++i) {
    Phrase& part = parts.emplace_back(check(*items_, i));
    const Source& whole = program_.sources[source];
    const uint32_t begin = (*items_)[i].start.offset;
    const uint32_t end = i + 1 < items_->size() ? (*items_)[i + 1].start.offset : size32(whole.text());
    part.text = syntax::without_separators(whole.text().substr(begin, end - begin));
    part.path = phrases.front().path;
    part.start = places.as_read(whole.position(begin));
  }
  return parts;
}

/// Gives what the item is, without its text and its place.
Phrase Session::check(const ItemList& items, size_t index) {
  ++inferred_;
  const Item& item = items[index];
  const syntax::Ast tree(item.tree);
  trial_.place = tree.span();
  items.add_syntax_errors(item, unit_.diagnostics);
  const size_t members = program_[unit_.module].members.size();
  Scope::Consulted consulted;
  items.add_attributes(item, unit_.levels);
  const Unit::Tally before = unit_.tally();
  checker_.blamer.restart_budget();
  scope().record(&consulted);
  const core::Core& core = unit_.define(*resolver_, tree, name_of_expression_);
  scope().record(nullptr);

  Linker::Trace trace;
  try {
    weak_groups_.load_for(core);
    checker_.file.linker.record(&trace);
    checker_.check(core);
  } catch (const LimitExceeded& limit) {
    report(checker_.diagnostics, Code::Limit, tree.span(), limit.what());
  }
  checker_.file.linker.record(nullptr);
  checker_.word_failures();
  unit_.drop_warnings_after_error(before);
  bool has_names = false;
  core.for_each_definition([&](const core::Binding& binding) {
    append(trial_.values, core[binding.binders]);
    has_names = has_names || !core[binding.binders].empty();
  });
  // No later phrase can name the weak values of `r := []`, and they would pile up in the group of `r`.
  if (!trace.links.empty() &&
      ((!has_names && tree.is(syntax::Kind::Let)) || tree.is(syntax::Kind::ExpressionItem)))
    trace.links.back().weak.clear();

  Phrase phrase{.item = size32(links_) + size32(trial_.links)};
  trial_.links.push_back(std::move(trace.links));
  if (tree.is(syntax::Kind::Let))
    phrase.keyword_bytes = tree[0][0].span().begin - program_.sources.stored(item.piece).begin;
  for (const Member& member : std::span(program_[unit_.module].members).subspan(members)) {
    if (member.space == Space::Value && member.name != name_of_expression_)
      phrase.defines.emplace(program_.names[member.name]);
  }
  for (const uint32_t key : consulted.keys) {
    if (const NameId name{key / kSpaces}; key == Scope::key_of(Space::Value, name))
      phrase.uses.emplace(program_.names[name]);
  }
  return phrase;
}

Answer Session::subsumes(std::string general, std::string specific) {
  Answer answer;
  try {
    ask_subsumes(unit_, resolver_.get(), std::move(general), std::move(specific), answer);
  } catch (const LimitExceeded& limit) {
    checker_.system.frames->rollback();
    checker_.system.frames->solver().clashes.clear();
    report(unit_.diagnostics, Code::Limit, {unit_.last_source(), 0, 0}, limit.what());
  }
  return answer;
}

void Session::withdraw(uint32_t item) {
  weak_groups_.impose(links_[item], false);
  trial_.withdrawn.push_back(item);
}

void Session::finish() {
  if (checker_.file.linker.weak_values().empty() && program_.types.order_changes == trial_.order_changes)
    return;
  checker_.generator.finish();
  checker_.word_failures();
}

void Session::finish_all() {
  try {
    weak_groups_.load_all();
  } catch (const LimitExceeded& limit) {
    report(checker_.diagnostics, Code::Limit, trial_.place, limit.what());
  }
  checker_.generator.finish();
  checker_.word_failures();
}

/// Those of other files and of instances stay, since they are made once. Rigid ones end with their
/// definition.
void Session::drop_subtypes(bool with_own) {
  Types& types = program_.types;
  const auto kept = std::remove_if(types.subtypes.begin() + static_cast<ptrdiff_t>(trial_.subtypes),
                                   types.subtypes.end(), [&](TyconId subtype) {
                                     return types[subtype].kind == TyconKind::Rigid ||
                                            (with_own && !program_.is_made_on_demand(subtype));
                                   });
  if (kept == types.subtypes.end()) return;
  types.subtypes.erase(kept, types.subtypes.end());
  ++types.order_changes;
}

void Session::keep() {
  weak_groups_.unload();
  for (std::vector<Linker::Link>& links : trial_.links) links_.push_back(weak_groups_.add(std::move(links)));
  drop_subtypes(false);
  start_trial();
}

void Session::undo() {
  weak_groups_.unload();
  for (const uint32_t item : trial_.withdrawn) weak_groups_.impose(links_[item], true);
  for (const BinderId value : trial_.values) checker_.file.environment.forget(value);
  scope().restore(trial_.scope);
  unit_.elaborator.weak.rollback(trial_.weak_shapes);
  program_[unit_.module].truncate(trial_.members);
  drop_subtypes(true);
  start_trial();
}

std::vector<Message> Session::take_messages() {
  Diagnostics all = unit_.findings();
  for (Diagnostics* list : {&unit_.diagnostics, &unit_.warnings, &checker_.diagnostics}) list->clear();
  std::ranges::stable_sort(all, {}, [&](const Diagnostic& diagnostic) {
    const Span span = program_.sources.actual(diagnostic.span);
    return std::pair(span.source, span.begin);
  });
  const auto move_back = [&](Span span, Place& place) {
    if (const auto text = texts_.find(program_.sources.actual(span).source); text != texts_.end())
      text->second.move_back(place);
  };
  std::vector<Message> messages;
  for (const Diagnostic& diagnostic : all) {
    std::optional<Message> located = unit_.message_for(diagnostic);
    if (!located) continue;
    Message& message = messages.emplace_back(std::move(*located));
    for (size_t i = 0; i < diagnostic.suspects.size(); ++i)
      move_back(diagnostic.suspects[i], message.suspects[i]);
    move_back(diagnostic.span, message.place);
    for (size_t i = 0; i < diagnostic.related.size(); ++i)
      move_back(diagnostic.related[i].span, message.related[i].place);
  }
  return messages;
}

std::vector<Message> Session::messages_of_modules() {
  Report report{{{.messages = link_.warnings()}}};
  if (!has_faulty_modules()) return messages_of(std::move(report));
  project_.add_faulty_modules(report);
  // A file that has no other error may be part of a cycle.
  for (std::string& path : project_.files_used()) report.files.push_back({std::move(path)});
  link_.add_cycles(report);
  return messages_of(std::move(report));
}

/// `include M` shows values that no expression of the phrase has used.
void Session::load_for_members(size_t first) {
  const size_t weak_values = checker_.file.linker.weak_values().size();
  std::vector<std::span<const Member>> work = {std::span(program_[unit_.module].members).subspan(first)};
  std::unordered_set<ModuleId> seen;
  while (!work.empty()) {
    const std::span<const Member> members = work.back();
    work.pop_back();
    for (const Member& member : members) {
      if (!member.meaning) continue;
      if (member.space == Space::Value) weak_groups_.load_for(member.meaning.as<BinderId>());
      if (member.space != Space::Module || member.is_alias) continue;
      auto module = member.meaning.as<ModuleId>();
      while (module && program_[module].functor) module = program_[module].functor->result;
      if (!module || !seen.insert(module).second) continue;
      unit_.modules.complete(module);
      work.emplace_back(program_[module].members);
    }
  }
  if (checker_.file.linker.weak_values().size() == weak_values) return;
  // What is wrong with those was said when they were last constrained.
  const size_t diagnostics = checker_.diagnostics.size();
  finish();
  checker_.diagnostics.resize(diagnostics);
}

Unit::Written Session::write_from(size_t first, const std::set<std::string>& left_out) {
  std::unordered_set<BinderId> hidden;
  for (const std::string& name : left_out) {
    if (const Member* member = program_[unit_.module].find(Space::Value, program_.names.find(name)))
      hidden.insert(member->meaning.as<BinderId>());
  }
  SignatureWriter writer(program_, [&](BinderId binder, const MayName& may_name) {
    return hidden.contains(binder) ? TypeId{} : checker_.type_of(binder, may_name);
  });
  writer.is_unchecked = std::bind_front(&Checker::has_unchecked_type, &checker_);
  try {
    load_for_members(first);
    unit_.note_gaps();
    writer.write_from(unit_.module, first);
  } catch (const LimitExceeded& limit) {
    report(checker_.diagnostics, Code::Limit, trial_.place, limit.what());
  }
  return {std::move(writer.text), std::move(writer.values)};
}

std::string Session::write_signature(const std::set<std::string>& left_out) {
  return write_from(trial_.members, left_out).text;
}

std::map<std::string, std::string> Session::types_of(const std::set<std::string>& values) {
  Module& module = program_[unit_.module];
  const size_t members = module.members.size();
  for (const std::string& value : values) {
    if (const Member* member = module.find(Space::Value, program_.names.find(value))) module.add(*member);
  }
  std::map<std::string, std::string> types;
  for (ShownValue& value : write_from(members, {}).values) types[value.name] = std::move(value.type);
  module.truncate(members);
  return types;
}

}  // namespace sublet
