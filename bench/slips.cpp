#include "slips.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <random>
#include <set>

#include "sublet/sublet.h"
#include "syntax/parser.h"

namespace sublet::bench {
namespace {

using syntax::Ast;
using syntax::Kind;

/// The code of its first error, or nothing.
std::string fault_of(const std::string& text) {
  const Report report =
      check({SourceText{"slip.ml", text}},
            {.system = TypeSystem::Ml, .jobs = 1, .warnings = {{"all", WarningLevel::Off}}});
  return report.has_errors() ? report.files.front().messages.front().code : "";
}

/// The slips that one file can have.
class Slipper {
 public:
  explicit Slipper(const std::string& text) : text_(text), random_(size32(text)) {
    syntax::Parser parser(names_);
    parser.open(text, {SourceId{0}, 0, size32(text)}, syntax::Grammar::Implementation);
    Diagnostics none;
    for (syntax::Tree tree; parser.next(tree, none);) {
      for (uint32_t i = 0; i < tree.nodes.size(); ++i) note(Ast(tree, syntax::NodeId{i}));
    }
    std::ranges::sort(words_, {}, [](const Word& word) { return word.span.begin; });
  }

  void add_to(Slips& slips) {
    constexpr size_t kFewestWords = 60;
    constexpr size_t kTries = 60;
    constexpr size_t kReach = 10;
    if (words_.size() < kFewestWords) return;
    for (size_t i = 0; i < std::min(kTries, words_.size() / 3); ++i) {
      const size_t at = random_() % words_.size();
      const Word other =
          words_[std::clamp(at + random_() % (2 * kReach), kReach, words_.size() - 1 + kReach) - kReach];
      if (words_[at].is_use) keep_if_wrong(in_place_of(words_[at].span, text_of(other.span)), slips.names);
    }
    constexpr size_t kTriesOfAForm = 2;
    for (auto& [form, all] : forms_) {
      for (size_t i = 0; i < std::min(kTriesOfAForm, all.size()); ++i)
        keep_if_wrong(all[random_() % all.size()], slips.forms);
    }
  }

 private:
  struct Word {
    Span span;
    bool is_use;
  };
  struct Slip {
    Span span;
    std::string text;
    /// In the text that results.
    std::vector<Mistake::Offsets> changed;
  };

  [[nodiscard]] std::string text_of(Span span) const {
    return text_.substr(span.begin, span.end - span.begin);
  }
  static Slip in_place_of(Span span, const std::string& text) {
    return {span, text, {{span.begin, span.begin + size32(text)}}};
  }

  void keep_if_wrong(const Slip& slip, std::vector<Mistake>& mistakes) const {
    Mistake mistake{std::string(text_).replace(slip.span.begin, slip.span.end - slip.span.begin, slip.text)};
    if (const std::string fault = fault_of(mistake.text); fault != "mismatch" && fault != "cyclic") return;
    for (const Mistake::Offsets& place : slip.changed) mistake.add(place);
    mistakes.push_back(std::move(mistake));
  }

  void note_operator(Ast node) {
    static const std::map<std::string_view, std::string> others = {
        {"+", "+."}, {"-", "-."}, {"*", "*."}, {"+.", "+"}, {"-.", "-"},
        {"*.", "*"}, {"/.", "/"}, {"^", "+"},  {"@", "^"},  {":=", "="}};
    const auto other = others.find(names_[node.name()]);
    if (other == others.end()) return;
    const Span span{node.span().source, node.name_begin(), node.name_begin() + size32(other->first)};
    Slip& slip = forms_["operator"].emplace_back(in_place_of(span, other->second));
    slip.changed.emplace_back(node.span().begin,
                              node.span().end + size32(other->second) - size32(other->first));
  }

