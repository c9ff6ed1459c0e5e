#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include <iterator>
#include <set>
#include <sstream>

#include "base/unicode.h"
#include "sublet/render.h"
#include "support.h"

namespace sublet::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class Cli : public testing::Test {
 protected:
  Cli() {
    folder.write("good.ml", "let id x = x\n");
    folder.write("bad.ml", "let fine = 1\nlet bad = 1 + \"s\"\n");
  }
  [[nodiscard]] int status(const std::string& command) const { return folder.run(command).status; }
  [[nodiscard]] std::string output(const std::string& command) const { return folder.run(command).output; }
  [[nodiscard]] nlohmann::json json(const std::string& command) const {
    return nlohmann::json::parse(output(command + " --format json"));
  }

  Scratch folder;
};

TEST_F(Cli, ExitStatuses) {
  for (const char* command : {"check good.ml", "--help", "--version", "infer --help", "type subsumes int top",
                              "compare -e '[1; true]'"}) {
    EXPECT_EQ(status(std::string("sublet ") + command), 0) << command;
  }
  for (const char* command : {"check good.ml bad.ml", "check .", "compare bad.ml", "type subsumes top int",
                              "type promote --vars a 'int ->'"}) {
    EXPECT_EQ(status(std::string("sublet ") + command), 1) << command;
  }
  for (const char* command :
       {"", "chek good.ml", "infer", "infer good.ml -e 1", "infer --system no good.ml",
        "check absent.ml bad.ml", "infer .", "type", "type subsumes int", "infer -e 1 --with absent.ml"}) {
    EXPECT_EQ(status(std::string("sublet ") + command), 2) << command;
  }
}

TEST_F(Cli, APathIsOnlyText) {
  for (const std::string name : {"[id]", "[a,b]", "[]", "a,b", "++", "check", "infer", "{}", "%%", "-1"}) {
    folder.write(name + "/inner.ml", "let v = 1 + true");
    EXPECT_THAT(output("sublet check good.ml '" + name + "'"), testing::StartsWith(name + "/inner.ml:1:"));
    EXPECT_THAT(output("sublet check -I '" + name + "' -e Inner.v"),
                testing::StartsWith(name + "/inner.ml:1:"));
  }
}

TEST_F(Cli, TwoDashesEndTheOptions) {
  for (const char* name : {"-b.ml", "--help", "--", "-d/inner.ml"}) folder.write(name, "let v = 1");
  for (const char* command :
       {"check good.ml -- -b.ml -d --help --", "check -- good.ml -b.ml", "check good.ml --"})
    EXPECT_EQ(output(std::string("sublet ") + command), "") << command;
  EXPECT_EQ(output("sublet infer --system ml -- --help"), "val v : int\n");
  EXPECT_THAT(output("sublet explain good.ml -- id"), HasSubstr("'a -> 'a"));
  EXPECT_EQ(output("sublet type subsumes int -- top"), "yes\n");
  EXPECT_THAT(output("sublet infer good.ml -- --help"), HasSubstr("not expected: --help"));
  EXPECT_THAT(output("sublet check -b.ml"), HasSubstr("not expected: -b.ml"));
}

TEST_F(Cli, TheValueOfAnOptionIsOnlyText) {
  for (const char* name : {"-b.ml", "--/inner.ml"}) folder.write(name, "let v = 1");
  for (const char* options : {"-e -1", "-e-1", "--with -b.ml -e v", "--with=-b.ml -e v", "-I -- -e Inner.v"})
    EXPECT_EQ(output(std::string("sublet infer ") + options), "int\n") << options;
  EXPECT_EQ(output("sublet infer -e '[1,2]'"), "(int * int) list\n");
  EXPECT_THAT(output("sublet infer --with= good.ml"), HasSubstr("cannot read"));
}

TEST_F(Cli, ResultsAndMessagesGoToTheirOwnStreams) {
  EXPECT_EQ(output("sublet check good.ml"), "");
  EXPECT_EQ(output("sublet infer bad.ml 2>/dev/null"), "val fine : int\n");
  EXPECT_THAT(output("sublet infer bad.ml >/dev/null"),
              testing::StartsWith("bad.ml:2:15: error[mismatch]: "));
  EXPECT_THAT(output("sublet infer --stats good.ml >/dev/null"),
              testing::ContainsRegex("lets simplified +1\n"));
  EXPECT_THAT(output("sublet infer --stats --no-simplify good.ml"),
              testing::ContainsRegex("lets simplified +0\n"));
}

