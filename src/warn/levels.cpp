#include "warn/levels.h"

#include <algorithm>
#include <cctype>
#include <charconv>

namespace sublet {
namespace {

using Settings = std::array<std::optional<WarningLevel>, kWarnings.size()>;

size_t index_of(Code warning) {
  return static_cast<size_t>(warning) - static_cast<size_t>(kWarnings.front());
}

void set_by_name(Settings& settings, std::string_view name, WarningLevel level) {
  for (const Code warning : kWarnings) {
    if (name == "all" || name == code_name(warning)) settings[index_of(warning)] = level;
  }
}

/// A warning of OCaml's that Sublet has too.
struct Counterpart {
  Code code;
  int number;
  /// That of its group, besides `a`.
  std::string_view letters;
  std::string_view name;
};

constexpr std::array<Counterpart, 6> kCounterparts = {{
    {Code::PartialApplication, 5, "f", "ignored-partial-application"},
    {Code::MissingCase, 8, "p", "partial-match"},
    {Code::DiscardedValue, 10, "s", "non-unit-statement"},
    {Code::UnreachableCase, 11, "u", "redundant-case"},
    {Code::UnusedVariable, 26, "y", "unused-var"},
    {Code::UnreachableCase, 56, "", "unreachable-case"},
}};

/// Takes a `+`, `-` or `@` off the text, if it starts with one.
std::optional<WarningLevel> take_sign(std::string_view& text) {
  const size_t sign = text.empty() ? std::string_view::npos : std::string_view("-+@").find(text.front());
  if (sign == std::string_view::npos) return std::nullopt;
  text.remove_prefix(1);
  return static_cast<WarningLevel>(sign);
}

std::optional<int> take_number(std::string_view& text) {
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc()) return std::nullopt;
  text.remove_prefix(end - text.data());
  return number;
}

/// As in `+a-4-9..11` or `-unused-var`. What cannot be read sets nothing.
Settings read_ocamls(std::string_view text) {
  Settings settings;
  const auto set_if = [&](WarningLevel level, auto is_meant) {
    for (const Counterpart& own : kCounterparts) {
      if (is_meant(own)) settings[index_of(own.code)] = level;
    }
  };
  constexpr size_t kShortestName = 8;
  if (text.size() >= kShortestName &&
      text.find_first_not_of("abcdefghijklmnopqrstuvwxyz-", 1) == std::string_view::npos &&
      std::ranges::count(text, '-') * 3 < std::ssize(text)) {
    const WarningLevel level = take_sign(text).value_or(WarningLevel::On);
    set_if(level, [&](const Counterpart& own) { return own.name == text; });
    return settings;
  }
  while (!text.empty()) {
    const std::optional<WarningLevel> sign = take_sign(text);
    if (const auto letter = static_cast<unsigned char>(text.empty() ? 0 : text.front());
        std::isalpha(letter) != 0) {
      text.remove_prefix(1);
      const auto group = static_cast<char>(std::tolower(letter));
      set_if(sign.value_or(std::isupper(letter) != 0 ? WarningLevel::On : WarningLevel::Off),
             [&](const Counterpart& own) { return group == 'a' || own.letters.starts_with(group); });
      continue;
    }
    const std::optional<int> low = take_number(text);
    std::optional<int> high = low;
    if (text.starts_with("..")) high = take_number(text = text.substr(2));
    if (!sign || !low || !high) return {};
    set_if(*sign, [first = *low, last = *high](const Counterpart& own) {
      return first <= own.number && own.number <= last;
    });
  }
  return settings;
}

/// As in `-mixed-types +missing-case`.
Settings read_sublets(std::string_view text) {
  Settings settings;
  while (!text.empty()) {
    const WarningLevel level = take_sign(text).value_or(WarningLevel::On);
    const size_t end = std::min(text.find_first_of(" ,+@\t\n"), text.size());
    set_by_name(settings, text.substr(0, end), level);
    text.remove_prefix(std::min(text.find_first_not_of(" ,\t\n", end), text.size()));
  }
  return settings;
}

}  // namespace

WarningLevels::WarningLevels(std::span<const WarningSetting> settings) : are_asked_for_(!settings.empty()) {
  flags_[index_of(Code::ImpossibleArgument)] = flags_[index_of(Code::Unchecked)] = WarningLevel::On;
  for (const WarningSetting& setting : settings) set_by_name(options_, setting.code, setting.level);
}

void WarningLevels::turn_on() {
  flags_.fill(WarningLevel::On);
  are_asked_for_ = true;
}

void WarningLevels::add_flag(std::string_view setting) {
  const Settings given = read_ocamls(setting);
  for (size_t i = 0; i < given.size(); ++i) {
    if (given[i] && flags_[i])
      flags_[i] = given[i] == WarningLevel::Off ? WarningLevel::Off : WarningLevel::On;
  }
}

void WarningLevels::add_item(const syntax::Tree& item, std::span<const syntax::WarningAttribute> attributes,
                             Span place, uint32_t shift) {
  using Reach = syntax::WarningAttribute::Reach;
  const auto add = [&](bool are_of_body) {
    for (const syntax::WarningAttribute& own : attributes) {
      if ((own.reach == Reach::Body) != are_of_body || (are_of_body && bodies_.empty())) continue;
      const bool is_open = own.reach != Reach::Span;
      extents_.push_back({{place.source, are_of_body ? bodies_.back().first : own.begin + shift,
                           is_open ? UINT32_MAX : own.end + shift},
                          own.is_sublets ? read_sublets(own.setting) : read_ocamls(own.setting),
                          is_open ? bodies_.size() : 0});
    }
  };
  add(false);
  if (syntax::starts_body(item)) bodies_.emplace_back(place.begin, extents_.size());
  add(true);
  if (!syntax::Ast(item).is(syntax::Kind::BodyEnd) || bodies_.empty()) return;
  for (Extent& extent : std::span(extents_).subspan(bodies_.back().second)) {
    if (extent.depth == bodies_.size()) extent.span.end = std::min(extent.span.end, place.end);
  }
  bodies_.pop_back();
}

void WarningLevels::forget(SourceId source) {
  std::erase_if(extents_, [&](const Extent& extent) { return extent.span.source == source; });
  bodies_.clear();
}

std::optional<WarningLevel> WarningLevels::by_attribute(Code warning, Span place) const {
  const Extent* innermost = nullptr;
  for (const Extent& extent : extents_) {
    if (extent.settings[index_of(warning)] && extent.span.contains(place.start()) &&
        (innermost == nullptr || innermost->span.begin < extent.span.begin ||
         (innermost->span.begin == extent.span.begin && innermost->span.end >= extent.span.end)))
      innermost = &extent;
  }
  return innermost != nullptr ? innermost->settings[index_of(warning)] : std::nullopt;
}

bool WarningLevels::is_waived(Code warning, Span place) const {
  return by_attribute(warning, place) == WarningLevel::Off;
}

WarningLevel WarningLevels::at(Code warning, Span place) const {
  const WarningLevel outside =
      options_[index_of(warning)].value_or(flags_[index_of(warning)].value_or(WarningLevel::Off));
  const WarningLevel own = by_attribute(warning, place).value_or(outside);
  if (own == WarningLevel::Off) return own;
  return are_asked_for_ ? std::max(own, outside) : outside;
}

}  // namespace sublet
