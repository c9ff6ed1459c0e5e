#include "base/names.h"

#include <algorithm>
#include <array>
#include <cctype>

namespace sublet {

NameId Names::intern(std::string_view text) {
  if (const auto found = ids_.find(text); found != ids_.end()) return found->second;
  const NameId name{size32(texts_)};
  ids_.emplace(texts_.emplace_back(text), name);
  return name;
}

NameId Names::find(std::string_view text) const {
  const auto found = ids_.find(text);
  return found == ids_.end() ? NameId{} : found->second;
}

bool is_operator(std::string_view name) {
  static constexpr std::array<std::string_view, 8> kWords = {"asr", "land", "lor", "lsl",
                                                             "lsr", "lxor", "mod", "or"};
  if (name.empty() || name == "()" || name == "[]") return false;
  const auto last = static_cast<unsigned char>(name.back());
  if (std::isalnum(last) == 0 && last != '_' && last != '\'') return true;
  return std::find(kWords.begin(), kWords.end(), name) != kWords.end();
}

std::string written_name(std::string_view name) {
  return is_operator(name) ? "( " + std::string(name) + " )" : std::string(name);
}

}  // namespace sublet
