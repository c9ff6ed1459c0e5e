#include "resolve/library.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "resolve/resolver.h"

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

Library::Library(Program& program) : program_(program), parser_(program.names), importer_(program, *this) {
  load(*file_of("Predefined"), program.types.paths.add({.in_library = true}));
  load(*file_of("Stdlib"), program.types.paths.add({.in_library = true}));
}

void Library::name_predefined_types() {
  const auto type = [&](std::string_view name) {
    return program_.types.generic(
        program_[predefined_].find(Space::Type, program_.names.intern(name))->meaning.as<TyconId>());
  };
  program_.predefined = {type("int"),  type("int32"),  type("int64"),  type("nativeint"), type("float"),
                         type("char"), type("string"), type("bool"),   type("unit"),      type("exn"),
                         type("list"), type("array"),  type("lazy_t"), type("format6")};
  for (const auto& [tycon, name] : {std::pair{kTop, "top"}, {kBottom, "bot"}}) {
    Tycon& extreme = program_.types.tycons[tycon];
    extreme.name = program_.names.intern(name);
    extreme.home = program_[predefined_].path;
    program_[predefined_].add({Space::Type, extreme.name, {tycon.index}});
  }
}

ModuleId Library::load(const LibraryFile& file, PathId path) {
  const ModuleId module = program_.add_module(path);
  const bool is_predefined = !predefined_;
  if (is_predefined) {
    predefined_ = module;
  } else if (!stdlib_) {
    stdlib_ = module;
  }
  const SourceId source =
      program_.sources.add(fmt::format("<library>/{}", file.module), std::string(file.text));
  const std::string_view text = program_.sources[source].text();
  Index& index = indexes_[module];
  for (size_t begin = 0; begin < text.size();) {
    const size_t end = end_of_item(text, begin);
    index_item(index, module, {source, static_cast<uint32_t>(begin), static_cast<uint32_t>(end)});
    begin = end;
  }
  if (is_predefined) name_predefined_types();
  return module;
}

void Library::index_item(Index& index, ModuleId module, Span span) {
  std::string_view text = program_.sources.text(span);
  const std::string_view keyword = take_word(text);
  if (keyword == "val" || keyword == "external" || keyword == "module") {
    const std::string_view word = take_word(text);
    index.entries.push_back(
        {keyword == "module" ? Space::Module : Space::Value, word == "(" ? take_word(text) : word, span});
  } else if (keyword == "[@@@omitted") {
    const size_t open = text.find('"') + 1;
    const size_t close = text.find('"', open);
    const std::string_view reason = text.substr(open, close - open);
    text.remove_prefix(close + 1);
    for (std::string_view name = take_word(text); name != "]"; name = take_word(text))
      index.omissions.emplace_back(name, reason);
  } else if (keyword == "type" || keyword == "exception") {
    read(module, span);
  }
}

void Library::read(ModuleId module, Span span) {
  syntax::Tree tree;
  Diagnostics diagnostics;
  parser_.open(program_.sources[span.source].text(), span, syntax::Grammar::Interface);
  parser_.next(tree, diagnostics);
  Resolver resolver(program_, *this, module, diagnostics);
  resolver.specify(syntax::Ast(tree));
  if (!diagnostics.empty()) {
    throw std::logic_error(fmt::format("{}: {}", program_.sources.text(span), diagnostics.front().message));
  }
}

void Library::use_files(FileFinder& finder) {
  importer_.mark_common();
  finder_ = &finder;
  files_ = program_.add_module(program_.types.paths.add({}));
}

void Library::add_file(NameId name, Span use) {
  const std::optional<Foreign> file = finder_->find(program_.names[name], use);
  if (!file) return;
  const ModuleId module =
      file->program == nullptr ? ModuleId{} : importer_.module(*file->program, ModuleId{file->index});
  program_[files_].add({.space = Space::Module, .name = name, .meaning = {module.index}, .is_alias = true});
}

const Member* Library::find(ModuleId module, Space space, NameId name, Span use) {
  if (const Member* member = program_[module].find(space, name)) return member;
  const auto index = indexes_.find(module);
  if (index == indexes_.end()) {
    if (module == files_ && space == Space::Module) add_file(name, use);
    importer_.add_member(module, space, name);
    return program_[module].find(space, name);
  }
  if (space != Space::Value && space != Space::Module) return nullptr;
  std::vector<Entry>& entries = index->second.entries;
  const std::string_view text = program_.names[name];
  const auto entry = std::find_if(entries.begin(), entries.end(), [&](const Entry& other) {
    return other.space == space && other.name == text;
  });
  if (entry != entries.end()) {
    const Span span = entry->span;
    entries.erase(entry);
    read(module, span);
  } else if (module == stdlib_ && space == Space::Module) {
    const LibraryFile* file = text == "Predefined" ? nullptr : file_of(text);
    if (file == nullptr && text != "Pervasives") return nullptr;
    const bool is_stdlib = file == nullptr || text == "Stdlib";
    const ModuleId found =
        is_stdlib ? stdlib_ : load(*file, program_.types.paths.add({name, program_[stdlib_].path, true}));
    program_[module].add({.space = space, .name = name, .meaning = {found.index}, .is_alias = true});
  }
  return program_[module].find(space, name);
}

void Library::complete(ModuleId module) {
  importer_.complete(module);
  const auto index = indexes_.find(module);
  if (index == indexes_.end() || index->second.entries.empty()) return;
  for (const Entry& entry : std::exchange(index->second.entries, {})) read(module, entry.span);
  // In the order of the file, whichever were named first.
  std::vector<Member> members = program_[module].members;
  std::ranges::stable_sort(members, {}, [](const Member& member) { return member.span.begin; });
  program_[module].truncate(0);
  for (const Member& member : members) program_[module].add(member);
}

std::optional<std::string_view> Library::omission(ModuleId module, NameId name) const {
  // A submodule's omissions are listed with those of its file.
  auto index = indexes_.end();
  for (PathId path = program_[module].path; program_.in_library(path) && index == indexes_.end();
       path = program_.types.paths[path].parent) {
    index =
        std::ranges::find_if(indexes_, [&](const auto& entry) { return program_[entry.first].path == path; });
  }
  if (index == indexes_.end()) return std::nullopt;
  for (const auto& [omitted, reason] : index->second.omissions) {
    if (omitted == program_.names[name]) return reason;
  }
  return std::nullopt;
}

std::vector<std::string_view> Library::unread(ModuleId module, Space space) const {
  if (module == files_ && space == Space::Module) return finder_->names();
  std::vector<std::string_view> names = importer_.names(module, space);
  if (const auto index = indexes_.find(module); index != indexes_.end()) {
    for (const Entry& entry : index->second.entries) {
      if (entry.space == space) names.push_back(entry.name);
    }
  }
  if (module == stdlib_ && space == Space::Module) {
    for (const LibraryFile& file : library_files()) {
      if (file.module != "Predefined") names.push_back(file.module);
    }
  }
  return names;
}

}  // namespace sublet
