#include <fmt/format.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "dice.h"
#include "lsp/buffer.h"
#include "support.h"

namespace sublet::test {
namespace {

using Json = nlohmann::json;
using testing::ElementsAre;

Json point(int line, int character) { return {{"line", line}, {"character", character}}; }
Json range(int line, int from, int to) { return {{"start", point(line, from)}, {"end", point(line, to)}}; }

/// Writes a whole conversation, and then reads the server's side of it.
class Client {
 public:
  explicit Client(const Json& capabilities = Json::object(), std::string flags = "")
      : flags_(std::move(flags)) {
    request("initialize", {{"capabilities", capabilities}, {"rootUri", uri("")}});
  }

  [[nodiscard]] std::string uri(const std::string& name) const {
    return name.find(':') != std::string::npos ? name : "file://" + scratch.path().string() + "/" + name;
  }
  void send(const std::string& body) {
    input += fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
  }
  void notify(const std::string& method, const Json& parameters) {
    send(Json{{"jsonrpc", "2.0"}, {"method", method}, {"params", parameters}}.dump());
  }
  int request(const std::string& method, const Json& parameters) {
    send(Json{{"jsonrpc", "2.0"}, {"id", ++requests_}, {"method", method}, {"params", parameters}}.dump());
    return requests_;
  }
  int ask(const std::string& feature, const std::string& name, Json parameters = Json::object()) {
    parameters["textDocument"] = {{"uri", uri(name)}};
    return request("textDocument/" + feature, parameters);
  }
  void open(const std::string& name, const std::string& text, const std::string& language = "ocaml") {
    notify(
        "textDocument/didOpen",
        {{"textDocument", {{"uri", uri(name)}, {"version", 1}, {"languageId", language}, {"text", text}}}});
  }
  void change(const std::string& name, const Json& where, const std::string& text) {
    notify("textDocument/didChange", {{"textDocument", {{"uri", uri(name)}, {"version", 2}}},
                                      {"contentChanges", {{{"range", where}, {"text", text}}}}});
  }

  void finish() {
    request("shutdown", nullptr);
    notify("exit", nullptr);
    scratch.write("input", input);
    const Outcome outcome = scratch.run("sublet lsp " + flags_ + " <input");
    EXPECT_EQ(outcome.status, 0);
    for (size_t at = 0; at < outcome.output.size();) {
      const size_t length =
          std::stoul(outcome.output.substr(at + std::string_view("Content-Length: ").size(), 12));
      at = outcome.output.find("\r\n\r\n", at) + 4;
      messages.push_back(Json::parse(outcome.output.substr(at, length)));
      at += length;
    }
  }

  [[nodiscard]] Json answer(int id) const {
    return *std::ranges::find_if(messages,
                                 [&](const Json& message) { return message.value("id", Json()) == id; });
  }
  [[nodiscard]] Json result(int id) const { return answer(id).at("result"); }
  /// The parameters of each of the server's own messages with this method.
  [[nodiscard]] std::vector<Json> sent(const std::string& method) const {
    std::vector<Json> all;
    for (const Json& message : messages) {
      if (message.value("method", "") == method) all.push_back(message.value("params", Json()));
    }
    return all;
  }
  /// The first code of each list that was published for a file, or "none", without repeats.
  [[nodiscard]] std::vector<std::string> first_codes(const std::string& name) const {
    std::vector<std::string> codes;
    for (const Json& list : diagnostics(name)) codes.push_back(list.empty() ? "none" : list[0]["code"]);
    codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
    return codes;
  }
  /// Each list that was published for a file.
  [[nodiscard]] std::vector<Json> diagnostics(const std::string& name) const {
    std::vector<Json> lists;
    for (const Json& message : messages) {
      if (message.value("method", "") == "textDocument/publishDiagnostics" &&
          message["params"]["uri"] == uri(name))
        lists.push_back(message["params"]["diagnostics"]);
    }
    return lists;
  }

  Scratch scratch;
  std::string input;
  std::vector<Json> messages;

