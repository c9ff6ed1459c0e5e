#pragma once

#include <algorithm>
#include <array>

#include "sublet/render.h"

namespace sublet {

constexpr std::array kVerdicts = {Verdict::Same,    Verdict::MoreGeneral, Verdict::Different,
                                  Verdict::OnlySub, Verdict::Neither,     Verdict::Unchecked};

inline size_t count_of(std::span<const Value> values, Verdict verdict) {
  return std::ranges::count_if(
      values, [&](const Value& value) { return value.comparison && value.comparison->verdict == verdict; });
}

inline std::vector<std::string_view> accepting_systems(const Comparison& comparison) {
  std::vector<std::string_view> names;
  for (const Judgement& judgement : comparison.judgements) {
    const bool is_unchecked = comparison.verdict == Verdict::Unchecked && judgement.error.empty();
    if (judgement.type || is_unchecked) names.push_back(system_name(judgement.system));
  }
  return names;
}

inline bool is_listed(const Value& value, Listed listed) {
  return listed == Listed::All || !value.comparison || value.comparison->verdict != Verdict::Same;
}

}  // namespace sublet