TEST_F(Cli, ReadsStandardInputExpressionsAndOddPaths) {
  EXPECT_EQ(output("echo 'let x = 1' | sublet infer -"), "val x : int\n");
  EXPECT_EQ(output("sublet infer -e '-1'"), "int\n");
  EXPECT_EQ(output("sublet infer -e 'id 1.' --with good.ml"), "float\n");
  folder.write("mes données/été.ml", "let x = y");
  EXPECT_THAT(output("sublet check 'mes données'"), HasSubstr("mes données/été.ml:1:9: error[unbound]"));
  EXPECT_THAT(output("sublet check absent.ml"), HasSubstr("absent.ml: No such file"));
}

TEST_F(Cli, AFolderIsCheckedWithItsInterfacesButNotItsBuildFiles) {
  folder.write("p/a.ml", "let x = 1");
  folder.write("p/a.mli", "val x : string");
  folder.write("p/_build/b.ml", "(");
  folder.write("p/.hidden/c.ml", "(");
  const nlohmann::json files = json("sublet check p")["files"];
  ASSERT_EQ(files.size(), 2U);
  EXPECT_EQ(files[0]["diagnostics"][0]["code"], "signature");
  EXPECT_EQ(files[0]["diagnostics"][0]["related"].back()["path"], "p/a.mli");
}

TEST_F(Cli, JsonHasTheDocumentedFields) {
  const nlohmann::json file = json("sublet infer bad.ml")["files"][0];
  EXPECT_EQ(file["values"], R"([{"name": "fine", "line": 1, "type": "int"}])"_json);
  const nlohmann::json& error = file["diagnostics"][0];
  EXPECT_EQ(error["severity"], "error");
  EXPECT_EQ(nlohmann::json({error["line"], error["column"], error["end_line"], error["end_column"]}),
            "[2, 15, 2, 18]"_json);
  EXPECT_TRUE(json("sublet check good.ml")["files"][0]["values"].empty());
  const nlohmann::json it = json("sublet compare -e '[1; true]'")["files"][0]["values"][0];
  EXPECT_EQ(it["name"], "it");
  EXPECT_EQ(it["types"], R"({"ml": null, "sub": "(bool | int) list"})"_json);
  EXPECT_EQ(it["verdict"], "only-sub");
}

TEST_F(Cli, UsersTextStaysText) {
  folder.write("odd\x1B\xFF.ml",
               "let x = 1 + \"\x1B[2J\xFF\xE2\x80\xAE\" (* padding, so that this is not taken for a binary "
               "file *)\nlet y = \"\xC0\" 1");
  EXPECT_EQ(json("sublet check odd*")["files"][0]["diagnostics"].size(), 2U);
  const std::string text = output("sublet check odd*");
  EXPECT_THAT(text, HasSubstr("\\x1B[2J\xC3\xBF\\u{202E}"));
  EXPECT_EQ(text.find('\x1B'), std::string::npos);
  EXPECT_EQ(text, to_valid_utf8(text));
}

TEST_F(Cli, MarksLineUpUnderTabsAndWideCharacters) {
  folder.write("wide.ml", "let x =\t(\"日本\", 1 + \"語\")");
  EXPECT_THAT(output("sublet check wide.ml"),
              HasSubstr(" 1 | let x = (\"日本\", 1 + \"語\")\n   |                      ^^^^\n"));
}

TEST_F(Cli, ALongLineIsCutAroundTheSpan) {
  folder.write("long.ml", "let x = " + repeated("1 + ", 500) + "true" + repeated(" + 1", 500));
  const std::string text = output("sublet check long.ml");
  EXPECT_THAT(text, testing::ContainsRegex("\\| \\.\\.\\.[1 +]+true[1 +]+\\.\\.\\.\n"));
  EXPECT_LT(text.size(), 400U);
}

TEST_F(Cli, StopsAtAHundredErrors) {
  folder.write("many.ml", repeated("let x = not 1\n", 130));
  const std::string text = output("sublet check many.ml");
  EXPECT_THAT(text, HasSubstr("many.ml:100:"));
  EXPECT_THAT(text, Not(HasSubstr("many.ml:101:")));
  EXPECT_THAT(text, HasSubstr("30 more errors"));
  EXPECT_EQ(json("sublet check many.ml")["files"][0]["diagnostics"].size(), 130U);
}

TEST_F(Cli, ColourOnlyOnATerminal) {
  const auto coloured = [&](const std::string& command) {
    return output(command).find('\x1B') != std::string::npos;
  };
  EXPECT_FALSE(coloured("sublet check bad.ml"));
  EXPECT_TRUE(coloured("sublet check bad.ml --color always"));
  EXPECT_TRUE(coloured("TERM=xterm NO_COLOR= script -qc 'sublet check bad.ml' /dev/null"));
  EXPECT_FALSE(coloured("TERM=xterm NO_COLOR=1 script -qc 'sublet check bad.ml' /dev/null"));
  EXPECT_FALSE(coloured("TERM=xterm script -qc 'sublet check bad.ml --color never' /dev/null"));
}

