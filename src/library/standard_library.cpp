#include "library/standard_library.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/invariant.h"
#include "lower/resolver.h"

namespace sublet {
namespace {

/// It is another name for Stdlib.
constexpr VersionMark kPervasives{.until = Ocaml::V50};

const LibraryFile* file_of(std::string_view module) {
  const std::span<const LibraryFile> files = library_files();
  const auto found = std::find_if(files.begin(), files.end(),
                                  [&](const LibraryFile& file) { return file.module == module; });
  return found == files.end() ? nullptr : &*found;
}

/// An item of a library file starts at the margin, and its other lines are indented or are a module's `end`.
size_t end_of_item(std::string_view text, size_t begin) {
  size_t end = text.find('\n', begin);
  while (end != std::string_view::npos &&
         (text.substr(end + 1).starts_with(' ') || text.substr(end + 1).starts_with("end")))
    end = text.find('\n', end + 1);
  return end == std::string_view::npos ? text.size() : end + 1;
}

}  // namespace

StandardLibrary::StandardLibrary(Program& program, Modules& modules, Ocaml version)
    : program_(program), modules_(modules), version_(version), parser_(program.names) {
  modules.predefined = program.add_module(program.types.paths.add({.in_library = true}));
  load(*file_of("Predefined"), modules.predefined);
  name_predefined_types();
  modules.stdlib = program.add_module(program.types.paths.add({.in_library = true}));
  load(*file_of("Stdlib"), modules.stdlib);
}

void StandardLibrary::name_predefined_types() {
  const auto type = [&](std::string_view name) {
    return program_.types.generic(
        program_[modules_.predefined].find(Space::Type, program_.names.intern(name))->meaning.as<TyconId>());
  };
  program_.predefined = {type("int"),  type("int32"),  type("int64"),  type("nativeint"), type("float"),
                         type("char"), type("string"), type("bool"),   type("unit"),      type("exn"),
                         type("list"), type("array"),  type("lazy_t"), type("format6"),   type("option"), type("extension_constructor")};
  for (const auto& [tycon, name] : {std::pair{kTop, "top"}, {kBottom, "bot"}}) {
    Tycon& extreme = program_.types.tycons[tycon];
    extreme.name = program_.names.intern(name);
    extreme.home = program_[modules_.predefined].path;
    program_[modules_.predefined].add({Space::Type, extreme.name, {tycon.index}});
  }
}

void StandardLibrary::load(const LibraryFile& file, ModuleId module) {
  modules_.provide(module, *this);
  std::vector<Modules::Omission> omissions;
  const SourceId source =
      program_.sources.add(fmt::format("<library>/{}", file.module), view_of(file.text, version_, omissions));
  const std::string_view text = program_.sources[source].text();
  for (const LibraryFile& other : version_ != Ocaml::Any ? library_files() : std::span<const LibraryFile>()) {
    const VersionMark mark = owner_of(other.module) == module ? mark_at(other.text, 0) : VersionMark();
    if (!mark.holds_in(version_)) omissions.push_back({other.module, mark.reason(version_), true});
  }
  if (module == modules_.stdlib && !kPervasives.holds_in(version_))
    omissions.push_back({"Pervasives", kPervasives.reason(version_), true});
  for (size_t begin = 0; begin < text.size();) {
    const size_t end = end_of_item(text, begin);
    index_item(module, {source, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)}, omissions);
    begin = end;
  }
  modules_.set_omissions(program_[module].path, std::move(omissions));
}

void StandardLibrary::index_item(ModuleId module, Span span, std::vector<Modules::Omission>& omissions) {
  std::string_view text = program_.sources.text(span);
  const std::string_view keyword = take_word(text);
  if (keyword == "val" || keyword == "external" || keyword == "module") {
    const Space space = keyword != "module"          ? Space::Value
                        : text.starts_with(" type ") ? Space::ModuleType
                                                     : Space::Module;
    text = program_.sources.text(span);
    unread_[module].push_back({space, take_declared_name(text), span});
  } else if (keyword == "[@@@omitted") {
    const size_t open = text.find('"') + 1;
    const size_t close = text.find('"', open);
    const std::string_view reason = text.substr(open, close - open);
    text.remove_prefix(close + 1);
    for (std::string_view name = take_word(text); name != "]"; name = take_word(text))
      omissions.push_back({name, std::string(reason)});
  } else if (keyword == "type" || keyword == "exception") {
    read(module, span);
  }
}

void StandardLibrary::read(ModuleId module, Span span) {
  syntax::Tree tree;
  Diagnostics diagnostics;
  parser_.open(program_.sources[span.source].text(), span, syntax::Grammar::Interface);
  parser_.next(tree, diagnostics);
  // Reading it may read others of its module, which come before it.
  Resolver(program_, modules_, module, diagnostics).specify(syntax::Ast(tree));
  if (!diagnostics.empty())
    throw InternalError(fmt::format("{}: {}", program_.sources.text(span), diagnostics.front().message));
  if (version_ != Ocaml::Any) return;
  const std::vector<Member>& members = program_[module].members;
  size_t first = members.size();
  while (first > 0 && span.contains(members[first - 1].span)) --first;
  note_presence(module, first,
                mark_at(program_.sources[span.source].text(), span.begin).presence_in(version_));
}

