#include "trees.h"

#include <sstream>

namespace sublet::test {

Tree::Tree(const std::string& text, bool is_plain) {
  std::map<std::string, std::string> files;
  std::istringstream lines(text);
  std::string path;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("--- ")) {
      files[path = line.substr(4)];
    } else if (!path.empty()) {
      files[path] += line + "\n";
    }
  }
  if (!is_plain) files.emplace("dune-project", "(lang dune 2.9)\n");
  for (const auto& [name, content] : files) write(name, content);
}

std::string Tree::sublet(const std::string& arguments) const {
  return run("OCAMLPATH=_lib sublet " + arguments).output;
}

std::string Tree::check(const std::string& arguments) const {
  return sublet(
      "check " + arguments +
      R"( 2>&1 | sed -nE 's/^([^ ]*:[0-9]+):[0-9]+: (error|warning)\[([a-z-]*)\].*/\1: \3/p; /^sublet:/p' | paste -sd, | tr -d '\n')");
}

}  // namespace sublet::test
