#include "edit/survey.h"

#include <algorithm>
#include <mutex>

#include "base/encoding.h"
#include "diagnose/messages.h"
#include "edit/occurrences.h"
#include "edit/places.h"
#include "layout/catalog.h"
#include "types/class_type.h"

namespace sublet {
namespace {

using Spot = WordSurvey::Spot;
using Pun = WordSurvey::Pun;

/// Adds what one unit has to a survey.
class Surveyor {
 public:
  Surveyor(WordSurvey& survey, const OverlaidFiles& files, Unit& unit, std::string_view word, Space space)
      : survey_(survey), files_(files), unit_(unit), program_(unit.program), word_(word), space_(space) {}

  void add(std::span<const Mention> mentions, std::span<const Namesakes> namesakes) {
    const Report report = unit_.report();
    for (size_t i = 0; i < unit_.own_sources().size(); ++i) {
      const SourceId source = unit_.own_sources()[i];
      const Source& text = program_.sources[source].original();
      WordSurvey::File& file = survey_.checked[files_.identity_of(text.path())] = {text.path()};
      std::ranges::copy_if(report.files[i].messages, std::back_inserter(file.errors), &Message::is_error);
      if (find_word(text.text(), word_) == std::string_view::npos) continue;
      file.text = text.text();
      read_syntax(source);
      if (text.path().ends_with(".mll")) read_lexer(program_.sources[source]);
    }
    for (const Mention& mention : mentions) add(mention);
    for (const Namesakes& pair : namesakes) {
      if (without_class_prefix(program_.names[pair.name]) == word_)
        survey_.namesakes.emplace(note(name_within(program_, pair.actual, pair.name)),
                                  note(name_within(program_, pair.expected, pair.name)));
    }
  }

 private:
  Spot note(Span span) {
    Spot spot = spot_of(files_, program_.sources, span);
    if (!survey_.places.contains(spot)) survey_.places[spot] = place_of(program_.sources, span);
    return spot;
  }

  /// A class is a value and a type.
  [[nodiscard]] bool has_space(const Mention& mention) const {
    const auto is_either = [](Space space) { return space == Space::Value || space == Space::Type; };
    return mention.space == space_ || (is_either(mention.space) && is_either(space_));
  }

  // What only stands for a name, as `a.(i)` does for `Array.get`, is left out.
  void add(const Mention& mention) {
    const Span name = has_space(mention) ? name_ending(program_.sources, mention.span, word_) : Span{};
    if (!name || !program_.sources[name.source].is_users(name)) return;
    const Span declaration = declared_name(program_, mention, word_);
    const auto pun = puns_.find({name.source, name.begin});
    survey_.uses[note(name)] = {declaration ? note(declaration) : Spot{std::string(word_), 0},
                                pun != puns_.end() ? pun->second : Pun{}};
  }

  void note_pun(SourceId source, syntax::Ast node) {
    using syntax::Kind;
    const std::string_view text = program_.sources.text(node.span());
    const auto original = [&](uint32_t offset) {
      return program_.sources[source].in_original({source, offset, offset}).begin;
    };
    if (node.is(Kind::Field) && node[0].name() == name_ &&
        (node.size() == 1 || node.last().is(Kind::Result) || node.last().is(Kind::Coercion)))
      puns_[{source, node[0].span().end - size32(word_)}] = {Pun::Kind::Field, original(node.span().end)};
    if (!node.is(Kind::Labelled) || node.name() != name_ ||
        text.substr(1).starts_with(std::string(word_) + ":"))
      return;
    const size_t parenthesis = text.substr(0, node.name_begin() - node.span().begin).find('(');
    puns_[{source, node.name_begin()}] =
        parenthesis == std::string_view::npos
            ? Pun{Pun::Kind::Label}
            : Pun{Pun::Kind::LabelInParentheses,
                  original(node.span().begin + static_cast<uint32_t>(parenthesis))};
  }

  void read_lexer(const Source& rewritten) {
    CodeCursor tokens(rewritten.original().text());
    for (std::string_view token = tokens.next(); !token.empty(); token = tokens.next()) {
      if (token != "as" || tokens.peek() != word_) continue;
      const auto offset = static_cast<uint32_t>(tokens.peek().data() - rewritten.original().text().data());
      if (!rewritten.from_original(offset))
        survey_.lexers_that_bind_again.insert(files_.identity_of(rewritten.path()));
    }
  }

