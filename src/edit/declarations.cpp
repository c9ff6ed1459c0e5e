// Finds in one file what another declares: in the installed library what the built-in one does, and in an
// implementation what its interface does. Neither is checked for that, only parsed.

#include "edit/declarations.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/encoding.h"
#include "diagnose/messages.h"
#include "edit/occurrences.h"
#include "edit/places.h"

namespace sublet {
namespace {

using syntax::Ast;
using syntax::Kind;

/// The declarations of one name in a text.
class Outline {
 public:
  struct Entry {
    Space space;
    Span name;
    /// The modules and module types around it, outermost first.
    std::vector<std::string> around;
    bool is_in_signature;
  };

  Outline(const Sources& sources, SourceId source, bool is_interface, std::string_view word)
      : sources_(sources), is_interface_(is_interface), name_(names_.intern(word)) {
    const std::string_view text = sources[source].text();
    syntax::Parser parser(names_);
    parser.expect_extensions();
    parser.open(text, {source, 0, size32(text)},
                is_interface ? syntax::Grammar::Interface : syntax::Grammar::Implementation);
    Diagnostics ignored;
    for (syntax::Tree tree; parser.next(tree, ignored);) walk(Ast(tree));
  }

  /// The last of those that are in the most similar modules.
  [[nodiscard]] const Entry* counterpart(const Entry& other) const {
    const auto likeness = [&](const Entry& own) {
      const auto shared = std::ranges::mismatch(own.around, other.around).in1 - own.around.begin();
      // A value of a module type is defined in some module as deep, such as `add` of `Set.S` in `Set.Make`.
      const bool defines = !is_interface_ && own.space == Space::Value && !own.is_in_signature &&
                           own.around.size() == other.around.size();
      return std::tuple(defines, own.around == other.around, shared, !own.is_in_signature);
    };
    const Entry* best = nullptr;
    for (const Entry& entry : entries) {
      if (entry.space == other.space && (best == nullptr || likeness(entry) >= likeness(*best)))
        best = &entry;
    }
    return best;
  }

  std::vector<Entry> entries;

 private:
  static std::optional<Space> space_of(Kind kind) {
    switch (kind) {
      case Kind::Bind:
      case Kind::Alias:
      case Kind::Class:
      case Kind::Value: return Space::Value;
      case Kind::ConstructorDeclaration: return Space::Constructor;
      case Kind::FieldType: return Space::Label;
      case Kind::TypeDeclaration: return Space::Type;
      case Kind::Module: return Space::Module;
      case Kind::ModuleType: return Space::ModuleType;
      default: return std::nullopt;
    }
  }

  void walk(Ast node) {
    if (const std::optional<Space> space = space_of(node.kind()); space && node.name() == name_) {
      const size_t at = find_word(sources_.text(node.span()), names_[name_]);
      const uint32_t begin =
          node.span().begin + (at == std::string_view::npos ? 0 : static_cast<uint32_t>(at));
      entries.push_back(
          {*space, {node.span().source, begin, begin + size32(names_[name_])}, around_, signatures_ > 0});
    }
    // No expression is entered, so no chain is.
    if (node.is(Kind::Binding) || node.is(Kind::With)) return walk(node[0]);
    if (node.is(Kind::ExpressionItem) || node.is(Kind::Class) || node.is(Kind::Unpack) ||
        node.is(Kind::Infix))
      return;
    const bool has_members = (node.is(Kind::Module) || node.is(Kind::ModuleType)) && node.name();
    if (has_members) around_.emplace_back(names_[node.name()]);
    signatures_ += node.is(Kind::Signature) ? 1 : 0;
    for (const Ast child : node) walk(child);
    signatures_ -= node.is(Kind::Signature) ? 1 : 0;
    if (has_members) around_.pop_back();
  }

  const Sources& sources_;
  bool is_interface_;
  Names names_;
  NameId name_;
  std::vector<std::string> around_;
  size_t signatures_ = 0;
};

/// Without its extension. Since OCaml 5, the libraries that come with it have folders of their own.
std::string installed_file(const Files& files, const std::string& standard, std::string_view module) {
  const std::string name = uncapitalised(std::string(module == "Pervasives" ? "Stdlib" : module));
  for (const std::string_view folder : {"", "unix/", "str/", "threads/", "dynlink/"}) {
    std::string path = fmt::format("{}/{}{}", standard, folder, name);
    if (!standard.empty() && files.exists(path + ".mli")) return path;
  }
  return {};
}

/// `declared` is in an interface, or is none for the whole file.
std::optional<Place> counterpart_in(const Files& files, const std::string& path, const Sources& sources,
                                    Span declared, std::string_view word) {
  Sources other;
  Diagnostics ignored;
  try {
    add_decoded(other, path, files.read(path).bytes, ignored);
  } catch (const Unreadable&) {
    return std::nullopt;
  }
  const SourceId file{0};
  if (declared.end == 0) return place_of(other, {file, 0, 0});
  const Outline own(sources, declared.source, true, word);
  const auto entry = std::ranges::find(own.entries, declared, &Outline::Entry::name);
  const Outline theirs(other, file, path.ends_with(".mli"), word);
  const Outline::Entry* found = entry != own.entries.end() ? theirs.counterpart(*entry) : nullptr;
  return found != nullptr ? std::optional(place_of(other, found->name)) : std::nullopt;
}

}  // namespace

std::optional<Place> find_declaration(Incremental& source, const Files* files, Position position,
                                      Wanted wanted) {
  const std::optional<Named> named = find_named(source, position);
  if (!named || !named->mention.meaning) return std::nullopt;
  const Program& program = source.unit().program;
  const Span declared = program.sources.actual(named->declaration);
  std::optional<Place> place;
  std::string stem;
  if (program.shown(declared)) {
    place = place_of(program.sources, declared);
    if (place->path.ends_with(".mli")) stem = place->path.substr(0, place->path.rfind('.'));
  } else if (files != nullptr && (declared || named->mention.space == Space::Module)) {
    const std::string module = declared ? name_of_file(program.sources[declared.source].path()) : named->word;
    stem = installed_file(*files, source.project().layout().standard_folder(source.written().path()), module);
    if (!stem.empty()) place = counterpart_in(*files, stem + ".mli", program.sources, declared, named->word);
  }
  if (wanted == Wanted::Declaration || files == nullptr || stem.empty()) return place;
  const std::optional<Place> defined =
      counterpart_in(*files, stem + ".ml", program.sources, declared, named->word);
  return defined ? defined : place;
}

}  // namespace sublet
