#include "library/library_index.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/invariant.h"
#include "syntax/parser.h"

namespace sublet {
namespace {

/// An item of a library file starts at the margin, and its other lines are indented or are a module's `end`.
size_t end_of_item(std::string_view text, size_t begin) {
  size_t end = text.find('\n', begin);
  while (end != std::string_view::npos &&
         (text.substr(end + 1).starts_with(' ') || text.substr(end + 1).starts_with("end")))
    end = text.find('\n', end + 1);
  return end == std::string_view::npos ? text.size() : end + 1;
}

/// Lengths tell most names apart, and are faster to compare.
auto order_of(const LibraryIndex::Declared& declared) {
  return std::tuple(declared.space, declared.name.size(), declared.name);
}

}  // namespace

bool is_apart_from_stdlib(std::string_view module, Ocaml version) {
  constexpr std::array<std::string_view, 8> kApart = {"Stdlib",  "Unix",   "UnixLabels", "Str",
                                                      "Dynlink", "Thread", "Event",      "ThreadUnix"};
  constexpr std::array<std::string_view, 3> kOfThreads = {"Condition", "Mutex", "Semaphore"};
  return std::ranges::count(kApart, module) > 0 || module.starts_with("Camlinternal") ||
         (version != Ocaml::Any && version < Ocaml::V50 && std::ranges::count(kOfThreads, module) > 0);
}

const LibraryFile* library_file(std::string_view module) {
  const std::span<const LibraryFile> files = library_files();
  const auto found = std::ranges::find(files, module, &LibraryFile::module);
  return found == files.end() ? nullptr : &*found;
}

const LibraryIndex& LibraryIndex::of(const LibraryFile& file, Ocaml version) {
  static std::mutex mutex;
  static std::map<std::pair<const LibraryFile*, Ocaml>, std::unique_ptr<const LibraryIndex>> indexes;
  const std::lock_guard lock(mutex);
  std::unique_ptr<const LibraryIndex>& index = indexes[{&file, version}];
  if (!index) index.reset(new LibraryIndex(file, version));
  return *index;
}

LibraryIndex::LibraryIndex(const LibraryFile& file, Ocaml version) {
  const SourceId source =
      sources.add(fmt::format("<library>/{}", file.module), view_of(file.text, version, omissions));
  const bool is_stdlib = file.module == "Stdlib";
  for (const LibraryFile& other : library_files()) {
    if (version == Ocaml::Any || (!is_stdlib && file.module != "Predefined")) break;
    const VersionMark mark = mark_at(other.text, 0);
    if (!mark.holds_in(version) && is_apart_from_stdlib(other.module, version) != is_stdlib)
      omissions.push_back({other.module, mark.reason(version), true});
  }
  if (is_stdlib && !kPervasives.holds_in(version))
    omissions.push_back({"Pervasives", kPervasives.reason(version), true});
  const std::string_view text = sources[source].text();
  for (size_t begin = 0, end = 0; begin < text.size(); begin = end) {
    end = end_of_item(text, begin);
    add_item(text.substr(begin, end - begin), static_cast<uint32_t>(begin), static_cast<uint32_t>(end));
  }
  std::ranges::stable_sort(declared, {}, order_of);
  for (size_t i = 1; i < declared.size(); ++i) {
    if (order_of(declared[i - 1]) == order_of(declared[i]))
      items[declared[i - 1].item].is_eager = items[declared[i].item].is_eager = true;
  }
}

void LibraryIndex::add_item(std::string_view text, uint32_t begin, uint32_t end) {
  std::string_view rest = text;
  const std::string_view keyword = take_word(rest);
  const bool is_value = keyword == "val" || keyword == "external";
  if (keyword == "[@@@omitted") {
    const size_t open = rest.find('"') + 1;
    const size_t close = rest.find('"', open);
    const std::string_view reason = rest.substr(open, close - open);
    rest.remove_prefix(close + 1);
    for (std::string_view name = take_word(rest); name != "]"; name = take_word(rest))
      omissions.push_back({name, std::string(reason)});
  }
  if (!is_value && keyword != "module" && keyword != "type" && keyword != "exception") return;
  const uint32_t item = size32(items);
  items.push_back({begin, end});
  if (keyword == "type" || keyword == "exception") return add_names_of_types(item);
  const Space space = is_value                     ? Space::Value
                      : rest.starts_with(" type ") ? Space::ModuleType
                                                   : Space::Module;
  declared.push_back({space, take_declared_name(text), item});
}

void LibraryIndex::add_names_of_types(uint32_t item) {
  using syntax::Kind;
  const Parsed& own = parsed(item);
  for (size_t i = 0; i < own.tree.nodes.size(); ++i) {
    const syntax::Ast node(own.tree, syntax::NodeId{static_cast<uint32_t>(i)});
    if (node.is(Kind::ConstructorDeclaration)) declared.push_back({Space::Constructor, own.names[i], item});
    if (!node.is(Kind::TypeDeclaration)) continue;
    // `type t += …` declares no type.
    if (!syntax::Ast(own.tree).has(syntax::Flag::Open)) declared.push_back({Space::Type, own.names[i], item});
    for (const syntax::Ast part : node) {
      for (uint32_t field = 0; part.is(Kind::RecordType) && field < part.size(); ++field)
        declared.push_back({Space::Label, names_[part[field].name()], item});
    }
  }
}

const LibraryIndex::Declared* LibraryIndex::find(Space space, std::string_view name) const {
  const auto wanted = order_of({space, name, 0});
  const auto found = std::ranges::lower_bound(declared, wanted, {}, order_of);
  return found != declared.end() && order_of(*found) == wanted ? &*found : nullptr;
}

const LibraryIndex::Parsed& LibraryIndex::parsed(uint32_t item) const {
  const std::lock_guard lock(mutex_);
  if (parsed_.size() <= item) parsed_.resize(item + 1);
  Parsed& own = parsed_[item];
  if (!own.names.empty()) return own;
  const Span span{SourceId{0}, items[item].begin, items[item].end};
  Diagnostics diagnostics;
  syntax::Parser parser(names_);
  parser.open(sources[span.source].text(), span, syntax::Grammar::Interface);
  parser.next(own.tree, diagnostics);
  if (!diagnostics.empty())
    throw InternalError(fmt::format("{}: {}", sources.text(span), diagnostics.front().message));
  for (const syntax::Node& node : own.tree.nodes) own.names.push_back(node.name ? names_[node.name] : "");
  return own;
}

void LibraryIndex::copy_tree(uint32_t item, Names& names, SourceId source, syntax::Tree& tree) const {
  const Parsed& own = parsed(item);
  tree = own.tree;
  tree.source = source;
  for (size_t i = 0; i < tree.nodes.size(); ++i) {
    if (tree.nodes[i].name) tree.nodes[i].name = names.intern(own.names[i]);
  }
}

}  // namespace sublet
