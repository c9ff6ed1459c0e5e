#include "edit/renaming.h"

#include <fmt/format.h>

#include <algorithm>

#include "base/wording.h"
#include "diagnose/messages.h"
#include "layout/catalog.h"

namespace sublet {
namespace {

using Spot = WordSurvey::Spot;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

class Renamer {
 public:
  Renamer(const Search& search, Named named, const std::string& name)
      : search_(search),
        subject_(search, std::move(named)),
        old_(subject_.named.word),
        new_(name),
        before_(subject_.files, search.options, subject_.paths, old_, subject_.named.mention.space,
                WordSurvey::Reach::AllFiles) {}

  Renaming rename() {
    const std::set<Spot> declarations = before_.tied_to(subject_.declaration);
    for (const Spot& spot : declarations) {
      if (!is_written_here(spot))
        return {.refusal =
                    fmt::format(spot == subject_.declaration
                                    ? fmt::runtime("{} is declared outside the project")
                                    : fmt::runtime("a signature outside the project asks for the name {}"),
                                backquoted(old_))};
      if (before_.lexers_that_bind_again.contains(spot.first))
        return {.refusal = fmt::format("a regular expression binds {} more than once", backquoted(old_))};
      if (spot.first.ends_with(".mll") && is_among(new_, {"eof", "parse", "refill", "rule", "shortest"}))
        return {.refusal = fmt::format("{} is a keyword in a .mll file", backquoted(new_))};
    }
    for (const Spot& spot : before_.spots_of(declarations)) add_changes(spot);
    Renaming renaming;
    for (auto& [file, changes] : changes_) apply(file, changes, renaming.edits);
    if (std::string fault = check(); !fault.empty()) return {.refusal = std::move(fault)};
    for (const Spot& spot : before_.unread) renaming.unread.push_back(before_.places.at(spot));
    return renaming;
  }

 private:
  struct Change {
    uint32_t begin;
    uint32_t end;
    std::string text;
    /// Where the text has the new name.
    uint32_t name;
    bool is_declaration = false;
  };

  [[nodiscard]] bool is_written_here(const Spot& spot) const {
    const auto file = before_.checked.find(spot.first);
    return file != before_.checked.end() &&
           std::string_view(file->second.text).substr(spot.second).starts_with(old_);
  }

  // A pun is written out, so that the other of its two names stays.
  void add_changes(const Spot& spot) {
    using Kind = WordSurvey::Pun::Kind;
    const auto use = before_.uses.find(spot);
    const WordSurvey::Pun pun = use != before_.uses.end() ? use->second.pun : WordSurvey::Pun{};
    std::vector<Change>& changes = changes_[spot.first];
    Change own{spot.second, spot.second + size32(old_), new_, 0, spot == subject_.declaration};
    const std::string_view text = before_.checked.at(spot.first).text;
    const bool is_value = subject_.named.mention.space == Space::Value;
    if (pun.kind == Kind::Label) {
      own.text = old_ + ":" + new_;
      own.name = size32(old_) + 1;
    } else if (pun.kind == Kind::LabelInParentheses) {
      own = {pun.offset, own.end,
             fmt::format("{}:{}{}", old_, text.substr(pun.offset, own.begin - pun.offset), new_), 0,
             own.is_declaration};
      own.name = size32(own.text) - size32(new_);
    } else if (pun.kind == Kind::Field) {
      own.text = fmt::format("{}{} = {}", is_value ? old_ : new_, text.substr(own.end, pun.offset - own.end),
                             is_value ? new_ : old_);
      own.end = pun.offset;
      own.name = is_value ? size32(own.text) - size32(new_) : 0;
    }
    changes.push_back(std::move(own));
  }

