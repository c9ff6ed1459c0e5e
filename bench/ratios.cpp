// Times whole processes, Sublet's beside OCaml's, and prints ratios as Markdown tables.
//
//   sublet_ratios SUBLET OCAML_LIBRARY SCRATCH_FOLDER

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <stdexcept>

#include "editor.h"
#include "processes.h"
#include "workloads.h"

namespace sublet::bench {
namespace {

namespace fs = std::filesystem;

constexpr int kLargeLines = 60'000;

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
               time_ratio(with(sublet, {large}), with(sublet, {small}), kRounds),
               peak_memory(sublet, large) / peak_memory(sublet, small));
  }
}

/// `{0}` is the number of a line or of a file, and `{1}` that of the one before.
void growth_of_other_inputs(const std::string& program) {
  enum class Form : uint8_t { Files, Phrases, Mistakes };
  struct Shape {
    const char* name;
    Form form;
    const char* first;
    const char* next;
  };
  fmt::print(
      "\n| Shape, from 500 files or lines to 5,000 | Times the time | Times the memory |\n|---|---|---|\n");
  for (const Shape& shape : std::initializer_list<Shape>{
           {"files whose variants name each other", Form::Files, "type t = int let f x = x + 1",
            "type t = A of M{1}.t let f (A x) = M{1}.f x"},
           {"files whose types are synonyms", Form::Files, "type t = int",
            "type t = M{1}.t let f (x : t) = x + 1"},
           {"phrases that each make a reference", Form::Phrases, "let f0 x = x;;",
            "let f{0} x = f{1} x;; let r{0} = ref [];;"},
           {"phrases that share a reference", Form::Phrases, "let r = ref [];;",
            "r := {0} :: !r;; r := [unknown];;"},
           {"misspelt values", Form::Mistakes, "", "let value_{0} x = x + valeu_{1}"}}) {
    const Command command =
        shape.form == Form::Files
            ? Command{program, "check"}
            : Command{"sh", "-c",
                      shape.form == Form::Phrases ? R"("$0" repl <"$1")" : R"("$0" check "$1"; [ $? = 1 ])",
                      program};
    const auto make = [&](int count) {
      const std::string path = fmt::format("growing{}", count);
      fs::remove_all(path);
      if (shape.form == Form::Files) fs::create_directory(path);
      std::string text;
      for (int i = 0; i < count; ++i) {
        const std::string line = i == 0 ? shape.first : fmt::format(fmt::runtime(shape.next), i, i - 1);
        if (shape.form == Form::Files) write(fmt::format("{}/m{}.ml", path, i), line);
        text += line + '\n';
      }
      return shape.form == Form::Files ? path : write(path, text);
    };
    const std::string small = make(500);
    const std::string large = make(5'000);
    fmt::print("| {} | {:.1f} | {:.1f} |\n", shape.name,
               time_ratio(with(command, {large}), with(command, {small}), kRounds),
               peak_memory(command, large) / peak_memory(command, small));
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
  row("200 everyday lines", {write("small.ml", everyday(200))});
  row("2,000 everyday lines", {write("small.ml", everyday(2'000))});
  for (const int lines : {20, 40})
    row(fmt::format("a chain of {} definitions", lines), {write("small.ml", chain(lines))});
}

/// Each line has one mistake in `wrong`, and none in `right`. `{0}` is its number.
void with_mistakes(const std::string& program) {
  struct Line {
    const char* name;
    const char* wrong;
    const char* right;
  };
  const Command check = {"sh", "-c", R"("$0" check "$1"; [ $? -le 1 ])", program};
  const auto file = [](const char* path, const char* line) {
    std::string text;
    for (int i = 0; i < 1'000; ++i) text += fmt::format(fmt::runtime(line), i) + '\n';
    return write(path, text);
  };
  fmt::print("\n| 1,000 definitions, each with | Times as long as without |\n|---|---|\n");
  for (const Line& line : std::initializer_list<Line>{
           {"a type error", R"(let f{0} l = List.fold_left (fun sum x -> sum + x) "" l)",
            "let f{0} l = List.fold_left (fun sum x -> sum + x) 0 l"},
           {"mixed types", R"(let f{0} n = if n > 0 then [n] else ["none"])",
            "let f{0} n = if n > 0 then [n] else [0]"},
           {"a missing case", "let f{0} = function [] -> 0 | [x] -> x",
            "let f{0} = function [] -> 0 | x :: _ -> x"}})
    fmt::print(
        "| {} | {:.1f} |\n", line.name,
        time_ratio(with(check, {file("wrong.ml", line.wrong)}), with(check, {file("right.ml", line.right)})));
}

void against_interface(const std::string& program) {
  const std::string alone = write("large.ml", everyday(kLargeLines));
  const std::string file = write("hidden.ml", everyday(kLargeLines));
  seconds({"sh", "-c", R"("$0" infer "$1" > hidden.mli)", program}, {alone}, 1);
  fmt::print(
      "\nChecking 60,000 everyday lines against their interface takes {:.2f} times as long as alone.\n",
      time_ratio({program, "check", file}, {program, "check", alone}));
}

void other_systems(const Command& sublet) {
  const auto ratio = [&](const char* system, const char* other, int lines) {
    const std::string file = write("large.ml", everyday(lines));
    return time_ratio(with(sublet, {"--system", system, file}), with(sublet, {"--system", other, file}),
                      kRounds);
  };
  fmt::print("\n| Work | Times as long |\n|---|---|\n");
  fmt::print("| 60,000 everyday lines, `rank2` against `ml` | {:.1f} |\n", ratio("rank2", "ml", kLargeLines));
  fmt::print("| 6,000 everyday lines, `helly` against `sub` | {:.1f} |\n",
             ratio("helly", "sub", kLargeLines / 10));
}

void in_parallel(const std::string& program) {
  constexpr int kFiles = 1000;
  fs::remove_all("project");
  fs::create_directory("project");
  for (int i = 0; i < kFiles; ++i) {
    const std::string uses = i == 0 ? "x + 1" : fmt::format("M{}.next (M{}.next x)", i / 2, i * 7 / 8);
    write(fmt::format("project/m{}.ml", i), fmt::format("let next x = {}\n{}", uses, everyday(100)));
  }
  fmt::print(
      "\n1,000 files that use each other, of 100 lines each, are checked {:.2f} times faster with 2 jobs "
      "than with 1.\n",
      time_ratio({program, "check", "--jobs", "1", "project"}, {program, "check", "--jobs", "2", "project"},
                 kRounds));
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
    growth_of_other_inputs(program);
    without_simplification({program, "infer"}, library);
    other_systems({program, "infer"});
    against_interface(program);
    in_parallel(program);
    with_mistakes(program);
    measure_editor(program);
  } catch (const std::exception& error) {
    fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
