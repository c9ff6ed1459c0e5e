#include "display/comparison.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/unicode.h"
#include "base/wording.h"

namespace sublet {
namespace {

constexpr size_t kColumns = 4;
constexpr size_t kName = 0;
constexpr size_t kMl = 1;
constexpr size_t kSub = 2;
constexpr size_t kVerdict = 3;
constexpr size_t kGap = 2;
constexpr size_t kNarrowest = 5;
/// On a pipe, a cell that is wider than this pushes its neighbours aside, and does not widen every row.
constexpr size_t kWidestAligned = 400;

using Cells = std::array<std::string, kColumns>;
using Widths = std::array<size_t, kColumns>;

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

/// The widest of the name and the two types gives way first.
void fit(Widths& widths, size_t width) {
  for (size_t& column : widths) column = std::min(column, width);
  while (widths[kName] + widths[kMl] + widths[kSub] + widths[kVerdict] + (kColumns - 1) * kGap > width) {
    size_t& widest = *std::max_element(widths.begin(), widths.begin() + kVerdict);
    if (widest <= kNarrowest) break;
    --widest;
  }
}

void add_row(std::string& out, const Cells& cells, const Widths& widths, bool wraps) {
  std::array<std::string_view, kColumns> rest;
  std::copy(cells.begin(), cells.end(), rest.begin());
  while (std::ranges::any_of(rest, [](std::string_view cell) { return !cell.empty(); })) {
    for (size_t i = 0; i < kColumns; ++i) {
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
  std::vector<Cells> rows = {{"value", "ml", "sub", "verdict"}};
  for (const Value& value : values) {
    const Comparison& comparison = value.comparison.value();
    rows.push_back({value.name, comparison.ml.value_or("(rejected)"), comparison.sub.value_or("(rejected)"),
                    std::string(verdict_name(comparison.verdict))});
  }
  Widths widths{};
  for (const Cells& row : rows) {
    for (size_t i = 0; i < kColumns; ++i)
      widths[i] = std::max(widths[i], std::min(row[i].size(), kWidestAligned));
  }
  if (width) fit(widths, *width);
  Cells rule;
  for (size_t i = 0; i < kColumns; ++i) rule[i].assign(widths[i], '-');

  std::string out;
  add_row(out, rows[0], widths, width.has_value());
  add_row(out, rule, widths, width.has_value());
  for (size_t i = 0; i < values.size(); ++i) {
    add_row(out, rows[i + 1], widths, width.has_value());
    const std::string& error = values[i].comparison->ml_error;
    if (!error.empty())
      out += cut(fmt::format("{:{}}ml: {}", "", widths[kName] + kGap, printable(error)), width) + '\n';
  }
  out += '\n';
  const std::string summary = totals(values);
  for (std::string_view rest = summary; !rest.empty();)
    out.append(take_line(rest, width.value_or(SIZE_MAX))).append("\n");
  return out;
}

}  // namespace sublet
