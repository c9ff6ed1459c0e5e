// Holds the parser against OCaml's: each gives the same verdict on a text, unless it has an addition of
// Sublet's.
//
//   SUBLET_MUTANTS  how many mutants are tried
//   SUBLET_SOURCES  a folder of OCaml files, which are tried whole and mutated, in place of the project's own

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>

#include "base/stack.h"
#include "fuzz/mutator.h"
#include "ocaml.h"
#include "syntax/parser.h"

namespace sublet::test {
namespace {

struct Sample {
  std::string text;
  bool is_interface = false;
};

enum class Reading : uint8_t { Ocaml, WithAdditions, Refused };

std::vector<Reading> readings_of_sublet(const std::vector<Sample>& samples) {
  std::vector<Reading> readings;
  run_on_large_stack([&] {
    Names names;
    syntax::Parser parser(names);
    syntax::Tree tree;
    for (const auto& [text, is_interface] : samples) {
      parser.open(text, {SourceId{0}, 0, size32(text)},
                  is_interface ? syntax::Grammar::Interface : syntax::Grammar::Implementation);
      // It reads on after an error, which tries the recovery too.
      Diagnostics diagnostics;
      while (parser.next(tree, diagnostics)) continue;
      const bool is_refused = std::ranges::any_of(
          diagnostics, [](const Diagnostic& diagnostic) { return diagnostic.code != Code::Unsupported; });
      readings.push_back(is_refused               ? Reading::Refused
                         : parser.has_additions() ? Reading::WithAdditions
                                                  : Reading::Ocaml);
    }
  });
  return readings;
}

/// A `y` for each that OCaml parses, and an `n` for each other.
std::string verdicts_of_ocaml(const std::vector<Sample>& samples) {
  std::string texts;
  for (const auto& [text, is_interface] : samples)
    texts += std::to_string(text.size()) + (is_interface ? " mli\n" : " ml\n") + text;
  const Scratch folder;
  folder.write("texts", texts);
  folder.write("verdicts.ml", read_text(project_root() / "tests/grammar/verdicts.ml"));
  const Outcome outcome = folder.run("ocaml -I +compiler-libs ocamlcommon.cma verdicts.ml texts answers");
  EXPECT_EQ(outcome.status, 0) << outcome.output;
  std::string answers = read_text(folder.path() / "answers");
  EXPECT_EQ(answers.size(), samples.size());
  answers.resize(samples.size());
  return answers;
}

/// Gives those that OCaml parses.
std::vector<Sample> expect_same_verdicts(const std::vector<Sample>& samples) {
  constexpr size_t kMostShown = 40;
  const std::string verdicts = verdicts_of_ocaml(samples);
  const std::vector<Reading> readings = readings_of_sublet(samples);
  std::vector<Sample> parsed;
  size_t disagreements = 0;
  for (size_t i = 0; i < samples.size(); ++i) {
    const bool parses = verdicts[i] == 'y';
    if (parses) parsed.push_back(samples[i]);
    if (parses != (readings[i] == Reading::Ocaml) && ++disagreements <= kMostShown)
      ADD_FAILURE() << (parses ? "only OCaml parses\n" : "only Sublet parses\n") << samples[i].text;
  }
  EXPECT_EQ(disagreements, 0U) << "of " << samples.size();
  return parsed;
}

std::vector<Sample> files_in(const std::vector<std::string>& folders) {
  std::vector<Sample> files;
  for (const std::string& folder : folders) {
    for (const std::string extension : {".ml", ".mli"}) {
      for (const std::string& path : project_files(folder, extension))
        files.push_back({read_text(project_root() / path), extension == ".mli"});
    }
  }
  return files;
}

/// The shorter an item, the more likely that its one change decides the verdict.
std::vector<Sample> short_items_of(const std::vector<Sample>& files) {
  constexpr size_t kLongest = 1000;
  std::vector<Sample> items;
  for (const Sample& file : files) {
    for (const std::string_view item : split_into_items(file.text)) {
      if (item.size() <= kLongest) items.push_back({std::string(item), file.is_interface});
    }
  }
  return items;
}

/// The second half are mutants of mutants that still parse.
void expect_same_verdicts_on_mutants(const std::vector<Sample>& files, size_t usual_count) {
  const char* asked = std::getenv("SUBLET_MUTANTS");
  const size_t count = (asked != nullptr ? std::stoul(asked) : usual_count) / 2;
  std::vector<Sample> parents = expect_same_verdicts(short_items_of(expect_same_verdicts(files)));
  Dice dice(1);
  for (int generation = 0; generation < 2; ++generation) {
    ASSERT_GE(parents.size(), 100U);
    std::vector<Sample> mutants;
    while (mutants.size() < count) {
      const Sample& parent = dice.one_of(parents);
      std::string text = mutate(parent.text, dice.one_of(parents).text, dice);
      if (text != parent.text) mutants.push_back({std::move(text), parent.is_interface});
    }
    parents = expect_same_verdicts(mutants);
    // Both verdicts must be common.
    EXPECT_THAT(parents.size(), testing::AllOf(testing::Gt(count / 10), testing::Lt(count * 9 / 10)));
  }
}

using Grammar = WithOcaml;

TEST_F(Grammar, ParsesEachConstruct) {
  const std::vector<Sample> files = {{read_text(project_root() / "tests/grammar/constructs.ml"), false},
                                     {read_text(project_root() / "tests/grammar/constructs.mli"), true}};
  const std::vector<Sample> items = short_items_of(files);
  ASSERT_GE(items.size(), 100U);
  EXPECT_EQ(expect_same_verdicts(files).size(), files.size());
  EXPECT_EQ(expect_same_verdicts(items).size(), items.size());
}

TEST_F(Grammar, AgreesOnMutantsOfEachConstruct) {
  expect_same_verdicts_on_mutants(files_in({"tests/grammar"}), 20'000);
}

TEST_F(Grammar, AgreesOnMutantsOfPrograms) {
  const char* sources = std::getenv("SUBLET_SOURCES");
  expect_same_verdicts_on_mutants(
      sources != nullptr ? files_in({sources}) : files_in({"tests/files", "examples", "stdlib"}), 6'000);
}

TEST_F(Grammar, TellsSubletsAdditionsApart) {
  const std::vector<Sample> samples = {
      {"val x : a | b"},        {"val x : a & b -> c"},     {"val x : 'a when a <: 'a"},
      {"val x : (a .. b) ref"}, {"val x : { a : b }"},      {"val x : [ ]"},
      {"val x : [ `A | .. ]"},  {"val x : 'a. 'a"},         {"let x : ('a <: b). c = d"},
      {"type t <: u"},          {"type t = { a : b; .. }"}, {"type t = ({ a : b })"},
      {"let x = {}"},           {"#use \"a.ml\" #quit"}};
  EXPECT_THAT(readings_of_sublet(samples), testing::Each(Reading::WithAdditions));
  EXPECT_EQ(verdicts_of_ocaml(samples), std::string(samples.size(), 'n'));
}

}  // namespace
}  // namespace sublet::test
