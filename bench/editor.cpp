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

#include "lsp/channel.h"
#include "processes.h"
#include "workloads.h"

namespace sublet::bench {
namespace {

using Json = nlohmann::json;

constexpr int kLines = 20'000;
constexpr size_t kEdits = 10'000;
constexpr const char* kHarmless = "ignore 1; ";
constexpr const char* kIllTyped = "ignore (1 + true); ";

class Editor {
 public:
  explicit Editor(const std::string& program) {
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
    parameters["textDocument"]["uri"] = "untitled:large.ml";
    return exchange({{"method", "textDocument/" + method}, {"params", std::move(parameters)}});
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
    if (!channel_.send(body) || !channel_.receive()) throw std::runtime_error("the server has stopped");
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - begin).count();
  }

  std::array<int, 2> to_{};
  std::array<int, 2> from_{};
  pid_t server_ = 0;
  lsp::Channel channel_{-1, -1};
};

struct Spot {
  size_t line;
  size_t character;
};

/// Just after the first `= ` of each line that starts a definition.
std::vector<Spot> bodies(std::string_view text) {
  std::vector<Spot> spots;
  for (size_t line = 0; !text.empty(); ++line) {
    const std::string_view own = text.substr(0, text.find('\n'));
    if (own.starts_with("let ") && own.find("= ") != std::string_view::npos)
      spots.push_back({line, own.find("= ") + 2});
    text.remove_prefix(std::min(own.size() + 1, text.size()));
  }
  return spots;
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
  const std::vector<Spot> spots = bodies(text);
  std::mt19937 random(1);
  std::vector<double> times;
  std::vector<double> peaks;
  std::map<std::string, std::vector<double>> additions;
  while (times.size() < 2 * kEdits) {
    const Spot spot = spots[random() % spots.size()];
    const std::string typed = std::array{kHarmless, kIllTyped, "( "}.at(random() % 3);
    for (const bool adds : {true, false}) {
      const Json range = {
          {"start", {{"line", spot.line}, {"character", spot.character}}},
          {"end", {{"line", spot.line}, {"character", spot.character + (adds ? 0 : typed.size())}}}};
      times.push_back(editor.notify("didChange",
                                    {{"contentChanges", {{{"range", range}, {"text", adds ? typed : ""}}}}}));
      if (adds) additions[typed].push_back(times.back());
    }
    if (times.size() == 2 || times.size() % kEdits == 0) peaks.push_back(editor.peak_memory());
  }
  const double mean = std::accumulate(times.begin(), times.end(), 0.0) / static_cast<double>(times.size());
  std::ranges::sort(times);
  fmt::print("\n| In an editor, with 20,000 everyday lines | Ratio |\n|---|---|\n");
  fmt::print("| opening, against the median edit | {:.0f} |\n| opening, against the mean edit | {:.0f} |\n",
             open / times[kEdits], open / mean);
  for (auto& [typed, own] : additions) std::ranges::sort(own);
  const auto median = [&](const char* typed) { return additions[typed][additions[typed].size() / 2]; };
  fmt::print("| an edit that adds a type error, against a harmless one | {:.2f} |\n",
             median(kIllTyped) / median(kHarmless));
  fmt::print("| peak memory after 10,000 edits, against that after 2 | {:.2f} |\n", peaks[1] / peaks[0]);
  fmt::print("| peak memory after 20,000 edits, against that after 10,000 | {:.2f} |\n", peaks[2] / peaks[1]);
}

}  // namespace sublet::bench
