#include "mutator.h"

#include <algorithm>
#include <cstdint>

namespace sublet::test {
namespace {

// The text is cut by rough rules of its own, not by Sublet's scanner, so that no fault of that can hide
// itself.

constexpr std::string_view kBlanks = " \t\r\n\f";
constexpr std::string_view kSymbols = "!$%&*+-./:<=>?@^|~#";
constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_'";

/// What is inserted, separated by `§`: a token of each kind, some that are faulty, and short phrases.
constexpr std::string_view kVocabulary =
    "and§as§assert§begin§class§constraint§do§done§downto§else§end§exception§external§false§for§fun§function§"
    "functor§if§in§include§inherit§initializer§lazy§let§match§method§module§mutable§new§nonrec§object§of§open"
    "§"
    "or§private§rec§sig§struct§then§to§true§try§type§val§virtual§when§while§with§mod§lsl§"
    "(§)§[§]§{§}§[|§|]§[<§[>§{<§>}§>]§[@§[@@§[@@@§[%§[%%§_§`§'§,§;§;;§:§:>§.§..§->§|§#§~§?§<-§::§:=§"
    "||§&§&&§=§<§>§<:§<>§!=§@§^§+§-§+.§-.§+=§++§+!§!-§*§%§/§**§##§!§!!§~-§.%§.~§let*§and*§"
    "x§f§t§int§list§_x§A§M§Some§M.§'a§'let§`A§~l:§?l:§~l§?l§~in:§l:§%e§"
    "0§1l§0x1F§1.§1e3§1z§1.5e+3z§0b12§'c'§'\\n'§'\\300'§\"s\"§\"%d\"§\"\\u{}\"§\"\\u{D800}\"§\"\\o400\"§"
    "{|s|}§{%e|s|}§{%%e|s|}§(* c *)§\n# 1 \"f\"\n§# 1 \"f\"§"
    "()§[]§(::)§( + )§( .%() )§[@a]§[@@a]§[@@@a]§[@@pure]§[%e]§[%%e]§(type a)§'a.§: t§:> t§.x§.(0)§.M.%(0)§"
    "F(X).§(X : S)§(module M)§(val x)§with type t = u§object end§let x = 1 in§fun x ->§ref []§{ x = 1 }§"
    "top§bot§string§unit§bool§ref§array§option§None§ignore§raise§fst§List.map§Array.make§Hashtbl.create§"
    "Printf.printf§\"%a\"§\f";

/// A token, or a comment, with the blanks before it.
struct Word {
  std::string_view blanks;
  std::string_view text;
};

/// The words from `begin` up to `end`.
struct Stretch {
  size_t begin = 0;
  size_t end = 0;
};

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

size_t length_of_string(std::string_view text) {
  size_t at = 1;
  while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
  return at + 1;
}

size_t length_of_comment(std::string_view text) {
  size_t at = 2;
  for (size_t depth = 1; depth > 0 && at < text.size(); ++at) {
    const std::string_view pair = text.substr(at, 2);
    if (pair == "(*") ++depth;
    if (pair == "*)") --depth;
    if (pair == "(*" || pair == "*)") ++at;
  }
  return at;
}

/// It may be more than the size of `text`.
size_t length_of_word(std::string_view text) {
  if (text.starts_with('"')) return length_of_string(text);
  if (text.starts_with("(*")) return length_of_comment(text);
  if (text.starts_with("'\\")) return std::min(text.find('\'', 3), text.size()) + 1;
  if (text.starts_with('\'') && text.size() > 2 && text[2] == '\'') return 3;
  for (const std::string_view bracket :
       {"[@@@", "[@@", "[@", "[%%", "[%", "[|", "|]", "[<", "[>", "{<", ">}", ";;"}) {
    if (text.starts_with(bracket)) return bracket.size();
  }
  for (const std::string_view kind : {kLetters, kSymbols}) {
    if (kind.find(text[0]) != std::string_view::npos) return text.find_first_not_of(kind);
  }
  return 1;
}

class Words {
 public:
  /// The last word has no text, so there is always one.
  explicit Words(std::string_view text) {
    do {
      const size_t start = std::min(text.find_first_not_of(kBlanks), text.size());
      const std::string_view rest = text.substr(start);
      words_.push_back({text.substr(0, start), rest.substr(0, rest.empty() ? 0 : length_of_word(rest))});
      text = rest.substr(words_.back().text.size());
    } while (!words_.back().text.empty());
  }

  [[nodiscard]] size_t size() const { return words_.size(); }
  const Word& operator[](size_t at) const { return words_[at]; }

  [[nodiscard]] bool starts_item(size_t at) const {
    return (at == 0 || words_[at].blanks.ends_with('\n')) &&
           is_one_of(words_[at].text, {"let", "type", "exception", "val", "external", "open", "include",
                                       "module", "class", "[@@@", "[%%"});
  }

  /// The word at `at`, with all up to its partner if it opens a group.
  [[nodiscard]] Stretch group(size_t at) const {
    size_t end = at;
    for (size_t depth = 0; end < size() && (end == at || depth > 0); ++end) {
      const std::string_view word = words_[end].text;
      if (word.starts_with('[') ||
          is_one_of(word, {"(", "{", "{<", "begin", "struct", "sig", "object", "do"}))
        ++depth;
      if (depth > 0 && is_one_of(word, {")", "]", "|]", "}", ">}", "end", "done"})) --depth;
    }
    return {at, end};
  }

