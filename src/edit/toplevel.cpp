#include "edit/toplevel.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/stack.h"
#include "diagnose/messages.h"

namespace sublet {
namespace {

auto identity_of(const Message& message) {
  return std::tuple(message.code, message.place.path, message.place.line, message.place.column);
}

/// An expression is the value `_`, and is shown as OCaml shows it.
std::string with_dash(std::string signature) {
  const size_t at = ("\n" + signature).find("\nval _ :");
  return at == std::string::npos ? signature : signature.replace(at, std::string_view("val _").size(), "-");
}

}  // namespace

void Toplevel::check_group(std::span<Phrase> group) {
  const std::vector<Phrase> items = session_->add(group);
  require(items.size() == 1, "a phrase that was accepted is one item, and so is a group");
  for (Phrase& phrase : group) phrase.item = items.front().item;
}

/// Starts a new session. A phrase that has an error in it is kept all the same.
std::vector<Message> Toplevel::check_all() {
  session_ = nullptr;
  session_ = std::make_unique<Session>(options_);
  std::vector<Message> messages = session_->first_messages();
  for (std::span<Phrase> rest = log_.all; !rest.empty();) {
    const std::span<Phrase> group = first_group(rest);
    rest = rest.subspan(group.size());
    check_group(group);
    const std::vector<Message> own = session_->take_messages();
    session_->keep();
    if (std::ranges::any_of(group, &Phrase::is_superseded)) {
      session_->withdraw(group.front().item);
    } else {
      append(messages, own);
    }
  }
  session_->finish_all();
  append(messages, session_->take_messages());
  append(messages, session_->messages_of_modules());
  session_->keep();
  known_.clear();
  remember(messages);
  return messages;
}

void Toplevel::remember(const std::vector<Message>& messages) {
  for (const Message& message : messages) known_.insert(identity_of(message));
}

/// Gives the report the messages that are new. False if one is an error.
bool Toplevel::holds(FileReport& report) {
  session_->finish();
  report.messages = session_->take_messages();
  append(report.messages, session_->messages_of_modules());
  std::erase_if(report.messages,
                [&](const Message& message) { return known_.contains(identity_of(message)); });
  return std::ranges::none_of(report.messages, &Message::is_error);
}

bool Toplevel::try_phrase(const Phrase& whole, FileReport& report) {
  std::vector<Phrase> entered = session_->add({&whole, 1});
  if (!holds(report)) return false;
  PhraseLog::Relinking next =
      options_.open ? log_.relink(std::move(entered)) : PhraseLog::Relinking{.phrases = std::move(entered)};
  std::set<std::string> unchanged;
  if (next.is_reordered) {
    std::set<std::string> users;
    for (const size_t user : next.users)
      users.insert(log_.all[user].defines.begin(), log_.all[user].defines.end());
    std::map<std::string, std::string> before = session_->types_of(users);
    session_->take_messages();
    session_->undo();
    for (const size_t user : next.users) session_->withdraw(log_.all[user].item);
    for (std::span<Phrase> rest = next.phrases; !rest.empty(); rest = rest.subspan(first_group(rest).size()))
      check_group(first_group(rest));
    if (!holds(report)) return false;
    for (const auto& [name, type] : session_->types_of(users)) {
      if (before[name] == type) unchanged.insert(name);
    }
    session_->take_messages();
  }
  report.signature = with_dash(session_->write_signature(unchanged));
  // A type may be too large to show.
  append(report.messages, session_->take_messages());
  remember(report.messages);
  log_.add(std::move(next));
  return true;
}

FileReport Toplevel::enter(SourceText source, Position start) {
  FileReport report{source.path};
  Sources sources;
  Diagnostics undecodable;
  const SourceId decoded = add_decoded(sources, source.path, std::move(source.bytes), undecodable);
  for (const Diagnostic& diagnostic : undecodable) report.messages.push_back(locate(sources, diagnostic));
  if (!undecodable.empty()) return report;
  run_on_large_stack([&] {
    const bool had_faulty_modules = session_->has_faulty_modules();
    if (try_phrase({std::string(sources[decoded].text()), source.path, start}, report))
      return session_->keep();
    session_->undo();
    // The next phrase that names the module is to find it mended, or to be refused as well.
    if (session_->has_faulty_modules() && !had_faulty_modules) check_all();
  });
  return report;
}

FileReport Toplevel::use_system(TypeSystem system) {
  FileReport report{"<toplevel>"};
  options_.system = system;
  run_on_large_stack([&] { report.messages = check_all(); });
  return report;
}

std::vector<std::string> Toplevel::completions(std::string_view prefix) {
  std::set<std::string> found;
  run_on_large_stack([&] {
    const bool had_faulty_modules = session_->has_faulty_modules();
    add_completions(prefix, found);
    session_->take_messages();
    session_->keep();
    if (session_->has_faulty_modules() && !had_faulty_modules) check_all();
  });
  return {found.begin(), found.end()};
}

void Toplevel::add_completions(std::string_view prefix, std::set<std::string>& found) {
  Scope& scope = session_->scope();
  const size_t qualifiers = prefix.rfind('.') + 1;
  ModuleId module;
  for (size_t begin = 0; begin < qualifiers; begin = prefix.find('.', begin) + 1) {
    const NameId name =
        session_->program().names.intern(prefix.substr(begin, prefix.find('.', begin) - begin));
    module = scope.find(Space::Module, {name, {}, module}).value_or(Meaning{}).as<ModuleId>();
    if (!module) return;
  }
  for (uint32_t space = 0; space < kSpaces; ++space) {
    scope.for_each_name(static_cast<Space>(space), module, [&](std::string_view name) {
      if (name.starts_with(prefix.substr(qualifiers)) &&
          std::isalpha(static_cast<unsigned char>(name[0])) != 0)
        found.insert(std::string(prefix.substr(0, qualifiers)).append(name));
    });
  }
}

}  // namespace sublet
