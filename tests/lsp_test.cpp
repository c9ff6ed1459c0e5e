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
  Client() { request("initialize", {{"capabilities", Json::object()}}); }

  [[nodiscard]] std::string uri(const std::string& name) const {
    return "file://" + scratch.path().string() + "/" + name;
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
  void open(const std::string& name, const std::string& text) {
    notify("textDocument/didOpen", {{"textDocument", {{"uri", uri(name)}, {"version", 1}, {"text", text}}}});
  }
  void change(const std::string& name, const Json& where, const std::string& text) {
    notify("textDocument/didChange", {{"textDocument", {{"uri", uri(name)}, {"version", 2}}},
                                      {"contentChanges", {{{"range", where}, {"text", text}}}}});
  }

  void finish() {
    request("shutdown", nullptr);
    notify("exit", nullptr);
    scratch.write("input", input);
    const Outcome outcome = scratch.run("sublet lsp <input");
    EXPECT_EQ(outcome.status, 0);
    for (size_t at = 0; at < outcome.output.size();) {
      const size_t length =
          std::stoul(outcome.output.substr(at + std::string_view("Content-Length: ").size(), 12));
      at = outcome.output.find("\r\n\r\n", at) + 4;
      messages.push_back(Json::parse(outcome.output.substr(at, length)));
      at += length;
    }
  }

  [[nodiscard]] Json result(int id) const {
    return std::ranges::find_if(messages,
                                [&](const Json& message) { return message.value("id", Json()) == id; })
        ->at("result");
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
  int requests_ = 0;
};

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
  Client client;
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
  std::vector<std::string> codes;
  for (const Json& list : client.diagnostics("main.ml"))
    codes.push_back(list.empty() ? "none" : list[0]["code"]);
  codes.erase(std::unique(codes.begin(), codes.end()), codes.end());
  EXPECT_THAT(codes, ElementsAre("unbound", "none", "mismatch", "none"));
  EXPECT_EQ(client.result(on_disk), (Json{{"uri", client.uri("util.ml")}, {"range", range(0, 4, 7)}}));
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
  const std::string page = read_text(project_root() / "docs/editing.md");
  const size_t begin = page.find("```lua\n") + std::string_view("```lua\n").size();
  const Scratch scratch;
  scratch.write("init.lua", page.substr(begin, page.find("```", begin) - begin));
  scratch.write("a.ml", "let inc x = x + 1\nlet s = (\"é😀\", inc \"s\")\n");
  const Outcome outcome = scratch.run(
      fmt::format("HOME=$PWD XDG_CACHE_HOME= XDG_STATE_HOME= timeout 100 nvim --headless -n -i NONE -u "
                  "init.lua a.ml -c 'luafile {}' -c 'qa!' >log 2>&1; cat result || cat log",
                  (project_root() / "tests/neovim.lua").string()));
  EXPECT_EQ(outcome.output, "mismatch at 1:23\nno errors\ns : string * int\ndefined at 0:4\n");
}

}  // namespace
}  // namespace sublet::test
