// Source files beside their expected output, and the commands in the docs. `scripts/test --update` rewrites
// both.

#include <gtest/gtest.h>

#include <sstream>

#include "base/diagnostic.h"
#include "support.h"

namespace sublet::test {
namespace {

namespace fs = std::filesystem;

void expect_file(const fs::path& path, const std::string& actual) {
  if (is_updating()) write_text(path, actual);
  EXPECT_EQ(read_text(path), actual) << path
                                     << " is out of date; if the change is meant, run scripts/test --update";
}

std::string name_of(const testing::TestParamInfo<std::string>& info) { return test_name(info.param); }

/// The command is `sublet infer`, or what a first line `(* sublet … *)` says.
std::string transcript(const fs::path& file, std::string command) {
  const std::string text = read_text(file);
  if (text.starts_with("(* sublet ")) command = text.substr(3, text.find(" *)") - 3);
  const Outcome outcome = shell(file.parent_path(), command + " " + file.filename().string());
  // Or `--update` would make a crash the expected output.
  EXPECT_LE(outcome.status, 1) << outcome.output;
  return outcome.output + "[exit " + std::to_string(outcome.status) + "]\n";
}

class Transcripts : public testing::TestWithParam<std::string> {};

TEST_P(Transcripts, Output) {
  const fs::path file = project_root() / GetParam();
  expect_file(fs::path(file).replace_extension(".out"), transcript(file, "sublet infer"));
}

INSTANTIATE_TEST_SUITE_P(, Transcripts, testing::ValuesIn(project_files("tests/files", ".ml")), name_of);

class Examples : public testing::TestWithParam<std::string> {};

TEST_P(Examples, AreWellTypedAndCompare) {
  const fs::path file = project_root() / GetParam();
  const std::string output = transcript(file, "sublet compare");
  EXPECT_TRUE(output.ends_with("[exit 0]\n"));
  expect_file(project_root() / "tests/files/examples" / file.filename().replace_extension(".out"), output);
}

std::vector<std::string> examples() {
  std::vector<std::string> all = project_files("examples", ".ml");
  std::erase_if(all, [](const std::string& file) { return fs::path(file).parent_path() != "examples"; });
  return all;
}

INSTANTIATE_TEST_SUITE_P(, Examples, testing::ValuesIn(examples()), name_of);

std::vector<std::string> pages() {
  std::vector<std::string> all = project_files("docs", ".md");
  all.emplace_back("README.md");
  return all;
}

class Docs : public testing::TestWithParam<std::string> {};

// In a `console` block, a line that starts with `$ ` is run from the project's root, and the rest is its
// output.
TEST_P(Docs, ShowRealOutput) {
  std::istringstream page(read_text(project_root() / GetParam()));
  std::string actual;
  bool in_console = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("```")) in_console = line == "```console";
    if (!in_console || line.starts_with("```") || line.starts_with("$ ")) actual += line + "\n";
    if (!in_console || !line.starts_with("$ ")) continue;
    const std::string wrapper = "$ scripts/run";
    actual += shell(project_root(),
                    line.starts_with(wrapper) ? "sublet" + line.substr(wrapper.size()) : line.substr(2))
                  .output;
  }
  expect_file(project_root() / GetParam(), actual);
}

INSTANTIATE_TEST_SUITE_P(, Docs, testing::ValuesIn(pages()), name_of);

TEST(Diagnostics, EachCodeHasAnExampleUnderItsHeading) {
  const std::string page = read_text(project_root() / "docs/diagnostics.md");
  for (uint8_t number = 0; !code_name(static_cast<Code>(number)).empty(); ++number) {
    const std::string name(code_name(static_cast<Code>(number)));
    const size_t heading = page.find("### `" + name + "`");
    ASSERT_NE(heading, std::string::npos) << name;
    EXPECT_LT(page.find("[" + name + "]: ", heading), page.find("\n##", heading)) << name;
  }
}

}  // namespace
}  // namespace sublet::test
