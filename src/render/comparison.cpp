#include "sublet/render.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/limits.h"
#include "base/unicode.h"
#include "base/wording.h"
#include "render/verdicts.h"

namespace sublet {
namespace {

constexpr size_t kGap = 2;
constexpr size_t kNarrowest = 5;

/// Those of one row.
using Cells = std::vector<std::string>;
using Widths = std::vector<size_t>;

/// Takes one line of at most `width` from the front of ASCII text, at a space if there is one.
std::string_view take_line(std::string_view& text, size_t width) {
  size_t length = text.size();
  if (length > width) {
    const size_t arrow = text.substr(0, width + 1).rfind("-> ");
    const size_t space = text.rfind(' ', width);
    length = arrow != std::string_view::npos && arrow >= width / 2 ? arrow + 2
             : space != std::string_view::npos && space > 0        ? space
                                                                   : width;
  }
  const std::string_view line = text.substr(0, length);
  text.remove_prefix(std::min(text.find_first_not_of(' ', length), text.size()));
  return line;
}

/// The widest of the name and the types gives way first.
void fit(Widths& widths, size_t width) {
  for (size_t& column : widths) column = std::min(column, width);
  while (std::accumulate(widths.begin(), widths.end(), (widths.size() - 1) * kGap) > width) {
    size_t& widest = *std::max_element(widths.begin(), widths.end() - 1);
    if (widest <= kNarrowest) break;
    --widest;
  }
}

void add_row(std::string& out, const Cells& cells, const Widths& widths, bool wraps) {
  std::vector<std::string_view> rest(cells.begin(), cells.end());
  while (std::ranges::any_of(rest, [](std::string_view cell) { return !cell.empty(); })) {
    for (size_t i = 0; i < widths.size(); ++i) {
      out +=
          fmt::format("{:<{}}{:{}}", take_line(rest[i], wraps ? widths[i] : SIZE_MAX), widths[i], "", kGap);
    }
    out.resize(out.find_last_not_of(' ') + 1);
    out += '\n';
  }
}

std::string cut(std::string text, std::optional<size_t> width) {
  if (!width || display_width(text) <= *width) return text;
  size_t length = 0;
  for (size_t used = 0; length < text.size();) {
    const Character character = first_character(std::string_view(text).substr(length));
    used += display_width(std::string_view(text).substr(length, character.bytes));
    if (used + 3 > *width) break;
    length += character.bytes;
  }
  return text.substr(0, length) + "...";
}

std::string totals(std::span<const Value> values, std::optional<size_t> width) {
  std::string text = counted(values.size(), "value");
  std::string_view separator = ": ";
  for (const Verdict verdict : kVerdicts) {
    if (const size_t count = count_of(values, verdict); count > 0)
      text += fmt::format("{}{} {}", std::exchange(separator, ", "), count, verdict_name(verdict));
  }
  std::string out;
  for (std::string_view rest = text; !rest.empty();)
    out.append(take_line(rest, width.value_or(SIZE_MAX))).append("\n");
  return out;
}

std::string accepted_by(const Comparison& comparison) {
  const std::vector<std::string_view> names = accepting_systems(comparison);
  if (names.empty() || names.size() == comparison.judgements.size()) return names.empty() ? "none" : "all";
  return fmt::format("{}", fmt::join(names, ", "));
}

std::string table_of_values(std::span<const Value> all, std::optional<size_t> width, Listed listed) {
  std::vector<Value> values;
  std::ranges::copy_if(all, std::back_inserter(values),
                       [&](const Value& value) { return is_listed(value, listed); });
  std::vector<Cells> rows(1, Cells{"value", "ml", "sub", "verdict"});
  for (size_t i = 2; !values.empty() && i < values[0].comparison->judgements.size(); ++i)
    rows[0].emplace(rows[0].end() - 1, system_name(values[0].comparison->judgements[i].system));
  // The verdict is only about `ml` and `sub`.
  const bool has_others = !values.empty() && values[0].comparison->judgements.size() > 2;
  if (has_others) rows[0].emplace(rows[0].end() - 1, "accepted by");
  for (const Value& value : values) {
    Cells& row = rows.emplace_back(1, value.name);
    for (const Judgement& judgement : value.comparison.value().judgements)
      row.push_back(judgement.type.value_or(
          value.comparison->verdict == Verdict::Unchecked && judgement.error.empty() ? "(unchecked)"
                                                                                     : "(rejected)"));
    if (has_others) row.push_back(accepted_by(*value.comparison));
    row.emplace_back(verdict_name(value.comparison->verdict));
  }
  Widths widths(rows[0].size());
  for (const Cells& row : rows) {
    for (size_t i = 0; i < widths.size(); ++i)
      widths[i] = std::max(widths[i], std::min(row[i].size(), Limits::kAlignedCellWidth));
  }
  if (width) fit(widths, *width);
  Cells rule(widths.size());
  for (size_t i = 0; i < widths.size(); ++i) rule[i].assign(widths[i], '-');

  std::string out;
  add_row(out, rows[0], widths, width.has_value());
  add_row(out, rule, widths, width.has_value());
  for (size_t i = 0; i < values.size(); ++i) {
    add_row(out, rows[i + 1], widths, width.has_value());
    for (const Judgement& judgement : values[i].comparison->judgements) {
      if (judgement.error.empty()) continue;
      out += cut(fmt::format("{:{}}{}: {}", "", widths[0] + kGap, system_name(judgement.system),
                             printable(judgement.error)),
                 width) +
             '\n';
    }
  }
  return out;
}

/// A row for each file, and one for them all. It has a column for each verdict that some value has.
std::string table_of_totals(std::span<const FileReport> files) {
  std::vector<Verdict> verdicts;
  std::vector<Cells> rows = {{"file", "values"}};
  for (const Verdict verdict : kVerdicts) {
    if (std::ranges::none_of(files,
                             [&](const FileReport& file) { return count_of(file.values, verdict) > 0; }))
      continue;
    verdicts.push_back(verdict);
    rows[0].emplace_back(verdict_name(verdict));
  }
  std::vector<size_t> sums(verdicts.size() + 1);
  for (const FileReport& file : files) {
    if (file.values.empty()) continue;
    Cells& row = rows.emplace_back(1, printable(file.path));
    for (size_t i = 0; i < sums.size(); ++i) {
      const size_t count = i == 0 ? file.values.size() : count_of(file.values, verdicts[i - 1]);
      row.push_back(std::to_string(count));
      sums[i] += count;
    }
  }
  rows.emplace_back(1, counted(rows.size() - 1, "file"));
  for (const size_t sum : sums) rows.back().push_back(std::to_string(sum));
  Widths widths(rows[0].size());
  for (const Cells& row : rows) {
    for (size_t i = 0; i < widths.size(); ++i) widths[i] = std::max<size_t>(widths[i], display_width(row[i]));
  }
  Cells rule;
  for (const size_t width : widths) rule.emplace_back(width, '-');
  rows.insert(rows.begin() + 1, rule);
  if (rows.size() > 3) rows.insert(rows.end() - 1, rule);
  std::string out;
  for (const Cells& row : rows) {
    out += row[0] + std::string(widths[0] - display_width(row[0]), ' ');
    for (size_t i = 1; i < row.size(); ++i) out += fmt::format("{:>{}}", row[i], widths[i] + kGap);
    out += '\n';
  }
  return out;
}

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  switch (verdict) {
    case Verdict::Same: return "same";
    case Verdict::MoreGeneral: return "more-general";
    case Verdict::Different: return "different";
    case Verdict::OnlySub: return "only-sub";
    case Verdict::Neither: return "neither";
    case Verdict::Unchecked: return "unchecked";
  }
  return {};
}

std::string render_comparison(std::span<const Value> values, std::optional<size_t> width) {
  return render_comparison(values, width, Listed::All);
}

std::string render_comparison(std::span<const Value> values, std::optional<size_t> width, Listed listed) {
  const bool is_bare = listed != Listed::All && count_of(values, Verdict::Same) == values.size();
  return (is_bare ? "" : table_of_values(values, width, listed) + "\n") + totals(values, width);
}

std::string render_comparisons(std::span<const FileReport> files, std::optional<size_t> width,
                               Listed listed) {
  std::string out;
  for (const FileReport& file : files) {
    if (std::ranges::any_of(file.values, [&](const Value& value) { return is_listed(value, listed); }))
      out += fmt::format("{}\n{}\n", printable(file.path), table_of_values(file.values, width, listed));
  }
  return out + table_of_totals(files);
}

}  // namespace sublet
