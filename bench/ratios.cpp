// Times whole processes, Sublet's beside OCaml's, and prints ratios as Markdown tables.
//
//   sublet_ratios SUBLET OCAML_LIBRARY SCRATCH_FOLDER

#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <fstream>
#include <stdexcept>

#include "workloads.h"

namespace sublet::bench {
namespace {

namespace fs = std::filesystem;
using Command = std::vector<std::string>;

constexpr int kLargeLines = 60'000;
constexpr int kRounds = 5;

int run(Command command) {
  std::vector<char*> arguments;
  for (std::string& argument : command) arguments.push_back(argument.data());
  arguments.push_back(nullptr);
  posix_spawn_file_actions_t quiet;
  posix_spawn_file_actions_init(&quiet);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&quiet, stream, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  int status = -1;
  if (posix_spawnp(&child, arguments[0], &quiet, nullptr, arguments.data(), environ) == 0)
    waitpid(child, &status, 0);
  posix_spawn_file_actions_destroy(&quiet);
  return status;
}

Command with(Command command, const Command& more) {
  command.insert(command.end(), more.begin(), more.end());
  return command;
}

/// The best total over the files, one process each.
double seconds(const Command& command, const Command& files, int rounds = kRounds) {
  std::chrono::duration<double> best = std::chrono::hours(1);
  for (int round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (const std::string& file : files) {
      if (run(with(command, {file})) != 0) throw std::runtime_error(command[0] + " fails on " + file);
    }
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

/// Through GNU time: a child of this process would be charged for this one's memory too.
double peak_memory(const Command& command, const std::string& file) {
  seconds(with({"/usr/bin/time", "--format=%M", "--output=memory.txt"}, command), {file}, 1);
  double kibibytes = 0;
  std::ifstream("memory.txt") >> kibibytes;
  return kibibytes;
}

std::string write(const std::string& name, const std::string& text) {
  std::ofstream(name) << text;
  return name;
}

Command copy_library(const fs::path& library) {
  Command files;
  for (const char* name : {"array", "complex", "digest", "genlex", "int64", "lazy", "list", "marshal", "obj",
                           "parsing", "queue", "random", "seq", "stack", "uchar"}) {
    files.push_back(fmt::format("copy_of_{}.ml", name));
    fs::copy_file(library / fmt::format("{}.ml", name), files.back(), fs::copy_options::overwrite_existing);
  }
  return files;
}

void beside_ocaml(const Command& sublet, const Command& library) {
  const Command ocaml = {"ocamlc.opt", "-w", "-a", "-i"};
  const auto rows = [&](const std::string& what, const Command& files, const std::vector<Command>& options,
                        int rounds) {
    const double time = seconds(ocaml, files, std::max(2, rounds / 2));
    const double memory = peak_memory(ocaml, files[0]);
    for (const Command& option : options) {
      fmt::print("| {}{} | {:.1f} | {:.1f} |\n", what,
                 option.empty() ? "" : fmt::format(", `{} {}`", option[0], option[1]),
                 time / seconds(with(sublet, option), files, rounds),
                 memory / peak_memory(with(sublet, option), files[0]));
    }
  };
  fmt::print("| Work | Times faster than OCaml | Times less memory |\n|---|---|---|\n");
  rows("60,000 everyday lines", {write("large.ml", everyday(kLargeLines))},
       {{}, {"--system", "ml"}, {"--jobs", "1"}}, kRounds);
  rows(fmt::format("{} files of OCaml's library, a process each", library.size()), library, {{}}, kRounds);
  rows("a one-line file", {write("line.ml", "let two = 1 + 1\n")}, {{}}, kRounds * kRounds);
}

void growth(const Command& sublet) {
  fmt::print("\n| Shape, from 5,000 lines to 50,000 | Times the time | Times the memory |\n|---|---|---|\n");
  for (const Workload& workload : workloads()) {
    const std::string small = write("small.ml", workload.text(5'000));
    const std::string large = write("large.ml", workload.text(50'000));
    fmt::print("| {} | {:.1f} | {:.1f} |\n", workload.name,
               seconds(sublet, {large}) / seconds(sublet, {small}),
               peak_memory(sublet, large) / peak_memory(sublet, small));
  }
}

void without_simplification(const Command& sublet, const Command& library) {
  const Command plain = with(sublet, {"--no-simplify"});
  const auto row = [&](const std::string& what, const Command& files) {
    const bool finishes = run(with(plain, {files[0]})) == 0;
    fmt::print("| {} | {} |\n", what,
               finishes ? fmt::format("{:.1f}", seconds(plain, files, 2) / seconds(sublet, files))
                        : "`error[limit]`");
  };
  fmt::print("\n| Work | Times slower with `--no-simplify` |\n|---|---|\n");
  row("OCaml's library", library);
  for (const int lines : {200, 2'000})
    row(fmt::format("{} everyday lines", lines), {write("small.ml", everyday(lines))});
  for (const int lines : {20, 40})
    row(fmt::format("a chain of {} definitions", lines), {write("small.ml", chain(lines))});
}

void against_interface(const std::string& program) {
  const std::string file = write("hidden.ml", everyday(kLargeLines));
  fs::remove("hidden.mli");
  const double alone = seconds({program, "check"}, {file});
  seconds({"sh", "-c", R"("$0" infer "$1" > signature.txt && mv signature.txt "$1"i)", program}, {file}, 1);
  fmt::print(
      "\nChecking 60,000 everyday lines against their interface takes {:.2f} times as long as alone.\n",
      seconds({program, "check"}, {file}) / alone);
}

}  // namespace
}  // namespace sublet::bench

int main(int argc, char** argv) {
  using namespace sublet::bench;
  try {
    if (argc != 4) throw std::runtime_error("usage: sublet_ratios SUBLET OCAML_LIBRARY SCRATCH_FOLDER");
    const std::string program = fs::absolute(argv[1]);
    fs::create_directories(argv[3]);
    fs::current_path(argv[3]);
    const Command library = copy_library(argv[2]);
    beside_ocaml({program, "infer"}, library);
    growth({program, "infer"});
    without_simplification({program, "infer"}, library);
    against_interface(program);
  } catch (const std::exception& error) {
    fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
