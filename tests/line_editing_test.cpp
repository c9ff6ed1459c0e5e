#include <gmock/gmock.h>

#include <csignal>

#include "support.h"
#include "terminal.h"

namespace sublet::test {
namespace {

/// A toplevel on a terminal, which waits at its prompt.
class Prompt : public Terminal {
 public:
  explicit Prompt(const Scratch& home, const std::string& variables = "")
      : Terminal(home.path(), "exec env " + variables + " sublet repl") {
    EXPECT_TRUE(shows("\n# ")) << screen;
  }

  testing::AssertionResult answers(std::string_view keys, std::string_view answer) {
    type(keys);
    return shows(answer) && shows("# ") ? testing::AssertionSuccess() : testing::AssertionFailure() << screen;
  }
};

constexpr const char* kHistoryFile = ".local/state/sublet/history";

/// Without the line that names the format.
std::string history_in(const Scratch& home) {
  const std::string text = read_text(home.path() / kHistoryFile);
  EXPECT_THAT(text, testing::StartsWith("_HiStOrY_V2_\n"));
  return text.substr(text.find('\n') + 1);
}

TEST(LineEditing, CompletesAbandonsAndRecalls) {
  const Scratch home;
  Prompt first(home);
  ASSERT_TRUE(first.answers("let quantity = 1;;\r", "val quantity : int"));
  first.type("let lost = (\r");
  ASSERT_TRUE(first.shows("\n  "));
  first.type("more");
  ASSERT_TRUE(first.shows("more"));
  ASSERT_TRUE(first.answers("\x03", "\n"));
  ASSERT_TRUE(first.answers("List.fold_\t", "List.fold_right2"));
  ASSERT_TRUE(first.answers("\x15List.rev_m\t succ [quan\t];;\r", "- : int list"));
  first.type("\x04");
  EXPECT_EQ(first.status(), 0);

  EXPECT_TRUE(Prompt(home).answers("\x10\r", "there is no value `quantity`"));
}

TEST(LineEditing, ATabThatCompletesNothingIsKept) {
  const Scratch home;
  Prompt prompt(home);
  ASSERT_TRUE(prompt.answers("\tlet\tf\tx=\tx,\"prerr_endl\t\";;\r", "val f :"));
  ASSERT_TRUE(prompt.answers("\x1B[200~let\tprerr_endl\t=\r\t1;;\x1B[201~\r", "val prerr_endl : int"));
  ASSERT_TRUE(prompt.answers("print_endl\t;;\r", "- : string -> unit"));
  EXPECT_EQ(history_in(home),
            "\\011let\\011f\\011x=\\011x,\"prerr_endl\\011\";;\nlet\\011prerr_endl\\011=\n\\0111;;\nprint_"
            "endline;;\n");
}

TEST(LineEditing, LettersNeedNoLocale) {
  for (const char* variables : {"LC_ALL=C", "LC_ALL= LC_CTYPE= LANG=", "LC_ALL=xx_XX.UTF-8"}) {
    const Scratch home;
    Prompt prompt(home, variables);
    // One Backspace takes a whole letter.
    EXPECT_TRUE(prompt.answers("\"é→ü\x7F\" + 1;;\r", "1 | \"é→\" + 1")) << variables;
    EXPECT_TRUE(Prompt(home, variables).answers("\x10\r", "1 | \"é→\" + 1")) << variables;
  }
}

TEST(LineEditing, SpecialKeysInsertNothing) {
  const Scratch home;
  Prompt prompt(home);
  std::string expected;
  for (const auto& [keys, line] : std::vector<std::pair<std::string, std::string>>{
           {"11+22\x1B[1;5D3", "11+322"},                       // Ctrl-Left
           {"11+22\x1B[1;3D\x1B\x1B[D4\x1B[1;5C5", "4115+22"},  // Alt-Left in two forms, Ctrl-Right
           {"12\x1B[H3\x1B[F4\x1B[1~5\x1B[4~6\x1BOH7\x1BOF8", "75312468"},  // Home and End in three forms
           {"12+34+5\x1B[H\x1B[3~\x1B[C\x1B[3;5~", "2+5"},                  // Delete, Ctrl-Delete
           {"12\x1B[1;2D3", "132"},                                         // Shift-Left
           {"1\x1B[15~\x1BOP\x1B[5~\x1B[6;5~\x1B[2~\x1B[Z\x1B[24;2~\x1B[[A2", "12"}}) {
    ASSERT_TRUE(prompt.answers(keys + "\x05;;\r", "- : int"));
    expected += line + ";;\n";
  }
  EXPECT_EQ(history_in(home), expected);
}

TEST(LineEditing, TheTerminalStopsMarkingPastesWhenTheToplevelIsEnded) {
  const Scratch home;
  Prompt left(home);
  EXPECT_THAT(left.screen, testing::HasSubstr("\x1B[?2004h"));
  left.type("#quit\r");
  EXPECT_TRUE(left.shows("\x1B[?2004l"));
  Prompt ended(home);
  ended.send_signal(SIGTERM);
  EXPECT_TRUE(ended.shows("\x1B[?2004l"));
}

TEST(History, OutlastsASignal) {
  const Scratch home;
  for (const int signal : {SIGHUP, SIGKILL}) {
    Prompt prompt(home);
    ASSERT_TRUE(prompt.answers(std::to_string(signal) + ";;\r", "- : int"));
    prompt.send_signal(signal);
    EXPECT_EQ(prompt.status(), -1);
  }
  EXPECT_EQ(history_in(home), "1;;\n9;;\n");
}

TEST(History, TwoToplevelsKeepEachOthersLines) {
  const Scratch home;
  Prompt first(home);
  Prompt second(home);
  ASSERT_TRUE(first.answers("1;;\r", "- : int"));
  ASSERT_TRUE(second.answers("2;;\r", "- : int"));
  ASSERT_TRUE(first.answers("3;;\r", "- : int"));
  for (Prompt* prompt : {&first, &second}) {
    prompt->type("\x04");
    EXPECT_EQ(prompt->status(), 0);
  }
  EXPECT_EQ(history_in(home), "1;;\n2;;\n3;;\n");
}

TEST(History, AFullFileOfTheFirstReleaseOpensWhole) {
  const Scratch home;
  std::string lines = "let\\040oldest\\040=\\040\"\\134\\134é\"\\040+\\0401;;\n";
  for (int i = 1; i < 1000; ++i) lines += std::to_string(i) + ";;\n";
  home.write(kHistoryFile, "_HiStOrY_V2_\n" + lines);
  Prompt prompt(home, "LC_ALL=C.UTF-8");
  // Each key is answered, and the answers must be read.
  for (int i = 999; i > 0; i -= 111) {
    prompt.type(repeated("\x10", 111) + "\x0C");
    ASSERT_TRUE(prompt.shows("# " + std::to_string(i - 110) + ";;"));
  }
  EXPECT_TRUE(prompt.answers("\x10\r", "1 | let oldest = \"\\\\é\" + 1;;"));
  EXPECT_THAT(history_in(home), testing::StartsWith(lines + "let\\040oldest"));
}

TEST(History, AFileThatHasGrownKeepsItsNewestLines) {
  const Scratch home;
  std::string lines;
  for (int i = 1; i <= 2500; ++i) lines += std::to_string(i) + ";;\n";
  home.write(kHistoryFile, "_HiStOrY_V2_\n" + lines);
  const Prompt prompt(home);
  EXPECT_EQ(history_in(home), lines.substr(lines.find("\n1501;;") + 1));
}

TEST(History, NeedsNoFile) {
  const Scratch home;
  home.write(".local", "");
  Prompt prompt(home);
  ASSERT_TRUE(prompt.answers("let one = 1;;\r", "val one"));
  EXPECT_TRUE(prompt.answers("\x10\r", "val one"));
}

}  // namespace
}  // namespace sublet::test
