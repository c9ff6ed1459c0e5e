#include "editor.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <numeric>
#include <random>
#include <regex>
#include <sstream>

#include "lsp/channel.h"
#include "lsp/uris.h"
#include "processes.h"
#include "sublet/files.h"
#include "workloads.h"

namespace sublet::bench {
namespace {

using Json = nlohmann::json;

constexpr int kLines = 20'000;
constexpr size_t kEdits = 10'000;
constexpr double kHalf = 0.5;
constexpr const char* kHarmless = "ignore 1; ";
constexpr const char* kIllTyped = "ignore (1 + true); ";

struct Spot {
  size_t line;
  size_t character;
};

class Editor {
 public:
  explicit Editor(const std::string& program, std::string uri = "untitled:large.ml") : uri_(std::move(uri)) {
    if (pipe2(to_.data(), O_CLOEXEC) != 0 || pipe2(from_.data(), O_CLOEXEC) != 0)
      throw std::runtime_error("no pipe");
    server_ = start({program, "lsp"}, to_[0], from_[1]);
    close(to_[0]);
    close(from_[1]);
    channel_ = {from_[0], to_[1]};
    exchange({{"id", 1}, {"method", "initialize"}});
  }
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  ~Editor() {
    close(to_[1]);
    waitpid(server_, nullptr, 0);
    close(from_[0]);
  }

  /// The seconds until the diagnostics come.
  double notify(const std::string& method, Json parameters) {
    parameters["textDocument"]["uri"] = uri_;
    return exchange({{"method", "textDocument/" + method}, {"params", std::move(parameters)}});
  }

  /// Types a text, or takes it out again.
  double edit(Spot spot, const std::string& text, bool adds) {
    const Json range = {
        {"start", {{"line", spot.line}, {"character", spot.character}}},
        {"end", {{"line", spot.line}, {"character", spot.character + (adds ? 0 : text.size())}}}};
    return notify("didChange", {{"contentChanges", {{{"range", range}, {"text", adds ? text : ""}}}}});
  }

  /// Adds the time, unless nothing is offered, as in a comment.
  void complete(Spot spot, std::vector<double>& times) {
    const Json parameters = {{"textDocument", {{"uri", uri_}}},
                             {"position", {{"line", spot.line}, {"character", spot.character}}}};
    const double time = exchange({{"id", 2}, {"method", "textDocument/completion"}, {"params", parameters}});
    if (!Json::parse(answer_).at("result").at("items").empty()) times.push_back(time);
  }

  [[nodiscard]] size_t diagnostics() const {
    return Json::parse(answer_).at("params").at("diagnostics").size();
  }

  [[nodiscard]] double peak_memory() const {
    std::ifstream status(fmt::format("/proc/{}/status", server_));
    std::string word;
    while (status >> word && word != "VmHWM:") {
    }
    return status >> word ? std::stod(word) : 0;
  }

 private:
  double exchange(const Json& message) {
    const std::string body = message.dump();
    const auto begin = std::chrono::steady_clock::now();
    answer_ = channel_.send(body) ? channel_.receive().value_or("") : "";
    if (answer_.empty()) throw std::runtime_error("the server has stopped");
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
  }

  std::string uri_;
  std::string answer_;
  std::array<int, 2> to_{};
  std::array<int, 2> from_{};
  pid_t server_ = 0;
  lsp::Channel channel_{-1, -1};
};

/// Just after the `= ` of each line that starts a definition, or also a local one.
std::vector<Spot> bodies(const std::string& text, bool with_locals) {
  const std::regex start(with_locals ? " *let [a-z_ ]+= " : "let [^=]*= ");
  std::vector<Spot> spots;
  std::istringstream lines(text);
  size_t number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    if (std::smatch match; std::regex_search(line, match, start, std::regex_constants::match_continuous))
      spots.push_back({number, match.str().size()});
  }
  return spots;
}

double quantile(std::vector<double> times, double share) {
  std::ranges::sort(times);
  return times.at(static_cast<size_t>(static_cast<double>(times.size()) * share));
}

}  // namespace

void measure_editor(const std::string& program) {
  const std::string text = everyday(kLines);
  const Json opening = {{"textDocument", {{"text", text}}}};
  double open = 1e9;
  for (int round = 0; round < kRounds; ++round)
    open = std::min(open, Editor(program).notify("didOpen", opening));

  // At a random definition: a harmless statement, a type error or a syntax error, which the next edit
  // removes.
  Editor editor(program);
  editor.notify("didOpen", opening);
  const std::vector<Spot> spots = bodies(text, false);
  std::mt19937 random(1);
  std::vector<double> times;
  std::vector<double> peaks;
  std::map<std::string, std::vector<double>> additions;
  while (times.size() < 2 * kEdits) {
    const Spot spot = spots[random() % spots.size()];
    const std::string typed = std::array{kHarmless, kIllTyped, "( "}.at(random() % 3);
    for (const bool adds : {true, false}) {
      times.push_back(editor.edit(spot, typed, adds));
      if (adds) additions[typed].push_back(times.back());
    }
    if (times.size() == 2 || times.size() % kEdits == 0) peaks.push_back(editor.peak_memory());
  }
  const double mean = std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
  std::ranges::sort(times);
  fmt::print("\n| In an editor, with 20,000 everyday lines | Ratio |\n|---|---|\n");
  fmt::print("| opening, against the median edit | {:.0f} |\n| opening, against the mean edit | {:.0f} |\n",
             open / times[kEdits], open / mean);
  const auto median = [&](const char* typed) { return quantile(additions[typed], kHalf); };
  fmt::print("| an edit that adds a type error, against a harmless one | {:.2f} |\n",
             median(kIllTyped) / median(kHarmless));
  fmt::print("| peak memory after 10,000 edits, against that after 2 | {:.2f} |\n", peaks[1] / peaks[0]);
  fmt::print("| peak memory after 20,000 edits, against that after 10,000 | {:.2f} |\n", peaks[2] / peaks[1]);
}

void measure_edits_of(const std::string& program, const std::string& path, double theirs) {
  constexpr size_t kRealEdits = 600;
  constexpr double kMost = 0.9;
  const std::string text = Files().read(path).bytes;
  Editor editor(program, lsp::file_uri(path));
  editor.notify("didOpen", {{"textDocument", {{"text", text}}}});
  if (editor.diagnostics() > 0) throw std::runtime_error(path + " has diagnostics");
  const std::vector<Spot> spots = bodies(text, true);
  std::mt19937 random(1);
  std::vector<double> edits;
  std::vector<double> members;
  std::vector<double> names;
  while (edits.size() < kRealEdits) {
    const Spot spot = spots[random() % spots.size()];
    const std::string typed = std::array{kHarmless, kIllTyped, "( ", "List."}.at(random() % 4);
    edits.push_back(editor.edit(spot, typed, true));
    if (typed == "List.") editor.complete({spot.line, spot.character + typed.size()}, members);
    if (typed == "( ") editor.complete({spot.line, spot.character + 1}, names);
    edits.push_back(editor.edit(spot, typed, false));
  }
  fmt::print(
      "\n| In `{}`, times faster than `ocamlc.opt -i` | Median | Nine in ten, at least |\n|---|---|---|\n",
      path.substr(path.rfind('/') + 1));
  for (const auto& [name, times] : {std::pair("the diagnostics after an edit", &edits),
                                    {"completing `List.`", &members},
                                    {"completing with nothing typed, so all that is in scope", &names}})
    fmt::print("| {} | {:.0f} | {:.0f} |\n", name, theirs / quantile(*times, kHalf),
               theirs / quantile(*times, kMost));
}

}  // namespace sublet::bench
