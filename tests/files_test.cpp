// Source files beside their expected output, and the commands in the docs. `scripts/test --update` rewrites
// both.

#include <gtest/gtest.h>

#include <algorithm>
#include <regex>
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
  for (std::string& examples : project_files("tests/papers", ".md")) all.push_back(std::move(examples));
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

std::vector<std::string> captures(const std::string& text, const char* pattern) {
  const std::regex expression(pattern);
  return {std::sregex_token_iterator(text.begin(), text.end(), expression, 1), {}};
}

bool has_heading(const std::string& page, const std::string& anchor) {
  return std::ranges::any_of(captures(page, R"(\n#+ (.*))"), [&](std::string heading) {
    std::erase_if(heading, [](unsigned char c) { return std::isalnum(c) == 0 && c != ' ' && c != '-'; });
    for (char& c : heading) c = c == ' ' ? '-' : static_cast<char>(std::tolower(c));
    return heading == anchor;
  });
}

TEST_P(Docs, NameOnlyWhatExists) {
  const fs::path path = project_root() / GetParam();
  const std::string page = read_text(path);
  for (const std::string& link : captures(page, R"(\w`?\]\(([-a-z0-9./#]+)\))")) {
    const size_t anchor = link.find('#');
    const fs::path target = anchor == 0 ? path : path.parent_path() / link.substr(0, anchor);
    ASSERT_TRUE(fs::exists(target)) << link;
    EXPECT_TRUE(anchor == std::string::npos || has_heading(read_text(target), link.substr(anchor + 1)))
        << link;
  }
  for (const std::string& file :
       captures(page, R"(`((?:src|tests|examples|grammar|scripts|bench)/[-\w./]*)`)"))
    EXPECT_TRUE(fs::exists(project_root() / file)) << file;
}

INSTANTIATE_TEST_SUITE_P(, Docs, testing::ValuesIn(pages()), name_of);

// The layout is up to the version of Graphviz, so only the labels are compared.
TEST(Pipeline, ThePictureIsOfTheExample) {
  const std::string command = captures(read_text(project_root() / "docs/pipeline.md"), R"(\n\$ (.*))").at(0);
  const std::string drawn = shell(project_root(), command + " --format dot | dot -Tsvg").output;
  const fs::path picture = project_root() / "docs/pipeline.svg";
  if (is_updating()) write_text(picture, drawn);
  const auto labels = [](const std::string& svg) {
    std::vector<std::string> all = captures(svg, R"(>([^<>]+)</text>)");
    std::ranges::sort(all);
    return all;
  };
  EXPECT_GT(labels(drawn).size(), 50U);
  EXPECT_EQ(labels(read_text(picture)), labels(drawn));
}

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
