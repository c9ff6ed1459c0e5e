#include "mistakes.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <random>
#include <set>
#include <sstream>

#include "sublet/sublet.h"
#include "syntax/parser.h"

namespace sublet::bench {
namespace {

using Offsets = std::pair<uint32_t, uint32_t>;

Offsets without_parentheses(std::string_view text, Offsets span) {
  auto& [begin, end] = span;
  while (end > begin + 2 && text[begin] == '(' && text[end - 1] == ')') {
    int depth = 0;
    const std::string_view inside = text.substr(begin + 1, end - begin - 2);
    if (std::ranges::any_of(inside, [&](char c) { return (depth += c == '(' ? 1 : c == ')' ? -1 : 0) < 0; })) break;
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
  for (int count = 0; (count = gzread(file.get(), block.data(), block.size())) > 0;) text.append(block.data(), count);
  return text;
}

struct Word {
  Offsets place;
  bool is_use;
};

/// The variables of a text that have no qualifier, in order.
std::vector<Word> variables_in(const std::string& text) {
  Names names;
  syntax::Parser parser(names);
  parser.open(text, {SourceId{0}, 0, size32(text)}, syntax::Grammar::Implementation);
  std::vector<Word> words;
  Diagnostics none;
  for (syntax::Tree tree; parser.next(tree, none);) {
    for (const syntax::Node& node : tree.nodes) {
      const bool is_use = node.kind == syntax::Kind::Variable;
      if ((is_use || node.kind == syntax::Kind::Bind) && node.children.count == 0 && std::islower(text[node.begin]) != 0)
        words.push_back({{node.begin, node.end}, is_use && node.begin > 0 && text[node.begin - 1] != '~' && text[node.begin - 1] != '?'});
    }
  }
  std::ranges::sort(words, {}, &Word::place);
  return words;
}

/// The code of its first error, or nothing.
std::string fault_of(const std::string& text) {
  const Report report = check({SourceText{"slip.ml", text}}, {.system = TypeSystem::Ml, .jobs = 1, .warnings = {{"all", WarningLevel::Off}}});
  return report.has_errors() ? report.files.front().messages.front().code : "";
}

void add_slips(const std::string& text, std::vector<Mistake>& slips) {
  constexpr size_t kFewestWords = 60;
  constexpr size_t kLargestFile = 40'000;
  constexpr size_t kTries = 60;
  constexpr size_t kReach = 10;
  if (text.size() > kLargestFile || !fault_of(text).empty()) return;
  const std::vector<Word> words = variables_in(text);
  std::mt19937 random(static_cast<uint32_t>(text.size()));
  for (size_t i = 0; words.size() >= kFewestWords && i < std::min(kTries, words.size() / 3); ++i) {
    const size_t at = random() % words.size();
    const auto [begin, end] = words[at].place;
    const Offsets other = words[std::clamp(at + random() % (2 * kReach), kReach, words.size() - 1 + kReach) - kReach].place;
    const std::string name = text.substr(other.first, other.second - other.first);
    std::string changed = std::string(text).replace(begin, end - begin, name);
    const std::string fault = words[at].is_use ? fault_of(changed) : "";
    if (fault == "mismatch" || fault == "cyclic") slips.push_back({std::move(changed), {{begin, begin + size32(name)}}});
  }
}

}  // namespace

bool Mistake::is_at(uint32_t begin, uint32_t end) const {
  return std::ranges::count(changed, without_parentheses(text, {begin, end})) > 0;
}

std::vector<Mistake> read_students(const std::string& path) {
  std::istringstream lines(read_compressed(path));
  std::vector<Mistake> all;
  for (std::string line; std::getline(lines, line);) {
    const auto row = nlohmann::json::parse(line);
    Mistake& mistake = all.emplace_back(Mistake{row.at("bad")});
    const Source source("", mistake.text);
    for (const std::array<uint32_t, 4> span : row.at("changed"))
      mistake.changed.push_back(without_parentheses(mistake.text, {source.line_start(span[0]) + span[1], source.line_start(span[2]) + span[3]}));
  }
  return all;
}

std::vector<Mistake> make_slips(const std::vector<std::string>& folders) {
  std::set<std::string> paths;
  for (const std::string& folder : folders) {
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
      if (entry.is_regular_file() && entry.path().extension() == ".ml") paths.insert(entry.path());
    }
  }
  std::vector<Mistake> slips;
  std::set<std::string> texts;
  for (const std::string& path : paths) {
    if (const auto [text, is_new] = texts.insert(Files().read(path).bytes); is_new) add_slips(*text, slips);
  }
  return slips;
}

}  // namespace sublet::bench
