#include "tiny_types.h"

#include <algorithm>
#include <array>
#include <set>
#include <sstream>

namespace sublet::test {
namespace {

class TinyParser {
 public:
  explicit TinyParser(const std::string& text) {
    std::string spaced;
    for (const char c : text)
      spaced += std::string_view("(),.").find(c) == std::string_view::npos ? std::string(1, c)
                                                                           : std::string{' ', c, ' '};
    std::istringstream words(spaced);
    for (std::string word; words >> word;) words_.push_back(word);
    words_.emplace_back();
  }

  TinyScheme scheme() {
    TinyScheme result;
    for (bool is_quantified = std::ranges::count(words_, ".") > 0; is_quantified && !take(".");) {
      if (take("(")) result.constraints.push_back(constraint());
      ++at_;
    }
    result.body = type();
    while (take("when") || take(",")) result.constraints.push_back(constraint());
    if (!words_.at(at_).empty()) throw std::runtime_error("cannot read " + words_[at_]);
    return result;
  }

 private:
  bool take(std::string_view word) { return words_.at(at_) == word && ++at_ > 0; }

  std::pair<Tiny, Tiny> constraint() {
    Tiny lower = type();
    take("<:");
    return {lower, type()};
  }

  Tiny type(size_t level = 0) {
    constexpr std::array kSigns = {"->", "|", "&"};
    if (level < kSigns.size()) {
      Tiny left = type(level + 1);
      return take(kSigns.at(level)) ? Tiny{kSigns.at(level), {left, type(level)}} : left;
    }
    Tiny result = take("(") ? type() : Tiny{words_.at(at_)};
    ++at_;
    while (take("list")) result = {"list", {result}};
    return result;
  }

  std::vector<std::string> words_;
  size_t at_ = 0;
};

void add_variables(const Tiny& type, std::set<std::string>& variables) {
  if (type.head.starts_with('\'')) variables.insert(type.head);
  for (const Tiny& part : type.parts) add_variables(part, variables);
}

}  // namespace

std::string Tiny::text() const {
  if (parts.empty()) return head;
  return "(" + parts[0].text() + " " + head + (parts.size() == 1 ? "" : " " + parts[1].text()) + ")";
}

TinyScheme TinyScheme::parse(const std::string& text) { return TinyParser(text).scheme(); }

std::string TinyScheme::constraints_text() const {
  std::string text;
  for (const auto& [lower, upper] : constraints)
    text += (text.empty() ? "" : ", ") + lower.text() + " <: " + upper.text();
  return text;
}

std::string TinyScheme::text() const {
  return body.text() + (constraints.empty() ? "" : " when ") + constraints_text();
}

std::vector<std::string> TinyScheme::variables() const {
  std::set<std::string> all;
  add_variables(body, all);
  for (const auto& [lower, upper] : constraints) {
    add_variables(lower, all);
    add_variables(upper, all);
  }
  return {all.begin(), all.end()};
}

bool any_choice(const std::vector<std::string>& variables, size_t count,
                const std::function<bool(const Choice&)>& visit) {
  Choice choice;
  for (const std::string& variable : variables) choice[variable] = 0;
  while (!visit(choice)) {
    auto digit = choice.begin();
    for (; digit != choice.end() && ++digit->second == count; ++digit) digit->second = 0;
    if (digit == choice.end()) return false;
  }
  return true;
}

}  // namespace sublet::test
