#include "formats/dune_languages.h"

#include <fnmatch.h>

#include <algorithm>
#include <unordered_set>

#include "base/limits.h"

namespace sublet {
namespace {

/// What is before a `\`, and what is after it.
std::pair<std::span<const Sexp>, std::span<const Sexp>> split_difference(std::span<const Sexp> parts) {
  const auto sign = std::ranges::find_if(parts, [](const Sexp& part) { return part.is_atom("\\"); });
  return {{parts.begin(), sign}, {sign == parts.end() ? sign : sign + 1, parts.end()}};
}

/// The globs that one with braces stands for, since `fnmatch` knows none.
std::vector<std::string> without_braces(std::string_view glob) {
  std::vector<std::string> done;
  std::vector<std::string> work = {std::string(glob)};
  for (size_t steps = 0; !work.empty() && steps < Limits::kGlobAlternatives; ++steps) {
    const std::string next = std::move(work.back());
    work.pop_back();
    const size_t close = next.find('}');
    const size_t open = close == std::string::npos ? close : next.rfind('{', close);
    if (open == std::string::npos) done.push_back(next);
    for (size_t begin = open; begin < close;) {
      const size_t end = std::min(next.find(',', begin + 1), close);
      work.push_back(next.substr(0, open) + next.substr(begin + 1, end - begin - 1) + next.substr(close + 1));
      begin = end;
    }
  }
  return done;
}

}  // namespace

std::vector<Word> OrderedSet::evaluate(std::span<const Sexp> parts) const {
  const auto [kept, removed] = split_difference(parts);
  std::vector<Word> words;
  for (const Sexp& part : kept) {
    if (part.is_atom(":standard")) {
      append(words, standard);
    } else if (!part.is_list()) {
      words.push_back({normalise ? normalise(part.text) : part.text, part.span});
    } else if (part.head() != ":include") {
      append(words, evaluate(part.items));
    } else if (include && part.items.size() == 2) {
      append(words, OrderedSet{standard, normalise, {}}.evaluate(include(part.items[1].text)));
    }
  }
  // `a \ b \ c` is `a \ (b \ c)`, and no file has a reason to go on for long.
  if (removed.empty() ||
      std::cmp_greater(std::ranges::count(removed, "\\", &Sexp::text), Limits::kBuildFileNesting))
    return words;
  std::unordered_set<std::string> gone;
  for (Word& word : evaluate(removed)) gone.insert(std::move(word.text));
  std::erase_if(words, [&](const Word& word) { return gone.contains(word.text); });
  return words;
}

bool matches_glob(std::string_view glob, const std::string& name) {
  return std::ranges::any_of(without_braces(glob), [&](const std::string& plain) {
    return fnmatch(plain.c_str(), name.c_str(), plain.starts_with("**") ? 0 : FNM_PERIOD) == 0;
  });
}

bool satisfies(std::span<const Sexp> predicate, const std::string& name, bool is_standard) {
  const std::function<bool(const Sexp&)> holds = [&](const Sexp& part) {
    if (!part.is_list()) return part.is_atom(":standard") ? is_standard : matches_glob(part.text, name);
    if (part.head() == "and") return std::ranges::all_of(part.arguments(), holds);
    if (part.head() == "not") return !satisfies(part.arguments(), name, is_standard);
    return satisfies(part.head() == "or" ? part.arguments() : part.items, name, is_standard);
  };
  for (bool is_kept = true;; is_kept = !is_kept) {
    const auto [kept, removed] = split_difference(predicate);
    if (std::ranges::none_of(kept, holds)) return !is_kept;
    predicate = removed;
  }
}

std::optional<std::string> expand_variables(std::string_view text, const DuneVariables& variables) {
  std::string expanded;
  for (size_t open = text.find("%{"); open != std::string_view::npos; open = text.find("%{")) {
    const size_t close = text.find('}', open);
    const std::optional<std::string> value =
        close == std::string_view::npos ? std::nullopt : variables(text.substr(open + 2, close - open - 2));
    if (!value) return std::nullopt;
    expanded.append(text.substr(0, open)).append(*value);
    text.remove_prefix(close + 1);
  }
  return expanded.append(text);
}

std::optional<bool> evaluate_condition(const Sexp& condition, const DuneVariables& variables) {
  if (!condition.is_list()) {
    const std::optional<std::string> value = expand_variables(condition.text, variables);
    return value ? std::optional(*value == "true") : std::nullopt;
  }
  const std::string_view sign = condition.head();
  const std::span<const Sexp> operands = condition.arguments();
  if (sign == "and" || sign == "or" || sign == "not") {
    // One operand with this value decides.
    const bool decisive = sign != "and";
    bool is_known = true;
    for (const Sexp& operand : operands) {
      const std::optional<bool> value = evaluate_condition(operand, variables);
      if (value == decisive) return sign == "or";
      is_known = is_known && value.has_value();
    }
    return is_known ? std::optional(sign != "or") : std::nullopt;
  }
  if (operands.size() != 2) return std::nullopt;
  const std::optional<std::string> left = expand_variables(operands[0].text, variables);
  const std::optional<std::string> right = expand_variables(operands[1].text, variables);
  if (!left || !right) return std::nullopt;
  // Versions too are compared as texts.
  return sign.find(*left < *right ? '<' : *left > *right ? '>' : '=') != std::string_view::npos;
}

}  // namespace sublet