/// Each member from `first` on goes by the mark of its own line, if it has one.
void StandardLibrary::note_presence(ModuleId module, size_t first, Member::Presence of_item) {
  if (const std::optional<Functor> functor = program_[module].functor) {
    if (functor->parameter) note_presence(functor->parameter, 0, Member::Presence::Always);
    return note_presence(functor->result, 0, Member::Presence::Always);
  }
  for (Member& member : std::span(program_[module].members).subspan(first)) {
    const VersionMark mark = mark_at(program_.sources[member.span.source].text(), member.span.begin);
    for (const Member::Presence presence : {of_item, mark.presence_in(version_)}) {
      if (presence != Member::Presence::Always) member.presence = presence;
    }
    if ((member.space == Space::Module || member.space == Space::ModuleType) && !member.is_alias)
      note_presence(member.meaning.as<ModuleId>(), 0, Member::Presence::Always);
  }
}

/// The other files are members of Stdlib, but for those that come with OCaml as libraries of their own.
ModuleId StandardLibrary::owner_of(std::string_view file) const {
  constexpr std::array<std::string_view, 8> kApart = {"Stdlib", "Unix",  "UnixLabels", "Str", "Dynlink",
                                                      "Thread", "Event", "ThreadUnix"};
  constexpr std::array<std::string_view, 3> kOfThreads = {"Condition", "Mutex", "Semaphore"};
  if (file == "Predefined") return {};
  const bool is_apart =
      std::ranges::count(kApart, file) > 0 || file.starts_with("Camlinternal") ||
      (version_ != Ocaml::Any && version_ < Ocaml::V50 && std::ranges::count(kOfThreads, file) > 0);
  return is_apart ? modules_.predefined : modules_.stdlib;
}

void StandardLibrary::add_file(ModuleId owner, NameId name) {
  const std::string_view text = program_.names[name];
  const bool is_stdlib = text == "Stdlib";
  const LibraryFile* file = file_of(text == "Pervasives" ? "Stdlib" : text);
  if (file == nullptr || owner_of(text) != owner) return;
  const VersionMark mark = text == "Pervasives" ? kPervasives : mark_at(file->text, 0);
  if (!mark.holds_in(version_)) return;
  const ModuleId module =
      is_stdlib ? modules_.stdlib
                : program_.add_module(program_.types.paths.add({name, program_[owner].path, true}));
  // Its types may lead to a module that names it in turn.
  program_[owner].add({.space = Space::Module,
                       .name = name,
                       .meaning = {module.index},
                       .is_alias = true,
                       .presence = mark.presence_in(version_)});
  if (text == "Pervasives") {
    pervasives_ = module;
    program_[module].includes = {modules_.stdlib};
    modules_.provide(module, *this);
  } else if (!is_stdlib) {
    load(*file, module);
  }
}

void StandardLibrary::add_member(ModuleId module, Space space, NameId name, Span /*use*/) {
  if (module == pervasives_) {
    if (const Member* member = modules_.find(modules_.stdlib, space, name)) program_[module].add(*member);
    return;
  }
  if (space != Space::Value && space != Space::Module && space != Space::ModuleType) return;
  std::vector<Unread>& items = unread_[module];
  const std::string_view text = program_.names[name];
  const auto item = std::ranges::find_if(
      items, [&](const Unread& other) { return other.space == space && other.name == text; });
  if (item != items.end()) {
    const Span span = item->span;
    items.erase(item);
    read(module, span);
  } else if (space == Space::Module && (module == modules_.stdlib || module == modules_.predefined)) {
    add_file(module, name);
  }
}

void StandardLibrary::add_all_members(ModuleId module) {
  if (module == pervasives_) {
    modules_.complete(modules_.stdlib);
    program_[module].truncate(0);
    for (const Member& member : program_[modules_.stdlib].members) {
      if (member.space != Space::Module || !member.is_alias) program_[module].add(member);
    }
  }
  if (unread_[module].empty()) return;
  while (!unread_[module].empty()) {
    const Unread next = unread_[module].front();
    add_member(module, next.space, program_.names.intern(next.name), {});
  }
  if (module == modules_.stdlib) {
    for (const std::string_view file : names(module, Space::Module))
      modules_.find(module, Space::Module, program_.names.intern(file));
    for (const Member& member : program_[modules_.predefined].members) {
      if (member.space == Space::Constructor && !program_.is_part_of_type(member))
        program_[module].add(member);
    }
  }
  // In the order of the file, whichever were named first.
  std::vector<Member> members = program_[module].members;
  std::ranges::stable_sort(members, {}, [](const Member& member) { return member.span.begin; });
  program_[module].truncate(0);
  for (const Member& member : members) program_[module].add(member);
}

std::vector<std::string_view> StandardLibrary::names(ModuleId module, Space space) {
  std::vector<std::string_view> all;
  for (const Unread& item : unread_[module]) {
    if (item.space == space) all.push_back(item.name);
  }
  for (const LibraryFile& file : space == Space::Module ? library_files() : std::span<const LibraryFile>()) {
    if (owner_of(file.module) == module && mark_at(file.text, 0).holds_in(version_))
      all.push_back(file.module);
  }
  return all;
}

}  // namespace sublet
