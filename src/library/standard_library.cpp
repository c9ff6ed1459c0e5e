#include "library/standard_library.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/invariant.h"

namespace sublet {

StandardLibrary::StandardLibrary(Program& program, Modules& modules, Ocaml version)
    : program_(program), modules_(modules), version_(version) {
  modules.predefined = program.add_module(program.types.paths.add({.in_library = true}));
  load(*library_file("Predefined"), modules.predefined);
  for (uint32_t item = 0; item < loaded_[modules.predefined].is_read.size(); ++item)
    read(modules.predefined, item);
  name_predefined_types();
  modules.stdlib = program.add_module(program.types.paths.add({.in_library = true}));
  load(*library_file("Stdlib"), modules.stdlib);
}

void StandardLibrary::name_predefined_types() {
  const auto type = [&](std::string_view name) {
    return program_.types.generic(
        program_[modules_.predefined].find(Space::Type, program_.names.intern(name))->meaning.as<TyconId>());
  };
  program_.predefined = {type("int"),    type("int32"),   type("int64"),  type("nativeint"),
                         type("float"),  type("char"),    type("string"), type("bool"),
                         type("unit"),   type("exn"),     type("list"),   type("array"),
                         type("lazy_t"), type("format6"), type("option"), type("extension_constructor")};
  for (const auto& [tycon, name] : {std::pair{kTop, "top"}, {kBottom, "bot"}}) {
    Tycon& extreme = program_.types.tycons[tycon];
    extreme.name = program_.names.intern(name);
    extreme.home = program_[modules_.predefined].path;
    program_[modules_.predefined].add({Space::Type, extreme.name, {tycon.index}});
  }
}

void StandardLibrary::load(const LibraryFile& file, ModuleId module) {
  const LibraryIndex& index = LibraryIndex::of(file, version_);
  modules_.provide(module, *this);
  modules_.set_omissions(program_[module].path, index.omissions);
  loaded_[module] = {&index, program_.sources.share(index.sources, SourceId{0}),
                     std::vector<bool>(index.items.size())};
  for (uint32_t item = 0; item < index.items.size(); ++item) {
    if (index.items[item].is_eager) read(module, item);
  }
}

void StandardLibrary::read(ModuleId module, uint32_t item) {
  Loaded& loaded = loaded_.at(module);
  if (loaded.is_read[item]) return;
  loaded.is_read[item] = true;
  const Span span{loaded.source, loaded.index->items[item].begin, loaded.index->items[item].end};
  Reader reader;
  if (idle_.empty()) {
    reader.resolver = std::make_unique<Resolver>(program_, modules_, module, diagnostics_);
  } else {
    reader = std::move(idle_.back());
    idle_.pop_back();
  }
  loaded.index->copy_tree(item, program_.names, loaded.source, reader.tree);
  reader.resolver->start_over(module);
  reader.resolver->specify(syntax::Ast(reader.tree));
  idle_.push_back(std::move(reader));
  // It may be asked for while a type is being shown.
  program_.types.keep_all();
  if (!diagnostics_.empty())
    throw InternalError(fmt::format("{}: {}", program_.sources.text(span), diagnostics_.front().message));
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

ModuleId StandardLibrary::owner_of(std::string_view file) const {
  if (file == "Predefined") return {};
  return is_apart_from_stdlib(file, version_) ? modules_.predefined : modules_.stdlib;
}

void StandardLibrary::add_file(ModuleId owner, NameId name) {
  const std::string_view text = program_.names[name];
  const bool is_stdlib = text == "Stdlib";
  const LibraryFile* file = library_file(text == "Pervasives" ? "Stdlib" : text);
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
  if (const LibraryIndex::Declared* declared = loaded_.at(module).index->find(space, program_.names[name])) {
    read(module, declared->item);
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
    return;
  }
  Loaded& loaded = loaded_.at(module);
  if (std::exchange(loaded.is_complete, true)) return;
  for (uint32_t item = 0; item < loaded.is_read.size(); ++item) read(module, item);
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
  if (const auto loaded = loaded_.find(module); loaded != loaded_.end()) {
    for (const LibraryIndex::Declared& declared : loaded->second.index->declared) {
      if (declared.space == space && !loaded->second.is_read[declared.item]) all.push_back(declared.name);
    }
  }
  for (const LibraryFile& file : space == Space::Module ? library_files() : std::span<const LibraryFile>()) {
    if (owner_of(file.module) == module && mark_at(file.text, 0).holds_in(version_))
      all.push_back(file.module);
  }
  return all;
}

}  // namespace sublet
