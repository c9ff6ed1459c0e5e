#include "edit/phrases.h"

#include <algorithm>
#include <map>

#include "base/graphs.h"

namespace sublet {

std::span<Phrase> first_group(std::span<Phrase> phrases) {
  size_t count = 1;
  while (count < phrases.size() && phrases[0].group != 0 && phrases[count].group == phrases[0].group) ++count;
  return phrases.first(count);
}

bool PhraseLog::is_current(size_t index) const {
  return std::ranges::all_of(all[index].defines,
                             [&](const std::string& name) { return definers_.at(name) == index; });
}

std::vector<size_t> PhraseLog::find_users(std::span<const Phrase> entered) {
  std::set<std::string> redefined;
  for (const Phrase& phrase : entered) redefined.insert(phrase.defines.begin(), phrase.defines.end());
  std::vector<std::string> work(redefined.begin(), redefined.end());
  std::set<size_t> found;
  while (!work.empty()) {
    const auto users = users_.find(work.back());
    work.pop_back();
    if (users == users_.end()) continue;
    std::erase_if(users->second, [&](size_t user) { return !is_current(user); });
    for (const size_t user : users->second) {
      const bool stays_current = std::ranges::none_of(
          all[user].defines, [&](const std::string& name) { return redefined.contains(name); });
      if (stays_current && found.insert(user).second) append(work, all[user].defines);
    }
  }
  return {found.begin(), found.end()};
}

PhraseLog::Relinking PhraseLog::relink(std::vector<Phrase> entered) {
  Relinking result{find_users(entered), std::move(entered)};
  // What is not a `let` stays in front, since it cannot join a `let rec`.
  size_t fixed = result.phrases.size();
  while (fixed > 0 && result.phrases[fixed - 1].is_let()) --fixed;
  std::vector<Phrase> moved(result.phrases.begin() + static_cast<ptrdiff_t>(fixed), result.phrases.end());
  result.phrases.resize(fixed);
  for (const size_t user : result.users) moved.emplace_back(all[user]).is_relinked = true;
  result.is_reordered = !result.users.empty();

  std::map<std::string_view, uint32_t> definers;
  for (uint32_t i = 0; i < moved.size(); ++i) {
    for (const std::string& name : moved[i].defines) definers[name] = i;
  }
  ComponentFinder finder;
  finder.reset(size32(moved));
  const auto add_used = [&](uint32_t user, std::vector<uint32_t>& out) {
    for (const std::string& name : moved[user].uses) {
      if (const auto found = definers.find(name); found != definers.end()) out.push_back(found->second);
    }
  };
  const auto add_group = [&](std::span<const uint32_t> members) {
    const uint64_t group = members.size() > 1 ? ++groups_ : 0;
    for (const uint32_t member : std::set(members.begin(), members.end())) {
      result.is_reordered = result.is_reordered || group != 0 || fixed + member != result.phrases.size();
      result.phrases.emplace_back(moved[member]).group = group;
    }
  };
  for (uint32_t i = 0; i < moved.size(); ++i) finder.search(i, add_used, add_group);
  return result;
}

void PhraseLog::add(Relinking relinking) {
  for (const size_t user : relinking.users) all[user].is_superseded = true;
  for (Phrase& phrase : relinking.phrases) {
    for (const std::string& name : phrase.defines) definers_[name] = all.size();
    if (phrase.is_let() && !phrase.defines.empty()) {
      for (const std::string& name : phrase.uses) users_[name].push_back(all.size());
    }
    all.push_back(std::move(phrase));
  }
}

}  // namespace sublet
