// Times `sublet check` on two real projects beside their own way to typecheck, and the editor in one of them.
// It prints Markdown tables.
//
//   sublet_projects SUBLET OCAML_LIBRARY COMPILER_SOURCES DUNE_SOURCES SCRATCH_FOLDER

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <stdexcept>

#include "editor.h"
#include "processes.h"

namespace sublet::bench {
namespace {

namespace fs = std::filesystem;

/// User and system time of all the processes that `work` waits for.
double processor_seconds(const std::function<void()>& work) {
  const auto so_far = [] {
    constexpr double kMicroseconds = 1e6;
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / kMicroseconds;
  };
  const double before = so_far();
  work();
  return so_far() - before;
}

/// `check` ends with a path, and must find no error.
void row(const std::string& name, const Command& check, const std::function<void()>& theirs) {
  constexpr double kKibibytes = 1024;
  const Command start(check.begin(), check.end() - 1);
  std::vector<double> ratios;
  for (int round = 0; round < 3; ++round) {
    const double ours = processor_seconds([&] { seconds(start, {check.back()}); }) / kRounds;
    ratios.push_back(processor_seconds(theirs) / ours);
  }
  std::ranges::sort(ratios);
  fmt::print(
      "| {} | {:.0f} | {:.0f} | {:.2f} |\n", name, ratios[1], peak_memory(start, check.back()) / kKibibytes,
      time_ratio(with(start, {"--jobs", "1", check.back()}), with(start, {"--jobs", "2", check.back()})));
}

// Make builds it, and its `dune` files only serve editors. Each file is given to `ocamlc` under another name,
// so that it is checked against the installed interfaces of the others.
void compiler(const Command& sublet, const std::string& libraries, const fs::path& root) {
  Command check = with(sublet, {"--no-dune", "-I", libraries});
  Command copies;
  for (const char* folder : {"utils", "parsing", "typing", "lambda", "bytecomp", "file_formats"}) {
    check.push_back(root / folder);
    for (const fs::path& file : fs::directory_iterator(root / folder)) {
      const bool has_implementation = fs::exists(fs::path(file).replace_extension(".ml"));
      if (!has_implementation || (file.extension() != ".ml" && file.extension() != ".mli")) continue;
      copies.push_back(fmt::format("copy{}{}", copies.size(), file.extension().string()));
      fs::copy_file(file, copies.back(), fs::copy_options::overwrite_existing);
    }
  }
  row("OCaml's compiler, against `ocamlc.opt -i`", check, [&] {
    seconds({"ocamlc.opt", "-w", "-a", "-i", "-I", libraries}, copies, 1);
  });
}

void dune(const Command& sublet, const fs::path& root) {
  const std::string built = fs::absolute("built");
  row("dune, against `dune build @check`", with(sublet, {root / "src"}), [&] {
    fs::remove_all(built);
    seconds({"dune", "build", "--root", root, "--build-dir", built, "--profile", "release"}, {"@src/check"},
            1);
  });
}

void editing(const std::string& program, const std::string& libraries, const fs::path& root) {
  const fs::path file = root / "typing/typecore.ml";
  fs::copy_file(file, "edited.ml", fs::copy_options::overwrite_existing);
  measure_edits_of(program, file, seconds({"ocamlc.opt", "-w", "-a", "-i", "-I", libraries}, {"edited.ml"}));
}

}  // namespace
}  // namespace sublet::bench

int main(int argc, char** argv) {
  using namespace sublet::bench;
  try {
    const Command words(argv, argv + argc);
    constexpr size_t kWords = 6;
    if (words.size() != kWords)
      throw std::runtime_error(
          "usage: sublet_projects SUBLET OCAML_LIBRARY COMPILER_SOURCES DUNE_SOURCES SCRATCH_FOLDER");
    const Command sublet = {fs::absolute(words[1]), "check", "--ocaml", "4.13"};
    fs::create_directories(words.back());
    fs::current_path(words.back());
    fmt::print(
        "| Project | Times less processor time | Peak memory, MB | Times faster on 2 cores than on 1 "
        "|\n|---|---|---|---|\n");
    compiler(sublet, words[2] + "/compiler-libs", words[3]);
    dune(sublet, words[4]);
    editing(sublet[0], words[2] + "/compiler-libs", words[3]);
  } catch (const std::exception& error) {
    fprintf(stderr, "%s\n", error.what());
    return 1;
  }
  return 0;
}
