#include "edit/phrases.h"

#include <algorithm>
#include <map>

#include "base/graphs.h"

namespace sublet {
namespace {

/// The definitions that are current and use one of the last `count` phrases, directly or not. They are in
/// order.
std::vector<size_t> find_users(const std::vector<Phrase>& phrases, size_t count) {
  std::set<std::string_view> later;
  std::map<std::string_view, std::vector<size_t>> users_of;
  std::vector<std::string_view> work;
  for (size_t i = phrases.size(); i-- > 0;) {
    const Phrase& phrase = phrases[i];
    const bool is_current =
        std::ranges::none_of(phrase.defines, [&](const std::string& name) { return later.contains(name); });
    later.insert(phrase.defines.begin(), phrase.defines.end());
    if (i + count >= phrases.size()) {
      append(work, phrase.defines);
    } else if (phrase.is_let() && is_current && !phrase.defines.empty()) {
      for (const std::string& name : phrase.uses) users_of[name].push_back(i);
    }
  }
  std::set<size_t> users;
  while (!work.empty()) {
    const std::string_view name = work.back();
    work.pop_back();
    for (const size_t user : users_of[name]) {
      if (users.insert(user).second) append(work, phrases[user].defines);
    }
  }
  return {users.begin(), users.end()};
}

}  // namespace

std::set<std::string> relink(std::vector<Phrase>& phrases, size_t count) {
  const size_t first_new = phrases.size() - count;
  std::vector<size_t> moved = find_users(phrases, count);
  std::set<std::string> relinked;
  for (const size_t user : moved) relinked.insert(phrases[user].defines.begin(), phrases[user].defines.end());
  // What is not a `let` stays in front, since it cannot join a `let rec`.
  for (size_t i = phrases.size(); i-- > first_new && phrases[i].is_let();) moved.insert(moved.begin(), i);
  std::map<std::string_view, uint32_t> definers;
  for (uint32_t i = 0; i < moved.size(); ++i) {
    for (const std::string& name : phrases[moved[i]].defines) definers[name] = i;
  }
  uint64_t group = 0;
  for (const Phrase& phrase : phrases) group = std::max(group, phrase.group);
  std::vector<Phrase> tail;
  ComponentFinder finder;
  finder.reset(size32(moved));
  const auto add_used = [&](uint32_t user, std::vector<uint32_t>& out) {
    for (const std::string& name : phrases[moved[user]].uses) {
      if (const auto found = definers.find(name); found != definers.end()) out.push_back(found->second);
    }
  };
  const auto add_group = [&](std::span<const uint32_t> members) {
    ++group;
    for (const uint32_t member : std::set(members.begin(), members.end()))
      tail.emplace_back(phrases[moved[member]]).group = members.size() > 1 ? group : 0;
  };
  for (uint32_t i = 0; i < moved.size(); ++i) finder.search(i, add_used, add_group);
  std::ranges::sort(moved, std::greater());
  for (const size_t index : moved) phrases.erase(phrases.begin() + static_cast<ptrdiff_t>(index));
  append(phrases, tail);
  return relinked;
}

std::string join_phrases(const std::vector<Phrase>& phrases, std::vector<uint32_t>& first_lines) {
  std::string text;
  uint32_t line = 1;
  first_lines.clear();
  for (size_t i = 0; i < phrases.size(); ++i) {
    const Phrase& phrase = phrases[i];
    const size_t begin = text.size();
    const bool continues = phrase.group != 0 && i > 0 && phrases[i - 1].group == phrase.group;
    // The keyword of a group has a line of its own, so that no column moves.
    text += phrase.group == 0 ? ";;\n" : continues ? "and\n" : ";; let rec\n";
    first_lines.push_back(line + 1);
    const auto own = static_cast<ptrdiff_t>(text.size());
    text += phrase.text + '\n';
    if (phrase.group != 0) {
      const auto start = text.begin() + own;
      std::replace_if(
          start + static_cast<ptrdiff_t>(phrase.keyword_begin),
          start + static_cast<ptrdiff_t>(phrase.keyword_end), [](char c) { return c != '\n'; }, ' ');
    }
    line += static_cast<uint32_t>(std::count(text.begin() + static_cast<ptrdiff_t>(begin), text.end(), '\n'));
  }
  return text;
}

}  // namespace sublet
