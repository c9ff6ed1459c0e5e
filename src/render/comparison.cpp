#include "sublet/render.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/limits.h"
#include "base/unicode.h"
#include "base/wording.h"

namespace sublet {
namespace {

constexpr size_t kGap = 2;
constexpr size_t kNarrowest = 5;

/// The name, a type for each system, and the verdict.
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

std::string totals(std::span<const Value> values) {
  std::string text = counted(values.size(), "value");
  std::string_view separator = ": ";
  for (const Verdict verdict :
       {Verdict::Same, Verdict::MoreGeneral, Verdict::Different, Verdict::OnlySub, Verdict::Neither}) {
    const auto count = std::ranges::count_if(
        values, [&](const Value& value) { return value.comparison && value.comparison->verdict == verdict; });
    if (count > 0)
      text += fmt::format("{}{} {}", std::exchange(separator, ", "), count, verdict_name(verdict));
  }
  return text;
}

}  // namespace

std::string_view verdict_name(Verdict verdict) {
  switch (verdict) {
    case Verdict::Same: return "same";
    case Verdict::MoreGeneral: return "more-general";
    case Verdict::Different: return "different";
    case Verdict::OnlySub: return "only-sub";
    case Verdict::Neither: return "neither";
  }
  return {};
}

std::string render_comparison(std::span<const Value> values, std::optional<size_t> width) {
  std::vector<Cells> rows(1, Cells{"value", "ml", "sub", "verdict"});
  for (size_t i = 2; !values.empty() && i < values[0].comparison->judgements.size(); ++i)
    rows[0].emplace(rows[0].end() - 1, system_name(values[0].comparison->judgements[i].system));
  for (const Value& value : values) {
    Cells& row = rows.emplace_back(1, value.name);
    for (const Judgement& judgement : value.comparison.value().judgements)
      row.push_back(judgement.type.value_or("(rejected)"));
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
  out += '\n';
  const std::string summary = totals(values);
  for (std::string_view rest = summary; !rest.empty();)
    out.append(take_line(rest, width.value_or(SIZE_MAX))).append("\n");
  return out;
}

}  // namespace sublet
