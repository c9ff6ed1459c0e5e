#include "library/standard_library.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/invariant.h"
#include "lower/resolver.h"

namespace sublet {
namespace {

const LibraryFile* file_of(std::string_view module) {
  const std::span<const LibraryFile> files = library_files();
  const auto found = std::find_if(files.begin(), files.end(),
                                  [&](const LibraryFile& file) { return file.module == module; });
  return found == files.end() ? nullptr : &*found;
}

std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \n"), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(" \n"));
  text.remove_prefix(word.size());
  return word;
}

/// An item of a library file starts at the margin, and its other lines are indented or are a module's `end`.
size_t end_of_item(std::string_view text, size_t begin) {
  size_t end = text.find('\n', begin);
  while (end != std::string_view::npos &&
         (text.substr(end + 1).starts_with(' ') || text.substr(end + 1).starts_with("end\n")))
    end = text.find('\n', end + 1);
  return end == std::string_view::npos ? text.size() : end + 1;
}

}  // namespace

StandardLibrary::StandardLibrary(Program& program, Modules& modules)
    : program_(program), modules_(modules), parser_(program.names) {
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
                         type("list"), type("array"),  type("lazy_t"), type("format6"),   type("option")};
  for (const auto& [tycon, name] : {std::pair{kTop, "top"}, {kBottom, "bot"}}) {
    Tycon& extreme = program_.types.tycons[tycon];
    extreme.name = program_.names.intern(name);
    extreme.home = program_[modules_.predefined].path;
    program_[modules_.predefined].add({Space::Type, extreme.name, {tycon.index}});
  }
}

void StandardLibrary::load(const LibraryFile& file, ModuleId module) {
  modules_.provide(module, *this);
  const SourceId source =
      program_.sources.add(fmt::format("<library>/{}", file.module), std::string(file.text));
  const std::string_view text = program_.sources[source].text();
  std::vector<Modules::Omission> omissions;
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
    const std::string_view word = take_word(text);
    unread_[module].push_back(
        {keyword == "module" ? Space::Module : Space::Value, word == "(" ? take_word(text) : word, span});
  } else if (keyword == "[@@@omitted") {
    const size_t open = text.find('"') + 1;
    const size_t close = text.find('"', open);
    const std::string_view reason = text.substr(open, close - open);
    text.remove_prefix(close + 1);
    for (std::string_view name = take_word(text); name != "]"; name = take_word(text))
      omissions.push_back({name, reason});
  } else if (keyword == "type" || keyword == "exception") {
    read(module, span);
  }
}

void StandardLibrary::read(ModuleId module, Span span) {
  syntax::Tree tree;
  Diagnostics diagnostics;
  parser_.open(program_.sources[span.source].text(), span, syntax::Grammar::Interface);
  parser_.next(tree, diagnostics);
  Resolver(program_, modules_, module, diagnostics).specify(syntax::Ast(tree));
  if (!diagnostics.empty())
    throw InternalError(fmt::format("{}: {}", program_.sources.text(span), diagnostics.front().message));
}

/// The other files of the library are members of Stdlib.
void StandardLibrary::add_file(NameId name) {
  const std::string_view text = program_.names[name];
  ModuleId module = modules_.stdlib;
  if (text != "Stdlib" && text != "Pervasives") {
    const LibraryFile* file = text == "Predefined" ? nullptr : file_of(text);
    if (file == nullptr) return;
    module = program_.add_module(program_.types.paths.add({name, program_[modules_.stdlib].path, true}));
    load(*file, module);
  }
  program_[modules_.stdlib].add(
      {.space = Space::Module, .name = name, .meaning = {module.index}, .is_alias = true});
}

void StandardLibrary::add_member(ModuleId module, Space space, NameId name, Span /*use*/) {
  if (space != Space::Value && space != Space::Module) return;
  std::vector<Unread>& items = unread_[module];
  const std::string_view text = program_.names[name];
  const auto item = std::ranges::find_if(
      items, [&](const Unread& other) { return other.space == space && other.name == text; });
  if (item != items.end()) {
    const Span span = item->span;
    items.erase(item);
    read(module, span);
  } else if (module == modules_.stdlib && space == Space::Module) {
    add_file(name);
  }
}

void StandardLibrary::add_all_members(ModuleId module) {
  if (unread_[module].empty()) return;
  for (const Unread& item : std::exchange(unread_[module], {})) read(module, item.span);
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
  if (module == modules_.stdlib && space == Space::Module) {
    for (const LibraryFile& file : library_files()) {
      if (file.module != "Predefined") all.push_back(file.module);
    }
  }
  return all;
}

}  // namespace sublet