  void read_syntax(SourceId source) {
    const Source& own = program_.sources[source];
    const bool is_grammar = own.path().ends_with(".mly");
    syntax::Parser parser(names_);
    if (unit_.compilation.expects_extensions()) parser.expect_extensions();
    parser.open(own.text(), {source, 0, size32(own.text())},
                own.path().ends_with(".mli") || is_grammar ? syntax::Grammar::Interface
                                                           : syntax::Grammar::Implementation);
    Diagnostics ignored;
    for (syntax::Tree tree; parser.next(tree, ignored);) {
      for (syntax::NodeId id{0}; id.index < tree.nodes.size(); ++id.index) {
        const syntax::Ast node(tree, id);
        note_pun(source, node);
        if (!node.is(syntax::Kind::Broken)) continue;
        if (const std::optional<uint32_t> at = syntax::find_name(program_.sources.text(node.span()), word_))
          survey_.unread.insert(
              note({source, node.span().begin + *at, node.span().begin + *at + size32(word_)}));
      }
    }
    // The actions of a grammar are not read.
    const std::string_view text = own.original().text();
    const size_t rules = std::min(text.find("\n%%"), text.size());
    const size_t at = is_grammar ? find_word(text.substr(rules), word_) : std::string_view::npos;
    if (at == std::string_view::npos) return;
    const SourceId whole = program_.sources.add(own.path(), std::string(text));
    const auto begin = static_cast<uint32_t>(rules + at);
    survey_.unread.insert(note({whole, begin, begin + size32(word_)}));
  }

  WordSurvey& survey_;
  const OverlaidFiles& files_;
  Unit& unit_;
  Program& program_;
  std::string_view word_;
  Space space_;
  Names names_;
  NameId name_ = names_.intern(word_);
  std::map<std::pair<SourceId, uint32_t>, Pun> puns_;
};

/// Adds all that the pairs lead to, one way or both.
std::set<Spot> closed_under(const std::set<std::pair<Spot, Spot>>& pairs, std::set<Spot> spots, bool up,
                            bool down) {
  for (size_t before = 0; std::exchange(before, spots.size()) != spots.size();) {
    for (const auto& [actual, expected] : pairs) {
      if (up && spots.contains(actual)) spots.insert(expected);
      if (down && spots.contains(expected)) spots.insert(actual);
    }
  }
  return spots;
}

}  // namespace

std::string OverlaidFiles::identity_of(const std::string& path) const {
  return identify(folder_of(path)) + "/" + name_of_file(path);
}

SourceText OverlaidFiles::read(const std::string& path) const {
  if (const auto found = texts_.find(identity_of(path)); found != texts_.end()) return {path, found->second};
  if (under_ == nullptr) throw Unreadable("there is no " + path);
  return under_->read(path);
}

std::vector<Files::Entry> OverlaidFiles::list(const std::string& folder) const {
  return under_ != nullptr ? under_->list(folder) : std::vector<Entry>();
}

bool OverlaidFiles::is_folder(const std::string& path) const {
  return under_ != nullptr && under_->is_folder(path);
}

bool OverlaidFiles::exists(const std::string& path) const {
  return under_ != nullptr && under_->exists(path);
}

std::string OverlaidFiles::identify(const std::string& folder) const {
  return under_ != nullptr ? under_->identify(folder) : folder;
}

Spot spot_of(const OverlaidFiles& files, const Sources& sources, Span span) {
  span = sources.as_written(span);
  return {files.identity_of(sources[span.source].path()), span.begin};
}

WordSurvey::WordSurvey(const OverlaidFiles& files, const Options& options,
                       const std::vector<std::string>& paths, const std::string& word, Space space,
                       Reach reach) {
  const Options own{.system = options.system,
                    .recursive_types = options.recursive_types,
                    .open = options.open,
                    .jobs = options.jobs,
                    .with = options.with,
                    .files = &files,
                    .include_folders = options.include_folders,
                    .ocaml = options.ocaml,
                    .dune = options.dune,
                    .library_folders = options.library_folders};
  const auto has_word = [&](const std::optional<SourceText>& file) {
    Diagnostics ignored;
    return file && find_word(decode(file->bytes, {}, ignored), word) != std::string::npos;
  };
  Project::Survey survey;
  if (reach == Reach::FilesWithWord)
    survey.wants = [&](const Input& input) {
      return has_word(input.implementation) || has_word(input.interface);
    };
  std::mutex mutex;
  survey.read = [&](Unit& unit, Input input) {
    std::vector<Mention> mentions;
    std::vector<Namesakes> pairs;
    unit.mentions = &mentions;
    unit.program.namesakes = &pairs;
    unit.read(std::move(input));
    unit.mentions = nullptr;
    unit.program.namesakes = nullptr;
    const std::lock_guard lock(mutex);
    Surveyor(*this, files, unit, word, space).add(mentions, pairs);
  };
  Project(own, {own.system}).survey(paths, std::move(survey));
}

std::set<Spot> WordSurvey::related_to(const Spot& declaration) const {
  return closed_under(namesakes, closed_under(namesakes, {declaration}, false, true), true, false);
}

std::set<Spot> WordSurvey::tied_to(const Spot& declaration) const {
  return closed_under(namesakes, {declaration}, true, true);
}

std::set<Spot> WordSurvey::spots_of(const std::set<Spot>& declarations) const {
  std::set<Spot> all = declarations;
  for (const auto& [spot, use] : uses) {
    if (declarations.contains(use.declaration)) all.insert(spot);
  }
  return all;
}

}  // namespace sublet
