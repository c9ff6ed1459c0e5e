#include "edit/toplevel.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/stack.h"
#include "diagnose/messages.h"

namespace sublet {
namespace {

constexpr std::string_view kPath = "<toplevel>";

bool has_errors(const std::vector<Message>& messages) {
  return std::ranges::any_of(messages, &Message::is_error);
}

std::vector<Message> without(std::vector<Message> messages, const std::vector<Message>& known) {
  const auto key = [](const Message& message) {
    return std::tie(message.code, message.place.path, message.place.line, message.place.column);
  };
  std::erase_if(messages, [&](const Message& message) {
    return std::ranges::any_of(known, [&](const Message& other) { return key(other) == key(message); });
  });
  return messages;
}

/// An expression is the value `_`, and is shown as OCaml shows it.
std::string with_dash(std::string signature) {
  const size_t at = ("\n" + signature).find("\nval _ :");
  return at == std::string::npos ? signature : signature.replace(at, std::string_view("val _").size(), "-");
}

}  // namespace

std::vector<Message> Toplevel::check(const std::vector<Phrase>& phrases) {
  if (!source_ || source_->needs_rebuilding())
    source_ = std::make_unique<Incremental>(std::string(kPath), options_, true);
  source_->replace_text(join_phrases(phrases, first_lines_));
  source_->check();
  const auto move_back = [&](Place& place) {
    if (place.path != kPath || phrases.empty()) return;
    const size_t index =
        std::max<size_t>(std::ranges::upper_bound(first_lines_, place.line) - first_lines_.begin(), 1) - 1;
    const Phrase& phrase = phrases[index];
    const auto lines = static_cast<uint32_t>(std::ranges::count(phrase.text, '\n'));
    place.path = phrase.path;
    for (uint32_t* line : {&place.line, &place.end_line})
      *line = phrase.line + std::min(std::max(*line, first_lines_[index]) - first_lines_[index], lines);
  };
  std::vector<Message> all;
  for (FileReport& file : source_->report(true).files)
    std::ranges::move(file.messages, std::back_inserter(all));
  for (Message& message : all) {
    move_back(message.place);
    for (RelatedPlace& related : message.related) move_back(related.place);
  }
  return all;
}

/// The items of the last phrase that was checked, each as a phrase.
std::vector<Phrase> Toplevel::split_last(const Phrase& whole) const {
  const Program& program = source_->unit().program;
  const ItemList& items = source_->items();
  const Source& text = program.sources[items.source()];
  const uint32_t begin = text.line_start(first_lines_.back());
  std::vector<Phrase> parts;
  for (size_t i = items.index_at(begin); i < items.size(); ++i) {
    const Item& item = items[i];
    if (item.start.offset < begin) continue;
    const Position start = text.position(item.start.offset);
    const uint32_t end = i + 1 < items.size() ? items[i + 1].start.offset : size32(text.text());
    const syntax::Ast tree(item.tree);
    Phrase& part = parts.emplace_back(Phrase{std::string(start.column - 1, ' '), whole.path,
                                             whole.line + start.line - first_lines_.back()});
    if (tree.is(syntax::Kind::Let)) {
      part.keyword_begin = part.text.size();
      part.keyword_end =
          part.text.size() + tree[0][0].span().begin - program.sources.stored(item.piece).begin;
    }
    part.text += syntax::without_separators(text.text().substr(item.start.offset, end - item.start.offset));
    for (const Member& member : item.results.members) {
      if (member.space == Space::Value && !tree.is(syntax::Kind::ExpressionItem))
        part.defines.emplace(program.names[member.name]);
    }
    for (const uint32_t key : item.results.consulted.keys) {
      if (const NameId name{key / kSpaces}; key == Scope::key_of(Space::Value, name))
        part.uses.emplace(program.names[name]);
    }
  }
  return parts;
}

std::map<std::string, std::string> Toplevel::types_of(const std::set<std::string>& names) {
  const Program& program = source_->unit().program;
  std::map<std::string, std::string> types;
  if (names.empty()) return types;
  const auto is_wanted = [&](const Member& member) {
    return member.space == Space::Value && names.contains(std::string(program.names[member.name]));
  };
  for (ShownValue& value : source_->write_signature(is_wanted).values)
    types[value.name] = std::move(value.type);
  return types;
}

/// The members of the phrases from `first_line` on are the entered ones, or values that were relinked.
std::string Toplevel::answer(const std::vector<Phrase>& entered, uint32_t first_line,
                             const std::set<std::string>& changed) {
  Unit& unit = source_->unit();
  std::set<std::string> values = changed;
  values.emplace("_");
  for (const Phrase& phrase : entered) values.insert(phrase.defines.begin(), phrase.defines.end());
  const auto is_wanted = [&](const Member& member) {
    if (member.space != Space::Value) return unit.line_of(member.span) >= first_line;
    return unit.line_of(member.span) >= first_line &&
           values.contains(std::string(unit.program.names[member.name]));
  };
  return with_dash(source_->write_signature(is_wanted).text);
}

FileReport Toplevel::take(SourceText source, uint32_t line) {
  FileReport report{source.path};
  Sources sources;
  Diagnostics undecodable;
  const SourceId decoded = add_decoded(sources, source.path, std::move(source.bytes), undecodable);
  for (const Diagnostic& diagnostic : undecodable) report.messages.push_back(locate(sources, diagnostic));
  if (!undecodable.empty()) return report;

  std::vector<Phrase> next = phrases_;
  const Phrase whole = next.emplace_back(Phrase{std::string(sources[decoded].text()), source.path, line});
  std::vector<Message> messages = check(next);
  if (report.messages = without(messages, messages_); has_errors(report.messages)) return report;
  const std::vector<Phrase> entered = split_last(whole);
  if (entered.empty()) return report;
  next.pop_back();
  append(next, entered);

  const std::set<std::string> users = options_.open ? relink(next, entered.size()) : std::set<std::string>();
  const std::map<std::string, std::string> before = types_of(users);
  messages = check(next);
  if (report.messages = without(messages, messages_); has_errors(report.messages)) return report;
  std::set<std::string> changed;
  for (const auto& [name, type] : types_of(users)) {
    if (!before.contains(name) || before.at(name) != type) changed.insert(name);
  }
  const auto is_user = [&](const Phrase& phrase) {
    return phrase.is_let() && !phrase.defines.empty() && users.contains(*phrase.defines.begin());
  };
  size_t first = next.size();
  for (size_t left = entered.size(); left > 0;) left -= is_user(next[--first]) ? 0 : 1;
  while (first > 0 && is_user(next[first - 1])) --first;
  report.signature = answer(entered, first_lines_[first], changed);
  phrases_ = std::move(next);
  messages_ = std::move(messages);
  return report;
}

FileReport Toplevel::enter(SourceText source, uint32_t line) {
  FileReport report;
  run_on_large_stack([&] { report = take(std::move(source), line); });
  return report;
}

FileReport Toplevel::use_system(TypeSystem system) {
  source_ = nullptr;
  options_.system = system;
  run_on_large_stack([&] { messages_ = check(phrases_); });
  return {.path = std::string(kPath), .messages = messages_};
}

std::vector<std::string> Toplevel::completions(std::string_view prefix) {
  std::set<std::string> found;
  run_on_large_stack([&] {
    check(phrases_);
    Unit& unit = source_->unit();
    Scope& scope = source_->scope_at_end();
    const size_t qualifiers = prefix.rfind('.') + 1;
    ModuleId module;
    for (size_t begin = 0; begin < qualifiers; begin = prefix.find('.', begin) + 1) {
      const NameId name = unit.program.names.intern(prefix.substr(begin, prefix.find('.', begin) - begin));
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
  });
  return {found.begin(), found.end()};
}

}  // namespace sublet