 private:
  std::string flags_;
  int requests_ = 0;
};

/// Those of a client that has all that the server can use.
Json every_capability() {
  return Json::parse(R"({
    "workspace": {"applyEdit": true, "workspaceEdit": {"documentChanges": true}, "inlayHint": {"refreshSupport": true}},
    "textDocument": {
      "publishDiagnostics": {"relatedInformation": true, "tagSupport": {"valueSet": [1]}},
      "hover": {"contentFormat": ["markdown", "plaintext"]},
      "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [22, 23]}},
      "signatureHelp": {"signatureInformation": {"parameterInformation": {"labelOffsetSupport": true}}},
      "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}}}})");
}

TEST(Lsp, CountsInUtf16AndFollowsEdits) {
  Client client;
  client.open("a%20b.ml", "let f x = (\"😀é\", x + 1)\r\nlet y = (\"😀\", f true)\r\n");
  client.change("a%20b.ml", range(1, 17, 21), "2");
  const int hover = client.ask("hover", "a%20b.ml", {{"position", point(0, 18)}});
  const int definition = client.ask("definition", "a%20b.ml", {{"position", point(1, 15)}});
  const int nothing = client.ask("hover", "a%20b.ml", {{"position", point(90, 90)}});
  client.finish();
  const std::vector<Json> lists = client.diagnostics("a%20b.ml");
  ASSERT_THAT(lists, ElementsAre(testing::SizeIs(1), testing::SizeIs(0)));
  EXPECT_EQ(lists[0][0]["range"], range(1, 17, 21));
  EXPECT_EQ(lists[0][0]["code"], "mismatch");
  EXPECT_EQ(lists[0][0]["relatedInformation"][0]["location"]["range"], range(0, 18, 19));
  EXPECT_EQ(client.result(hover)["contents"]["value"], "x : int");
  EXPECT_EQ(client.result(definition), (Json{{"uri", client.uri("a%20b.ml")}, {"range", range(0, 4, 5)}}));
  EXPECT_TRUE(client.result(nothing).is_null());
}

TEST(Lsp, ListsSymbolsAndHints) {
  Client client(every_capability());
  client.open(
      "a.ml",
      "type t = A | B\nlet inc x = x + 1\nmodule M = struct let s = \"\" end\nlet n : int = 1\nlet far = ()");
  const int symbols = client.ask("documentSymbol", "a.ml");
  const int hints =
      client.ask("inlayHint", "a.ml", {{"range", {{"start", point(0, 0)}, {"end", point(3, 5)}}}});
  client.finish();
  std::vector<std::string> names;
  for (const Json& symbol : client.result(symbols)) {
    names.push_back(symbol["name"]);
    for (const Json& child : symbol.value("children", Json::array()))
      names.back() += "." + child["name"].get<std::string>();
  }
  EXPECT_THAT(names, ElementsAre("t.A.B", "inc", "M.s", "n", "far"));
  EXPECT_EQ(client.result(symbols)[1]["range"], range(1, 0, 17));
  ASSERT_EQ(client.result(hints).size(), 2);
  EXPECT_EQ(client.result(hints)[0]["label"], ": int -> int");
  EXPECT_EQ(client.result(hints)[1]["position"], point(2, 23));
}

TEST(Lsp, AnUnsavedBufferCountsForItsUsers) {
  Client client;
  client.scratch.write("util.ml", "let one = 1");
  client.open("main.ml", "let n = Util.one + Fresh.two");
  const auto settle = [&] { return client.ask("definition", "main.ml", {{"position", point(0, 14)}}); };
  const int on_disk = settle();
  client.open("fresh.ml", "let two = 2");
  client.open("util.ml", "let one = 1");
  settle();
  client.change("util.ml", range(0, 10, 11), "true");
  settle();
  client.notify("textDocument/didClose", {{"textDocument", {{"uri", client.uri("util.ml")}}}});
  client.finish();
  EXPECT_THAT(client.first_codes("main.ml"), ElementsAre("unbound", "none", "mismatch", "none"));
  EXPECT_EQ(client.result(on_disk), (Json{{"uri", client.uri("util.ml")}, {"range", range(0, 4, 7)}}));
}

TEST(Lsp, GivesOnlyTheHintsInTheRange) {
  Client client;
  client.open("a.ml", "let a = 1 let b = 2 let c = 3");
  const int hints = client.ask("inlayHint", "a.ml", {{"range", range(0, 10, 19)}});
  client.finish();
  ASSERT_EQ(client.result(hints).size(), 1U);
  EXPECT_EQ(client.result(hints)[0]["position"], point(0, 15));
  EXPECT_EQ(client.result(hints)[0]["label"], ": int");
}

struct Answers {
  Json diagnostic;
  Json symbols;
  Json hover;
  Json signature;
  Json action;
  Json renaming;
};

Answers answers_for(const Json& capabilities) {
  Client client(capabilities);
  client.open(
      "a.ml",
      "type t = A let l = [succ] let f : int -> int = fun x -> x\nlet n = f true let m = List.lenght []");
  const std::array ids = {client.ask("documentSymbol", "a.ml"),
                          client.ask("hover", "a.ml", {{"position", point(0, 15)}}),
                          client.ask("signatureHelp", "a.ml", {{"position", point(1, 11)}}),
                          client.ask("codeAction", "a.ml", {{"range", range(1, 30, 30)}}),
                          client.ask("rename", "a.ml", {{"position", point(0, 15)}, {"newName", "k"}})};
  client.finish();
  return {client.diagnostics("a.ml").at(0).at(0), client.result(ids[0]),
          client.result(ids[1])["contents"],      client.result(ids[2])["signatures"][0],
          client.result(ids[3]).back(),           client.result(ids[4])};
}

TEST(Lsp, UsesWhatAClientCanDo) {
  const Answers all = answers_for(every_capability());
  EXPECT_FALSE(all.diagnostic["relatedInformation"].empty());
  EXPECT_EQ(all.symbols[0]["children"][0]["kind"], 22);
  EXPECT_EQ(all.symbols[1]["kind"], 13) << "a list of functions is none";
  EXPECT_EQ(all.symbols[2]["kind"], 12);
  EXPECT_EQ(all.hover, (Json{{"kind", "markdown"}, {"value", "```ocaml\nl : (int -> int) list\n```"}}));
  EXPECT_EQ(all.signature["parameters"][0]["label"], (Json{4, 7}));
  EXPECT_EQ(all.action["kind"], "quickfix");
  EXPECT_EQ(all.action["diagnostics"][0]["code"], "unbound");
  EXPECT_EQ(all.renaming["documentChanges"][0]["textDocument"]["version"], 1);
}

TEST(Lsp, DoesWithoutWhatAClientLacks) {
  const Answers few = answers_for(
      {{"workspace", {{"applyEdit", true}}}, {"textDocument", {{"publishDiagnostics", Json::object()}}}});
  EXPECT_FALSE(few.diagnostic.contains("relatedInformation"));
  EXPECT_THAT(few.diagnostic["message"].get<std::string>(), testing::HasSubstr("\na.ml:1:"));
  EXPECT_EQ(few.symbols[1]["containerName"], "t");
  EXPECT_EQ(few.symbols[1]["kind"], 9);
  EXPECT_EQ(few.symbols[1]["location"]["range"], range(0, 9, 10));
  EXPECT_EQ(few.hover["kind"], "plaintext");
  EXPECT_EQ(few.signature["parameters"][0]["label"], "int");
  EXPECT_EQ(few.action["command"], "sublet.applyEdit");
  EXPECT_TRUE(few.renaming.contains("changes"));
}

TEST(Lsp, CompletesRenamesAndWritesOutTypes) {
  Client client;
  client.scratch.write("sub/user.ml", "let n = A.twice succ 1");
  client.open("a.ml", "let twice f x = f (f x)\nlet s = (\"😀\", tw)");
  const int completion = client.ask("completion", "a.ml", {{"position", point(1, 17)}});
  const int hover = client.ask("hover", "a.ml", {{"position", point(0, 5)}});
  const int uses = client.ask("references", "a.ml",
                              {{"position", point(0, 5)}, {"context", {{"includeDeclaration", false}}}});
  const int refused = client.ask("rename", "a.ml", {{"position", point(0, 10)}, {"newName", "x"}});
  const int actions = client.ask("codeAction", "a.ml", {{"range", range(0, 5, 5)}});
  const int only =
      client.ask("codeAction", "a.ml", {{"range", range(0, 5, 5)}, {"context", {{"only", {"quickfix"}}}}});
  client.request("workspace/executeCommand",
                 {{"command", "sublet.applyEdit"}, {"arguments", {{{"changes", 1}}}}});
  client.finish();
  const Json item = client.result(completion)["items"].at(0);
  EXPECT_EQ(item["textEdit"], (Json{{"range", range(1, 15, 17)}, {"newText", "twice"}}));
  EXPECT_EQ(item["detail"], "('a -> 'a) -> 'a -> 'a");
  EXPECT_EQ(client.result(hover)["contents"]["value"],
            "twice : ('a -> 'a) -> 'a -> 'a\n(* principal type *)\ntwice : ('a -> 'a & 'b) -> 'a -> 'b");
  EXPECT_EQ(client.result(uses),
            Json::array({{{"uri", client.uri("sub/user.ml")}, {"range", range(0, 10, 15)}}}));
  EXPECT_EQ(client.answer(refused)["error"]["code"], -32803);
  EXPECT_EQ(client.result(actions).at(0)["edit"]["changes"][client.uri("a.ml")][1]["newText"], "->");
  EXPECT_EQ(client.result(only), Json::array());
  EXPECT_THAT(client.sent("workspace/applyEdit"), ElementsAre(Json{{"edit", {{"changes", 1}}}}));
}

TEST(Lsp, KnowsWhatKindOfFileItHas) {
  Client client;
  const std::string interface = "module M : sig end";
  const std::vector<std::tuple<std::string, std::string, std::string>> clean = {
      {"untitled:One", "ocaml.interface", interface},
      {"git:/src/a.mli?ref=main.ml", "ocaml", interface},
      {"b.mli?x=1#y", "ocaml", interface},
      {"untitled:Two?as=c.mli", "ocaml", "let x = 1"},
      {"d.mll", "ocaml", "rule token = parse _ { 1 }"},
      {"untitled:Three", "ocaml.ocamllex", "rule token = parse _ { 1 }"},
      {"e.mly", "menhir", "%token A\n%start <int> main\n%%\nmain: A { 1 }"}};
  for (const auto& [name, language, text] : clean) client.open(name, text, language);
  client.open("notes.md", "# Notes", "markdown");
  const int hover = client.ask("hover", "notes.md", {{"position", point(0, 3)}});
  client.finish();
  for (const auto& file : clean)
    EXPECT_THAT(client.first_codes(std::get<0>(file)), ElementsAre("none")) << std::get<0>(file);
  EXPECT_THAT(client.diagnostics("notes.md"), testing::IsEmpty());
  EXPECT_TRUE(client.result(hover).is_null());
}

TEST(Lsp, FollowsAnUnsavedDuneFile) {
  Client client;
  client.scratch.write("dune-project", "(lang dune 2.0)");
  client.scratch.write("lib/dune", "(library (name lib))");
  client.scratch.write("lib/lib.ml", "let one = 1");
  client.scratch.write("dune", "(executable (name a))");
  client.open("a.ml", "let n = Lib.one");
  client.open("dune", "(executable (name a) (libraries lib))", "dune");
  client.finish();
  EXPECT_THAT(client.first_codes("a.ml"), ElementsAre("unbound", "none"));
}

TEST(Lsp, FollowsThePreludeAndRefreshesHints) {
  Client client(every_capability(), "--with prelude.ml --clientProcessId=$$");
  client.scratch.write("prelude.ml", "let one = 1");
  client.open("a.ml", "let n = one + 1");
  client.open("prelude.ml", "let one = 1");
  client.ask("documentSymbol", "a.ml");
  client.change("prelude.ml", range(0, 10, 11), "true");
  client.ask("documentSymbol", "a.ml");
  client.notify("textDocument/didClose", {{"textDocument", {{"uri", client.uri("prelude.ml")}}}});
  client.finish();
  EXPECT_THAT(client.first_codes("a.ml"), ElementsAre("none", "mismatch", "none"));
  EXPECT_EQ(client.sent("workspace/inlayHint/refresh").size(), 2U);
}

TEST(Lsp, AnUnsavedFileCountsBehindALink) {
  for (const auto& [link, opened] : {std::pair("ln -s src other", "other/util.ml"),
                                     {"mv src/util.ml real.ml; ln -s ../real.ml src/util.ml", "real.ml"}}) {
    Client client;
    client.scratch.write("src/util.ml", "let one = 1");
    ASSERT_EQ(client.scratch.run(link).status, 0);
    client.open("src/main.ml", "let n = Util.one + 1");
    client.open(opened, "let one = true");
    const int definition = client.ask("definition", "src/main.ml", {{"position", point(0, 14)}});
    client.finish();
    EXPECT_THAT(client.first_codes("src/main.ml"), ElementsAre("none", "mismatch")) << link;
    EXPECT_EQ(client.result(definition)["uri"], client.uri(opened));
  }
}

TEST(Lsp, KeepsAFileThatHasHalfACharacter) {
  for (const std::string half : {"\\ud83d", "\\uDE00", "\xED\xA0\xBD", "\xE9"}) {
    Client client;
    client.send(fmt::format(
        R"({{"method": "textDocument/didOpen", "params": {{"textDocument": {{"uri": "{}", "text": )"
        R"json("let s = (\"{}\\\\\ud83d\ude00\", 1 + true)"}}}}}})json",
        client.uri("a.ml"), half));
    client.ask("documentSymbol", "a.ml");
    client.change("a.ml", range(0, 14, 15), "x");
    client.finish();
    const std::vector<Json> lists = client.diagnostics("a.ml");
    ASSERT_EQ(lists.size(), 2U) << half;
    for (const Json& list : lists) EXPECT_EQ(list.at(0)["range"], range(0, 22, 26)) << half;
  }
}

