// Nothing depends on how a program is spaced, or on how long its names are.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <regex>

#include "../support.h"
#include "plain_programs.h"
#include "sublet/render.h"

namespace sublet::test {
namespace {

/// Makes the values, modules, constructors, fields and labels of the programs longer, each by its own amount.
class Renamer {
 public:
  explicit Renamer(Dice& dice) : dice_(dice) {}

  std::string operator()(const std::string& text) {
    static const std::regex name(
        R"(\b([xM]\d+|Same|Other|Wrap|Hidden|same|old|hidden|take_old|two|mixed)\b)");
    std::string changed;
    auto rest = text.begin();
    for (std::smatch found; std::regex_search(rest, text.end(), found, name); rest = found[0].second) {
      const auto [suffix, is_new] = suffixes_.try_emplace(found.str());
      if (is_new) suffix->second = repeated(std::string(kSuffix), dice_.below(12));
      changed += found.prefix().str() + found.str() + suffix->second;
    }
    return changed.append(rest, text.end());
  }

  static std::string restored(std::string text) {
    for (size_t at = text.find(kSuffix); at != std::string::npos; at = text.find(kSuffix, at))
      text.erase(at, kSuffix.size());
    return text;
  }

 private:
  static constexpr std::string_view kSuffix = "'_long";

  Dice& dice_;
  std::map<std::string, std::string> suffixes_;
};

std::string respaced(const std::string& text, Dice& dice) {
  std::string changed;
  bool is_in_string = false;
  for (const char letter : text) {
    if (letter == '"') is_in_string = !is_in_string;
    changed += letter;
    if (letter == ' ' && !is_in_string && dice.one_in(3))
      changed += repeated(dice.one_of({" ", "\n ", "\t", "(* a comment *) "}), 1 + dice.below(20));
  }
  return changed;
}

/// The codes of its messages, and its types.
std::string outcome(const std::string& prelude, const std::string& text, TypeSystem system) {
  const Report report =
      infer(source(text), {.system = system, .jobs = 1, .with = SourceText{"prelude.ml", prelude}});
  std::string all;
  for (const FileReport& file : report.files) {
    for (const Message& message : file.messages) all += message.code + "\n";
    for (const Value& value : file.values) all += fmt::format("{} : {}\n", value.name, value.type);
  }
  return Renamer::restored(all);
}

TEST(Spacing, AndNamesChangeNoVerdictAndNoType) {
  const size_t programs = number_asked_for("SUBLET_PROGRAMS", 1200);
  const std::string prelude = plain_prelude();
  Dice dice(number_asked_for("SUBLET_SEED", 1));
  Renamer rename(dice);
  const std::string renamed_prelude = rename(prelude);
  size_t with_shadowed_names = 0;
  for (size_t i = 0; i < programs && !HasFailure(); ++i) {
    const std::string text = draw_plain_program(dice);
    const std::string changed = respaced(rename(text), dice);
    const TypeSystem system =
        dice.one_of({TypeSystem::Sub, TypeSystem::Ml, TypeSystem::Rank2, TypeSystem::Helly});
    const std::string expected = outcome(prelude, text, system);
    EXPECT_EQ(outcome(renamed_prelude, changed, system), expected) << system_name(system) << "\n"
                                                                   << text << changed;
    if (text.find("Same") != std::string::npos && expected.find("old") != std::string::npos)
      ++with_shadowed_names;
  }
  EXPECT_GT(with_shadowed_names * 200, programs);
}

}  // namespace
}  // namespace sublet::test