TEST_F(Cli, AClosedPipeIsSilentAndAFullDiskIsNot) {
  std::string large;
  for (int i = 0; i < 20'000; ++i) large += "let x" + std::to_string(i) + " = 1\n";
  folder.write("large.ml", large);
  EXPECT_EQ(output("{ sublet infer large.ml; echo $? >&2; } | head -c 0"), "0\n");
  EXPECT_THAT(output("sublet infer good.ml >/dev/full"), HasSubstr("cannot write the output"));
  EXPECT_EQ(status("sublet infer good.ml >/dev/full"), 2);
}

TEST(Jobs, DoNotChangeTheOutput) {
  std::string text;
  for (int copy = 0; copy < 30; ++copy) {
    for (const std::string& file : project_files("tests/files/sub", ".ml")) {
      text += "module M" + std::to_string(text.size()) + " = struct\n" + read_text(project_root() / file) +
              "end\nlet stray = )\n";
    }
  }
  ASSERT_GT(text.size(), 64U << 10U);
  const Scratch folder;
  folder.write("large.ml", text);
  for (const std::string command : {"sublet infer large.ml", "sublet compare large.ml --format json"}) {
    const Outcome alone = folder.run(command + " --jobs 1");
    EXPECT_EQ(alone.status, 1);
    EXPECT_TRUE(folder.run(command + " --jobs 2").output == alone.output);
  }
}

TEST(ComparisonTable, FitsATerminalAndLosesNothing) {
  const std::vector<Value> values =
      compare(source(read_text(project_root() / "examples/interpreter.ml") + "let self x = x x"))
          .files[0]
          .values;
  const auto count = [](const std::string& text, char c) { return std::count(text.begin(), text.end(), c); };
  const std::string unwrapped = render_comparison(values, std::nullopt);
  EXPECT_EQ(count(unwrapped, '\n'), values.size() + 5);
  for (const size_t width : {40U, 80U, 132U}) {
    const std::string table = render_comparison(values, width);
    EXPECT_EQ(count(table, '['), count(unwrapped, '['));
    std::istringstream lines(table);
    for (std::string line; std::getline(lines, line);) EXPECT_LE(display_width(line), width) << line;
  }
}

TEST(Packaging, TheManPageHasEveryCommandAndOption) {
  std::string page = read_text(project_root() / "packaging/sublet.1");
  std::erase(page, '\\');
  std::istringstream words(
      shell(project_root(),
            "for command in '' check infer compare explain repl lsp type 'type solve' 'type promote'; do "
            "sublet $command --help | grep -oE '^( {2,10}-[-a-zA-Z]+|  [a-z]+)'; done")
          .output);
  const std::set<std::string> names(std::istream_iterator<std::string>(words), {});
  EXPECT_GT(names.size(), 25);
  for (const std::string& name : names) EXPECT_THAT(page, testing::HasSubstr(name));
}

TEST(Packaging, BashCompletesCommandsOptionsAndChoices) {
  const auto completions = [](const std::string& words) {
    return shell(project_root(),
                 "bash -c '. packaging/completion.bash; COMP_WORDS=(sublet " + words +
                     "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _sublet; echo ${COMPREPLY[*]}'")
        .output;
  };
  EXPECT_EQ(completions("c"), "check compare\n");
  EXPECT_EQ(completions("type s"), "simplify subsumes solve\n");
  EXPECT_EQ(completions("type promote --v"), "--vars\n");
  EXPECT_EQ(completions("infer --system r"), "rank2\n");
  EXPECT_EQ(completions("infer a"), "\n");
}

TEST(Explain, UsersTextStaysTextInADrawing) {
  const Scratch scratch;
  scratch.write("a.ml", "let f x = x <|> `A; x &~ r.size");
  const Outcome outcome = scratch.run("sublet explain --open --format dot a.ml f | dot -Tsvg");
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.output,
              testing::AllOf(testing::HasSubstr(">&lt;|&gt;<"), testing::HasSubstr(">&amp;~<")));
}

TEST(Explain, GraphvizTakesTheLabelsOfALargeType) {
  std::string tags = "let f = function ";
  for (int i = 0; i < 1500; ++i) tags += "| `Tag_number_" + std::to_string(i) + " -> 1 ";
  const Scratch scratch;
  for (const std::string& text :
       {tags, "let f r = r." + repeated("x", 20'000), "let f = ( " + repeated("&", 20'000) + " )"}) {
    scratch.write("a.ml", text);
    const Outcome outcome = scratch.run("sublet explain --open --format dot a.ml f | dot -Tsvg");
    EXPECT_EQ(outcome.status, 0) << outcome.output.substr(0, 200);
    EXPECT_THAT(outcome.output, HasSubstr("shows the rest"));
  }
}

}  // namespace
}  // namespace sublet::test