  void apply(const std::string& file, std::span<const Change> changes, std::vector<Edit>& edits) {
    const WordSurvey::File& before = before_.checked.at(file);
    Sources sources;
    const SourceId source = sources.add(before.path, before.text);
    std::string text;
    uint32_t copied = 0;
    for (const Change& change : changes) {
      text.append(before.text, copied, change.begin - copied);
      const Spot spot{file, size32(text) + change.name};
      renamed_.insert(spot);
      if (change.is_declaration) declaration_ = spot;
      text += change.text;
      copied = change.end;
      edits.push_back({place_of(sources, {source, change.begin, change.end}), change.text});
    }
    subject_.files.put(before.path, text.append(before.text, copied));
  }

  /// The files are checked with the new name. It must mean this at just the places that were changed.
  [[nodiscard]] std::string check() const {
    const WordSurvey after(subject_.files, search_.options, subject_.paths, new_,
                           subject_.named.mention.space, WordSurvey::Reach::AllFiles);
    std::vector<Spot> others;
    std::ranges::set_symmetric_difference(renamed_, after.spots_of(after.tied_to(declaration_)),
                                          std::back_inserter(others));
    for (const Spot& spot : others) {
      const auto place = after.places.find(spot);
      if (place == after.places.end()) continue;
      return fmt::format("{} would get confused with another of that name, at {}:{}", backquoted(new_),
                         name_of_file(place->second.path), place->second.line);
    }
    for (const auto& [identity, file] : before_.checked) {
      const auto now = after.checked.find(identity);
      if (now == after.checked.end()) continue;
      // No edit adds a line.
      for (const Message& error : now->second.errors) {
        const auto is_same = [&](const Message& old) {
          return old.code == error.code && old.place.line == error.place.line;
        };
        if (std::ranges::none_of(file.errors, is_same))
          return fmt::format("with the name {}, there would be an error at {}:{}: {}", backquoted(new_),
                             name_of_file(file.path), error.place.line, error.text);
      }
    }
    return others.empty() ? "" : fmt::format("not all uses of {} can be followed", backquoted(old_));
  }

  const Search& search_;
  SoughtName subject_;
  std::string old_;
  std::string new_;
  WordSurvey before_;
  /// By the identity of the file, in order.
  std::map<std::string, std::vector<Change>> changes_;
  /// In the new texts.
  std::set<Spot> renamed_;
  Spot declaration_;
};

syntax::Word::Kind kind_of_name(std::string_view name) {
  const syntax::Word word = syntax::word_at(name, 0);
  return word.end == name.size() && word.kind != syntax::Word::Kind::Label ? word.kind
                                                                           : syntax::Word::Kind::None;
}

std::string why_not_renamed(const std::optional<Named>& named, const std::string& name) {
  using Kind = syntax::Word::Kind;
  if (!named) return "there is no name here that can be renamed";
  const std::string word = backquoted(named->word);
  if (named->is_undeclared) return fmt::format("{} has no declaration that all of its uses refer to", word);
  if (named->is_in_draft) return "this definition has a syntax error, so its names cannot all be followed";
  if (named->declaration && named->declaration.end == 0)
    return fmt::format("the module {} is a file, and has the name of that", word);
  for (const std::string& own : {named->word, name}) {
    if (named->mention.space == Space::Module && is_among(own, {"Array", "String", "Bigarray"}))
      return fmt::format("an index such as `a.(i)` means whichever module is called {}", backquoted(own));
  }
  const Kind kind = kind_of_name(named->word);
  if (kind == Kind::None)
    return fmt::format("{} cannot be renamed, since its name decides how it is parsed", word);
  if (kind_of_name(name) == Kind::None) return fmt::format("{} is not a name", backquoted(name));
  if (kind_of_name(name) == kind || named->mention.space == Space::ModuleType) return {};
  return fmt::format("the new name must start with {}, as {} does",
                     kind == Kind::Upper ? "a capital" : "a small letter", word);
}

}  // namespace

Renaming rename_everywhere(const Search& search, const std::string& name) {
  std::optional<Named> named = find_named(search.source, search.position);
  if (std::string refusal = why_not_renamed(named, name); !refusal.empty() || !named)
    return {.refusal = std::move(refusal)};
  return named->word == name ? Renaming{} : Renamer(search, std::move(*named), name).rename();
}

}  // namespace sublet