  void note_call(Ast node) {
    // The span of a name leaves out its parentheses.
    const auto is_plain = [](Ast part) {
      return !part.is(Kind::Labelled) && (part.size() > 0 || !part.has(syntax::Flag::Parenthesized));
    };
    if (!node[0].is(Kind::Variable) || !is_plain(node.last()) || !is_plain(node[node.size() - 2])) return;
    const Span whole = node.span();
    const Span last = node.last().span();
    const Span before = node[node.size() - 2].span();
    forms_["argument"].push_back(
        {{whole.source, before.end, last.end}, "", {{whole.begin, whole.end - (last.end - before.end)}}});
    if (node.last().is(Kind::Variable))
      forms_["wrapper"].push_back(in_place_of(
          last, fmt::format(fmt::runtime(random_() % 2 == 0 ? "(Some {})" : "[{}]"), text_of(last))));
    if (node.last().is(Kind::Apply) && text_[last.begin] == '(')
      forms_["parentheses"].push_back(
          {last, text_of({last.source, last.begin + 1, last.end - 1}), {{whole.begin, whole.end - 2}}});
    if (node.size() == 2) return;
    Slip& pair = forms_["tuple"].emplace_back(in_place_of(
        {whole.source, before.begin, last.end}, fmt::format("({}, {})", text_of(before), text_of(last))));
    pair.changed.emplace_back(whole.begin, whole.end + size32(pair.text) - (last.end - before.begin));
    const uint32_t gap = before.begin + (last.end - last.begin);
    forms_["order"].push_back(
        {{whole.source, before.begin, last.end},
         text_of(last) + text_of({whole.source, before.end, last.begin}) + text_of(before),
         {{whole.begin, whole.end}, {before.begin, gap}, {gap + (last.begin - before.end), last.end}}});
  }

  void note(Ast node) {
    const Span span = node.span();
    if ((node.is(Kind::Variable) || node.is(Kind::Bind)) && node.size() == 0 &&
        std::islower(text_[span.begin]) != 0)
      words_.push_back({span, node.is(Kind::Variable) && span.begin > 0 && text_[span.begin - 1] != '~' &&
                                  text_[span.begin - 1] != '?'});
    if (node.is(Kind::Integer))
      forms_["number"].push_back(in_place_of(span, random_() % 2 == 0 ? "1.0" : "\"1\""));
    if (node.is(Kind::Integer))
      forms_["unit"].push_back(in_place_of(span, random_() % 2 == 0 ? "()" : "true"));
    if (node.is(Kind::String) || node.is(Kind::Character) || node.is(Kind::Float))
      forms_["literal"].push_back(in_place_of(span, "1"));
    if (node.is(Kind::Constructor) && node.size() == 0 &&
        (text_of(span) == "[]" || text_of(span) == "()" || text_of(span) == "false"))
      forms_["constant"].push_back(in_place_of(span, random_() % 2 == 0 ? "0" : "\"\""));
    if (node.is_bare(Kind::Prefix) && text_[span.begin] == '!')
      forms_["reference"].push_back(in_place_of(span, text_of(span).substr(1)));
    if (node.is(Kind::Infix)) note_operator(node);
    if (node.is(Kind::Apply)) note_call(node);
  }

  const std::string& text_;
  Names names_;
  std::mt19937 random_;
  std::vector<Word> words_;
  std::map<std::string_view, std::vector<Slip>> forms_;
};

}  // namespace

Slips make_slips(const std::vector<std::string>& folders) {
  constexpr size_t kLargestFile = 40'000;
  std::set<std::string> paths;
  for (const std::string& folder : folders) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.is_regular_file() && entry.path().extension() == ".ml") paths.insert(entry.path());
    }
  }
  Slips slips;
  std::set<std::string> texts;
  for (const std::string& path : paths) {
    const auto [text, is_new] = texts.insert(Files().read(path).bytes);
    if (is_new && text->size() <= kLargestFile && fault_of(*text).empty()) Slipper(*text).add_to(slips);
  }
  return slips;
}

}  // namespace sublet::bench