  /// A few groups in a row, from `at` on.
  [[nodiscard]] Stretch groups(size_t at, size_t count) const {
    size_t end = at;
    for (; count > 0 && end < size(); --count) end = group(end).end;
    return {at, end};
  }

  [[nodiscard]] Stretch item_around(size_t at) const {
    Stretch item{at, at + 1};
    while (item.begin > 0 && !starts_item(item.begin)) --item.begin;
    while (item.end < size() && !starts_item(item.end)) ++item.end;
    return item;
  }

  [[nodiscard]] std::string text(Stretch stretch) const {
    std::string text;
    for (size_t at = stretch.begin; at < stretch.end; ++at)
      text.append(words_[at].blanks).append(words_[at].text);
    return text;
  }

  /// The whole text, with `replacement` in place of `stretch`. Nothing is joined into one token by it.
  [[nodiscard]] std::string with(Stretch stretch, const std::string& replacement) const {
    const std::string rest = text({stretch.end, size()});
    return text({0, stretch.begin}) + apart(replacement) + apart(rest);
  }

  static std::string apart(const std::string& text) {
    return text.empty() || kBlanks.find(text[0]) != std::string_view::npos ? text : ' ' + text;
  }

 private:
  std::vector<Word> words_;
};

std::string any_word(Dice& dice) {
  static const std::vector<std::string> vocabulary = [] {
    constexpr std::string_view kSeparator = "§";
    std::vector<std::string> words;
    for (size_t begin = 0; begin < kVocabulary.size(); begin += words.back().size() + kSeparator.size())
      words.emplace_back(kVocabulary.substr(begin, kVocabulary.find(kSeparator, begin) - begin));
    return words;
  }();
  return dice.one_of(vocabulary);
}

enum class Grain : uint8_t { Token, Groups, Item };

Stretch any_stretch(const Words& words, Grain grain, Dice& dice) {
  constexpr size_t kMostGroups = 3;
  const size_t at = dice.below(words.size());
  if (grain == Grain::Token) return {at, at + 1};
  return grain == Grain::Groups ? words.groups(at, 1 + dice.below(kMostGroups)) : words.item_around(at);
}

/// Another of the names of the same sort in `words`. The result mostly parses, and has other types.
std::string with_another_name(const Words& words, size_t at, Dice& dice) {
  const auto sort = [&](size_t index) {
    const std::string_view word = words[index].text;
    const bool is_name =
        !word.empty() && word.size() < 3 && !is_one_of(word, {"as", "do", "if", "in", "of", "to"});
    return !is_name ? 0 : word[0] >= 'a' && word[0] <= 'z' ? 1 : word[0] >= 'A' && word[0] <= 'Z' ? 2 : 0;
  };
  while (at + 1 < words.size() && sort(at) == 0) ++at;
  std::vector<std::string_view> names;
  for (size_t other = 0; other < words.size(); ++other) {
    if (sort(other) == sort(at)) names.push_back(words[other].text);
  }
  return words.with({at, at + 1}, std::string(words[at].blanks).append(dice.one_of(names)));
}

enum class Change : uint8_t { Delete, Duplicate, Swap, Replace, Insert, Graft, Wrap, Join, Rename };

}  // namespace

std::string mutate(std::string_view text, std::string_view donor, Dice& dice) {
  using enum Change;
  const Words words(text);
  const Grain grain =
      dice.one_of({Grain::Token, Grain::Token, Grain::Token, Grain::Groups, Grain::Groups, Grain::Item});
  const Stretch part = any_stretch(words, grain, dice);
  const Stretch gap{part.begin, part.begin};
  switch (dice.one_of({Delete, Duplicate, Swap, Replace, Replace, Insert, Insert, Insert, Graft, Graft, Wrap,
                       Join, Rename})) {
    case Delete: return words.with(part, "");
    case Duplicate: return words.with(gap, words.text(part));
    case Swap: {
      const Stretch next = grain == Grain::Token ? Stretch{part.end, std::min(part.end + 1, words.size())}
                                                 : words.groups(part.end, 1);
      return words.with({part.begin, next.end}, words.text(next) + Words::apart(words.text(part)));
    }
    case Replace: return words.with({part.begin, part.begin + 1}, any_word(dice));
    case Insert: return words.with(gap, any_word(dice));
    case Graft: {
      const Words other(donor);
      const std::string graft = other.text(any_stretch(other, grain, dice));
      return words.with(dice.one_in(2) ? gap : part, graft);
    }
    case Wrap: {
      const auto [opening, closing] =
          dice.one_of<std::pair<const char*, const char*>>({{"( ", " )"},
                                                            {"( ", " )"},
                                                            {"[ ", " ]"},
                                                            {"{ ", " }"},
                                                            {"begin ", " end"},
                                                            {"[@a ", " ]"},
                                                            {"\nmodule M = struct ", " end"}});
      return words.with(part, opening + words.text(part) + closing);
    }
    case Join:
      return words.text({0, part.begin}).append(words[part.begin].text) +
             words.text({part.begin + 1, words.size()});
    case Rename: return with_another_name(words, part.begin, dice);
  }
  return std::string(text);
}

std::vector<std::string_view> split_into_items(std::string_view text) {
  const Words words(text);
  std::vector<std::string_view> items;
  size_t begin = 0;
  for (size_t at = 1; at < words.size(); ++at) {
    if (!words.starts_item(at) && at + 1 < words.size()) continue;
    const size_t end = words[at].text.data() - text.data();
    items.push_back(text.substr(begin, end - begin));
    begin = end;
  }
  return items;
}

}  // namespace sublet::test
