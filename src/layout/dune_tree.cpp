#include "layout/dune_tree.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/limits.h"
#include "base/wording.h"
#include "formats/meta.h"

namespace sublet {
namespace {

constexpr std::string_view kScriptMark = "(* -*- tuareg -*- *)";

/// Whether some stanza with this head selects a folder.
bool selects(const DuneFolder& folder, std::string_view head, const std::string& name, bool is_standard) {
  return std::ranges::any_of(folder.stanzas, [&](const Sexp& stanza) {
    return stanza.head() == head && satisfies(stanza.arguments(), name, is_standard);
  });
}

bool is_entered(const DuneFolder& folder, const std::string& name) {
  const bool is_standard = !name.starts_with('.') && !name.starts_with('_');
  if (name == "_build" || (folder.project->has_cram_tests && name.ends_with(".t"))) return false;
  return (folder.stanza("dirs") != nullptr ? selects(folder, "dirs", name, is_standard) : is_standard) &&
         !selects(folder, "data_only_dirs", name, false) && !selects(folder, "ignored_subdirs", name, false);
}

}  // namespace

bool DuneFolder::has_file(std::string_view name) const {
  const auto found = std::ranges::lower_bound(entries, name, {}, &Files::Entry::name);
  return found != entries.end() && found->name == name && !found->is_folder;
}

const Sexp* DuneFolder::stanza(std::string_view head) const {
  const auto found = std::ranges::find(stanzas, head, &Sexp::head);
  return found == stanzas.end() ? nullptr : &*found;
}

DuneTree::DuneTree(Catalog& catalog, std::vector<Step> way) : catalog_(catalog) {
  root_.path = way.front().path;
  root_.identity = catalog.files.identify(root_.path);
  root_.built = within(root_.path, "_build/default");
  root_.project = &projects_.emplace_back();
  std::string identity = root_.identity;
  for (size_t i = 1; i < way.size(); ++i) paths_[identity += "/" + way[i].name] = std::move(way[i].path);
  load(root_, {});
}

void DuneTree::read_project(DuneFolder& folder) {
  DuneProject& project = projects_.emplace_back();
  folder.project = &project;
  const std::string path = within(folder.path, "dune-project");
  for (const Sexp& field :
       catalog_.parse(path, catalog_.read(path).value_or("")).value_or(std::vector<Sexp>())) {
    const std::string_view value = field.arguments().empty() ? "" : std::string_view(field.items.back().text);
    if (field.head() == "lang") {
      project.wraps_executables = !value.starts_with("1.");
      project.has_cram_tests = project.wraps_executables && !value.starts_with("2.");
    }
    if (field.head() == "cram") project.has_cram_tests = value == "enable";
    if (field.head() == "wrapped_executables") project.wraps_executables = value == "true";
    if (field.head() == "implicit_transitive_deps") project.has_transitive_dependencies = value != "false";
  }
}

bool DuneTree::is_well_formed(const Sexp& stanza) {
  const auto refuse = [&](const Sexp& place, std::string message, std::string hint = {}) {
    report(catalog_.faults, Code::Syntax, place.span, std::move(message)).hint(std::move(hint));
    return false;
  };
  const std::string_view head = stanza.head();
  if (head.empty())
    return refuse(stanza, "this is not a stanza", "a stanza is a list, such as `(library (name a))`");
  const bool has_several = head == "executables" || head == "tests";
  if (head != "library" && head != "executable" && head != "test" && !has_several) return true;
  for (const Sexp& field : stanza.arguments()) {
    if (field.head().empty())
      return refuse(field, "this is not a field", "a field is a list, such as `(libraries a b)`");
    if (stanza.field(field.head()) != &field)
      return refuse(field, fmt::format("the field {} is given twice", backquoted(field.head())));
  }
  const std::string_view key = has_several ? "names" : "name";
  const Sexp* name = stanza.field(key);
  if (name == nullptr && stanza.field("public_" + std::string(key)) == nullptr)
    return refuse(stanza.items[0], fmt::format("this stanza needs the field `({} …)`", key));
  if (name != nullptr && (name->arguments().empty() || name->items[1].is_list()))
    return refuse(*name, "a name is needed here");
  return true;
}

/// `base` is the folder of the file that has them.
bool DuneTree::add_stanzas(DuneFolder& folder, std::vector<Sexp> stanzas, const std::string& base,
                           uint32_t depth) {
  for (Sexp& stanza : stanzas) {
    if (!is_well_formed(stanza)) return false;
    const std::string target = stanza.items.size() > 1 ? stanza.items[1].text : "";
    if (stanza.head() == "include") {
      const std::string path = resolved(base, target);
      const std::optional<std::string> text =
          depth < Limits::kIncludedFiles ? catalog_.read(path) : std::nullopt;
      if (!text) {
        report(catalog_.faults, Code::Syntax, stanza.span,
               depth < Limits::kIncludedFiles ? fmt::format("there is no file {} to include", path)
                                              : "this file includes itself");
        return false;
      }
      std::optional<std::vector<Sexp>> included = catalog_.parse(path, *text);
      if (!included || !add_stanzas(folder, std::move(*included), folder_of(path), depth + 1)) return false;
    } else if (const std::vector<std::string> names = split_at(target, "/");
               stanza.head() == "subdir" && !names.empty() && names[0] != "." && names[0] != "..") {
      std::vector<Sexp>& theirs = folder.stanzas_of_children[names[0]];
      if (names.size() == 1) {
        append(theirs, stanza.arguments().subspan(1));
      } else {
        stanza.items[1].text = target.substr(target.find('/', target.find(names[0])) + 1);
        theirs.push_back(std::move(stanza));
      }
    } else {
      folder.stanzas.push_back(std::move(stanza));
    }
  }
  return true;
}

void DuneTree::read_dune_file(DuneFolder& folder) {
  std::string path = within(folder.path, "dune");
  std::optional<std::string> text = catalog_.read(path);
  if (text && text->starts_with(kScriptMark)) {
    // Dune keeps what the script has written.
    const std::string written =
        within(root_.path, "_build/.dune/default" + folder.identity.substr(root_.identity.size()) + "/dune");
    if (!catalog_.files.exists(written)) {
      folder.script_opens_modules = text->find("-open") != std::string::npos;
      folder.script =
          catalog_.add_gap(fmt::format("{} is a script, so what it says of this folder is not known", path),
                           "run `dune build` once, and Sublet reads what the script has written");
      return;
    }
    text = catalog_.read(path = written);
  }
  if (!text)
    report(catalog_.faults, Code::Syntax, {catalog_.sources.add(path, ""), 0, 0}, "this file cannot be read");
  std::optional<std::vector<Sexp>> stanzas = text ? catalog_.parse(path, std::move(*text)) : std::nullopt;
  folder.is_malformed = !stanzas || !add_stanzas(folder, std::move(*stanzas), folder.path, 0);
}

void DuneTree::load(DuneFolder& folder, std::vector<Sexp> inherited) {
  folder.entries = catalog_.list(folder.path);
  if (folder.has_file("dune-project")) read_project(folder);
  if (folder.has_file("dune")) read_dune_file(folder);
  if (!add_stanzas(folder, std::move(inherited), folder.path, 0)) folder.is_malformed = true;
  if (folder.is_malformed) folder.stanzas.clear();
  for (const Files::Entry& entry : folder.entries) {
    if (entry.is_folder && is_entered(folder, entry.name)) folder.children[entry.name];
  }
  for (const auto& [name, stanzas] : folder.stanzas_of_children) {
    if (is_entered(folder, name)) folder.children[name];
  }
}

DuneFolder* DuneTree::child(DuneFolder& folder, const std::string& name) {
  const auto found = folder.children.find(name);
  if (found == folder.children.end()) return nullptr;
  if (found->second) return found->second.get();
  const std::string identity = folder.identity + "/" + name;
  found->second = std::make_unique<DuneFolder>(
      DuneFolder{.path = paths_.contains(identity) ? paths_[identity] : within(folder.path, name),
                 .identity = identity,
                 .built = within(folder.built, name),
                 .parent = &folder,
                 .project = folder.project,
                 .is_vendored = folder.is_vendored || selects(folder, "vendored_dirs", name, false)});
  load(*found->second, std::move(folder.stanzas_of_children[name]));
  return found->second.get();
}

DuneFolder* DuneTree::find(DuneFolder& from, const std::string& path) {
  DuneFolder* folder = &from;
  for (const std::string& name : split_at(path, "/")) {
    if (folder != nullptr && name != ".") folder = name == ".." ? folder->parent : child(*folder, name);
  }
  return folder;
}

std::vector<DuneFolder*> DuneTree::below(DuneFolder& top,
                                         const std::function<bool(const DuneFolder&)>& enters) {
  std::vector<DuneFolder*> all = {&top};
  for (size_t i = 0; i < all.size(); ++i) {
    for (const auto& [name, loaded] : all[i]->children) {
      DuneFolder* inner = child(*all[i], name);
      if (!enters || enters(*inner)) all.push_back(inner);
    }
  }
  return all;
}

}  // namespace sublet