TEST(Lsp, ChecksWaitingEditsAsOneAndDropsWhatIsCancelled) {
  Client client;
  client.open("a.ml", "let n = ");
  for (int at = 8; at < 40; ++at) client.change("a.ml", range(0, at, at), at % 2 == 0 ? "1" : "+");
  client.change("a.ml", range(0, 40, 40), "1");
  const int hover = client.ask("hover", "a.ml", {{"position", point(0, 4)}});
  client.notify("$/cancelRequest", {{"id", hover}});
  client.finish();
  EXPECT_THAT(client.diagnostics("a.ml"), ElementsAre(testing::SizeIs(1), testing::SizeIs(0)));
  EXPECT_EQ(client.answer(hover)["error"]["code"], -32800);
}

TEST(Lsp, StopsWhenItsClientHasEnded) {
  const Scratch scratch;
  EXPECT_EQ(
      scratch.run("mkfifo input; sleep 1 & timeout 60 sublet lsp --clientProcessId $! <>input & wait $!")
          .status,
      1);
}

TEST(Lsp, AnswersAMalformedMessageAndGoesOn) {
  Client client;
  client.open("a.ml", "let x = 1");
  client.send("{ not json");
  client.input += "Content-Length: many\r\n\r\n{}";
  client.send(repeated("[", 100'000) + repeated("]", 100'000));
  client.send(R"({"id": 70})");
  client.request("no/such", nullptr);
  client.ask("hover", "a.ml", {{"position", point(-1, 0)}});
  client.ask("hover", "closed.ml", {{"position", point(0, 0)}});
  client.change("a.ml", "no range", "lost");
  const int hover = client.ask("hover", "a.ml", {{"position", point(0, 4)}});
  client.finish();
  std::vector<int> errors;
  for (const Json& message : client.messages) {
    if (message.contains("error")) errors.push_back(message["error"]["code"]);
  }
  EXPECT_THAT(errors, ElementsAre(-32700, -32700, -32600, -32600, -32601, -32602, -32602));
  EXPECT_EQ(client.result(hover)["contents"]["value"], "x : int");
}

