#include "layout/findlib.h"

#include <algorithm>
#include <cstdlib>

namespace sublet {
namespace {

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

/// The first string after a word.
std::string quoted_after(const std::string& text, std::string_view word) {
  const size_t open = text.find('"', text.find(word));
  return open == std::string::npos ? "" : text.substr(open + 1, text.find('"', open + 1) - open - 1);
}

}  // namespace

Findlib::Findlib(Catalog& catalog, const std::string& project,
                 const std::optional<std::vector<std::string>>& folders)
    : catalog_(catalog), path_(folders ? *folders : split_at(variable("OCAMLPATH"), ":")) {
  if (folders) return;
  const std::string prefix = find_switch(project);
  const bool has_switch = !prefix.empty() && prefix != "/usr" && prefix != "/";
  if (!configure(variable("OCAMLFIND_CONF")) &&
      !(has_switch && (configure(prefix + "/lib/findlib.conf") || configure(prefix + "/etc/findlib.conf")))) {
    if (has_switch) path_.push_back(prefix + "/lib");
    if (!configure("/etc/ocamlfind.conf")) configure("/etc/findlib.conf");
  }
  for (const std::string& folder :
       {variable("OCAMLLIB"), variable("CAMLLIB"), standard_, has_switch ? prefix + "/lib/ocaml" : "",
        std::string("/usr/lib/ocaml"), std::string("/usr/lib64/ocaml")}) {
    if (folder.empty() || !catalog_.files.is_folder(folder)) continue;
    standard_ = folder;
    // Since OCaml 5 it has the META files of the libraries that come with it.
    path_.push_back(folder);
    break;
  }
}

/// The folder whose `bin` has OCaml.
std::string Findlib::find_switch(const std::string& project) {
  const Files& files = catalog_.files;
  if (std::string prefix = variable("OPAM_SWITCH_PREFIX"); !prefix.empty()) return prefix;
  if (files.is_folder(within(project, "_opam/lib"))) return within(project, "_opam");
  for (const std::string& folder : split_at(variable("PATH"), ":")) {
    if (files.exists(within(folder, "ocamlc"))) return resolved(folder, "..");
  }
  // An editor is often started without opam's environment.
  const std::string root = variable("OPAMROOT").empty() ? variable("HOME") + "/.opam" : variable("OPAMROOT");
  const std::string name = quoted_after(catalog_.read(root + "/config").value_or(""), "\nswitch:");
  return name.empty() ? "" : within(root, name);
}

bool Findlib::configure(const std::string& file) {
  std::optional<std::string> text = file.empty() ? std::nullopt : catalog_.read(file);
  if (!text) return false;
  for (const Files::Entry& entry : catalog_.list(file + ".d")) {
    if (entry.name.ends_with(".conf")) *text += "\n" + catalog_.read(file + ".d/" + entry.name).value_or("");
  }
  const Meta configuration = read_meta(*text);
  for (const std::string& folder : split_at(configuration.value("path"), ":"))
    path_.push_back(resolved(folder_of(file), folder));
  standard_ = configuration.value("stdlib");
  return true;
}

std::string Findlib::ocaml_version() {
  if (standard_.empty()) return {};
  return quoted_after(catalog_.read(standard_ + "/caml/version.h").value_or(""), "OCAML_VERSION_STRING");
}

void Findlib::add_packages(const std::string& name, const std::string& base, const Meta& meta,
                           std::vector<Package>& family) {
  const std::string directory = meta.value("directory");
  const bool is_standard = directory.starts_with('^') || directory.starts_with('+');
  if (is_standard && standard_.empty()) return;
  const std::string folder =
      is_standard ? resolved(standard_, directory.substr(1)) : resolved(base, directory);
  const std::vector<std::string> needed = split_at(meta.value("exists_if"), " ,");
  if (!needed.empty() && std::ranges::none_of(needed, [&](const std::string& file) {
        return catalog_.files.exists(within(folder, file));
      }))
    return;
  family.push_back({name, folder, &meta});
  for (const Meta& inner : meta.packages) add_packages(name + "." + inner.name, folder, inner, family);
}

const std::vector<Findlib::Package>& Findlib::family_of(const std::string& name) {
  const std::string root = name.substr(0, name.find('.'));
  const auto [entry, is_new] = families_.try_emplace(root);
  for (size_t i = 0; is_new && !root.empty() && i < path_.size(); ++i) {
    for (const std::string& file : {root + "/META", "META." + root}) {
      const std::string path = within(path_[i], file);
      const std::optional<std::string> text = catalog_.read(path);
      if (!text) continue;
      add_packages(root, folder_of(path), metas_.emplace_back(read_meta(*text)), entry->second);
      return entry->second;
    }
  }
  return entry->second;
}

}  // namespace sublet
