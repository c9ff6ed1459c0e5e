#include "mistakes.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <nlohmann/json.hpp>
#include <sstream>

#include "base/source.h"

namespace sublet::bench {
namespace {

using Offsets = Mistake::Offsets;

Offsets without_parentheses(std::string_view text, Offsets span) {
  auto& [begin, end] = span;
  while (end > begin + 2 && text[begin] == '(' && text[end - 1] == ')') {
    int depth = 0;
    const std::string_view inside = text.substr(begin + 1, end - begin - 2);
    if (std::ranges::any_of(inside, [&](char c) { return (depth += c == '(' ? 1 : c == ')' ? -1 : 0) < 0; }))
      break;
    const size_t first = inside.find_first_not_of(" \n");
    if (first == std::string_view::npos) break;
    span = {begin + 1 + first, begin + 2 + inside.find_last_not_of(" \n")};
  }
  return span;
}

std::string read_compressed(const std::string& path) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (!file) throw std::runtime_error("cannot read " + path);
  std::string text;
  std::array<char, BUFSIZ> block{};
  for (int count = 0; (count = gzread(file.get(), block.data(), block.size())) > 0;)
    text.append(block.data(), count);
  return text;
}

}  // namespace

void Mistake::add(Offsets place) { changed.push_back(without_parentheses(text, place)); }

bool Mistake::is_at(Offsets place) const {
  return std::ranges::count(changed, without_parentheses(text, place)) > 0;
}

std::vector<Mistake> read_students(const std::string& path) {
  std::istringstream lines(read_compressed(path));
  std::vector<Mistake> all;
  for (std::string line; std::getline(lines, line);) {
    const auto row = nlohmann::json::parse(line);
    Mistake& mistake = all.emplace_back(Mistake{row.at("bad")});
    const Source source("", mistake.text);
    for (const std::array<uint32_t, 4> span : row.at("changed"))
      mistake.add({source.line_start(span[0]) + span[1], source.line_start(span[2]) + span[3]});
  }
  return all;
}

}  // namespace sublet::bench