TEST(Lsp, ABufferKeepsItsLinesThroughEdits) {
  Dice dice(1);
  lsp::Buffer buffer;
  const auto anywhere = [&] {
    return lsp::Point{static_cast<uint32_t>(dice.below(6)), static_cast<uint32_t>(dice.below(4))};
  };
  for (int round = 0; round < 3000; ++round) {
    lsp::Buffer fresh(buffer.text());
    const lsp::Point begin = anywhere();
    const lsp::Point end = dice.one_in(3) ? anywhere() : begin;
    const std::string text = dice.one_of({"", "a", "\n", "\r", "\r\n", "😀", "b\nc"});
    buffer.replace(begin, end, text);
    fresh.replace(begin, end, text);
    ASSERT_EQ(buffer.text(), fresh.text());
  }
}

// It uses the set-up that the manual gives.
TEST(Lsp, WorksWithNeovim) {
  const std::string page = read_text(project_root() / "docs/editor.md");
  const size_t begin = page.find("```lua\n") + std::string_view("```lua\n").size();
  const Scratch scratch;
  scratch.write("init.lua", page.substr(begin, page.find("```", begin) - begin));
  scratch.write("a.ml", "let inc x = x + 1\nlet s = (\"é😀\", inc \"s\")\n");
  const Outcome outcome = scratch.run(
      fmt::format("HOME=$PWD XDG_CACHE_HOME= XDG_STATE_HOME= timeout 100 nvim --headless -n -i NONE -u "
                  "init.lua a.ml -c 'luafile {}' -c 'qa!' >log 2>&1; cat result || cat log",
                  (project_root() / "tests/neovim.lua").string()));
  EXPECT_EQ(outcome.output,
            "mismatch at 1:23\nno errors\ns : string * int\ndefined at 0:4\ncompletes inc\nlet s = (\"é😀\", "
            "next 2)\n");
}

}  // namespace
}  // namespace sublet::test
