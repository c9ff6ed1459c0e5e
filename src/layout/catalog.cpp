#include "layout/catalog.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "base/encoding.h"
#include "diagnose/messages.h"

namespace sublet {

std::string within(const std::string& folder, std::string_view name) {
  const std::string start = folder == "." ? "" : folder;
  return start + (start.empty() || start.ends_with('/') ? "" : "/") + std::string(name);
}

std::string resolved(const std::string& folder, std::string_view path) {
  std::string whole = (std::filesystem::path(folder) / path).lexically_normal().string();
  if (whole.size() > 1 && whole.ends_with('/')) whole.pop_back();
  return whole;
}

std::string folder_of(const std::string& path) {
  const std::string folder = std::filesystem::path(path).parent_path().string();
  return folder.empty() ? "." : folder;
}

std::string name_of_file(const std::string& path) { return path.substr(path.rfind('/') + 1); }

bool is_ocaml_source(std::string_view name) { return name.ends_with(".ml") || name.ends_with(".mli"); }

std::vector<Files::Entry> Catalog::list(const std::string& folder) const {
  try {
    std::vector<Files::Entry> entries = files.list(folder);
    std::ranges::sort(entries, {}, &Files::Entry::name);
    return entries;
  } catch (const Unreadable&) {
    return {};
  }
}

std::optional<std::string> Catalog::read(const std::string& path) {
  if (!files.exists(path)) return std::nullopt;
  try {
    return files.read(files_read.emplace_back(path)).bytes;
  } catch (const Unreadable&) {
    return std::nullopt;
  }
}

std::optional<std::vector<Sexp>> Catalog::parse(const std::string& path, std::string bytes, bool is_foreign) {
  Diagnostics errors;
  const SourceId source = add_decoded(sources, path, std::move(bytes), errors);
  std::optional<std::vector<Sexp>> values;
  if (errors.empty()) values = read_sexps(sources[source].text(), source, errors);
  if (!is_foreign) append(faults, errors);
  return values;
}

const Gap* Catalog::add_gap(std::string message, std::string hint, Span cause, std::string cause_text) {
  Gap& gap = gaps_.emplace_back(Gap{std::move(message), std::move(hint)});
  if (cause) gap.cause = {place_of(sources, cause), std::move(cause_text)};
  return &gap;
}

ModuleFile& Catalog::add_file(ModuleFile file, Setting& setting) {
  if (is_ocaml_source(file.name)) file.module = module_of(file.name);
  file.setting = &setting;
  return module_files_.emplace_back(std::move(file));
}

std::vector<const ModuleFile*> Catalog::add_modules(std::vector<ModuleFile> halves, Namespace& home,
                                                    Setting& setting) {
  struct Halves {
    std::vector<ModuleFile*> implementations;
    std::vector<ModuleFile*> interfaces;
  };
  std::map<std::string, Halves> modules;
  for (ModuleFile& half : halves) {
    // The implementation tells as much.
    if (half.is_interface() && half.form == ModuleFile::Form::Unseen &&
        std::ranges::count(halves, half.name.substr(0, half.name.size() - 1), &ModuleFile::name) > 0)
      continue;
    ModuleFile& file = add_file(half, setting);
    file.home = &home;
    Halves& own = modules[file.module.empty() ? file.name.substr(0, file.name.rfind('.')) : file.module];
    std::vector<ModuleFile*>& alike = file.is_interface() ? own.interfaces : own.implementations;
    if (!alike.empty()) {
      file.rival = alike.front()->path;
      alike.front()->rival = file.path;
    }
    alike.push_back(&file);
  }
  const auto is_checked = [](const ModuleFile* file) {
    return !file->is_foreign && file->form != ModuleFile::Form::Unseen;
  };
  std::vector<const ModuleFile*> starts;
  for (auto& [name, own] : modules) {
    const ModuleFile* interface = own.interfaces.empty() ? nullptr : own.interfaces.front();
    const ModuleFile* giver =
        interface == nullptr || own.implementations.size() > 1 ? own.implementations.front() : interface;
    if (!giver->module.empty()) home.add(name, giver);
    for (ModuleFile* implementation : own.implementations) {
      if (interface != nullptr) implementation->interface = interface;
      if (is_checked(implementation)) starts.push_back(implementation);
    }
    for (const ModuleFile* other : own.interfaces) {
      if (is_checked(other) && (other != interface || std::ranges::none_of(own.implementations, is_checked)))
        starts.push_back(other);
    }
  }
  return starts;
}

ModuleFile& Catalog::add_aliases(const std::string& name, const std::string& folder,
                                 const Namespace& modules) {
  ModuleFile file{.form = ModuleFile::Form::Aliases,
                  .path = "<" + name + ">",
                  .name = name + ".mli",
                  .folder = folder + "/<aliases>",
                  .is_foreign = true};
  for (const auto& [module, giver] : modules.modules) {
    if (module != name) file.text += fmt::format("module {0} = {0}\n", module);
  }
  Setting& setting = add_setting();
  setting.namespaces = {&modules};
  return add_file(std::move(file), setting);
}

ModuleFile source_file(const std::string& folder, const std::string& identity, const std::string& name) {
  using Form = ModuleFile::Form;
  ModuleFile file{
      .path = within(folder, name), .name = name, .folder = identity, .origin = identity + "/" + name};
  if (name.ends_with(".mli")) file.form = Form::Interface;
  if (name.ends_with(".mll")) {
    file.form = Form::Lexer;
    file.name.pop_back();
  } else if (name.ends_with(".mly")) {
    file.form = Form::Parser;
    file.name.back() = 'i';
  }
  return file;
}

Drafts drafts_of(const std::string& folder, const std::string& identity,
                 const std::vector<Files::Entry>& entries) {
  Drafts drafts;
  for (const Files::Entry& entry : entries) {
    if (!entry.is_folder && is_ocaml_source(entry.name) && !entry.name.starts_with('.'))
      drafts.emplace(entry.name, source_file(folder, identity, entry.name));
  }
  return drafts;
}

std::vector<ModuleFile> halves_of(Drafts drafts) {
  std::vector<ModuleFile> halves;
  while (!drafts.empty()) halves.push_back(std::move(drafts.extract(drafts.begin()).mapped()));
  return halves;
}

}  // namespace sublet
